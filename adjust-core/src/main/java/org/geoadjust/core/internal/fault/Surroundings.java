package org.geoadjust.core.internal.fault;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;

/** Finds the suspects around one, through the stations that they share. */
final class Surroundings {
    /** It bounds the work in a window. Only the sections of a long line come to so many. */
    static final int MOST = 150;

    private final FaultCatalogue suspects;
    private final List<Observation> observations;
    private final Ends ends;

    /** Places among the shared suspects, by their station. */
    private final Buckets shared;

    Surroundings(Network network, FaultCatalogue suspects) {
        this.suspects = suspects;
        observations = network.observations();
        ends = new Ends(network);
        shared = new Buckets(
                suspects.shared().stream().mapToInt(SuspectedFault::station).toArray(),
                network.stations().size());
    }

    /** The stations of the observations that a suspect spoils, some of them more than once. */
    IntStream stations(int id) {
        return IntStream.of(suspects.get(id).observations())
                .mapToObj(observations::get)
                .flatMapToInt(row -> IntStream.range(0, row.ends()).map(row::station));
    }

    /**
     * A seed, and the suspects with at least some test that it is joined to by others like them, the worst first. Two faults
     * can be mistaken for each other only if each makes the other's test fail.
     *
     * @param tests by suspect
     */
    Set<Integer> around(int seed, double[] tests, double least) {
        Set<Integer> found = new LinkedHashSet<>();
        Set<Integer> met = new HashSet<>(Set.of(seed));
        Set<Integer> passed = new HashSet<>();
        PriorityQueue<Integer> open = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(id -> -tests[id]).thenComparing(id -> id));
        open.add(seed);
        while (!open.isEmpty() && found.size() < MOST) {
            int id = open.remove();
            found.add(id);
            for (int station : stations(id).filter(passed::add).toArray()) {
                at(station)
                        .filter(other -> tests[other] >= least && met.add(other))
                        .forEach(open::add);
            }
        }
        return found;
    }

    /** The suspects that share a station with one, some of them more than once. */
    IntStream beside(int id) {
        return stations(id).distinct().flatMap(this::at);
    }

    private IntStream at(int station) {
        return IntStream.concat(
                IntStream.of(ends.at(station)).flatMap(suspects::of),
                IntStream.of(shared.members(station))
                        .map(k -> suspects.shared().get(k).id()));
    }
}
