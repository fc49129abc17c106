package org.geoadjust.core.internal.solver;

/** The entries of a matrix's inverse that lie within its pattern. Immutable. Columns are in the caller's numbering. */
public final class SelectedInverse {
    private final Symbolic symbolic;
    private final PanelLayout layout;
    private final double[][] pages;

    SelectedInverse(Symbolic symbolic, double[][] pages) {
        this.symbolic = symbolic;
        this.pages = pages;
        layout = symbolic.layout;
    }

    /** Writes the full symmetric matrix over a clique's blocks, in the clique's order, row after row. */
    public void gatherClique(int clique, double[] out) {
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

    /** rᵀ·K⁻¹·r for ascending rows, in the order of elimination, that all belong to the supernode of the first. */
    double form(int[] rows, double[] values, int size) {
        Supernodes shape = symbolic.shape;
        int[] places = new int[size];
        double sum = 0;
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
            double below = 0;
            for (int i = j + 1; i < size; i++) {
                below += page[column + places[i]] * values[i];
            }
            sum += values[j] * (page[column + places[j]] * values[j] + 2 * below);
        }
        return sum;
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
            for (int i = 0; i < rows; i++) {
                double value = page[at + i];
                out[(row + i) * size + j] = value;
                out[j * size + row + i] = value;
            }
            at += layout.stride(columnBlock);
        }
    }
}
