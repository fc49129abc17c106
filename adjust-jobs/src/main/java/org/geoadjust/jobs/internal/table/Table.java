package org.geoadjust.jobs.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows to read, from a file, a database or a feature collection. Closing it frees whatever it holds. */
public interface Table extends AutoCloseable {
    /** For messages: the file or table as the user named it, never with a password. */
    String name();

    /** The attribute names as the source spells them, geometry aside. */
    List<String> columns();

    /** The CRS that the source names, as an authority code such as {@code EPSG:7855} or as WKT; else null. */
    @Nullable
    String crs();

    /** The type that the source declares for a column; null where only its values tell. */
    default @Nullable ValueKind kind(int column) {
        return null;
    }

    /** Whether a comma in a number may be its decimal mark, as it may not in a comma-separated file. */
    default boolean allowsDecimalComma() {
        return true;
    }

    /** Whether a reader of ours named its columns, so that {@code --field} is not meant for it. */
    default boolean isTranslated() {
        return false;
    }

    /** Starts at the first row; may be called more than once. */
    Cursor open();

    @Override
    default void close() {}
}
