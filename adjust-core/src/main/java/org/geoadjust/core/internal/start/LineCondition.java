package org.geoadjust.core.internal.start;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;

/**
 * A crossing, or a chainage or an offset without its partner, in a plane with x east and y north.
 *
 * @param places by station; NaN for one that has no place
 */
record LineCondition(Observation row, IntFunction<Vec3> places) {
    /** Angles within this of 0 or 90°, in radians, are their own mirror image. */
    private static final double SYMMETRIC = 1e-3;

    /** Whether a row holds in a frame that may lack the scale, or be a mirror image. */
    static boolean holdsOn(Board.Kind kind, Observation row) {
        double value = row.reading().value(0);
        return switch (kind) {
            case ORIENTED, SCALED -> true;
            case ANGULAR -> row.role() == Role.CROSSING || value == 0;
            case RANGED ->
                row.role() == Role.CROSSING
                        ? Math.abs(Math.sin(2 * value)) < SYMMETRIC
                        : row.role() == Role.CHAINAGE || value == 0;
        };
    }

    private Vec3 at(int end) {
        return places.apply(row.station(end));
    }

    /** Adds where one of its stations must lie, if the others have places. */
    void addLocus(int station, Loci loci) {
        if (IntStream.range(0, row.ends()).anyMatch(end -> row.station(end) != station && Double.isNaN(at(end).x()))) {
            return;
        }
        double value = row.reading().value(0);
        if (row.role() == Role.CROSSING) {
            addCrossing(station, value, loci);
        } else if (row.to() == station) {

            if (row.role() == Role.OFFSET) {
                loci.beside(at(0), at(2), value);
            } else {
                loci.across(at(0), at(2), value);
            }
        } else if (row.role() == Role.OFFSET && value == 0) {
            Vec3 other = at(row.from() == station ? 2 : 0);
            loci.straight(other, Loci.azimuth(at(1).minus(other)));
        }
    }

    private void addCrossing(int station, double angle, Loci loci) {
        int first = row.from() == station ? 1 : row.to() == station ? 0 : -1;
        int second = row.third() == station ? 3 : row.fourth() == station ? 2 : -1;
        if (first >= 0 && second >= 0) {
            loci.corner(at(first), at(second), angle);
        } else if (first >= 0) {
            loci.straight(at(first), Loci.azimuth(at(3).minus(at(2))) - angle);
        } else {
            loci.straight(at(second), Loci.azimuth(at(1).minus(at(0))) + angle);
        }
    }

    /**
     * Its value; NaN while one of its stations has no place. A search asks millions of times, so this keeps to the plane.
     *
     * @param slopes takes the derivatives by each end
     */
    double value(Vec3[] slopes) {
        Vec3 start = at(0);
        Vec3 arm = at(1).minus(start);
        boolean crossing = row.role() == Role.CROSSING;
        Vec3 line = crossing ? at(3).minus(at(2)) : at(2).minus(start);
        if (Double.isNaN(arm.x() + line.x())) {
            return Double.NaN;
        }
        if (crossing) {
            slopes[0] = right(arm).times(1 / arm.dot(arm));
            slopes[1] = slopes[0].times(-1);
            slopes[3] = right(line).times(1 / line.dot(line));
            slopes[2] = slopes[3].times(-1);
            return Math.atan2(line.dot(right(arm)), line.dot(arm));
        }
        double length = line.length();
        Vec3 along = line.times(1 / length);
        Vec3 across = right(along);
        boolean offset = row.role() == Role.OFFSET;
        slopes[1] = offset ? across : along;
        slopes[2] = across.times((offset ? -arm.dot(along) : arm.dot(across)) / length);
        slopes[0] = slopes[1].plus(slopes[2]).times(-1);
        return arm.dot(slopes[1]);
    }

    private static Vec3 right(Vec3 line) {
        return new Vec3(line.y(), -line.x(), 0);
    }

    /** Whether it is the offset of a station, and a place lies between the ends of its line. */
    boolean isBetweenEnds(int station, Vec3 place) {
        return row.role() == Role.OFFSET
                && row.to() == station
                && place.minus(at(0)).dot(place.minus(at(2))) < 0;
    }
}
