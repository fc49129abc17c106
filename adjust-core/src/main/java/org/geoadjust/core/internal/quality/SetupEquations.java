package org.geoadjust.core.internal.quality;

import java.util.Arrays;
import org.geoadjust.core.internal.Doubles;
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
import org.geoadjust.core.internal.system.Setups;
import org.geoadjust.core.internal.system.SharedErrors;
import org.geoadjust.core.internal.system.SmallInverse;
import org.geoadjust.core.internal.system.SystemLayout;
import org.jspecify.annotations.Nullable;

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
        private final Solution solution;
        private final Cofactors cofactors;
        private final Fit fit;
        private final SystemLayout layout;
        private final Clusters clusters;
        private final ClusterBuffer block = new ClusterBuffer();
        private final ClusterBuffer pulls = new ClusterBuffer();
        private final ClusterBuffer weighted = new ClusterBuffer();

        Builder(Solution solution, Cofactors cofactors) {
            this.solution = solution;
            this.cofactors = cofactors;
            fit = solution.fit();
            layout = fit.layout();
            clusters = layout.clusters();
        }

        SetupEquations build(int setup) {
            int[] reached = layout.clustersOf(setup);
            int[] blocks = reached.length == 1 ? clusters.blocks(reached[0]) : layout.blocksOf(reached);
            int[] columns = layout.unknowns().columnsOf(blocks);
            int n = columns.length;
            int[] rows = layout.setups().rows(setup, layout.components());
            int count = rows.length;
            Horizon horizon = fit.equations()
                    .estimate()
                    .sites()[layout.setups().station(setup)]
                    .horizon();
            Vec3[] b = new Vec3[count];
            double[] h = pulls.zeros(3 * n);
            Vec3 pull = Vec3.ZERO;
            for (int k = 0; k < count; k++) {
                b[k] = layout.setups().response(setup, k, horizon);
                pull = pull.plus(b[k].times(fit.g()[rows[k]]));
                addPull(rows[k], b[k], reached.length == 1 ? null : columns, h, n);
            }
            Sym3 full = full(rows, b, reached.length == count / 3);
            Sym3 yielded = Setups.inPattern(blocks, reached.length)
                    ? yielded(reached, blocks, h, n)
                    : yieldedBySolving(columns, h);
            return new SetupEquations(withSharedError(setup, full), full.minus(yielded), pull);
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
            double[] c = new double[9];
            Arrays.setAll(c, k -> matrix.get(k / 3, k % 3));
            return SmallInverse.invert(c, 0, 3) ? new Sym3(c[0], c[1], c[2], c[4], c[5], c[8]) : Sym3.diagonal(0, 0, 0);
        }

        /** Adds a row's share to the three vectors AᵀPB; the columns are its cluster's own unless sorted ones are given. */
        private void addPull(int row, Vec3 b, int @Nullable [] sorted, double[] h, int n) {
            int cluster = clusters.of(row);
            int width = clusters.width(cluster);
            double[] values = weighted.of(width);
            fit.equations().weightedRow(fit.weightMatrix(), cluster, clusters.slot(row), values, 0);
            for (int k = 0; k < width; k++) {
                int place = sorted == null ? k : Arrays.binarySearch(sorted, clusters.column(cluster, k));
                h[place] += values[k] * b.x();
                h[n + place] += values[k] * b.y();
                h[2 * n + place] += values[k] * b.z();
            }
        }

        /** @param apart whether each baseline is in a cluster of its own */
        private Sym3 full(int[] rows, Vec3[] b, boolean apart) {
            double[] sum = new double[9];
            for (int i = 0; i < rows.length; i++) {
                int cluster = clusters.of(rows[i]);
                Vec3 weightedRow = Vec3.ZERO;
                for (int j = apart ? i - i % 3 : 0; j < (apart ? i - i % 3 + 3 : rows.length); j++) {
                    if (clusters.of(rows[j]) == cluster) {
                        double weight = fit.weightMatrix().get(cluster, clusters.slot(rows[i]), clusters.slot(rows[j]));
                        weightedRow = weightedRow.plus(b[j].times(weight));
                    }
                }
                for (int k = 0; k < 9; k++) {
                    sum[k] += b[i].get(k / 3) * weightedRow.get(k % 3);
                }
            }
            return new Sym3(sum[0], sum[1], sum[2], sum[4], sum[5], sum[8]);
        }

        private Sym3 yielded(int[] reached, int[] blocks, double[] h, int n) {
            double[] q = block.of(n * n);
            if (reached.length == 1) {
                cofactors.ofCluster(reached[0], q);
            } else {
                cofactors.among(blocks, q);
            }
            double[] sum = new double[6];
            for (int i = 0; i < n; i++) {
                double east = Doubles.dot(q, i * n, h, 0, n);
                double north = Doubles.dot(q, i * n, h, n, n);
                double up = Doubles.dot(q, i * n, h, 2 * n, n);
                sum[0] += h[i] * east;
                sum[1] += h[i] * north;
                sum[2] += h[i] * up;
                sum[3] += h[n + i] * north;
                sum[4] += h[n + i] * up;
                sum[5] += h[2 * n + i] * up;
            }
            return new Sym3(sum[0], sum[1], sum[2], sum[3], sum[4], sum[5]);
        }

        private Sym3 yieldedBySolving(int[] columns, double[] h) {
            int n = columns.length;
            HalfSolution east = solution.half(columns, Arrays.copyOfRange(h, 0, n));
            HalfSolution north = solution.half(columns, Arrays.copyOfRange(h, n, 2 * n));
            HalfSolution up = solution.half(columns, Arrays.copyOfRange(h, 2 * n, 3 * n));
            return new Sym3(east.dot(east), east.dot(north), east.dot(up), north.dot(north), north.dot(up), up.dot(up));
        }
    }
}
