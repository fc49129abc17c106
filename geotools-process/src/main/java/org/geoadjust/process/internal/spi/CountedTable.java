package org.geoadjust.process.internal.spi;

import java.util.List;
import java.util.function.IntConsumer;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Remarks;
import org.geoadjust.jobs.internal.table.Table;
import org.geoadjust.jobs.internal.table.ValueKind;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A table that tells now and then, and at its end, how many rows a pass over it has read. */
record CountedTable(Table table, IntConsumer counter) implements Table {
    private static final int EVERY = 1000;

    @Override
    public String name() {
        return table.name();
    }

    @Override
    public List<String> columns() {
        return table.columns();
    }

    @Override
    public @Nullable String crs() {
        return table.crs();
    }

    @Override
    public @Nullable ValueKind kind(int column) {
        return table.kind(column);
    }

    @Override
    public boolean allowsDecimalComma() {
        return table.allowsDecimalComma();
    }

    @Override
    public boolean isTranslated() {
        return table.isTranslated();
    }

    @Override
    public Cursor open() {
        Cursor cursor = table.open();
        return new Cursor() {
            private int rows;

            @Override
            public boolean next() {
                boolean more = cursor.next();
                if (!more || ++rows % EVERY == 0) {
                    counter.accept(rows);
                }
                return more;
            }

            @Override
            public int row() {
                return cursor.row();
            }

            @Override
            public @Nullable Object value(int column) {
                return cursor.value(column);
            }

            @Override
            public @Nullable Geometry geometry() {
                return cursor.geometry();
            }

            @Override
            public Remarks remarks() {
                return cursor.remarks();
            }

            @Override
            public void close() {
                cursor.close();
            }
        };
    }
}
