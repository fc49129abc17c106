package org.geoadjust.jobs.internal.table;

/** The geometry type of a layer. */
public enum Shape {
    /** A table. */
    NONE,
    POINT,
    /** A LineString, or a MultiLineString where it is cut at the antimeridian. */
    LINE,
    /** A Polygon, or a MultiPolygon where it is cut at the antimeridian. */
    POLYGON
}
