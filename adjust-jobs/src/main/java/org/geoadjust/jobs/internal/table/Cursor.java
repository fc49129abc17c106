package org.geoadjust.jobs.internal.table;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A pass over a {@link Table}. A fault of the source is a {@code GeoAdjustException} that names it. */
public interface Cursor extends AutoCloseable {
    /** What is said of a geometry with arcs. */
    String CURVED = "its geometry has curved edges, and only straight edges are read. Convert the arcs to lines first,"
            + " as ogr2ogr -nlt CONVERT_TO_LINEAR does.";

    boolean next();

    /** For messages: the line of a text file, else the record, counted from 1. */
    int row();

    /** A {@link String}, {@link Number} or {@link Boolean} as the source types it, or null where it is empty. */
    @Nullable
    Object value(int column);

    /**
     * A short cut past {@link #value} for text that is only digits, with a sign, a decimal point or an exponent. NaN for
     * any other cell, and wherever the source has no quicker way.
     */
    default double decimal(int column) {
        return Double.NaN;
    }

    /** With x east or longitude, and z NaN where it has none; null where there is none. */
    @Nullable
    Geometry geometry();

    /** What the source had to assume or pass over; complete after the last row. */
    default Remarks remarks() {
        return Remarks.NONE;
    }

    @Override
    void close();
}
