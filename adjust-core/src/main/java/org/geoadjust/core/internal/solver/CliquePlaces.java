package org.geoadjust.core.internal.solver;

import org.jspecify.annotations.Nullable;

/**
 * Where each entry of each clique's lower triangle is stored. Finding that out is most of the work of assembling, so a
 * matrix that is assembled again and again keeps the answers.
 */
final class CliquePlaces {
    /** A place is a page's number above this many bits of a position in it. */
    private static final int SHIFT = 22;

    private static final int POSITION = (1 << SHIFT) - 1;

    private final Symbolic symbolic;

    /** Where the places of each clique begin, and their number last. */
    private final int[] start;

    private final int[] places;

    private CliquePlaces(Symbolic symbolic, int[] start) {
        this.symbolic = symbolic;
        this.start = start;
        places = new int[start[start.length - 1]];
        for (int clique = 0; clique < start.length - 1; clique++) {
            locate(clique);
        }
    }

    /** Null for a matrix so huge that its places cannot be numbered so. */
    static @Nullable CliquePlaces of(Symbolic symbolic, double[][] pages) {
        BlockPattern pattern = symbolic.pattern;
        int[] start = new int[pattern.cliques() + 1];
        long total = 0;
        for (int clique = 0; clique < pattern.cliques(); clique++) {
            long size = symbolic.layout.width(
                    pattern.cliqueBlocks(), pattern.cliqueStart()[clique], pattern.cliqueStart()[clique + 1]);
            total += size * (size + 1) / 2;
            start[clique + 1] = (int) total;
        }
        boolean fits = total < Integer.MAX_VALUE / 2 && pages.length <= 1 << (Integer.SIZE - SHIFT);
        for (double[] page : pages) {
            fits &= page.length <= POSITION;
        }
        return fits ? new CliquePlaces(symbolic, start) : null;
    }

    private void locate(int clique) {
        int[] blocks = symbolic.pattern.cliqueBlocks();
        int from = symbolic.pattern.cliqueStart()[clique];
        for (int p = from, row = 0; p < symbolic.pattern.cliqueStart()[clique + 1]; p++) {
            for (int q = from, column = 0; q <= p; q++) {
                locate(blocks[p], blocks[q], start[clique], row, column);
                column += symbolic.layout.width(blocks[q]);
            }
            row += symbolic.layout.width(blocks[p]);
        }
    }

    /** A block that lies above the diagonal in the order of elimination is stored as its transpose. */
    private void locate(int rowBlock, int columnBlock, int first, int row, int column) {
        PanelLayout layout = symbolic.layout;
        boolean below = layout.column(rowBlock) >= layout.column(columnBlock);
        int owner = below ? columnBlock : rowBlock;
        int corner = (layout.pageOfBlock(owner) << SHIFT)
                + layout.find(layout.column(below ? rowBlock : columnBlock), owner);
        int down = below ? 1 : layout.stride(owner);
        int across = below ? layout.stride(owner) : 1;
        for (int i = 0; i < layout.width(rowBlock); i++) {
            int at = first + (int) ((long) (row + i) * (row + i + 1) / 2) + column;
            int count = rowBlock == columnBlock ? i + 1 : layout.width(columnBlock);
            for (int j = 0; j < count; j++) {
                places[at + j] = corner + i * down + j * across;
            }
        }
    }

    /** A triangle of size n has n(n + 1)/2 entries. */
    private int size(int clique) {
        return (int) Math.sqrt(2.0 * (start[clique + 1] - start[clique]));
    }

    /** Adds a clique's full symmetric matrix, given row after row. */
    void add(int clique, double[] dense, double[][] pages) {
        int size = size(clique);
        for (int k = start[clique], i = 0, j = 0; k < start[clique + 1]; k++) {
            pages[places[k] >>> SHIFT][places[k] & POSITION] += dense[i * size + j];
            if (j++ == i) {
                i++;
                j = 0;
            }
        }
    }

    /** Writes a clique's full symmetric matrix, row after row. */
    void gather(int clique, double[][] pages, double[] out) {
        int size = size(clique);
        for (int k = start[clique], i = 0, j = 0; k < start[clique + 1]; k++) {
            double value = pages[places[k] >>> SHIFT][places[k] & POSITION];
            out[i * size + j] = value;
            out[j * size + i] = value;
            if (j++ == i) {
                i++;
                j = 0;
            }
        }
    }
}
