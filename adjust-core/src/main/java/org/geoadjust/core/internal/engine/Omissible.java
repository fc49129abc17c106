package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;

/** The groups of observations that one gross blunder can spoil, each as indices. */
final class Omissible {
    /** Readings agree within this angle in radians, or this share of a distance. It allows for a poor collimation. */
    private static final double AGREEMENT = 2e-3;

    private record Sight(int from, int to, int third, int fourth, String session) {
        static Sight of(Observation row) {
            return new Sight(row.from(), row.to(), row.third(), row.fourth(), row.session());
        }
    }

    private Omissible() {}

    /** Each distance or horizontal sight with the repeats that agree with it, which would hold the blunder in place. */
    static List<int[]> readings(List<Observation> rows) {
        List<int[]> found = new ArrayList<>();
        for (IntList sight : bySight(rows)) {
            List<IntList> groups = new ArrayList<>();
            for (int index : sight.toArray()) {
                Observation row = rows.get(index);
                if (Distortion.share(row, 1) > 0) {
                    IntList group = groups.stream()
                            .filter(each -> agree(rows.get(each.get(0)), row))
                            .findFirst()
                            .orElseGet(IntList::new);
                    if (group.isEmpty()) {
                        groups.add(group);
                    }
                    group.add(index);
                }
            }
            groups.forEach(group -> found.add(group.toArray()));
        }
        return found;
    }

    /** All the readings of each sight with a direction and a distance, or a chainage and an offset: its target may be wrong. */
    static List<int[]> sights(List<Observation> rows) {
        return bySight(rows).stream()
                .filter(sight -> {
                    List<Role> roles = sight.stream()
                            .mapToObj(index -> rows.get(index).role())
                            .toList();
                    return (roles.stream().anyMatch(Role::isDistance)
                                    && roles.stream().anyMatch(Role::isHorizontalSight))
                            || (roles.contains(Role.CHAINAGE) && roles.contains(Role.OFFSET));
                })
                .map(IntList::toArray)
                .toList();
    }

    /**
     * The share of vtpv that lies in the spread of repeats about their mean. It leaves with them, but says nothing of a
     * blunder that they share. Two faces differ by the instrument's errors too, so that difference counts its expected 1.
     */
    static double scatter(List<Observation> rows, int[] group) {
        Map<List<Object>, List<Observation>> repeats = Arrays.stream(group)
                .mapToObj(rows::get)
                .collect(Collectors.groupingBy(
                        row -> List.of(row.type(), row.faceTwo()), LinkedHashMap::new, Collectors.toList()));
        double sum = repeats.size()
                - Arrays.stream(group)
                        .mapToObj(index -> rows.get(index).type())
                        .distinct()
                        .count();
        for (List<Observation> readings : repeats.values()) {
            double weights = 0;
            double pull = 0;
            for (Observation row : readings) {
                double weight = 1 / row.reading().covariance(0, 0);
                double offset = row.type()
                        .range()
                        .difference(row.reading().value(0)
                                - readings.get(0).reading().value(0));
                weights += weight;
                pull += weight * offset;
                sum += weight * offset * offset;
            }
            sum -= pull * pull / weights;
        }
        return sum;
    }

    private static List<IntList> bySight(List<Observation> rows) {
        Map<Sight, IntList> sights = new LinkedHashMap<>();
        for (int index = 0; index < rows.size(); index++) {
            Observation row = rows.get(index);
            boolean sighted = Distortion.share(row, 1) > 0 || row.role().isVerticalAngle();
            if (row.active() && !row.hold() && sighted) {
                sights.computeIfAbsent(Sight.of(row), sight -> new IntList()).add(index);
            }
        }
        return List.copyOf(sights.values());
    }

    /** Whether two distances or horizontal sights are readings of one thing, and agree. */
    static boolean repeats(Observation one, Observation other) {
        return Distortion.share(one, 1) > 0 && Sight.of(one).equals(Sight.of(other)) && agree(one, other);
    }

    private static boolean agree(Observation one, Observation other) {
        double difference = one.reading().value(0) - other.reading().value(0);
        return one.type() == other.type()
                && Distortion.share(one, one.type().range().difference(difference)) < AGREEMENT;
    }
}
