package org.geoadjust.core.internal.solver;

import java.util.Arrays;

/**
 * aᵀ·K⁻¹·b for each two of a few sparse vectors with the same columns, which need not share a clique of the pattern.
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

    private final double[][] values;
    private int size;

    /** The result so far, row after row; only its lower triangle. */
    private final double[] sums;

    /** @param columns in the caller's numbering, each once */
    QuadraticForm(
            Factor factor,
            SelectedInverse inverse,
            Symbolic symbolic,
            double[] pivots,
            int[] columns,
            double[][] given) {
        this.factor = factor;
        this.inverse = inverse;
        this.pivots = pivots;
        shape = symbolic.shape;
        size = columns.length;
        long[] order = new long[size];
        Arrays.setAll(order, k -> (long) symbolic.position[columns[k]] << Integer.SIZE | k);
        Arrays.sort(order);
        rows = new int[size];
        values = new double[given.length][size];
        sums = new double[given.length * given.length];
        for (int k = 0; k < size; k++) {
            rows[k] = (int) (order[k] >> Integer.SIZE);
            for (int vector = 0; vector < given.length; vector++) {
                values[vector][k] = given[vector][(int) order[k]];
            }
        }
    }

    /** A symmetric matrix over the vectors, row after row. */
    double[] values() {
        while (!hasArrived()) {
            step();
        }
        double[][] products = inverse.timesLowerHalf(rows, values, size);
        int count = values.length;
        for (int a = 0; a < count; a++) {
            for (int b = 0; b <= a; b++) {
                sums[a * count + b] += Vectors.dot(values[a], 0, products[b], 0, size)
                        + Vectors.dot(values[b], 0, products[a], 0, size);
                sums[b * count + a] = sums[a * count + b];
            }
        }
        return sums;
    }

    /** Whether the selected inverse holds all that is left. */
    boolean hasArrived() {
        return size == 0 || isWithin(supernode());
    }

    /** The first that r reaches. */
    int supernode() {
        return shape.owner[rows[0]];
    }

    void step() {
        eliminate(supernode());
    }

    /** How many entries r has. */
    int size() {
        return size;
    }

    /** The share of the eliminated columns in the form of the first vector. */
    double eliminated() {
        return sums[0];
    }

    /** Some ascending rows together with those of r. */
    int[] withOwnRows(int[] others) {
        int[] all = new int[size + others.length];
        int count = 0;
        for (int k = 0, p = 0; k < size || p < others.length; count++) {
            int mine = k < size ? rows[k] : Integer.MAX_VALUE;
            int other = p < others.length ? others[p] : Integer.MAX_VALUE;
            all[count] = Math.min(mine, other);
            k += mine <= other ? 1 : 0;
            p += other <= mine ? 1 : 0;
        }
        return Arrays.copyOf(all, count);
    }

    /** The first vector's r over ascending rows that include its own. */
    double[] spreadOver(int[] all) {
        double[] spread = new double[all.length];
        for (int k = 0, at = 0; k < size; at++) {
            spread[at] = all[at] == rows[k] ? values[0][k++] : 0;
        }
        return spread;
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

    /** Substitutes with the columns of the first supernode that r reaches, and adds their share of the forms. */
    private void eliminate(int s) {
        int firstColumn = shape.firstColumn[s];
        int first = rows[0] - firstColumn;
        int own = Indices.search(rows, 0, size, shape.firstColumn[s + 1]);
        double[][] local = new double[values.length][];
        for (int a = 0; a < local.length; a++) {
            local[a] = new double[shape.height(s)];
            for (int k = 0; k < own; k++) {
                local[a][rows[k] - firstColumn] = values[a][k];
            }
            factor.substitute(s, first, local[a]);
            for (int b = 0; b <= a; b++) {
                sums[a * local.length + b] += share(s, first, local[a], local[b]);
            }
        }
        merge(own, s, local);
    }

    private double share(int s, int first, double[] a, double[] b) {
        double sum = 0;
        for (int j = first; j < shape.width(s); j++) {
            sum += a[j] * b[j] / pivots[shape.firstColumn[s] + j];
        }
        return sum;
    }

    /** Makes r the sum of its entries from one on and of what a supernode passes to the rows below it. */
    private void merge(int from, int s, double[][] local) {
        int below = shape.firstBelow(s);
        int end = shape.rowStart[s + 1];
        int[] mergedRows = new int[size - from + end - below];
        int[] minePlaces = new int[size - from];
        int[] passedPlaces = new int[end - below];
        int count = 0;
        for (int k = from, p = below; k < size || p < end; count++) {
            int mine = k < size ? rows[k] : Integer.MAX_VALUE;
            int passed = p < end ? shape.rows[p] : Integer.MAX_VALUE;
            mergedRows[count] = Math.min(mine, passed);
            if (mine <= passed) {
                minePlaces[k++ - from] = count;
            }
            if (passed <= mine) {
                passedPlaces[p++ - below] = count;
            }
        }
        for (int a = 0; a < values.length; a++) {
            double[] merged = new double[count];
            scatter(values[a], from, minePlaces, merged);
            scatter(local[a], shape.width(s), passedPlaces, merged);
            values[a] = merged;
        }
        rows = mergedRows;
        size = count;
    }

    private static void scatter(double[] source, int from, int[] places, double[] target) {
        for (int k = 0; k < places.length; k++) {
            target[places[k]] += source[from + k];
        }
    }
}
