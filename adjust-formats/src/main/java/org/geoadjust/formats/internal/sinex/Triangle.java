package org.geoadjust.formats.internal.sinex;

import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Progress;
import org.jspecify.annotations.Nullable;

/** A dense symmetric matrix, of which the lower triangle is kept by rows. */
final class Triangle {
    /** Rounding leaves a singular matrix a pivot of about this size, relative to its diagonal. */
    private static final double SINGULAR = 1e-13;

    private final double[][] rows;

    Triangle(int size) {
        rows = new double[size][];
        for (int i = 0; i < size; i++) {
            rows[i] = new double[i + 1];
        }
    }

    int size() {
        return rows.length;
    }

    double get(int a, int b) {
        return rows[Math.max(a, b)][Math.min(a, b)];
    }

    void set(int a, int b, double value) {
        rows[Math.max(a, b)][Math.min(a, b)] = value;
    }

    double[] times(double[] vector) {
        double[] product = new double[size()];
        for (int i = 0; i < size(); i++) {
            product[i] += Doubles.dot(rows[i], 0, vector, 0, i + 1);
            Doubles.add(product, 0, vector[i], rows[i], 0, i);
        }
        return product;
    }

    /** Makes covariances of correlations that have standard deviations on their diagonal. */
    void scaleByDiagonal() {
        for (int i = size() - 1; i >= 0; i--) {
            for (int j = 0; j <= i; j++) {
                rows[i][j] *= j == i ? rows[i][i] : rows[i][i] * rows[j][j];
            }
        }
    }

    /**
     * By Cholesky: A = L·Lᵀ, and A⁻¹ = WᵀW with W = L⁻¹. Blocks on the diagonal that nothing joins are inverted apart,
     * which makes the usual a priori matrix cheap. Null unless it is positive definite.
     */
    @Nullable
    Triangle inverse(Progress progress) {
        Triangle inverse = new Triangle(size());
        int end = size();
        int reach = end;
        for (int i = size() - 1; i >= 0; i--) {
            int first = 0;
            while (first < i && rows[i][first] == 0) {
                first++;
            }
            reach = Math.min(reach, first);
            if (reach == i) {
                double[][] factor = factor(i, end - i, progress);
                if (factor == null) {
                    return null;
                }
                inverse.fill(i, factor, progress);
                end = i;
            }
        }
        return inverse;
    }

    private double @Nullable [][] factor(int start, int size, Progress progress) {
        double[][] factor = new double[size][];
        for (int i = 0; i < size; i++) {
            progress.checkCancelled();
            double[] row = new double[i + 1];
            factor[i] = row;
            for (int j = 0; j < i; j++) {
                row[j] = (get(start + i, start + j) - Doubles.dot(row, 0, factor[j], 0, j)) / factor[j][j];
            }
            double diagonal = get(start + i, start + i);
            double pivot = diagonal - Doubles.dot(row, 0, row, 0, i);
            if (!(pivot > SINGULAR * Math.abs(diagonal))) {
                return null;
            }
            row[i] = Math.sqrt(pivot);
        }
        return factor;
    }

    /** Each column of W is kept from its diagonal down, so that every sum runs along two arrays. */
    private void fill(int start, double[][] factor, Progress progress) {
        int size = factor.length;
        double[][] columns = new double[size][];
        for (int j = 0; j < size; j++) {
            progress.checkCancelled();
            double[] column = new double[size - j];
            columns[j] = column;
            for (int i = j; i < size; i++) {
                column[i - j] = ((i == j ? 1 : 0) - Doubles.dot(factor[i], j, column, 0, i - j)) / factor[i][i];
            }
            for (int k = 0; k <= j; k++) {
                set(start + j, start + k, Doubles.dot(column, 0, columns[k], j - k, size - j));
            }
        }
    }
}
