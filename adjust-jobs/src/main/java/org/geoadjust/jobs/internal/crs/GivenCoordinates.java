package org.geoadjust.jobs.internal.crs;

import java.util.Arrays;
import java.util.List;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * Coordinates that an adjustment must hand back as they came. The way to the ellipsoid and back changes their last
 * bits, so a result within that rounding of one of them is replaced by it.
 */
public final class GivenCoordinates {
    static final GivenCoordinates NONE = new GivenCoordinates(List.of(), false);

    /** Both are about a tenth of a micrometre. */
    private static final double LENGTH_ROUNDING = 1e-7;

    private static final double ANGLE_ROUNDING = 1e-12;

    private final double[][] sorted = new double[3][];
    private final boolean eastwardOnly;

    /** @param eastwardOnly whether the user counts longitudes from 0 to 360 degrees */
    public GivenCoordinates(List<Vec3> coordinates, boolean eastwardOnly) {
        this.eastwardOnly = eastwardOnly;
        for (int axis = 0; axis < 3; axis++) {
            double[] values = new double[coordinates.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = coordinates.get(i).get(axis);
            }
            Arrays.sort(values);
            sorted[axis] = values;
        }
    }

    boolean eastwardOnly() {
        return eastwardOnly;
    }

    Vec3 restore(Vec3 computed, boolean geographic) {
        double rounding = geographic ? ANGLE_ROUNDING : LENGTH_ROUNDING;
        return new Vec3(
                restore(sorted[0], computed.x(), rounding),
                restore(sorted[1], computed.y(), rounding),
                restore(sorted[2], computed.z(), LENGTH_ROUNDING));
    }

    private static double restore(double[] values, double computed, double rounding) {
        int found = Arrays.binarySearch(values, computed);
        int above = -found - 1;
        if (above > 0 && computed - values[above - 1] < rounding) {
            return values[above - 1];
        }
        return above >= 0 && above < values.length && values[above] - computed < rounding ? values[above] : computed;
    }
}
