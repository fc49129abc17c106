package org.geoadjust.core.internal.solver;

/**
 * The bulk of the selected inverse: Z(R,J) −= Z(R,R)·L(R,J), for a supernode's columns J and the rows R below them.
 * The symmetric Z(R,R) lies scattered over the lower triangles of the ancestors' panels.
 */
final class AncestorProduct {
    // Below these sizes, gathering into tiles costs more than vector instructions save.
    private static final int TILED_ROWS = 40;
    private static final int TILED_WIDTH = 7;

    private final Supernodes shape;
    private final PanelLayout layout;
    private final double[][] pages;
    /** Where some rows of R stand in the panel of an ancestor. */
    private final int[] places;

    private final Tile gathered = new Tile();
    private final Tile transposed = new Tile();
    private final Tile product = new Tile();

    private double[] lower = {};
    private double[] inverse = {};
    private int width;
    private int height;
    /** Added to a place in the list of rows, gives that row's entry in the panel's first column. */
    private int shift;

    AncestorProduct(Symbolic symbolic, double[][] pages) {
        this.pages = pages;
        shape = symbolic.shape;
        layout = symbolic.layout;
        places = new int[shape.tallest];
    }

    void subtract(int s, double[] factorPage, Sweep.Lane lane) {
        lower = factorPage;
        inverse = pages[layout.page[s]];
        width = shape.width(s);
        height = shape.height(s);
        shift = layout.offset[s] - shape.rowStart[s];
        int from = shape.firstBelow(s);
        int to = shape.rowStart[s + 1];
        if (to - from >= TILED_ROWS && width >= TILED_WIDTH) {
            subtractByTiles(from, to, lane);
            return;
        }
        // A finished panel implies that all its ancestors are finished.
        lane.await(shape.parent[s]);
        for (int run = from; run < to; ) {
            run = subtractRun(run, to);
        }
    }

    /** Takes the columns of Z(R,R) that belong to one ancestor, straight from its panel. */
    private int subtractRun(int from, int to) {
        int ancestor = shape.owner[shape.rows[from]];
        double[] source = pages[layout.page[ancestor]];
        int end = shape.runEnd(from, to);
        shape.locate(from, to, ancestor, places);
        for (int k = 0; k < end - from; k++) {
            int column = columnOf(ancestor, from + k);
            int j = 0;
            for (; j + 3 <= width; j += 3) {
                subtractFromThree(source, column, k, to - from, shift + from + j * height);
            }
            for (; j < width; j++) {
                subtractFromOne(source, column, k, to - from, shift + from + j * height);
            }
        }
        return end;
    }

    /** Uses a column of Z(R,R) from its diagonal down, both as a column and as the row that mirrors it. */
    private void subtractFromThree(double[] source, int column, int k, int rows, int c0) {
        int c1 = c0 + height;
        int c2 = c1 + height;
        double l0 = lower[c0 + k];
        double l1 = lower[c1 + k];
        double l2 = lower[c2 + k];
        double diagonal = source[column + places[k]];
        double s0 = diagonal * l0;
        double s1 = diagonal * l1;
        double s2 = diagonal * l2;
        for (int i = k + 1; i < rows; i++) {
            double z = source[column + places[i]];
            s0 += z * lower[c0 + i];
            s1 += z * lower[c1 + i];
            s2 += z * lower[c2 + i];
            inverse[c0 + i] -= z * l0;
            inverse[c1 + i] -= z * l1;
            inverse[c2 + i] -= z * l2;
        }
        inverse[c0 + k] -= s0;
        inverse[c1 + k] -= s1;
        inverse[c2 + k] -= s2;
    }

    private void subtractFromOne(double[] source, int column, int k, int rows, int c) {
        double l = lower[c + k];
        double sum = source[column + places[k]] * l;
        for (int i = k + 1; i < rows; i++) {
            double z = source[column + places[i]];
            sum += z * lower[c + i];
            inverse[c + i] -= z * l;
        }
        inverse[c + k] -= sum;
    }

    /** Begins with the farthest ancestors, since another thread may still be at work on the nearest. */
    private void subtractByTiles(int from, int to, Sweep.Lane lane) {
        int piece = Tile.pieceLength(to - from);
        for (int left = from + (to - from - 1) / piece * piece; left >= from; left -= piece) {
            int columns = Math.min(piece, to - left);
            lane.await(shape.owner[shape.rows[left]]);
            lane.checkCancelled();
            for (int top = left; top < to; top += piece) {
                int rows = Math.min(piece, to - top);
                gather(top, rows, left, columns);
                if (top == left) {
                    mirror(gathered.columns(columns), columns);
                } else {
                    transpose(gathered.columns(columns), rows, columns, transposed.columns(rows));
                    subtractTile(transposed, left, columns, top, rows);
                }
                subtractTile(gathered, top, rows, left, columns);
            }
        }
    }

    /** Copies the part of a tile of Z(R,R) that is on or below the diagonal. */
    private void gather(int top, int rows, int left, int columns) {
        double[][] tile = gathered.columns(columns);
        for (int run = left; run < left + columns; ) {
            int ancestor = shape.owner[shape.rows[run]];
            double[] source = pages[layout.page[ancestor]];
            int firstRow = Math.max(top, run);
            shape.locate(firstRow, top + rows, ancestor, places);
            for (int end = shape.runEnd(run, left + columns); run < end; run++) {
                gatherColumn(source, columnOf(ancestor, run), tile[run - left], firstRow - top, rows);
            }
        }
    }

    private void gatherColumn(double[] source, int column, double[] target, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] = source[column + places[i - from]];
        }
    }

    private static void mirror(double[][] tile, int size) {
        for (int j = 1; j < size; j++) {
            copyRow(tile, j, j, tile[j]);
        }
    }

    private static void transpose(double[][] tile, int rows, int columns, double[][] target) {
        for (int i = 0; i < rows; i++) {
            copyRow(tile, i, columns, target[i]);
        }
    }

    private static void copyRow(double[][] tile, int row, int length, double[] target) {
        for (int j = 0; j < length; j++) {
            target[j] = tile[j][row];
        }
    }

    private void subtractTile(Tile tile, int top, int rows, int left, int columns) {
        product.setProduct(tile, rows, columns, lower, shift + left, height, width);
        double[][] result = product.columns(width);
        for (int j = 0; j < width; j++) {
            Vectors.subtractMultiple(inverse, shift + top + j * height, result[j], 0, rows, 1);
        }
    }

    /** Where the ancestor's column begins that has the number of the row at a place in the list of rows. */
    private int columnOf(int ancestor, int place) {
        return layout.offset[ancestor] + (shape.rows[place] - shape.firstColumn[ancestor]) * shape.height(ancestor);
    }
}
