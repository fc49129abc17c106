package org.geoadjust.core.internal.model;

/**
 * What a type of observation may be taken for where its equation is not used: in start values, in the comparison of
 * opposite sights, in suggestions for a design, and in diagnoses. Several types may have one role.
 */
public enum Role {
    /** It offers nothing, and takes part through its equation alone. */
    NONE,
    /** The horizontal distance between its two stations, at whatever level. */
    LEVEL_DISTANCE,
    /** The straight distance from instrument to target. */
    SLOPE_DISTANCE,
    /** The direction of a sight, from a zero that its set shares. */
    CIRCLE_READING,
    /** The angle at {@code from}, clockwise from {@code back} to {@code to}. */
    CORNER_ANGLE,
    /** The direction of a sight from true north. */
    TRUE_AZIMUTH,
    /** The direction of a line from grid north. */
    GRID_AZIMUTH,
    /** The angle of a sight down from the zenith. */
    ZENITH_ANGLE,
    /** The angle of a sight up from the horizon. */
    ELEVATION_ANGLE,
    /** The length along the line from {@code from} to {@code back}, as far as the foot of {@code to}. */
    CHAINAGE,
    /** The length from that foot to {@code to}, positive to the right of the line. */
    OFFSET,
    /** The angle between two lines that have no sense. */
    CROSSING,
    /** The height of {@code to} less that of {@code from}. */
    RISE,
    /** The Cartesian vector between its two stations. */
    VECTOR,
    /** Coordinates of its station, in the unit of coordinates. */
    COORDINATES;

    public boolean isDistance() {
        return this == LEVEL_DISTANCE || this == SLOPE_DISTANCE;
    }

    /** Whether it is a direction from either north. */
    public boolean isAzimuth() {
        return this == TRUE_AZIMUTH || this == GRID_AZIMUTH;
    }

    /** Whether it tells in which horizontal direction {@code to} is seen from {@code from}. */
    public boolean isHorizontalSight() {
        return isAzimuth() || needsSetup();
    }

    /** Whether it means something only beside another sight from the same station. */
    public boolean needsSetup() {
        return this == CIRCLE_READING || this == CORNER_ANGLE;
    }

    public boolean isVerticalAngle() {
        return this == ZENITH_ANGLE || this == ELEVATION_ANGLE;
    }

    /** Whether it places a station along or across a measurement line. */
    public boolean isOrthogonal() {
        return this == CHAINAGE || this == OFFSET;
    }

    /** How its misclosure changes when its line is measured from the other end: 1, −1, or 0 if they do not compare. */
    public int reversal() {
        if (isDistance() || isAzimuth()) {
            return 1;
        }
        return isVerticalAngle() || this == RISE || this == VECTOR ? -1 : 0;
    }
}
