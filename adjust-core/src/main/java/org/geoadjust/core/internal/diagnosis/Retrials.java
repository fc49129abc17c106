package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.check.Misclosures;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.engine.Assumptions;
import org.geoadjust.core.internal.engine.Solved;
import org.geoadjust.core.internal.engine.Straightening;
import org.geoadjust.core.internal.estimation.Straightened;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.start.Start;
import org.geoadjust.core.internal.start.StartValues;
import org.geoadjust.core.internal.system.Clusters;

/** Adjusts variants of a network, to see whether they fit. One that cannot be solved says nothing, and is no error. */
record Retrials(Progress progress) {
    /** A variant is believed only if it brings sigma0 under this. */
    static final double PLAUSIBLE_SIGMA0 = 30;

    /** A variant with a sigma0 under this is so good that no other is tried. */
    static final double GOOD_SIGMA0 = 3;

    /** From start values of its own. */
    Optional<Solved> solve(Network network, Settings settings) {
        return attempt(() -> solved(network, StartValues.briefly(network, progress), settings));
    }

    Optional<Solved> solveFrom(List<Vec3> positions, Network network, Settings settings) {
        return attempt(() -> solved(network, new Start(positions, List.of(), List.of()), settings));
    }

    /** @param gross observations, by index, that are known to be grossly wrong */
    Optional<Straightened> straightenFrom(List<Vec3> positions, int[] gross, Network network, Settings settings) {
        return attempt(() -> Straightening.from(network, positions, gross, settings, progress))
                .flatMap(found -> found);
    }

    Optional<List<Vec3>> startValues(Network network) {
        return attempt(() -> StartValues.briefly(network, progress).positions());
    }

    /**
     * A reversed vector misplaces a station, and the sights to it then fold the solution. These are the start values that fit best of
     * those that each do without one vector; empty unless there are directions or distances too.
     */
    Optional<List<Vec3>> startWithoutWorstVector(Network network, Settings settings) {
        List<Observation> rows = measured(network);
        if (rows.stream().allMatch(row -> row.role() == Role.VECTOR || row.role() == Role.RISE)) {
            return Optional.empty();
        }
        return IntStream.range(0, network.observations().size())
                .filter(index -> network.observations().get(index).role() == Role.VECTOR)
                .mapToObj(index -> {
                    List<Observation> rest = new ArrayList<>(network.observations());
                    rest.set(index, rest.get(index).deactivated());
                    return startValues(network.withObservations(rest));
                })
                .flatMap(Optional::stream)
                .map(start -> Map.entry(
                        start,
                        Arrays.stream(badness(at(start, network, settings), rows))
                                .sum()))
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    /** For each observation, the logarithm of its misclosure in sigmas, so that good ones count beside gross ones. */
    double[] badness(Misclosures at, List<Observation> rows) {
        Vec3[] misclosures = at.oriented(rows, progress);
        return IntStream.range(0, rows.size())
                .mapToDouble(k -> Math.log1p(misclosures[k].length()
                        / Math.sqrt(rows.get(k).reading().covariance(0, 0))))
                .map(value -> Double.isFinite(value) ? value : 0)
                .toArray();
    }

    Misclosures at(List<Vec3> positions, Network network, Settings settings) {
        return new Misclosures(network, Assumptions.sites(network, positions, progress), settings);
    }

    /** The active observations that were measured. */
    static List<Observation> measured(Network network) {
        return network.observations().stream()
                .filter(row -> Clusters.isMeasurement(row) && row.type() != ObservationType.CONTROL)
                .toList();
    }

    private Solved solved(Network network, Start start, Settings settings) {
        Solved solved = Adjuster.solve(network, start, settings, false, progress);
        solved.solution().reliability();
        return solved;
    }

    private static <T> Optional<T> attempt(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (GeoAdjustException e) {
            if (e.kind() == GeoAdjustException.Kind.CANCELLED) {
                throw e;
            }
            return Optional.empty();
        }
    }
}
