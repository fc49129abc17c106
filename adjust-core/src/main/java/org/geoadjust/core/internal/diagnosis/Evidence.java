package org.geoadjust.core.internal.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.check.Misclosures;
import org.geoadjust.core.internal.engine.Solved;
import org.geoadjust.core.internal.fault.Pattern;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.model.Equation;
import org.geoadjust.core.internal.model.Figure;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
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
    final Chance chance = new Chance();

    /** The weighted residuals Pv. */
    final double[] g;

    final double vtpv;

    /** Numbers 4·observation + end of the measurements, by station. */
    private final Buckets ends;

    private Evidence(Solved solved, double[] g, double vtpv) {
        this.g = g;
        this.vtpv = vtpv;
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

    static Evidence of(Solved solved) {
        Fit fit = solved.solution().fit();
        return new Evidence(solved, fit.g(), fit.vtpv());
    }

    /**
     * The linear solution about positions that were not iterated. With their misclosures l, g is −Ml and vtpv is lᵀMl.
     *
     * @param planned the equations at those positions
     */
    static Evidence ofMisclosures(Solved planned, Progress progress) {
        Evidence blank = of(planned);
        int[] used = IntStream.range(0, blank.network.observations().size())
                .filter(index -> blank.rows(index).findAny().isPresent())
                .toArray();
        Vec3[] values = blank.geometry.oriented(Rows.of(used.length, k -> blank.observation(used[k])), progress);
        double[] misclosures = new double[blank.components.count()];
        for (int k = 0; k < used.length; k++) {
            Vec3 value = values[k];
            blank.rows(used[k]).forEach(row -> misclosures[row] = value.get(blank.components.axis(row)));
        }
        for (int station = 0; station < blank.network.stations().size(); station++) {
            blank.addHeldOffset(station, misclosures);
        }
        double[] g = blank.solution.misfitOf(misclosures);
        double vtpv = Doubles.dot(misclosures, g);
        Doubles.scale(g, -1);
        return new Evidence(planned, g, vtpv);
    }

    /** A held mark may stand elsewhere among those positions. Bringing it back adds to the misclosures of its sights. */
    private void addHeldOffset(int station, double[] misclosures) {
        Station mark = network.stations().get(station);
        Site site = geometry.site(station);
        if (mark.fix() == Axes.NONE) {
            return;
        }
        Site held = network.surface().site(Axes.pick(mark.fix(), mark.position(), site.position()), site.plumb());
        Vec3 offset = site.horizon().toLocal(site.cartesian().minus(held.cartesian()));
        for (int axis = 0; axis < 3; axis++) {
            if (Axes.has(mark.fix(), axis)) {
                displacement(station, axis, at(station)).addTo(misclosures, offset.get(axis));
            }
        }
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

    /** Such as "0.1000 m higher". */
    String height(double metres) {
        return length(Math.abs(metres)) + (metres > 0 ? " higher" : " lower");
    }

    /** A move along some axes, in words. */
    String shift(int[] axes, double[] sizes) {
        String[][] ways = {{" east", " west"}, {" north", " south"}, {" up", " down"}};
        String words = Words.list(IntStream.range(0, axes.length)
                .filter(k -> sizes[k] != 0)
                .mapToObj(k -> length(Math.abs(sizes[k])) + ways[axes[k]][sizes[k] > 0 ? 0 : 1])
                .toList());
        return Arrays.stream(sizes).anyMatch(size -> size == 0) ? words + " (as far as they show it)" : words;
    }

    static String inSession(String session) {
        return session.isEmpty() ? "" : " in session " + session;
    }

    /** A large angle is given in whole units, where a slip of a digit shows. */
    String amount(Quantity quantity, double size) {
        return quantity == Quantity.ANGLE && size > 0.01
                ? Words.format(
                        "%.3f %s", size / units.angle().radians(), units.angle() == AngleUnit.GON ? "gon" : "degrees")
                : units.describe(quantity, size);
    }

    /** How much of vtpv may be the linear model's own error; never over a twentieth. */
    double unreadable() {
        return vtpv * Math.min(0.05, Math.pow(10 * distortion(), 2));
    }

    /** Whether the residuals bend the network so far that the linear model's error shows beside the sigmas. */
    boolean isBent() {
        return unreadable() > Prices.AS_GOOD;
    }

    /** Whether they bend it by degrees, so that it may be a false minimum. */
    boolean isFolded() {
        return distortion() > Math.toRadians(1);
    }

    /** The largest angle by which the residuals distort a sight. The linear model errs by about that share. */
    private double distortion() {
        double largest = 0;
        for (int row = 0; row < components.count(); row++) {
            Observation observation = components.observation(row);
            Quantity quantity = observation.type().quantity();
            double v = Math.abs(solution.fit().v()[row]);
            if (quantity == Quantity.ANGLE) {
                largest = Math.max(largest, v);
            } else if (observation.role().isDistance() && v > 0) {
                largest = Math.max(largest, v / components.observed(row));
            } else if (observation.role() == Role.VECTOR) {
                largest =
                        Math.max(largest, v * geometry.site(observation.from()).eastCurvature());
            }
        }
        return largest;
    }
}
