package org.geoadjust.core.internal.lsq;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.datum.Constraints;
import org.geoadjust.core.internal.solver.Factor;
import org.geoadjust.core.internal.solver.SparseMatrix;
import org.geoadjust.core.internal.solver.Symbolic;
import org.geoadjust.core.internal.system.ClusterBuffer;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.Linearisation;
import org.geoadjust.core.internal.system.SystemLayout;
import org.geoadjust.core.internal.system.Triples;
import org.geoadjust.core.internal.system.Unknowns;
import org.geoadjust.core.internal.system.WeightMatrix;

/**
 * Assembles and factorises K: the normal matrix N = AᵀPA, bordered by the conditions, with as many coordinates pinned
 * by a weight as the datum defect needs. {@link Border} takes the pins out again.
 */
final class NormalMatrix {
    /** A coordinate with less than this share of the weight of its station's best is not observed at all. */
    private static final double LEAST_SHARE = 1e-12;

    /** A pin with less than this share of that weight would cost digits. */
    private static final double WEAK_SHARE = 1e-6;

    /** The weight of a condition on stations that nothing else observes: that of a millimetre. */
    private static final double DEFAULT_WEIGHT = 1e6;

    private final SystemLayout layout;
    private final Clusters clusters;
    private final Progress progress;
    private final SparseMatrix matrix;

    NormalMatrix(SystemLayout layout, Progress progress) {
        this.layout = layout;
        this.progress = progress;
        clusters = layout.clusters();

        matrix = Symbolic.analyse(layout.pattern(), progress).newMatrix();
    }

    /**
     * Voids the factorisation before.
     *
     * @param tolerance the share of its diagonal at which a pivot counts as zero
     * @param screen whether a coordinate with next to no weight counts as deficient too
     */
    Factorisation factorise(
            Linearisation equations,
            WeightMatrix weights,
            List<Constraints> constraints,
            double tolerance,
            boolean screen) {
        progress.enter(Progress.Stage.LINEARISE);
        matrix.clear();
        addMeasurements(equations, weights);
        for (int k = 0; k < layout.shared().columns(); k++) {
            matrix.addDiagonal(
                    layout.unknowns().firstShared() + k, layout.shared().weight(k));
        }
        addConditions(equations);
        double[] diagonal = new double[layout.unknowns().columns()];
        for (int column = 0; column < diagonal.length; column++) {
            diagonal[column] = matrix.diagonal(column);
        }

        List<int[]> pins = new ArrayList<>();
        for (Constraints group : constraints) {
            int[] columns = group.pins(diagonal);
            for (int column : columns) {
                diagonal[column] = pinWeight(column, diagonal);
                matrix.addDiagonal(column, diagonal[column]);
            }
            pins.add(columns);
        }
        IntList deficient = screen ? liftUnobserved(diagonal) : new IntList();

        Factor factor = matrix.factorise(tolerance, progress);
        for (int column : factor.deficientColumns()) {
            deficient.add(column);
        }
        return new Factorisation(equations, weights, factor, diagonal, deficient.toArray(), constraints, pins);
    }

    /** A coordinate that only the datum holds, as across a lone distance along an axis, borrows its station's weight. */
    private double pinWeight(int column, double[] diagonal) {
        Unknowns unknowns = layout.unknowns();
        int block = unknowns.blockOf(column);
        double best = Doubles.largest(Arrays.copyOfRange(diagonal, unknowns.start(block), unknowns.start(block + 1)));
        return diagonal[column] > WEAK_SHARE * best ? diagonal[column] : best > 0 ? best : DEFAULT_WEIGHT;
    }

    private void addMeasurements(Linearisation equations, WeightMatrix weights) {
        ClusterBuffer weighted = new ClusterBuffer();
        ClusterBuffer products = new ClusterBuffer();
        for (int cluster = 0; cluster < clusters.measured(); cluster++) {
            int m = clusters.size(cluster);
            int n = clusters.width(cluster);
            double[] product = products.of(n * n);
            if (m == 1) {
                ofOneRow(equations.partials(), clusters.partialsAt(cluster, 0), n, weights.get(cluster, 0, 0), product);
            } else if (m == 3) {
                double[] rows = weighted.of(3 * n);
                Triples.weighted(equations, weights, cluster, 0, rows);
                ofThreeRows(equations.partials(), clusters.partialsAt(cluster, 0), n, rows, product);
            } else {
                ofAnyRows(equations, weights, cluster, weighted.of(n), product);
            }
            matrix.addClique(cluster, product);
        }
    }

    private static void ofOneRow(double[] partials, int at, int n, double weight, double[] product) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                product[i * n + j] = partials[at + i] * (weight * partials[at + j]);
            }
        }
    }

    private static void ofThreeRows(double[] partials, int at, int n, double[] weighted, double[] product) {
        for (int i = 0; i < n; i++) {
            double x = partials[at + i];
            double y = partials[at + n + i];
            double z = partials[at + 2 * n + i];
            for (int j = 0; j < n; j++) {
                product[i * n + j] = x * weighted[j] + y * weighted[n + j] + z * weighted[2 * n + j];
            }
        }
    }

    private void ofAnyRows(
            Linearisation equations, WeightMatrix weights, int cluster, double[] weighted, double[] product) {
        double[] partials = equations.partials();
        int n = clusters.width(cluster);
        Arrays.fill(product, 0, n * n, 0);
        for (int slot = 0; slot < clusters.size(cluster); slot++) {
            equations.weightedRow(weights, cluster, slot, weighted, 0);
            for (int place = 0, at = clusters.partialsAt(cluster, slot); place < n; place++) {
                if (partials[at + place] != 0) {
                    Doubles.add(product, place * n, partials[at + place], weighted, 0, n);
                }
            }
        }
    }

    /**
     * A condition also enters with a weight like its neighbours'. That changes nothing, since the solution meets it
     * exactly, but keeps the pivots before its multiplier positive where the condition is all that fixes a station.
     * The neighbours are all the unknowns of its stations: on the ellipsoid a height can have a weight, but next to none.
     */
    private void addConditions(Linearisation equations) {
        double[] partials = equations.partials();
        double[] weights = new double[clusters.conditions()];
        for (int cluster = clusters.measured(); cluster < clusters.count(); cluster++) {
            int at = clusters.partialsAt(cluster, 0);
            int n = clusters.width(cluster);
            double around = 0;
            for (int place = 0; place < n - 1; place++) {
                around += matrix.diagonal(clusters.column(cluster, place));
            }
            double squares = Doubles.dot(partials, at, partials, at, n);
            weights[cluster - clusters.measured()] =
                    squares == 0 ? 0 : (around > 0 ? around : DEFAULT_WEIGHT) / squares;
        }
        for (int cluster = clusters.measured(); cluster < clusters.count(); cluster++) {
            int at = clusters.partialsAt(cluster, 0);
            int n = clusters.width(cluster);
            double[] bordered = new double[n * n];
            for (int place = 0; place < n - 1; place++) {
                double partial = partials[at + place];
                Doubles.add(bordered, place * n, weights[cluster - clusters.measured()] * partial, partials, at, n);
                bordered[place * n + n - 1] = partial;
                bordered[(n - 1) * n + place] = partial;
            }
            matrix.addClique(cluster, bordered);
        }
    }

    private IntList liftUnobserved(double[] diagonal) {
        Unknowns unknowns = layout.unknowns();
        IntList lifted = new IntList();
        for (int block = 0; block < unknowns.setBlock(0); block++) {
            double best = 0;
            for (int column = unknowns.start(block); column < unknowns.start(block + 1); column++) {
                best = Math.max(best, diagonal[column]);
            }
            for (int column = unknowns.start(block); column < unknowns.start(block + 1); column++) {
                if (diagonal[column] < LEAST_SHARE * best) {
                    matrix.addDiagonal(column, best);
                    diagonal[column] = best;
                    lifted.add(column);
                }
            }
        }
        return lifted;
    }
}
