package org.geoadjust.core.internal.geodesy;

import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Medians;

/** Wrapping and subtracting angles, in radians. */
public final class Angles {
    public static final double CIRCLE = 2 * Math.PI;
    public static final double ARC_SECOND = Math.PI / 648000;

    private Angles() {}

    /** The same direction within −π to π. */
    public static double signed(double angle) {
        return angle - CIRCLE * Math.rint(angle / CIRCLE);
    }

    /** The same direction within 0 (included) to 2π. */
    public static double positive(double angle) {
        double wrapped = angle - CIRCLE * Math.floor(angle / CIRCLE);
        return wrapped < CIRCLE ? wrapped : 0;
    }

    /** The median of directions that lie near each other, whichever side of zero; one wild value cannot steer it. */
    public static double median(double[] directions) {
        double centre = directions[0];
        double[] offsets = offsets(directions, centre);
        // Directions that lie this close have the same median whichever of them they are counted from.
        if (Doubles.largest(offsets) > Math.PI / 4) {
            centre = mean(directions);
            offsets = offsets(directions, centre);
        }

        return positive(centre + Medians.of(offsets));
    }

    private static double mean(double[] directions) {
        double sines = 0;
        double cosines = 0;
        for (double direction : directions) {
            sines += Math.sin(direction);
            cosines += Math.cos(direction);
        }
        return Math.atan2(sines, cosines);
    }

    private static double[] offsets(double[] directions, double centre) {
        double[] offsets = new double[directions.length];
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] = signed(directions[i] - centre);
        }
        return offsets;
    }
}
