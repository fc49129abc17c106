package org.geoadjust.core.internal.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.model.Equation;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.system.Components;
import org.geoadjust.core.internal.system.Equations;
import org.geoadjust.core.internal.system.Setups;

/**
 * The places where a network can have faults that spoil several components, and what each does to them. It shares no
 * code with the search for faults, so that a simulation tests that search's model too.
 */
record Suspects(Fit fit) {

    private record Sight(int from, String session, int to) {}

    List<Suspect> ofKind(FaultKind kind) {
        return switch (kind) {
            case COMPONENT -> used().mapToObj(this::blunderIn).toList();
            case VECTOR ->
                used().filter(index -> rows(index).count() > 1)
                        .mapToObj(index -> new Suspect(kind, -1, Axes.NONE, List.of(index)))
                        .toList();
            case ANTENNA_HEIGHT -> antennas();
            case INSTRUMENT_HEIGHT ->
                sights(row -> new Sight(row.from(), row.session(), -1)).stream()
                        .filter(set -> set.stream()
                                .anyMatch(index -> observation(index).to()
                                        != observation(set.get(0)).to()))
                        .map(set -> new Suspect(kind, observation(set.get(0)).from(), Axes.Z, set))
                        .toList();
            case TARGET_HEIGHT ->
                sights(row -> new Sight(row.from(), row.session(), row.to())).stream()
                        .map(set -> new Suspect(kind, observation(set.get(0)).to(), Axes.Z, set))
                        .toList();
            case HELD_MARK -> marks();
        };
    }

    Suspect blunderIn(int observation) {
        return new Suspect(FaultKind.COMPONENT, -1, Axes.NONE, List.of(observation));
    }

    private Network network() {
        return fit.layout().network();
    }

    private Observation observation(int index) {
        return network().observations().get(index);
    }

    private IntStream used() {
        return IntStream.range(0, network().observations().size())
                .filter(index -> rows(index).findAny().isPresent());
    }

    /** The rows of an observation that have weight. */
    IntStream rows(int observation) {
        Components components = fit.layout().components();
        return IntStream.range(components.first(observation), components.first(observation + 1))
                .filter(fit.weightMatrix()::uses);
    }

    private List<Suspect> antennas() {
        Setups setups = fit.layout().setups();
        return IntStream.range(0, setups.count())
                .filter(setup -> setups.baselines(setup) > 1)
                .mapToObj(setup -> new Suspect(
                        FaultKind.ANTENNA_HEIGHT,
                        setups.station(setup),
                        Axes.Z,
                        IntStream.range(0, setups.baselines(setup))
                                .mapToObj(k -> setups.baseline(setup, k))
                                .toList()))
                .toList();
    }

    /** The sights that depend on the heights of instrument and target, in groups. */
    private List<List<Integer>> sights(Function<Observation, Sight> key) {
        Map<Sight, List<Integer>> groups = new LinkedHashMap<>();
        used().forEach(index -> {
            Observation row = observation(index);
            if (row.isProfile() || (row.touches() == Axes.XYZ && row.reading().size() == 1)) {
                groups.computeIfAbsent(key.apply(row), sight -> new ArrayList<>())
                        .add(index);
            }
        });
        return List.copyOf(groups.values());
    }

    /** A mark in a condition is left out, since a sample has no way to give the condition an error. */
    private List<Suspect> marks() {
        Map<Integer, List<Integer>> seen = new LinkedHashMap<>();
        for (int index = 0; index < network().observations().size(); index++) {
            Observation row = observation(index);
            for (int end = 0; row.active() && row.type() != ObservationType.CONTROL && end < row.ends(); end++) {
                if (!row.repeats(end) && (heldAxes(row.station(end)) & row.touches()) != Axes.NONE) {
                    seen.computeIfAbsent(row.station(end), station -> new ArrayList<>())
                            .add(index);
                }
            }
        }
        return seen.entrySet().stream()
                .filter(mark -> mark.getValue().stream()
                        .noneMatch(index -> observation(index).hold()))
                .map(mark -> new Suspect(FaultKind.HELD_MARK, mark.getKey(), heldAxes(mark.getKey()), mark.getValue()))
                .toList();
    }

    private int heldAxes(int station) {
        return network().stations().get(station).fix() & fit.layout().unknowns().touched(station);
    }

    /** By row, the errors that follow if a suspect's station stands one metre further along an axis. */
    double[] displacement(Suspect suspect, int axis) {
        Components components = fit.layout().components();
        double[] errors = new double[components.count()];
        for (int index : suspect.observations()) {
            Observation row = observation(index);
            rows(index).forEach(component -> {
                Equation equation = row.type()
                        .evaluate(
                                Equations.scene(
                                        network(), fit.equations().estimate().sites(), row),
                                components.axis(component));
                for (int end = 0; end < row.ends(); end++) {
                    errors[component] += row.station(end) == suspect.station()
                            ? equation.byEnd(end).get(axis)
                            : 0;
                }
            });
        }
        return errors;
    }
}
