package org.geoadjust.core.internal.system;

import java.util.Arrays;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Sym3;

/** P, the inverse of the covariance that some {@link Weights} give, with zeros for rejected rows. */
public final class WeightMatrix {
    private final SystemLayout layout;
    private final Clusters clusters;
    private final Weights weights;
    private final double[] values;

    private WeightMatrix(SystemLayout layout, Weights weights, double[] values) {
        this.layout = layout;
        this.clusters = layout.clusters();
        this.weights = weights;
        this.values = values;
    }

    public static WeightMatrix of(SystemLayout layout, Weights weights, Progress progress) {
        double[] given = weights.covariances(layout).inverse();
        if (weights.changeNothing()) {
            return new WeightMatrix(layout, weights, given);
        }
        WeightMatrix matrix = new WeightMatrix(layout, weights, given.clone());
        Parallel.ranges(layout.clusters().measured(), progress, (from, to) -> {
            for (int cluster = from; cluster < to; cluster++) {
                matrix.reweigh(cluster);
            }
        });
        return matrix;
    }

    /** Weights that give every row the same say, so that a singular matrix can only be the geometry's fault. */
    public static WeightMatrix equalising(Linearisation equations) {
        SystemLayout layout = equations.layout();
        Clusters clusters = layout.clusters();
        double[] values = new double[clusters.matricesLength()];
        for (int cluster = 0; cluster < clusters.measured(); cluster++) {
            for (int slot = 0; slot < clusters.size(cluster); slot++) {
                double norm = equations.sensitivity(clusters.row(cluster, slot));
                values[clusters.matrixAt(cluster, slot) + slot] = norm == 0 ? 1 : 1 / (norm * norm);
            }
        }
        return new WeightMatrix(layout, Weights.unit(layout.components().count()), values);
    }

    /** Where C is only scaled by rows and columns, so is its inverse. Any other change needs a new inversion. */
    private void reweigh(int cluster) {
        int m = clusters.size(cluster);
        if (m == 1) {
            int row = clusters.row(cluster, 0);
            double variance = weights.covariances(layout).get(cluster, 0, 0) * weights.inflation(row);
            values[clusters.matrixAt(cluster, 0)] = weights.isRejected(row) ? 0 : 1 / (variance * relaxation(row));
            return;
        }
        if (weights.coupling() == Weights.Coupling.IGNORED) {
            invertDiagonal(cluster);
            return;
        }
        boolean scaled = false;
        for (int slot = 0; slot < m; slot++) {
            int row = clusters.row(cluster, slot);
            boolean inflated = weights.factor()[row] != 1 && weights.coupling() == Weights.Coupling.KEPT;
            if (inflated || weights.isRejected(row) || weights.relaxed().get(row)) {
                invertAnew(cluster);
                return;
            }
            scaled |= weights.inflation(row) != 1;
        }
        for (int a = 0; scaled && a < m; a++) {
            double scale = 1 / weights.spread(clusters.row(cluster, a));
            for (int b = 0; b < m; b++) {
                values[clusters.matrixAt(cluster, a) + b] *= scale;
                values[clusters.matrixAt(cluster, b) + a] *= scale;
            }
        }
    }

    private void invertDiagonal(int cluster) {
        int m = clusters.size(cluster);
        Arrays.fill(values, clusters.matrixAt(cluster, 0), clusters.matrixAt(cluster, 0) + m * m, 0);
        for (int slot = 0; slot < m; slot++) {
            if (!weights.isRejected(clusters.row(cluster, slot))) {
                values[clusters.matrixAt(cluster, slot) + slot] = 1 / relaxedCovariance(cluster, slot, slot);
            }
        }
    }

    private double relaxedCovariance(int cluster, int slotA, int slotB) {
        return covariance(cluster, slotA, slotB) * (slotA == slotB ? relaxation(clusters.row(cluster, slotA)) : 1);
    }

    private double relaxation(int row) {
        return weights.relaxed().get(row) ? 1 + Weights.RELAXATION : 1;
    }

    /** A rejected row is cut loose from the others before the inversion, and cleared after it. */
    private void invertAnew(int cluster) {
        int m = clusters.size(cluster);
        for (int a = 0; a < m; a++) {
            int row = clusters.row(cluster, a);
            for (int b = 0; b < m; b++) {
                boolean cut = a != b && (weights.isRejected(row) || weights.isRejected(clusters.row(cluster, b)));
                values[clusters.matrixAt(cluster, a) + b] = cut ? 0 : relaxedCovariance(cluster, a, b);
            }
        }
        if (!SmallInverse.invert(values, clusters.matrixAt(cluster, 0), m)) {
            throw new IllegalStateException("a part of a positive definite block is not positive definite");
        }
        for (int slot = 0; slot < m; slot++) {
            if (weights.isRejected(clusters.row(cluster, slot))) {
                values[clusters.matrixAt(cluster, slot) + slot] = 0;
            }
        }
    }

    public Weights weights() {
        return weights;
    }

    /** Whether a row has weight in the solution. */
    public boolean uses(int row) {
        return clusters.isMeasured(row) && !weights.isRejected(row);
    }

    /** Between two rows of a cluster of measurements. */
    public double get(int cluster, int slotA, int slotB) {
        return values[clusters.matrixAt(cluster, slotA) + slotB];
    }

    /** The symmetric part of the block between three rows from one slot on and three from another. */
    public Sym3 triple(int cluster, int slotA, int slotB) {
        int m = clusters.size(cluster);
        int x = clusters.matrixAt(cluster, slotA) + slotB;
        int y = x + m;
        int z = y + m;
        return new Sym3(
                values[x],
                (values[x + 1] + values[y]) / 2,
                (values[x + 2] + values[z]) / 2,
                values[y + 1],
                (values[y + 2] + values[z + 1]) / 2,
                values[z + 2]);
    }

    /** Pᵢᵢ of a measured row. */
    public double diagonal(int row) {
        return get(clusters.of(row), clusters.slot(row), clusters.slot(row));
    }

    /** C̄ between two rows of a cluster, relaxation aside. */
    public double covariance(int cluster, int slotA, int slotB) {
        int a = clusters.row(cluster, slotA);
        int b = clusters.row(cluster, slotB);
        return weights.covariances(layout).get(cluster, slotA, slotB)
                * (a == b ? weights.inflation(a) : weights.spread(a) * weights.spread(b));
    }

    /** C̄ᵢᵢ of a measured row, relaxation aside. */
    public double variance(int row) {
        return weights.stretch() == null
                ? layout.components().variance(row) * weights.inflation(row)
                : covariance(clusters.of(row), clusters.slot(row), clusters.slot(row));
    }

    /** One row of a cluster's block times a vector over its slots. */
    double dot(int cluster, int slot, double[] vector) {
        return Doubles.dot(values, clusters.matrixAt(cluster, slot), vector, 0, clusters.size(cluster));
    }

    /** The number of rows that have weight. */
    public int used() {
        int used = clusters.measuredRows();
        for (int row = 0; row < weights.factor().length; row++) {
            used -= weights.isRejected(row) && clusters.isMeasured(row) ? 1 : 0;
        }
        return used;
    }

    /** P times a vector over the rows; 0 in rows that are not measured. */
    public double[] times(double[] vector) {
        double[] product = new double[vector.length];
        Parallel.ranges(clusters.measured(), Parallel.QUICK_CHUNK, Progress.NONE, (from, to) -> {
            for (int cluster = from; cluster < to; cluster++) {
                times(cluster, vector, product);
            }
        });
        return product;
    }

    private void times(int cluster, double[] vector, double[] product) {
        int m = clusters.size(cluster);
        for (int a = 0, at = clusters.matrixAt(cluster, 0); a < m; a++) {
            double sum = 0;
            for (int b = 0; b < m; b++) {
                sum += values[at++] * vector[clusters.row(cluster, b)];
            }
            product[clusters.row(cluster, a)] = sum;
        }
    }
}
