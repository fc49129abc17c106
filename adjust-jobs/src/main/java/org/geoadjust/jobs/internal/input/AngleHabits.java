package org.geoadjust.jobs.internal.input;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.crs.CrsHabits;
import org.geoadjust.jobs.internal.crs.Frame;

/**
 * Warns of angles that may be meant otherwise than they are read. Without redundancy no test would show it.
 *
 * @param types those of the active observations
 */
record AngleHabits(Network network, Set<ObservationType> types, Frame frame, InputProblems findings) {
    /** A decimal angle passes for D.MMSS with a chance of 0.36, so this many do once in 3,500 jobs. */
    private static final int ENOUGH_ANGLES = 8;

    private static final int ENOUGH_SIGHTS = 3;

    /** Sights that are all steeper than this are found only in shafts. */
    private static final double STEEP = Math.toRadians(60);

    void warn(Settings settings) {
        southOriented();
        steepSights(ObservationType.ZENITH, Math.PI / 2, "elevations above the horizon, their type is vertical");
        steepSights(ObservationType.VERTICAL, 0, "counted from the zenith, their type is zenith");
        if (!settings.isGiven(Units.ANGLE_UNIT)
                && types.stream().anyMatch(type -> type.role().isHorizontalSight())) {
            packedDegrees();
        }
    }

    private void southOriented() {
        if (!CrsHabits.isSouthOriented(frame) || network.observations().stream().noneMatch(AngleHabits::isOriented)) {
            return;
        }
        findings.warn(
                "south-oriented",
                "The axes of " + frame.describe() + " run west and south, and "
                        + (frame.onEllipsoid()
                                ? "bearings and azimuths are counted from north. If yours count from south, as is the"
                                        + " custom on such grids, the network is turned by 180 degrees: add half a turn to"
                                        + " them, or use --model plane."
                                : "on the plane bearings and azimuths are counted from +y, which is south. If yours count"
                                        + " from north, the network is turned by 180 degrees: add half a turn to them, or"
                                        + " use --model ellipsoid."));
    }

    private static boolean isOriented(Observation row) {
        return row.active() && row.role().isAzimuth();
    }

    /** @param level the value of a level sight */
    private void steepSights(ObservationType type, double level, String advice) {
        if (!types.contains(type)) {
            return;
        }
        int count = 0;
        for (Observation row : network.observations()) {
            // A planned sight that has no value reads as 0.
            if (row.active()
                    && row.type() == type
                    && (level == 0 || row.reading().value(0) != 0)) {
                if (Math.abs(row.reading().value(0) - level) < STEEP) {
                    return;
                }
                count++;
            }
        }
        if (count >= ENOUGH_SIGHTS) {
            findings.warn(
                    "steep-sights",
                    "All " + count + " " + type.label() + " angles point over 60 degrees up or down. If they are "
                            + advice + ".");
        }
    }

    /** Round values, such as 90 or 45.5, prove nothing, and repeats of a sight prove nothing new. */
    private void packedDegrees() {
        Set<List<Integer>> sights = new HashSet<>();
        for (Observation row : network.observations()) {
            if (row.active() && row.role().isHorizontalSight()) {
                long digits = Math.round(Math.abs(Math.toDegrees(row.reading().value(0))) * 1e8) % 100_000_000;
                long seconds = digits % 1_000_000;
                if (digits >= 60_000_000 || seconds >= 600_000) {
                    return;
                }
                // Directions are often set to start near zero, where any decimal angle passes for D.MMSS.
                if (seconds > 0 && digits >= 1_000_000 && sights.size() < ENOUGH_ANGLES) {
                    sights.add(List.of(row.from(), row.to()));
                }
            }
        }
        if (sights.size() >= ENOUGH_ANGLES) {
            findings.warn(
                    "angle-format",
                    "The angles are read as decimal degrees, but none has 60 or more where D.MMSS has its minutes and"
                            + " seconds. If they are D.MMSS, each is up to 0.4 degrees wrong: give --angle-unit dms. If not,"
                            + " --angle-unit deg ends this warning.");
        }
    }
}
