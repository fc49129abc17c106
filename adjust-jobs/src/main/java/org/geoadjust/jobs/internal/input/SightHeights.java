package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.Units;

/** Warns where {@code hi} and {@code ht} were booked on some rows of a sight or a setup only. An empty cell is 0. */
final class SightHeights {
    private record Heights(double hi, double ht) {
        static Heights of(Observation row) {
            return new Heights(row.hi(), row.ht());
        }

        boolean hasGap() {
            return hi == 0 || ht == 0;
        }
    }

    /** The rows that one warning names, and the largest height that is in doubt among them. */
    private static final class Doubt {
        final List<String> ids = new ArrayList<>();
        double size;

        void add(List<Observation> rows, double height) {
            rows.forEach(row -> ids.add(row.id()));
            size = Math.max(size, height);
        }
    }

    private final Doubt withinSights = new Doubt();
    private final Doubt withinSetups = new Doubt();

    private SightHeights() {}

    static void warn(Network network, Units units, InputProblems findings) {
        List<Observation> all = network.observations();
        if (all.stream().noneMatch(row -> isSighted(row) && (row.hi() != 0 || row.ht() != 0))) {
            return;
        }
        Buckets standpoints = new Buckets(
                all.stream().mapToInt(row -> isSighted(row) ? row.from() : -1).toArray(),
                network.stations().size());
        SightHeights heights = new SightHeights();
        for (int station = 0; station < standpoints.count(); station++) {
            List<Observation> rows = Arrays.stream(standpoints.members(station))
                    .mapToObj(all::get)
                    .toList();
            grouped(rows, Observation::session).forEach(heights::compareSetup);
        }
        report(
                heights.withinSights,
                "The rows of one sight disagree in hi or ht",
                "Give both heights on its zenith angle and on its slope distance.",
                units,
                findings);
        report(
                heights.withinSetups,
                "Some sights of a setup have no hi although others have",
                "Give hi on every zenith angle and slope distance.",
                units,
                findings);
    }

    private static void report(Doubt doubt, String what, String advice, Units units, InputProblems findings) {
        if (!doubt.ids.isEmpty()) {
            findings.warn(Problem.atObservations(
                    "sight-heights",
                    what + ": observations " + Words.list(doubt.ids)
                            + ". Each row uses its own, and an empty cell is 0,"
                            + " so heights may be up to " + units.describe(Quantity.LENGTH, doubt.size) + " wrong. "
                            + advice,
                    doubt.ids));
        }
    }

    private void compareSetup(List<Observation> setup) {
        double hi = setup.stream().mapToDouble(row -> Math.abs(row.hi())).max().orElse(0);
        for (List<Observation> sight : grouped(setup, Observation::to)) {
            List<Observation> spatial = only(sight, row -> row.role() != Role.CIRCLE_READING);
            if (disagrees(spatial)) {
                withinSights.add(spatial, spread(spatial));
            } else if (!spatial.isEmpty() && spatial.stream().allMatch(row -> row.hi() == 0)) {
                if (spread(sight) > 0 && spatial.stream().allMatch(row -> row.ht() == 0)) {
                    withinSights.add(sight, spread(sight));
                } else if (hi > 0) {
                    withinSetups.add(spatial, hi);
                }
            }
        }
    }

    /** The pole may be raised between two pointings, so it is enough that one kind of row has all heights of the other. */
    private static boolean disagrees(List<Observation> sight) {
        Set<Heights> slopes = heights(only(sight, row -> row.role() == Role.SLOPE_DISTANCE));
        Set<Heights> angles = heights(only(sight, row -> row.role().isVerticalAngle()));
        Set<Heights> all = heights(sight);
        return all.size() > 1
                && ((all.stream().anyMatch(Heights::hasGap) && !slopes.equals(angles))
                        || !(slopes.equals(all) || angles.equals(all)));
    }

    /** The range of hi less ht, which is what goes into a height; where that is none, the range of hi. */
    private static double spread(List<Observation> rows) {
        double rise = range(rows, row -> row.hi() - row.ht());
        return rise > 0 ? rise : range(rows, Observation::hi);
    }

    private static double range(List<Observation> rows, Function<Observation, Double> figure) {
        var statistics = rows.stream().mapToDouble(figure::apply).summaryStatistics();
        return statistics.getMax() - statistics.getMin();
    }

    private static boolean isSighted(Observation row) {
        return row.active()
                && (row.role() == Role.SLOPE_DISTANCE
                        || row.role() == Role.CIRCLE_READING
                        || row.role().isVerticalAngle());
    }

    private static Set<Heights> heights(List<Observation> rows) {
        return rows.stream().map(Heights::of).collect(Collectors.toSet());
    }

    private static List<Observation> only(List<Observation> rows, Predicate<Observation> test) {
        return rows.stream().filter(test).toList();
    }

    private static Collection<List<Observation>> grouped(List<Observation> rows, Function<Observation, Object> key) {
        Map<Object, List<Observation>> groups = new LinkedHashMap<>();
        rows.forEach(row -> groups.computeIfAbsent(key.apply(row), absent -> new ArrayList<>())
                .add(row));
        return groups.values();
    }
}
