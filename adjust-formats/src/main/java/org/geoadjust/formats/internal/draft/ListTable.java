package org.geoadjust.formats.internal.draft;

import java.util.List;
import java.util.function.ToIntFunction;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A table over rows in memory. */
record ListTable<R>(
        String name, @Nullable String crs, List<Column> fields, List<R> rows, ToIntFunction<R> line, CellOf<R> cell)
        implements Table {

    interface CellOf<R> {
        @Nullable
        Object of(R row, Column field);
    }

    @Override
    public List<String> columns() {
        return Rows.of(fields.size(), index -> fields.get(index).label());
    }

    @Override
    public boolean isTranslated() {
        return true;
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
                return line.applyAsInt(rows.get(index));
            }

            @Override
            public @Nullable Object value(int column) {
                return cell.of(rows.get(index), fields.get(column));
            }

            @Override
            public @Nullable Geometry geometry() {
                return null;
            }

            @Override
            public void close() {}
        };
    }
}
