package org.geoadjust.core.internal.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Occupation;
import org.jspecify.annotations.Nullable;

/** The horizontal angles that were measured at each station, however they were booked, as {@link Derived} misclosures. */
final class StationAngles {
    /** Stands for north among the targets. */
    static final int NORTH = -1;

    private final Network network;
    private final Misclosures at;

    /** By station, its fans: targets whose directions share a zero. An angle and an azimuth are fans of two. */
    private final Map<Integer, List<Map<Integer, Derived>>> fans = new HashMap<>();

    /** @param rows the indices of the observations that may be used */
    StationAngles(Network network, Misclosures at, int[] rows) {
        this.network = network;
        this.at = at;
        Map<Occupation, Map<Integer, List<Derived>>> sets = new LinkedHashMap<>();
        for (int index : rows) {
            Observation row = network.observations().get(index);
            if (!row.role().isHorizontalSight()) {
                continue;
            }
            Derived misclosure = Derived.ofObservation(index, at.of(row).x());
            if (row.role() == Role.CIRCLE_READING) {
                sets.computeIfAbsent(Occupation.of(row), set -> new HashMap<>())
                        .computeIfAbsent(row.to(), target -> new ArrayList<>())
                        .add(misclosure);
            } else if (row.role() == Role.CORNER_ANGLE) {
                add(row.from(), Map.of(row.back(), Derived.ZERO, row.to(), misclosure));
            } else {
                add(row.from(), Map.of(NORTH, Derived.ZERO, row.to(), misclosure));
                add(row.to(), Map.of(NORTH, Derived.ZERO, row.from(), misclosure));
            }
        }
        sets.forEach((set, readings) -> {
            Map<Integer, Derived> fan = new HashMap<>();
            readings.forEach((target, each) -> fan.put(target, Derived.mean(each, true)));
            add(set.station(), fan);
        });
    }

    private void add(int station, Map<Integer, Derived> fan) {
        fans.computeIfAbsent(station, absent -> new ArrayList<>()).add(fan);
    }

    boolean isControl(int station) {
        return (network.stations().get(station).controlled() & Axes.XY) == Axes.XY;
    }

    /** Whether a traverse can turn there. */
    boolean hasAngles(int station) {
        return fans.containsKey(station);
    }

    /** Clockwise from one target to another: as measured, or else by way of a third target. Null if it was not. */
    @Nullable
    Derived angle(int station, int from, int to) {
        Derived direct = direct(station, from, to);
        if (direct != null) {
            return direct;
        }
        List<Derived> ways = new ArrayList<>();
        for (int via : beside(station, to)) {
            Derived first = via == NORTH ? null : direct(station, from, via);
            Derived second = first == null ? null : direct(station, via, to);
            if (first != null && second != null) {
                ways.add(first.plus(1, second));
            }
        }
        return ways.isEmpty() ? null : Derived.mean(ways, true).wrapped();
    }

    /** The direction of a line from north, from azimuths and from sights between control stations. */
    @Nullable
    Derived bearing(int station, int to) {
        return angle(station, NORTH, to);
    }

    private @Nullable Derived direct(int station, int from, int to) {
        List<Derived> measured = new ArrayList<>();
        for (Map<Integer, Derived> fan : fans.getOrDefault(station, List.of())) {
            Derived start = fan.get(from);
            Derived end = fan.get(to);
            if (start != null && end != null) {
                measured.add(end.plus(-1, start));
            }
        }
        if (!measured.isEmpty()) {
            return Derived.mean(measured, true).wrapped();
        }
        return from == NORTH && isControl(station) && isControl(to) ? givenBearing(station, to) : null;
    }

    private Set<Integer> beside(int station, int target) {
        Set<Integer> others = new LinkedHashSet<>();
        fans.getOrDefault(station, List.of()).stream()
                .filter(fan -> fan.containsKey(target))
                .forEach(fan -> others.addAll(fan.keySet()));
        others.remove(target);
        return others;
    }

    /** The start values of control are its given positions, so only their errors are left. */
    private Derived givenBearing(int from, int to) {
        Vec3 line = at.site(from)
                .horizon()
                .toLocal(at.site(to).cartesian().minus(at.site(from).cartesian()));
        double squared = line.x() * line.x() + line.y() * line.y();
        double byEast = line.y() / squared;
        double byNorth = -line.x() / squared;
        return Derived.sum(
                List.of(
                        Derived.ofControl(to, 0),
                        Derived.ofControl(to, 1),
                        Derived.ofControl(from, 0),
                        Derived.ofControl(from, 1)),
                byEast,
                byNorth,
                -byEast,
                -byNorth);
    }
}
