package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.geoadjust.core.internal.geodesy.Angles;

/** The directions of one station and session, and which of them were read in face two. */
final class SetFaces {
    /** Collimation, and rough coordinates, keep face two this far from exactly half a turn. */
    private static final double HALF_TURN_TOLERANCE = Math.toRadians(2);

    /** More than any collimation error or centring explains. */
    private static final double DISAGREEMENT = Math.toRadians(0.1);

    private static final double DISAGREEMENT_SIGMAS = 10;

    /**
     * @param observation its index in the network
     * @param azimuth of the target from the given positions, or NaN
     * @param known whether its face is known already, and its value reduced to face one
     * @param turned whether that took half a turn
     */
    record Direction(
            int observation, int target, double value, double sigma, double azimuth, boolean known, boolean turned) {}

    private final List<Direction> directions;
    private final Collection<List<Direction>> targets;

    /** @param directions in the order of their rows */
    SetFaces(List<Direction> directions) {
        Map<Integer, List<Direction>> byTarget = new LinkedHashMap<>();
        for (Direction direction : directions) {
            byTarget.putIfAbsent(direction.target(), new ArrayList<>(2));
            Objects.requireNonNull(byTarget.get(direction.target())).add(direction);
        }
        this.directions = directions;
        targets = byTarget.values();
    }

    List<Direction> directions() {
        return directions;
    }

    /**
     * The directions that are still half a turn from face one.
     *
     * @param guessed takes each target that was read in both faces, with nothing to tell them apart
     */
    List<Direction> inFaceTwo(IntConsumer guessed) {
        double orientation = orientation();
        List<Direction> found = new ArrayList<>();
        for (List<Direction> readings : targets) {
            Direction first = readings.get(0);
            double faceOne = first.azimuth() - orientation;
            if (hasBothFaces(readings)) {
                Direction lead =
                        readings.stream().filter(Direction::known).findFirst().orElse(first);
                if (Double.isNaN(faceOne) && !lead.known()) {
                    guessed.accept(first.target());
                }
                faceOne = lead.value() + (Math.cos(lead.value() - faceOne) < 0 ? Math.PI : 0);
            }
            for (Direction reading : readings) {
                if (isOpposite(reading.value(), faceOne)) {
                    found.add(reading);
                }
            }
        }
        return found;
    }

    /** Whether it has readings that may be in face two. */
    boolean mayHaveFaceTwo() {
        double orientation = orientation();
        for (Direction each : directions) {
            if (isOpposite(each.value(), each.azimuth() - orientation)) {
                return true;
            }
        }
        return hasPairs();
    }

    /** The same set, as if some targets had no position. */
    SetFaces withoutAzimuths(IntPredicate target) {
        return new SetFaces(directions.stream()
                .map(each -> target.test(each.target())
                        ? new Direction(
                                each.observation(),
                                each.target(),
                                each.value(),
                                each.sigma(),
                                Double.NaN,
                                each.known(),
                                each.turned())
                        : each)
                .toList());
    }

    /** Tells how its directions agree with the given positions. */
    void testify(int station, DoubtfulPositions doubts) {
        double orientation = orientation();
        for (Direction each : directions) {
            double misfit = each.azimuth() - orientation - each.value();
            if (!Double.isNaN(misfit)) {
                doubts.direction(station, each.target(), fitsEitherFace(misfit));
            }
        }
    }

    /** Whether readings of one target differ by more than their faces. */
    boolean disagrees() {
        for (List<Direction> readings : targets) {
            double first = readings.get(0).value();
            for (Direction reading : readings) {
                double allowed = Math.max(DISAGREEMENT, DISAGREEMENT_SIGMAS * reading.sigma());
                if (Math.abs(Angles.signed(reading.value() - first)) > allowed && !isOpposite(reading.value(), first)) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * From the given positions, or NaN. Doubling the angles makes both faces agree. Face one is that of most readings
     * whose face is known; else that of the first reading where the set has pairs, and else that of most readings. Those that
     * fit neither face have no say.
     */
    private double orientation() {
        double[] each = new double[directions.size()];
        double[] doubled = new double[each.length];
        int count = 0;
        for (Direction direction : directions) {
            each[count] = direction.azimuth() - direction.value();
            doubled[count] = 2 * each[count];
            count += Double.isNaN(each[count]) ? 0 : 1;
        }
        if (count == 0) {
            return Double.NaN;
        }
        double axis = Angles.median(Arrays.copyOf(doubled, count)) / 2;
        int first = 0;
        int most = 0;
        for (int k = 0; k < count; k++) {
            int side = !fitsEitherFace(each[k] - axis) ? 0 : Math.cos(each[k] - axis) > 0 ? 1 : -1;
            first = first == 0 ? side : first;
            most += side;
        }
        if (first == 0) {
            return axis;
        }
        int known = 0;
        for (Direction direction : directions) {
            known += direction.known() ? say(direction, axis) : 0;
        }
        int lead = known != 0 || hasPairs() ? known : most;
        return (lead == 0 ? first : lead) < 0 ? axis + Math.PI : axis;
    }

    /** A reading in face one says more than one that was turned, which may have been reduced before it was booked. */
    private static int say(Direction direction, double axis) {
        double misfit = direction.azimuth() - direction.value() - axis;
        int weight = !fitsEitherFace(misfit) ? 0 : direction.turned() ? 1 : 2;
        return Math.cos(misfit) > 0 ? weight : -weight;
    }

    private boolean hasPairs() {
        for (List<Direction> readings : targets) {
            if (hasBothFaces(readings)) {
                return true;
            }
        }
        return false;
    }

    private static boolean fitsEitherFace(double misfit) {
        return Math.abs(Math.sin(misfit)) < HALF_TURN_TOLERANCE;
    }

    private static boolean hasBothFaces(List<Direction> readings) {
        for (Direction reading : readings) {
            if (isOpposite(reading.value(), readings.get(0).value())) {
                return true;
            }
        }
        return false;
    }

    private static boolean isOpposite(double one, double other) {
        return Math.abs(Angles.signed(one - other - Math.PI)) < HALF_TURN_TOLERANCE;
    }
}
