package org.geoadjust.jobs.internal.crs;

import java.util.Set;

/** What sets some CRSs apart from those that GNSS receivers and most surveyors take for granted. */
public final class CrsHabits {
    /** The ellipsoids of satellite datums are within this many metres of GRS 80's major axis, and no older one is. */
    private static final double AXIS_TOLERANCE = 1.5;

    private static final double GRS80_AXIS = 6_378_137;

    /**
     * The datums that have such an ellipsoid, and that the EPSG register puts tens to hundreds of metres from WGS 84:
     * GGRS87, Israel 1993, Kuwait Utility, ST87 Ouvea and Vietnam 2000.
     */
    private static final Set<Integer> OFF_CENTRE = Set.of(6121, 6141, 6319, 6750, 6756);

    private CrsHabits() {}

    /** Whether its datum was not made by satellite geodesy, so that its origin, axes and scale are its own. */
    public static boolean hasClassicalDatum(Frame frame) {
        GeodeticDatum datum = frame.definition().datum();
        return datum != null
                && (Math.abs(datum.semiMajor() - GRS80_AXIS) > AXIS_TOLERANCE || OFF_CENTRE.contains(datum.epsg()));
    }

    /** The register's short name of its datum, such as GDA2020; else the definition's own; empty without one. */
    public static String datumName(Frame frame) {
        GeodeticDatum datum = frame.definition().datum();
        if (datum == null || datum.epsg() != 0) {
            return datum == null ? "" : datum.crsName();
        }
        return EpsgIndex.datums().stream()
                .filter(datum::isSameAs)
                .findFirst()
                .orElse(datum)
                .crsName();
    }

    /** Whether its axes run to the west and to the south, as those of the South African Lo grids do. */
    public static boolean isSouthOriented(Frame frame) {
        return frame.definition().westward() && frame.definition().southward();
    }
}
