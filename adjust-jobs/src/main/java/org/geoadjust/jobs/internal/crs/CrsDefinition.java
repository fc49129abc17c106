package org.geoadjust.jobs.internal.crs;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a CRS is, whether it came from the EPSG register or from WKT.
 *
 * @param epsg its code, or 0
 * @param datum null in a local system
 * @param conversion null unless it is projected
 * @param unit of x and y
 * @param westward whether x grows to the west
 * @param southward whether y grows to the south
 * @param vertical the height system of a compound CRS
 */
record CrsDefinition(
        Kind kind,
        int epsg,
        String name,
        @Nullable GeodeticDatum datum,
        @Nullable Conversion conversion,
        Unit unit,
        boolean westward,
        boolean southward,
        @Nullable Vertical vertical,
        @Nullable Area area) {

    enum Kind {
        GEOGRAPHIC,
        PROJECTED,
        GEOCENTRIC,
        /** An engineering CRS, or heights alone. */
        LOCAL
    }

    /** @param epsg its code, or 0 */
    record Vertical(int epsg, String name, String datumName, Unit unit, boolean depth) {}

    static CrsDefinition local(int epsg, String name, Unit unit) {
        return new CrsDefinition(Kind.LOCAL, epsg, name, null, null, unit, false, false, null, null);
    }

    /** Heights follow x and y where those are lengths, unless a height system has a unit of its own. */
    Unit heightUnit() {
        return vertical != null ? vertical.unit() : kind == Kind.GEOGRAPHIC ? Unit.METRE : unit;
    }

    GeodeticDatum geodeticDatum() {
        return Objects.requireNonNull(datum, "a local system has no datum");
    }

    CrsDefinition withVertical(int code, String newName, @Nullable Vertical heights) {
        return new CrsDefinition(kind, code, newName, datum, conversion, unit, westward, southward, heights, area);
    }

    CrsDefinition withDatum(GeodeticDatum other) {
        return new CrsDefinition(kind, epsg, name, other, conversion, unit, westward, southward, vertical, area);
    }

    /** Whether x and y are computed alike from a point on the ellipsoid, whatever the datum is called. */
    boolean hasShapeOf(CrsDefinition other) {
        return kind == other.kind
                && unit.isSameAs(other.unit)
                && westward == other.westward
                && southward == other.southward
                && (datum == null || datum.hasFigureOf(other.geodeticDatum()))
                && (conversion == null
                        || conversion
                                .withScaleOn(geodeticDatum().ellipsoid())
                                .isSameAs(Objects.requireNonNull(other.conversion)
                                        .withScaleOn(geodeticDatum().ellipsoid())));
    }

    /** For messages. */
    String describe() {
        return epsg == 0 ? name : "EPSG:" + epsg + " (" + name + ")";
    }
}
