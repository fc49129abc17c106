package org.geoadjust.core.internal.quality;

import java.util.Arrays;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Cofactors;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.solver.HalfSolution;
import org.geoadjust.core.internal.system.ClusterBuffer;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.SetupError;
import org.geoadjust.core.internal.system.SetupReach;
import org.geoadjust.core.internal.system.Setups;
import org.geoadjust.core.internal.system.SharedErrors;
import org.geoadjust.core.internal.system.SmallInverse;
import org.geoadjust.core.internal.system.SystemLayout;
import org.geoadjust.core.internal.system.Triples;

/**
 * The normal equations of one setup's three error components (east, north, up). B is +E in the rows of a baseline
 * that ends at the station and −E where one starts, E being the station's horizon.
 *
 * @param full BᵀPB, what the error would cost if no coordinate could yield
 * @param reduced BᵀMB, what it does cost
 * @param pull Bᵀg
 */
record SetupEquations(Sym3 full, Sym3 reduced, Vec3 pull) {

    /** Holds one thread's buffers. */
    static final class Builder {
        /** For a setup that reaches more blocks than this, solving all the way to the root is quicker. */
        private static final int FEW_BLOCKS = 24;

        private final Solution solution;
        private final Cofactors cofactors;
        private final Fit fit;
        private final SystemLayout layout;
        private final Clusters clusters;
        private final SetupReach reach;
        private final ClusterBuffer block = new ClusterBuffer();
        private final ClusterBuffer pulls = new ClusterBuffer();
        private final ClusterBuffer weighted = new ClusterBuffer();

        Builder(Solution solution, Cofactors cofactors) {
            this.solution = solution;
            this.cofactors = cofactors;
            fit = solution.fit();
            layout = fit.layout();
            clusters = layout.clusters();
            reach = new SetupReach(layout);
        }

        /** Works in Cartesian axes, in which B is plus or minus the identity, and turns the sums into the horizon. */
        SetupEquations build(int setup, int station) {
            Setups setups = layout.setups();
            reach.find(setup);
            double[] h = pulls.zeros(3 * reach.width());
            double[] g = fit.g();
            Vec3 pull = Vec3.ZERO;
            Sym3 full = Sym3.ZERO;
            for (int k = 0; k < setups.baselines(setup); k++) {
                int row = firstRow(setup, k);
                pull = pull.plus(new Vec3(g[row], g[row + 1], g[row + 2]).times(setups.sign(setup, k)));
                full = full.plus(weight(setup, k));
                addPull(row, setups.sign(setup, k), h);
            }
            Sym3 reduced = full.minus(yielded(h));
            Horizon horizon = fit.equations().estimate().sites()[station].horizon();
            return new SetupEquations(
                    withSharedError(setup, horizon.toLocal(full)), horizon.toLocal(reduced), horizon.toLocal(pull));
        }

        private int firstRow(int setup, int k) {
            return layout.components().first(layout.setups().baseline(setup, k));
        }

        /** The share of the k-th baseline in BᵀPB, with what it has in common with the others of its cluster. */
        private Sym3 weight(int setup, int k) {
            Setups setups = layout.setups();
            int row = firstRow(setup, k);
            int cluster = clusters.of(row);
            Sym3 sum = fit.weightMatrix().triple(cluster, clusters.slot(row), clusters.slot(row));
            for (int j = 0; j < k && clusters.size(cluster) > 3; j++) {
                int other = firstRow(setup, j);
                if (clusters.of(other) == cluster) {
                    sum = sum.plus(fit.weightMatrix()
                            .triple(cluster, clusters.slot(row), clusters.slot(other))
                            .times(2 * setups.sign(setup, k) * setups.sign(setup, j)));
                }
            }
            return sum;
        }

        /** Where the setup's error is an unknown with covariance Σ, P lacks it, and BᵀPB is truly ((BᵀPB)⁻¹ + Σ)⁻¹. */
        private Sym3 withSharedError(int setup, Sym3 full) {
            SharedErrors shared = layout.shared();
            int baseline = layout.setups().baseline(setup, 0);
            for (int k = 0; k < shared.entering(baseline); k++) {
                if (shared.all().get(shared.error(baseline, k)) instanceof SetupError error
                        && error.station() == layout.setups().station(setup)) {
                    Sym3 own = inverse(full);
                    return own.xx() > 0 ? inverse(own.plus(error.covariance())) : full;
                }
            }
            return full;
        }

        /** A singular matrix, as of a setup whose baselines are all rejected, counts as zero. */
        private static Sym3 inverse(Sym3 matrix) {
            double[] c = matrix.toArray();
            return SmallInverse.invert(c, 0, 3) ? new Sym3(c[0], c[1], c[2], c[4], c[5], c[8]) : Sym3.ZERO;
        }

        /** Adds a baseline's share to the three rows of BᵀPA. */
        private void addPull(int row, int sign, double[] h) {
            int cluster = clusters.of(row);
            int width = clusters.width(cluster);
            int n = reach.width();
            double[] values = weighted.of(3 * width);
            Triples.weighted(fit.equations(), fit.weightMatrix(), cluster, clusters.slot(row), values);
            for (int k = 0, from = 0; from < width; k++) {
                int place = reach.place(cluster, k);
                for (int end = from + layout.unknowns().width(clusters.block(cluster, k)); from < end; from++) {
                    h[place] += sign * values[from];
                    h[n + place] += sign * values[width + from];
                    h[2 * n + place++] += sign * values[2 * width + from];
                }
            }
        }

        /** H·Q·Hᵀ. Two stations that a setup joins only through its own may have no cofactors in the selected inverse. */
        private Sym3 yielded(double[] h) {
            if (reach.clusterCount() > 1
                    && (reach.blockCount() > FEW_BLOCKS || !cofactors.holds(reach.blocks(), reach.blockCount()))) {
                return yieldedBySolving(h);
            }
            int n = reach.width();
            double[] q = block.of(n * n);
            cofactors.among(reach.blocks(), reach.blockCount(), q);
            return Triples.propagated(h, 0, n, q, weighted.of(3 * n));
        }

        private Sym3 yieldedBySolving(double[] h) {
            int[] columns = layout.unknowns().columnsOf(Arrays.copyOf(reach.blocks(), reach.blockCount()));
            int n = columns.length;
            double[][] rows = {
                Arrays.copyOfRange(h, 0, n), Arrays.copyOfRange(h, n, 2 * n), Arrays.copyOfRange(h, 2 * n, 3 * n)
            };
            if (reach.blockCount() <= FEW_BLOCKS) {
                double[] q = solution.cofactorsOf(columns, rows);
                return new Sym3(q[0], q[1], q[2], q[4], q[5], q[8]);
            }
            HalfSolution x = solution.half(columns, rows[0]);
            HalfSolution y = solution.half(columns, rows[1]);
            HalfSolution z = solution.half(columns, rows[2]);

            return new Sym3(x.dot(x), x.dot(y), x.dot(z), y.dot(y), y.dot(z), z.dot(z));
        }
    }
}
