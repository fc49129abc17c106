package org.geoadjust.core.internal.solver;

import java.util.Arrays;

/**
 * Where the values of a factor or an inverse are stored. Each supernode has a <i>panel</i>: all its rows by all its
 * columns, column after column. Panels are packed into <i>pages</i>, so that no single array limits the size.
 */
final class PanelLayout {
    /** Just under 32 MB, so that a page with its header fills whole regions of the garbage collector. */
    private static final int PAGE_LENGTH = (1 << 22) - 8;

    // All that is needed to reach a block lies side by side, since blocks are visited in no particular order.
    private static final int COLUMN = 0;
    private static final int WIDTH = 1;
    private static final int PAGE = 2;
    private static final int DIAGONAL = 3;
    private static final int STRIDE = 4;
    private static final int ROWS_FROM = 5;
    private static final int ROWS_TO = 6;
    private static final int FIELDS = 7;

    /** The page of each supernode. */
    final int[] page;
    /** Where each supernode's panel begins in its page. */
    final int[] offset;

    private final Supernodes shape;
    private final int[] pageLength;
    private final int[] blocks;

    PanelLayout(Supernodes shape, BlockPattern pattern) {
        this.shape = shape;
        page = new int[shape.count()];
        offset = new int[shape.count()];
        int[] lengths = new int[shape.count() + 1];
        int last = 0;
        for (int s = 0; s < shape.count(); s++) {
            int length = Capacity.arrayLength((long) shape.width(s) * shape.height(s));
            if (length > PAGE_LENGTH - lengths[last]) {
                last++;
            }
            page[s] = last;
            offset[s] = lengths[last];
            lengths[last] += length;
        }
        pageLength = Arrays.copyOf(lengths, last + 1);
        blocks = new int[Capacity.arrayLength((long) FIELDS * pattern.blocks())];
        for (int block = 0; block < pattern.blocks(); block++) {
            describe(block, pattern.width(block));
        }
    }

    private void describe(int block, int width) {
        int column = shape.columnOfBlock[block];
        int s = shape.owner[column];
        int at = FIELDS * block;
        blocks[at + COLUMN] = column;
        blocks[at + WIDTH] = width;
        blocks[at + PAGE] = page[s];
        blocks[at + DIAGONAL] = diagonalOfColumn(column);
        blocks[at + STRIDE] = shape.height(s);
        blocks[at + ROWS_FROM] = shape.rowStart[s] + column - shape.firstColumn[s];
        blocks[at + ROWS_TO] = shape.rowStart[s + 1];
    }

    double[][] newPages() {
        long values = 0;
        for (int length : pageLength) {
            values += length;
        }
        Capacity.requireHeap(values * Double.BYTES);
        double[][] pages = new double[pageLength.length][];
        for (int i = 0; i < pages.length; i++) {
            pages[i] = new double[pageLength[i]];
        }
        return pages;
    }

    int pageOfColumn(int column) {
        return page[shape.owner[column]];
    }

    int diagonalOfColumn(int column) {
        int s = shape.owner[column];
        return offset[s] + (column - shape.firstColumn[s]) * (shape.height(s) + 1);
    }

    /** A block's first column, in the order of elimination. */
    int column(int block) {
        return blocks[FIELDS * block + COLUMN];
    }

    int width(int block) {
        return blocks[FIELDS * block + WIDTH];
    }

    int pageOfBlock(int block) {
        return blocks[FIELDS * block + PAGE];
    }

    /** The distance from one column of a block to its next. */
    int stride(int block) {
        return blocks[FIELDS * block + STRIDE];
    }

    /** The number of columns in a range of a list of blocks. */
    int width(int[] list, int from, int to) {
        int width = 0;
        for (int p = from; p < to; p++) {
            width += width(list[p]);
        }
        return width;
    }

    /** Where a row, on or below the diagonal, is stored in the first column of a block. */
    int find(int row, int block) {
        int place = search(row, block);
        if (place == Indices.NONE) {
            throw new IllegalArgumentException("Block " + block + " is paired with one that is not in its pattern.");
        }
        return place;
    }

    /** The same, or {@code NONE} if the row is not stored. */
    int search(int row, int block) {
        int at = FIELDS * block;
        int distance = row - blocks[at + COLUMN];
        if (distance == 0) {
            return blocks[at + DIAGONAL];
        }
        int from = blocks[at + ROWS_FROM];
        int end = blocks[at + ROWS_TO];
        int place = Indices.search(shape.rows, from, from + Math.min(end - from, distance), row);

        return place == end || shape.rows[place] != row ? Indices.NONE : blocks[at + DIAGONAL] + place - from;
    }
}
