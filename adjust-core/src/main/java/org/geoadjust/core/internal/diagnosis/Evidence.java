package org.geoadjust.core.internal.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.check.Misclosures;
import org.geoadjust.core.internal.engine.Solved;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.model.Equation;
import org.geoadjust.core.internal.model.Figure;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.Components;

/** A plain least-squares solution, with what the hypotheses need to be built from it and put in words. */
final class Evidence {
    /** Over this many components a solve takes long enough to be rationed. */
    static final int LARGE = 50_000;

    final Solution solution;
    final Settings settings;
    final Network network;
    final Components components;
    final Misclosures geometry;
    final Units units;

    /** Numbers 4·observation + end of the measurements, by station. */
    private final Buckets ends;

    Evidence(Solved solved) {
        solution = solved.solution();
        settings = solved.prepared().settings();
        network = solution.fit().layout().network();
        components = solution.fit().layout().components();
        geometry =
                new Misclosures(network, solution.fit().equations().estimate().sites(), settings);
        units = Units.of(settings);
        int[] stations = new int[Figure.MOST_ENDS * network.observations().size()];
        Arrays.setAll(stations, k -> {
            Observation row = observation(k / Figure.MOST_ENDS);
            int end = k % Figure.MOST_ENDS;
            return Clusters.isMeasurement(row) && end < row.ends() && !row.repeats(end) ? row.station(end) : -1;
        });
        ends = new Buckets(stations, network.stations().size());
    }

    boolean isLarge() {
        return components.count() > LARGE;
    }

    Observation observation(int index) {
        return network.observations().get(index);
    }

    String id(int station) {
        return network.stations().get(station).id();
    }

    /** The measurements that name a station, in the order of the input. */
    IntStream at(int station) {
        return Arrays.stream(ends.members(station)).map(end -> end / Figure.MOST_ENDS);
    }

    /** The used components of an observation. */
    IntStream rows(int observation) {
        return IntStream.range(components.first(observation), components.first(observation + 1))
                .filter(solution.fit().weightMatrix()::uses);
    }

    /** What some observations would measure more, were a station further along an axis when they were made. */
    Pattern displacement(int station, int axis, IntStream observations) {
        Pattern pattern = new Pattern();
        observations.flatMap(this::rows).forEach(row -> {
            Observation observation = components.observation(row);
            Equation equation = geometry.equation(observation, components.axis(row));
            double change = 0;
            for (int end = 0; end < observation.ends(); end++) {
                change += observation.station(end) == station
                        ? equation.byEnd(end).get(axis)
                        : 0;
            }
            pattern.add(row, change);
        });
        return pattern;
    }

    /** The stations of an observation. */
    List<String> ends(Observation row) {
        return network.stationIds(
                IntStream.range(0, row.ends()).map(row::station).distinct());
    }

    List<String> ids(int[] observations) {
        return Arrays.stream(observations)
                .mapToObj(index -> observation(index).id())
                .toList();
    }

    String length(double metres) {
        return units.describe(Quantity.LENGTH, metres);
    }

    /** A large angle is given in whole units, where a slip of a digit shows. */
    String amount(Quantity quantity, double size) {
        return quantity == Quantity.ANGLE && size > 0.01
                ? Words.format(
                        "%.3f %s", size / units.angle().radians(), units.angle() == AngleUnit.GON ? "gon" : "degrees")
                : units.describe(quantity, size);
    }

    /** The largest angle by which the residuals distort a sight. The linear model errs by about that share. */
    double distortion() {
        double largest = 0;
        for (int row = 0; row < components.count(); row++) {
            Observation observation = components.observation(row);
            Quantity quantity = observation.type().quantity();
            double v = Math.abs(solution.fit().v()[row]);
            if (quantity == Quantity.ANGLE) {
                largest = Math.max(largest, v);
            } else if (observation.role().isDistance() && v > 0) {
                largest = Math.max(largest, v / components.observed(row));
            }
        }
        return largest;
    }
}
