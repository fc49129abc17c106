package org.geoadjust.jobs.internal.crs;

import java.util.List;
import org.geoadjust.core.internal.option.LengthUnit;

/**
 * The unit of a coordinate.
 *
 * @param size in metres or radians
 */
record Unit(String name, double size) {
    static final Unit METRE = new Unit("metre", 1);
    static final Unit DEGREE = new Unit("degree", Math.PI / 180);
    private static final Unit GRAD = new Unit("grad", Math.PI / 200);
    private static final Unit US_FOOT = new Unit("US survey foot", LengthUnit.US_FT.metres());

    /** Far below the 2 ppm between the two feet, and above the rounding of a written factor. */
    private static final double TOLERANCE = 1e-7;

    /** Definitions round the size of a degree; at 15 digits that is already 0.03 micrometres on the Earth. */
    static Unit of(String name, double size) {
        if (!(size > 0)) {
            throw new IllegalArgumentException("the unit " + name + " has no positive size");
        }
        Unit written = new Unit(name, size);
        for (Unit exact : List.of(METRE, DEGREE, GRAD, US_FOOT)) {
            if (exact.isSameAs(written)) {
                return exact;
            }
        }
        return written;
    }

    boolean isSameAs(Unit other) {
        return Math.abs(size / other.size - 1) < TOLERANCE;
    }
}
