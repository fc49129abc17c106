package org.geoadjust.formats.internal.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The values of some consecutive rows of a layer. They are fetched a field at a time: in such short loops the processor
 * waits for the scattered stations of many rows at once, and a writer that prints from the arrays is compiled once for
 * all layers.
 */
public final class RowBlock {
    /** So many rows and their geometries stay in the processor's cache between fetching and printing. */
    static final int MOST_ROWS = 128;

    private static final double[] NO_NUMBERS = {};
    private static final String[] NO_TEXTS = {};

    private final int first;
    private final int size;
    private final double[][] numbers;
    private final String[][] texts;
    private final int[] longest;
    private final @Nullable Geometry[] geometries;

    /** @param drawn whether the geometries are wanted */
    public <R> RowBlock(Layer<R> layer, int from, int to, boolean drawn) {
        first = from;
        size = to - from;
        List<R> rows = rows(layer.rows(), from, to);
        int fields = layer.fields().size();
        numbers = new double[fields][];
        texts = new String[fields][];
        longest = new int[fields];
        for (int field = 0; field < fields; field++) {
            fetch(field, layer.fields().get(field), rows);
        }
        geometries = drawn && layer.shape() != Shape.NONE ? geometries(layer, rows) : new Geometry[size];
    }

    /** The index in the layer of its row 0. */
    public int first() {
        return first;
    }

    public int size() {
        return size;
    }

    public boolean isText(int field) {
        return numbers[field].length == 0;
    }

    /** Of a real or a whole field; one that is not finite stands for null. */
    public double number(int row, int field) {
        return numbers[field][row];
    }

    /** Empty stands for null. */
    public String text(int row, int field) {
        return texts[field][row];
    }

    /** How many characters the longest text of a field has. */
    public int longest(int field) {
        return longest[field];
    }

    public @Nullable Geometry geometry(int row) {
        return geometries[row];
    }

    private <R> void fetch(int index, Field<R> field, List<R> rows) {
        numbers[index] = NO_NUMBERS;
        texts[index] = NO_TEXTS;
        if (field instanceof Field.Real<R> real) {
            numbers[index] = reals(real.getter(), rows);
        } else if (field instanceof Field.Whole<R> whole) {
            numbers[index] = wholes(whole.getter(), rows);
        } else if (field instanceof Field.Text<R> text) {
            texts[index] = texts(text.getter(), rows);
            longest[index] = longest(texts[index]);
        } else if (field instanceof Field.Copied<R> copied) {
            texts[index] = texts(copied::text, rows);
            longest[index] = longest(texts[index]);
        }
    }

    private static <R> List<R> rows(List<R> all, int from, int to) {
        List<R> rows = new ArrayList<>(to - from);
        for (int index = from; index < to; index++) {
            rows.add(all.get(index));
        }
        return rows;
    }

    private static <R> double[] reals(ToDoubleFunction<R> getter, List<R> rows) {
        double[] values = new double[rows.size()];
        for (int row = 0; row < values.length; row++) {
            values[row] = getter.applyAsDouble(rows.get(row));
        }
        return values;
    }

    private static <R> double[] wholes(ToIntFunction<R> getter, List<R> rows) {
        double[] values = new double[rows.size()];
        for (int row = 0; row < values.length; row++) {
            values[row] = getter.applyAsInt(rows.get(row));
        }
        return values;
    }

    private static <R> String[] texts(Function<R, String> getter, List<R> rows) {
        String[] values = new String[rows.size()];
        for (int row = 0; row < values.length; row++) {
            values[row] = getter.apply(rows.get(row));
        }
        return values;
    }

    /** This pass also brings the texts into the cache, many at a time. */
    private static int longest(String[] values) {
        int longest = 0;
        for (String value : values) {
            longest = Math.max(longest, value.length());
        }
        return longest;
    }

    private static <R> @Nullable Geometry[] geometries(Layer<R> layer, List<R> rows) {
        @Nullable Geometry[] values = new Geometry[rows.size()];
        for (int row = 0; row < values.length; row++) {
            values[row] = Geometries.of(layer, rows.get(row));
        }
        return values;
    }
}
