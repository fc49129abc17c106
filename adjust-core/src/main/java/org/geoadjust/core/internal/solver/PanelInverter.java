package org.geoadjust.core.internal.solver;

/**
 * Computes panels of the inverse Z from the roots down, by Takahashi's recurrence: for i ≥ j,
 *
 * <pre>Z(i,j) = [i = j] / D(j) − Σ Z(i,k)·L(k,j), summed over the rows k &gt; j of column j.</pre>
 *
 * The sum is taken first over the rows below the panel's own columns, and then over those columns. The diagonal block
 * of each panel is stored in full.
 */
final class PanelInverter implements Sweep.Worker {
    private final Supernodes shape;
    private final PanelLayout layout;
    private final SparseMatrix factor;
    private final double[][] pages;
    private final AncestorProduct ancestors;
    private final Product product;

    private double[] lower = {};
    private double[] inverse = {};
    private int offset;
    private int width;
    private int height;

    PanelInverter(SparseMatrix factor, double[][] pages) {
        this.factor = factor;
        this.pages = pages;
        shape = factor.symbolic.shape;
        layout = factor.symbolic.layout;
        ancestors = new AncestorProduct(factor.symbolic, pages);
        product = new Product(shape);
    }

    @Override
    public void compute(int s, Sweep.Lane lane) {
        lower = factor.pages[layout.page[s]];
        inverse = pages[layout.page[s]];
        offset = layout.offset[s];
        width = shape.width(s);
        height = shape.height(s);
        if (height > width) {
            ancestors.subtract(s, lower, lane);
            finishRowsBelow(0, width);
            startDiagonalBlock();
        }
        for (int j = width - 1; j >= 0; j--) {
            finishDiagonalColumn(j, factor.pivots.values[shape.firstColumn[s] + j]);
        }
    }

    /** Adds the terms of the panel's own columns to the rows below them, the later half of the columns first. */
    private void finishRowsBelow(int from, int to) {
        if (to - from <= 3) {
            for (int k = to - 1; k > from; k--) {
                for (int j = from; j < k; j++) {
                    Vectors.subtractMultiple(
                            inverse, at(width, j), inverse, at(width, k), height - width, lower[at(k, j)]);
                }
            }
            return;
        }
        int middle = PanelFactoriser.split(from, to);
        int depth = to - middle;
        finishRowsBelow(middle, to);
        for (int j = from; j < middle; j++) {
            System.arraycopy(lower, at(middle, j), product.right, (j - from) * depth, depth);
        }
        product.setLeft(inverse, at(width, middle), height, height - width, depth);
        product.aimAt(at(width, from), middle - from);
        product.subtractFrom(inverse, middle - from, false);
        finishRowsBelow(from, middle);
    }

    /** The terms of the rows below, for the lower triangle of the diagonal block. */
    private void startDiagonalBlock() {
        int j = 0;
        for (; j + 3 <= width; j += 3) {
            for (int i = j; i < width; i++) {
                startThreeEntries(i, j);
            }
        }
        for (; j < width; j++) {
            for (int i = j; i < width; i++) {
                inverse[at(i, j)] = -Vectors.dot(inverse, at(width, i), lower, at(width, j), height - width);
            }
        }
    }

    private void startThreeEntries(int i, int j) {
        int z = at(0, i);
        int l0 = at(0, j);
        int l1 = l0 + height;
        int l2 = l1 + height;
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        for (int k = width; k < height; k++) {
            double x = inverse[z + k];
            s0 -= x * lower[l0 + k];
            s1 -= x * lower[l1 + k];
            s2 -= x * lower[l2 + k];
        }
        inverse[l0 + i] = s0;
        inverse[l1 + i] = s1;
        inverse[l2 + i] = s2;
    }

    private void finishDiagonalColumn(int j, double pivot) {
        for (int i = width - 1; i >= j; i--) {
            double sum = Vectors.dot(inverse, at(j + 1, i), lower, at(j + 1, j), width - j - 1);
            double value = inverse[at(i, j)] - sum + (i == j ? 1 / pivot : 0);
            inverse[at(i, j)] = value;
            inverse[at(j, i)] = value;
        }
    }

    private int at(int row, int column) {
        return offset + column * height + row;
    }
}
