package org.geoadjust.formats.internal.grid;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pass over all the rows of a text or a sheet, titles and heading included. */
public interface Records extends Closeable {
    boolean next() throws IOException;

    /** The cells of the current record. The caller may change the list, which is used again for the next. */
    List<String> cells();

    /** Where the current record starts, counted from 1. */
    int line();

    /** A cell as a field reads it, or null where it is empty. */
    @Nullable
    Object value(int cell);

    /** As {@link org.geoadjust.jobs.internal.table.Cursor#decimal}. */
    default double decimal(int cell) {
        return Double.NaN;
    }

    /** Tells, before the first record, how the table is laid out and where to note what is odd about its rows. */
    void expect(Heading heading, LineNotes notes);
}
