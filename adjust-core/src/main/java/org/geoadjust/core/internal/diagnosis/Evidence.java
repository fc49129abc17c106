package org.geoadjust.core.internal.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.check.Misclosures;
import org.geoadjust.core.internal.engine.Solved;
import org.geoadjust.core.internal.estimation.Straightened;
import org.geoadjust.core.internal.fault.Displacements;
import org.geoadjust.core.internal.fault.Residue;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.Components;
import org.jspecify.annotations.Nullable;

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

    final Displacements displacements;
    final Residue residue;
    final double vtpv;

    /** What {@code --snoop search} found in these same observations, if it ran. */
    final @Nullable Findings repaired;

    /** Whether the equations hold at the true shape, so that no residual has bent them. */
    private final boolean straight;

    /** NaN until it is needed. */
    private double distortion = Double.NaN;

    /** @param solution has any marks that the search released where they went */
    Evidence(Solution solution, Settings settings, @Nullable Findings repaired) {
        this(
                solution,
                settings,
                repaired == null || repaired.released().isEmpty()
                        ? Residue.of(solution.fit())
                        : Residue.asGiven(solution, Map.of()),
                repaired,
                false);
    }

    Evidence(Straightened shape, Settings settings, @Nullable Findings repaired) {
        this(shape.solution(), settings, shape.residue(), repaired, true);
    }

    private Evidence(
            Solution solution, Settings settings, Residue residue, @Nullable Findings repaired, boolean straight) {
        this.straight = straight;
        this.solution = solution;
        this.settings = settings;
        this.residue = residue;
        this.repaired = repaired;
        vtpv = Doubles.dot(residue.v(), residue.g());
        network = solution.fit().layout().network();
        components = solution.fit().layout().components();
        geometry =
                new Misclosures(network, solution.fit().equations().estimate().sites(), settings);
        units = Units.of(settings);
        displacements = new Displacements(solution.fit());
    }

    /** Of a variant of the network. */
    static Evidence of(Solved solved) {
        return new Evidence(solved.solution(), solved.prepared().settings(), null);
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
        return Arrays.stream(displacements.at(station)).filter(index -> Clusters.isMeasurement(observation(index)));
    }

    /** The used components of an observation. */
    IntStream rows(int observation) {
        return IntStream.range(components.first(observation), components.first(observation + 1))
                .filter(solution.fit().weightMatrix()::uses);
    }

    String sight(Observation row) {
        return "the sight from " + id(row.from()) + " to " + id(row.to()) + inSession(row.session());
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

    /** Whether it is the solution of all the observations, and they hardly bend it. */
    boolean isNearlyLinear() {
        return !straight && !isBent();
    }

    /** Whether they bend it by degrees, so that it may be a false minimum. */
    boolean isFolded() {
        return distortion() > Math.toRadians(1);
    }

    /** The largest angle by which the residuals distort a sight. The linear model errs by about that share. */
    private double distortion() {
        if (Double.isNaN(distortion)) {
            distortion = largestBend();
        }
        return distortion;
    }

    private double largestBend() {
        double largest = 0;
        for (int row = 0; !straight && row < components.count(); row++) {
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
