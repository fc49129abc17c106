package org.geoadjust.core.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;

/**
 * Finds the traverses of a network: chains of measured legs that return to their start, or link two control stations.
 * All control is joined to one imaginary hub, so that a link is a cycle too.
 */
final class Traverses {
    private final StationAngles angles;
    private final TraverseClosure closure;
    private final int hub;
    private final Set<List<Integer>> seen = new HashSet<>();
    private final List<Traverse> found = new ArrayList<>();

    private Traverses(StationAngles angles, TraverseClosure closure, int hub) {
        this.angles = angles;
        this.closure = closure;
        this.hub = hub;
    }

    /** @param known per station, the axes in which it has a start value */
    static List<Traverse> of(Network network, Misclosures at, Judge judge, int[] known, Progress progress) {
        List<Observation> all = network.observations();
        int[] rows = IntStream.range(0, all.size())
                .filter(index -> all.get(index).active())
                .toArray();
        StationAngles angles = new StationAngles(network, at, rows);
        Legs legs = new Legs(network, at, rows);
        int hub = network.stations().size();
        IntPredicate passable = station ->
                (known[station] & Axes.XY) == Axes.XY && (angles.hasAngles(station) || angles.isControl(station));
        int[] ends = Stream.concat(
                        legs.lines().filter(line -> passable.test(line[0]) && passable.test(line[1])),
                        IntStream.range(0, hub).filter(angles::isControl).mapToObj(control -> new int[] {hub, control}))
                .flatMapToInt(Arrays::stream)
                .toArray();
        Traverses traverses = new Traverses(angles, new TraverseClosure(network, at, judge, angles, legs), hub);
        Cycles.find(ends, hub + 1, progress, cycle -> traverses.split(cycle.stations()));
        return traverses.found;
    }

    /** A cycle is cut at each control station, because a traverse ends at the first that it meets. */
    private void split(int[] cycle) {
        int size = cycle.length - 1;
        int[] cuts = IntStream.range(0, size)
                .filter(k -> cycle[k] == hub || angles.isControl(cycle[k]))
                .toArray();
        if (cuts.length == 0) {
            cuts = new int[] {start(cycle)};
        }
        for (int k = 0; k < cuts.length; k++) {
            int end = k + 1 < cuts.length ? cuts[k + 1] : cuts[0] + size;
            int[] route = IntStream.rangeClosed(cuts[k], end)
                    .map(at -> cycle[at % size])
                    .toArray();
            if (route.length > 2) {
                add(route);
            }
        }
    }

    /** A loop without control starts where its angle is missing, or else at the station that is listed first. */
    private int start(int[] cycle) {
        int size = cycle.length - 1;
        int first = IntStream.range(0, size)
                .boxed()
                .min(Comparator.comparingInt(k -> cycle[k]))
                .orElseThrow();
        return IntStream.range(0, size)
                .map(k -> (first + k) % size)
                .filter(k -> angles.angle(cycle[k], cycle[(k + size - 1) % size], cycle[k + 1]) == null)
                .findFirst()
                .orElse(first);
    }

    /** Each route once, and run the way in which its stations are listed. */
    private void add(int[] route) {
        int[] reversed = IntStream.range(0, route.length)
                .map(k -> route[route.length - 1 - k])
                .toArray();
        int[] chosen = Arrays.compare(route, reversed) <= 0 ? route : reversed;
        if (seen.add(Arrays.stream(chosen).boxed().toList())) {
            closure.of(chosen)
                    .or(() -> closure.of(chosen == route ? reversed : route))
                    .ifPresent(found::add);
        }
    }
}
