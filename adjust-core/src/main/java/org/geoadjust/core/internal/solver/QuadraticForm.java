package org.geoadjust.core.internal.solver;

import java.util.Arrays;

/**
 * aᵀ·K⁻¹·a for one sparse vector a, whose columns need not share a clique of the pattern.
 *
 * <p>Eliminating the first columns of K = L·D·Lᵀ splits the form into Σ yⱼ²/dⱼ over those columns and rᵀ·K⁻¹·r, where y
 * and r are what forward substitution leaves in them and in the rest. As soon as r lies within the rows of one
 * supernode, the selected inverse holds all that the second term needs. So the substitution climbs only to where the
 * paths of a's entries meet, and not to the root of the elimination tree.
 */
final class QuadraticForm {
    private final Factor factor;
    private final SelectedInverse inverse;
    private final Supernodes shape;
    private final double[] pivots;

    /** The entries of r, ascending in the order of elimination. */
    private int[] rows;

    private double[] values;
    private int size;

    /** @param columns in the caller's numbering, each once */
    QuadraticForm(
            Factor factor, SelectedInverse inverse, Symbolic symbolic, double[] pivots, int[] columns, double[] given) {
        this.factor = factor;
        this.inverse = inverse;
        this.pivots = pivots;
        shape = symbolic.shape;
        size = columns.length;
        long[] order = new long[size];
        Arrays.setAll(order, k -> (long) symbolic.position[columns[k]] << Integer.SIZE | k);
        Arrays.sort(order);
        rows = new int[size];
        values = new double[size];
        for (int k = 0; k < size; k++) {
            rows[k] = (int) (order[k] >> Integer.SIZE);
            values[k] = given[(int) order[k]];
        }
    }

    double value() {
        double sum = 0;
        while (size > 0 && !isWithin(shape.owner[rows[0]])) {
            sum += eliminate(shape.owner[rows[0]]);
        }
        return sum + inverse.form(rows, values, size);
    }

    private boolean isWithin(int s) {
        int at = shape.rowStart[s];
        int end = shape.rowStart[s + 1];
        if (size > end - at) {
            return false;
        }
        for (int k = 0; k < size; k++, at++) {
            if (at < end && shape.rows[at] != rows[k]) {
                at = Indices.search(shape.rows, at, end, rows[k]);
            }
            if (at == end || shape.rows[at] != rows[k]) {
                return false;
            }
        }
        return true;
    }

    /** Substitutes with the columns of the first supernode that r reaches, and returns their share of the form. */
    private double eliminate(int s) {
        int firstColumn = shape.firstColumn[s];
        int first = rows[0] - firstColumn;
        int width = shape.width(s);
        double[] local = new double[shape.height(s)];
        int own = 0;
        for (; own < size && rows[own] < firstColumn + width; own++) {
            local[rows[own] - firstColumn] = values[own];
        }
        factor.substitute(s, first, local);
        double sum = 0;
        for (int j = first; j < width; j++) {
            sum += local[j] * local[j] / pivots[firstColumn + j];
        }
        merge(own, s, local);
        return sum;
    }

    /** Makes r the sum of its entries from one on and of what a supernode passes to the rows below it. */
    private void merge(int from, int s, double[] local) {
        int below = shape.firstBelow(s);
        int end = shape.rowStart[s + 1];
        int[] mergedRows = new int[size - from + end - below];
        double[] merged = new double[mergedRows.length];
        int count = 0;
        for (int k = from; k < size || below < end; count++) {
            int mine = k < size ? rows[k] : Integer.MAX_VALUE;
            int passed = below < end ? shape.rows[below] : Integer.MAX_VALUE;
            mergedRows[count] = Math.min(mine, passed);
            merged[count] =
                    (mine <= passed ? values[k++] : 0) + (passed <= mine ? local[below++ - shape.rowStart[s]] : 0);
        }
        rows = mergedRows;
        values = merged;
        size = count;
    }
}
