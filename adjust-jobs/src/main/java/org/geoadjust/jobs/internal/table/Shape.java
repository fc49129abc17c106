package org.geoadjust.jobs.internal.table;

import org.locationtech.jts.geom.Geometry;

/** The geometry type of a layer. */
public enum Shape {
    /** A table. */
    NONE,
    POINT,
    /** A LineString, or a MultiLineString where it is cut at the antimeridian. */
    LINE,
    /** A Polygon, or a MultiPolygon where it is cut at the antimeridian. */
    POLYGON,
    /** Points, lines and polygons in one layer, as a source had them. */
    MIXED;

    /** Of a geometry of one or several parts. */
    public static Shape of(Geometry geometry) {
        return geometry.getDimension() == 0 ? POINT : geometry.getDimension() == 1 ? LINE : POLYGON;
    }
}
