package org.geoadjust.core.internal.engine;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.start.Start;
import org.geoadjust.core.internal.system.Equations;

/**
 * The conditions that follow from others in ways that {@link ImpliedConditions} cannot see from the figures, such as the
 * held back of a square lot whose front is held too. They depend on each other only where they are met, so an iteration
 * towards that place fails, or ends with a condition too many. The network is therefore first solved with the conditions
 * as very precise measurements, and their rank is taken there.
 */
record RepeatedConditions(Network network, Start start, Settings settings, Progress progress) {
    /** The standard deviation of a length that stands for a condition, in metres. */
    private static final double TIGHT = 1e-5;

    /** An angle is held as tightly as a length at the end of this arm, in metres. */
    private static final double ARM = 20;

    /** Conditions that miss by this many such standard deviations, and bear most of the misfit, are in conflict. */
    private static final double STRAINED = 5;

    /** A condition that is left out must be met within this many. */
    private static final double MET = 1;

    /** @param solver solves a network from the start values */
    Solved solved(Function<Network, Solved> solver) {
        if (held(network).noneMatch(RepeatedConditions::isGeometric)) {
            return solver.apply(network);
        }
        if (held(network).anyMatch(row -> !isShape(row))) {
            return reduced(solver).orElseGet(() -> solver.apply(network));
        }
        // Right angles and alignments alone seldom repeat in other ways, and are spared the second solution.
        try {
            return solver.apply(network);
        } catch (GeoAdjustException e) {
            if (e.kind() != GeoAdjustException.Kind.UNSOLVABLE) {
                throw e;
            }
            return reduced(solver).orElseThrow(() -> e);
        }
    }

    /** The solution without the repeated conditions; nothing if none is found. */
    private Optional<Solved> reduced(Function<Network, Solved> solver) {
        Network distinct = ImpliedConditions.dropped(network);
        Solved loose;
        try {
            loose = solver.apply(distinct.withObservations(distinct.observations().stream()
                    .map(row -> isHeld(row) ? row.weighted(sigma(row)) : row)
                    .toList()));
        } catch (GeoAdjustException e) {
            if (e.kind() == GeoAdjustException.Kind.CANCELLED) {
                throw e;
            }
            return Optional.empty();
        }
        refuseStrained(loose.solution().fit());
        Site[] sites = loose.solution().fit().solution(progress).sites();
        List<Vec3> positions = IntStream.range(0, start.positions().size())
                .mapToObj(station -> sites[station].position())
                .toList();
        Set<String> aside = new HashSet<>();
        loose.prepared().reported().observations().stream()
                .filter(row -> !row.active())
                .forEach(row -> aside.add(row.id()));
        Set<String> repeated = new HashSet<>(Prepared.of(without(distinct, aside), positions, settings, false, progress)
                .atSites(progress)
                .repeatedConditions());
        if (repeated.isEmpty()) {
            return Optional.empty();
        }
        Network rest = without(distinct, repeated);
        Solved solved = solver.apply(rest);
        refuseUnmet(solved, repeated);
        return Optional.of(warned(solved, rest));
    }

    /** For a design. The rank is taken where the measured values lead, or without those at the start values. */
    Solved planned(Function<Network, Solved> planner, Function<Network, Solved> measuring) {
        if (held(network).noneMatch(RepeatedConditions::isGeometric)
                || held(network).allMatch(RepeatedConditions::isShape)
                || !start.unplaced().isEmpty()) {
            return planner.apply(network);
        }
        Network distinct = ImpliedConditions.dropped(network);
        Set<String> repeated = new HashSet<>();
        if (network.observations().stream().allMatch(RepeatedConditions::hasValue)
                && network.observations().stream()
                        .anyMatch(row -> !row.hold() && row.reading().value(0) != 0)) {
            reduced(measuring).ifPresent(solved -> solved.prepared().reported().observations().stream()
                    .filter(row -> row.hold() && !row.active())
                    .forEach(row -> repeated.add(row.id())));
        } else {
            repeated.addAll(Prepared.of(distinct, start.positions(), settings, true, progress)
                    .atSites(progress)
                    .repeatedConditions());
        }
        Network rest = without(distinct, repeated);
        return warned(planner.apply(rest), rest);
    }

    /** A planned row has 0 for its value, which a row along a line or a first direction may also have measured. */
    private static boolean hasValue(Observation row) {
        double value = row.reading().value(0);
        return !row.active()
                || (Double.isFinite(value) && (value != 0 || isGeometric(row) || row.role() == Role.CIRCLE_READING));
    }

    /** Names the conditions that were left out, and that no other warning names. */
    private Solved warned(Solved solved, Network rest) {
        Set<String> named = new HashSet<>();
        ImpliedConditions.warning(rest).ifPresent(warning -> named.addAll(warning.observations()));
        List<String> ids = IntStream.range(0, rest.observations().size())
                .filter(k -> network.observations().get(k).active()
                        && !rest.observations().get(k).active())
                .mapToObj(k -> rest.observations().get(k).id())
                .filter(id -> !named.contains(id))
                .toList();
        return ids.isEmpty() ? solved : solved.warned(List.of(ImpliedConditions.leftOut(ids)));
    }

    private void refuseStrained(Fit fit) {
        Set<String> held = new HashSet<>();
        held(network).forEach(row -> held.add(row.id()));
        double[] strains = new double[fit.layout().components().count()];
        for (int row : fit.usedRows()) {
            Observation observation = fit.layout().components().observation(row);
            strains[row] = held.contains(observation.id()) ? Math.abs(fit.v()[row]) / sigma(observation) : 0;
        }
        double worst = Arrays.stream(strains).max().orElse(0);
        if (worst > STRAINED
                && 2 * Arrays.stream(strains).map(each -> each * each).sum() > fit.vtpv()) {
            throw conflict(fit.layout()
                    .components()
                    .ids(IntStream.range(0, strains.length).filter(row -> strains[row] > 0.05 * worst)));
        }
    }

    private void refuseUnmet(Solved solved, Set<String> repeated) {
        Site[] sites = solved.solution().fit().solution(progress).sites();
        List<String> unmet = held(network)
                .filter(row -> repeated.contains(row.id()))
                .filter(row -> !(Math.abs(misclosure(row, sites)) < MET * sigma(row)))
                .map(Observation::id)
                .toList();
        if (!unmet.isEmpty()) {
            throw conflict(unmet);
        }
    }

    private double misclosure(Observation row, Site[] sites) {
        double computed =
                row.type().evaluate(Equations.scene(network, sites, row), 0).value();
        double difference = computed - row.reading().value(0);
        return row.type().quantity() == Quantity.ANGLE ? row.type().range().difference(difference) : difference;
    }

    private static GeoAdjustException conflict(List<String> ids) {
        return new GeoAdjustException(
                GeoAdjustException.Kind.UNSOLVABLE,
                List.of(Problem.atObservations(
                        "conditions",
                        "The conditions (hold) cannot all be met, with each other and the held stations: see "
                                + Words.list(ids) + ". Correct one, or give it a sigma instead of hold.",
                        ids)));
    }

    private static Network without(Network network, Set<String> ids) {
        return network.withObservations(network.observations().stream()
                .map(row -> ids.contains(row.id()) ? row.deactivated() : row)
                .toList());
    }

    private static Stream<Observation> held(Network network) {
        return network.observations().stream().filter(RepeatedConditions::isHeld);
    }

    private static boolean isHeld(Observation row) {
        return row.hold() && row.active() && row.reading().size() == 1;
    }

    private static boolean isGeometric(Observation row) {
        return row.role() == Role.CROSSING || row.role() == Role.OFFSET || row.role() == Role.CHAINAGE;
    }

    private static boolean isShape(Observation row) {
        return row.role() == Role.CROSSING
                || (row.role() == Role.OFFSET && row.reading().value(0) == 0);
    }

    private static double sigma(Observation row) {
        return row.type().quantity() == Quantity.ANGLE ? TIGHT / ARM : TIGHT;
    }
}
