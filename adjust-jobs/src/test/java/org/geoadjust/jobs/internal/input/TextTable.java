package org.geoadjust.jobs.internal.input;

import java.util.Arrays;
import java.util.List;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A table for tests, from lines of comma- or semicolon-separated cells, or from typed rows. */
public record TextTable(
        String name,
        @Nullable String crs,
        boolean allowsDecimalComma,
        List<String> columns,
        List<List<Object>> rows,
        List<Geometry> geometries)
        implements Table {

    public static TextTable of(String name, String text) {
        String separator = text.contains(";") ? ";" : ",";
        List<List<Object>> lines = text.lines()
                .map(line -> Arrays.<Object>asList((Object[]) line.split(separator, -1)))
                .toList();
        List<String> columns = lines.get(0).stream().map(Object::toString).toList();
        return new TextTable(name, null, separator.equals(";"), columns, lines.subList(1, lines.size()), List.of());
    }

    public static TextTable typed(String name, String columns, Object[]... rows) {
        List<List<Object>> lists = Arrays.stream(rows).map(Arrays::asList).toList();
        return new TextTable(name, null, true, List.of(columns.split(",")), lists, List.of());
    }

    public TextTable in(String otherCrs) {
        return new TextTable(name, otherCrs, allowsDecimalComma, columns, rows, geometries);
    }

    public TextTable drawn(Geometry... shapes) {
        return new TextTable(name, crs, allowsDecimalComma, columns, rows, Arrays.asList(shapes));
    }

    @Override
    public Cursor open() {
        return new Cursor() {
            private int index = -1;

            @Override
            public boolean next() {
                return ++index < rows.size();
            }

            @Override
            public int row() {
                return index + 2;
            }

            @Override
            public Object value(int column) {
                Object cell = column < rows.get(index).size() ? rows.get(index).get(column) : null;
                return "".equals(cell) ? null : cell;
            }

            @Override
            public Geometry geometry() {
                return index < geometries.size() ? geometries.get(index) : null;
            }

            @Override
            public void close() {}
        };
    }
}
