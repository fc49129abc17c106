package org.geoadjust.core.internal.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Figure;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;

/**
 * The part of a network around an observation, as far as the control, such as one traverse. Its new stations have no
 * approximate x and y, since those may have been computed with a blunder.
 *
 * @param stations indices in the whole network, in the order of this one's
 * @param observations the same
 */
record Region(Network network, int[] stations, int[] observations) {
    /** The search in a region costs the square of this. */
    private static final int MOST_OBSERVATIONS = 1000;

    /** Cuts regions from one network. */
    static final class Cutter {
        private final Network whole;
        private final List<Vec3> start;
        private final Buckets ends;

        Cutter(Network whole, List<Vec3> start) {
            this.whole = whole;
            this.start = start;
            int[] stations = new int[Figure.MOST_ENDS * whole.observations().size()];
            Arrays.setAll(stations, k -> {
                Observation row = whole.observations().get(k / Figure.MOST_ENDS);
                return row.active() && row.touches() != Axes.Z ? row.station(k % Figure.MOST_ENDS) : -1;
            });
            ends = new Buckets(stations, whole.stations().size());
        }

        private IntStream at(int station) {
            return IntStream.range(0, ends.size(station)).map(k -> ends.member(station, k) / Figure.MOST_ENDS);
        }

        private IntStream endsOf(int observation) {
            Observation row = whole.observations().get(observation);
            return IntStream.range(0, row.ends()).map(row::station);
        }

        private boolean isControl(int station) {
            return (whole.stations().get(station).controlled() & Axes.XY) == Axes.XY;
        }

        /** A side shot checks nothing. An azimuth mark is no such station, since it orients its setup. */
        private boolean isSideShot(int station) {
            int[] setups = at(station)
                    .map(index -> whole.observations().get(index).from())
                    .distinct()
                    .limit(2)
                    .toArray();
            return !isControl(station)
                    && setups.length == 1
                    && setups[0] != station
                    && at(station)
                            .anyMatch(index ->
                                    whole.observations().get(index).role().isDistance());
        }

        Region around(int seed) {
            Set<Integer> stations = new LinkedHashSet<>();
            Set<Integer> rows = new TreeSet<>();
            Deque<Integer> waiting = new ArrayDeque<>();
            endsOf(seed).filter(station -> !isControl(station)).forEach(waiting::add);
            if (waiting.isEmpty()) {
                waiting.add(whole.observations().get(seed).from());
            }
            stations.addAll(waiting);
            while (!waiting.isEmpty() && rows.size() < MOST_OBSERVATIONS) {
                at(waiting.remove())
                        .limit(MOST_OBSERVATIONS)
                        .filter(index -> endsOf(index).noneMatch(this::isSideShot))
                        .forEach(index -> {
                            rows.add(index);
                            endsOf(index)
                                    .filter(station -> stations.add(station) && !isControl(station))
                                    .forEach(waiting::add);
                        });
            }
            for (int control : stations.stream().filter(this::isControl).toList()) {
                at(control)
                        .limit(MOST_OBSERVATIONS)
                        .filter(index -> orients(index, control))
                        .forEach(index -> {
                            rows.add(index);
                            endsOf(index).forEach(stations::add);
                        });
            }
            return cut(List.copyOf(stations), rows);
        }

        /** Whether it is a sight from a control station to other control or to an azimuth mark. */
        private boolean orients(int index, int control) {
            Observation row = whole.observations().get(index);
            return row.from() == control
                    && row.role().isHorizontalSight()
                    && endsOf(index)
                            .allMatch(station -> isControl(station)
                                    || Double.isNaN(start.get(station).x()));
        }

        private Region cut(List<Integer> members, Set<Integer> rows) {
            Map<Integer, Integer> numbers = new HashMap<>();
            List<Station> stations = new ArrayList<>();
            boolean anchored = members.stream().anyMatch(this::isControl);
            for (int member : members) {
                boolean kept = isControl(member)
                        || (whole.stations().get(member).controlled() & Axes.XY) != 0
                        || (!anchored && stations.isEmpty());
                numbers.put(member, stations.size());
                stations.add(whole.stations()
                        .get(member)
                        .withPosition(Axes.pick(kept ? Axes.XYZ : Axes.Z, start.get(member), Vec3.UNKNOWN)));
            }
            List<Observation> observations = rows.stream()
                    .map(index ->
                            whole.observations().get(index).renumbered(station -> numbers.getOrDefault(station, -1)))
                    .toList();
            return new Region(
                    new Network(whole.surface(), stations, observations, List.of()),
                    members.stream().mapToInt(member -> member).toArray(),
                    rows.stream().mapToInt(row -> row).toArray());
        }
    }

    /** Whether its control alone gives it a frame, so that approximate positions play no part in the datum. */
    boolean isControlled() {
        return network.stations().stream()
                        .filter(station -> (station.controlled() & Axes.XY) == Axes.XY)
                        .count()
                > 1;
    }
}
