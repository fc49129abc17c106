package org.geoadjust.core.internal.solver;

import org.jspecify.annotations.Nullable;

/** The entries of a matrix's inverse that lie within its pattern. Immutable. Columns are in the caller's numbering. */
public final class SelectedInverse {
    private final Symbolic symbolic;
    private final PanelLayout layout;
    private final double[][] pages;

    private final @Nullable CliquePlaces cliques;

    SelectedInverse(Symbolic symbolic, double[][] pages, @Nullable CliquePlaces cliques) {
        this.cliques = cliques;
        this.symbolic = symbolic;
        this.pages = pages;
        layout = symbolic.layout;
    }

    /** Writes the full symmetric matrix over a clique's blocks, in the clique's order, row after row. */
    public void gatherClique(int clique, double[] out) {
        if (cliques != null) {
            cliques.gather(clique, pages, out);
            return;
        }
        BlockPattern pattern = symbolic.pattern;
        gather(pattern.cliqueBlocks(), pattern.cliqueStart()[clique], pattern.cliqueStart()[clique + 1], out);
    }

    /** The same for the first blocks of a list. Every two of them must share a clique, or be the same. */
    public void gather(int[] blocks, int count, double[] out) {
        gather(blocks, 0, count, out);
    }

    public double diagonal(int column) {
        int position = symbolic.position[column];
        return pages[layout.pageOfColumn(position)][layout.diagonalOfColumn(position)];
    }

    /** Whether every two of the first blocks of a list are paired in the factor, so that {@link #gather} has them. */
    public boolean holds(int[] blocks, int count) {
        int first = 0;
        for (int k = 1; k < count; k++) {
            first = layout.column(blocks[k]) < layout.column(blocks[first]) ? k : first;
        }
        // Eliminating the first block has paired all the rows of its columns.
        for (int k = 0; k < count; k++) {
            if (layout.search(layout.column(blocks[k]), blocks[first]) == Indices.NONE) {
                return false;
            }
        }
        return true;
    }

    /**
     * Each of some vectors times the lower triangle of K⁻¹ with half its diagonal, which with its transpose makes K⁻¹.
     *
     * @param rows ascending in the order of elimination; all belong to the supernode of the first
     */
    double[][] timesLowerHalf(int[] rows, double[][] vectors, int size) {
        Supernodes shape = symbolic.shape;
        int[] places = new int[size];
        double[] entries = new double[size];
        double[][] products = new double[vectors.length][size];
        for (int j = 0, s = Indices.NONE; j < size; j++) {

            if (shape.owner[rows[j]] != s) {
                s = shape.owner[rows[j]];
                for (int i = j, at = shape.rowStart[s]; i < size; i++) {
                    // Rows ascend, so the place is no further on than the row is.
                    int end = Math.min(shape.rowStart[s + 1], at + rows[i] - shape.rows[at]);
                    at = at == end ? at : Indices.search(shape.rows, at + 1, end, rows[i]);
                    places[i] = at++ - shape.rowStart[s];
                }
            }
            double[] page = pages[layout.page[s]];
            int column = layout.offset[s] + places[j] * shape.height(s);
            if (vectors.length == 3) {
                columnTimesThree(page, column, places, j, vectors, products);
            } else {
                columnTimesEach(page, column, places, j, vectors, products, entries);
            }
        }
        return products;
    }

    /** The three vectors of a GNSS setup share one pass over the j-th column, from its diagonal down. */
    private static void columnTimesThree(
            double[] page, int column, int[] places, int j, double[][] vectors, double[][] products) {
        double[] a = vectors[0];
        double[] b = vectors[1];
        double[] c = vectors[2];
        double half = page[column + places[j]] / 2;
        double x = half * a[j];
        double y = half * b[j];
        double z = half * c[j];
        for (int i = j + 1; i < places.length; i++) {
            double entry = page[column + places[i]];
            x += entry * a[i];
            y += entry * b[i];
            z += entry * c[i];
        }
        products[0][j] = x;
        products[1][j] = y;
        products[2][j] = z;
    }

    /** Any other number of vectors share a copy of its entries. */
    private static void columnTimesEach(
            double[] page, int column, int[] places, int j, double[][] vectors, double[][] products, double[] entries) {
        for (int i = j; i < places.length; i++) {
            entries[i] = page[column + places[i]];
        }
        entries[j] /= 2;
        for (int a = 0; a < vectors.length; a++) {
            products[a][j] = Vectors.dot(entries, j, vectors[a], j, places.length - j);
        }
    }

    private void gather(int[] blocks, int from, int to, double[] out) {
        int size = layout.width(blocks, from, to);
        int column = 0;
        for (int p = from; p < to; p++) {
            int row = 0;
            for (int q = from; q < to; q++) {
                if (layout.column(blocks[q]) >= layout.column(blocks[p])) {
                    copyBlock(blocks[q], blocks[p], out, row, column, size);
                }
                row += layout.width(blocks[q]);
            }
            column += layout.width(blocks[p]);
        }
    }

    private void copyBlock(int rowBlock, int columnBlock, double[] out, int row, int column, int size) {
        double[] page = pages[layout.pageOfBlock(columnBlock)];
        int at = layout.find(layout.column(rowBlock), columnBlock);
        int rows = layout.width(rowBlock);
        for (int j = column; j < column + layout.width(columnBlock); j++) {
            int along = j * size + row;
            int down = row * size + j;
            if (rows == 3) {
                out[along] = page[at];
                out[along + 1] = page[at + 1];
                out[along + 2] = page[at + 2];
                out[down] = page[at];
                out[down + size] = page[at + 1];
                out[down + 2 * size] = page[at + 2];
            } else {
                for (int i = 0; i < rows; i++) {
                    out[along + i] = page[at + i];
                    out[down + i * size] = page[at + i];
                }
            }
            at += layout.stride(columnBlock);
        }
    }
}
