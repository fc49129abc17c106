package org.geoadjust.core.internal.engine;

import static org.geoadjust.core.internal.model.ObservationType.ANGLE;
import static org.geoadjust.core.internal.model.ObservationType.DIRECTION;
import static org.geoadjust.core.internal.model.ObservationType.DISTANCE;
import static org.geoadjust.core.testing.Sketch.SECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.estimation.Estimator;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random traverses and meshes with gross blunders, against their truth. The property "figures" sets how many. */
class GrossBlundersTest {
    private static final int FIGURES = Integer.getInteger("figures", 24);
    private static final Settings SNOOP =
            Sketch.options(EstimationOptions.SNOOP, "iterative", ModelOptions.SET_ASIDE, true);

    /** Held and oriented at both ends. */
    private static void traverse(Sketch s, String name, int legs, boolean angles, Random random) {
        Vec3 at = Vec3.ZERO;
        double heading = random.nextDouble(0, 6);
        for (int k = 0; k <= legs + 2; k++) {
            s.station(name + k, at.x(), at.y(), 0, k < 2 || k > legs ? Axes.XYZ : Axes.Z);
            heading += random.nextDouble(-0.9, 0.9);
            at = at.plus(new Vec3(Math.sin(heading), Math.cos(heading), 0).times(random.nextDouble(80, 200)));
        }
        for (int k = 1; k <= legs + 1; k++) {
            if (angles) {
                s.observe(ANGLE, 5 * SECOND, name + k, name + (k + 1), name + (k - 1));
            } else {
                s.observe(DIRECTION, 3 * SECOND, name + k, name + (k - 1))
                        .observe(DIRECTION, 3 * SECOND, name + k, name + (k + 1));
            }
            if (k <= legs) {
                s.observe(DISTANCE, 0.003, name + k, name + (k + 1));
            }
        }
    }

    /** Spoils an observation, and returns its id. */
    private static String spoil(Sketch s, int index, Random random) {
        Observation row = s.network().observations().get(index);
        double[] slips = row.role().isDistance()
                ? new double[] {9 * row.reading().value(0), -0.9 * row.reading().value(0), 100, 27}
                : new double[] {Math.PI, Math.PI / 2, Math.toRadians(-100), Math.toRadians(10)};
        s.blunder(index, slips[random.nextInt(slips.length)]);
        return row.id();
    }

    /** Tells whether the blunder was singled out; if not, it must be named among its rivals. */
    private static boolean locates(Sketch s, Network network, String blunder, String label) {
        Adjustment result = Adjuster.adjust(network, SNOOP, Progress.NONE);
        assertEquals(List.of(), Sketch.points(result, PointStatus.UNDETERMINED), label);
        if (!Sketch.observations(result, Status.OUTLIER).contains(blunder)) {
            assertTrue(
                    result.warnings().stream()
                            .anyMatch(warning -> warning.code().equals(Estimator.INDISTINGUISHABLE)
                                    && warning.observations().contains(blunder)),
                    label + ": " + blunder + " is not in " + result.warnings());
            return false;
        }
        result.points().forEach(point -> assertEquals(0, s.error(point), 0.3, label));
        return true;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void locatesABlunderInATraverse(boolean curved) {
        int located = 0;
        for (int seed = 0; seed < FIGURES; seed++) {
            Random random = new Random(7919L * seed + 3);
            Sketch s = curved ? Sketch.projected(seed) : Sketch.plane(seed);
            traverse(s, "T", 3 + random.nextInt(10), seed % 4 > 0, random);
            String blunder = spoil(s, random.nextInt(s.network().observations().size()), random);
            located += locates(s, seed % 3 == 0 ? s.network() : s.withoutApproximations(), blunder, "seed " + seed)
                    ? 1
                    : 0;
        }
        // The two directions of a setup cannot be told apart, nor can parallel legs.
        assertTrue(located > 0.75 * FIGURES, located + " located");
    }

    /** Each setup reads both its targets in several rounds, so that no single row is the blunder. */
    @ParameterizedTest
    @ValueSource(ints = {2, 6})
    void locatesABlunderThatAllRoundsShare(int rounds) {
        for (int seed = 0; seed < 4; seed++) {
            Random random = new Random(7919L * seed + 6);
            Sketch s = Sketch.plane(seed);
            for (int k = 0; k < 9; k++) {
                s.station("T" + k, 150 * k, random.nextDouble(-60, 60), 0, k < 2 || k > 6 ? Axes.XYZ : Axes.Z);
            }
            for (int sight = 0; sight < 14 * rounds; sight++) {
                int from = 1 + sight / (2 * rounds);
                int to = from + (sight % 2 == 0 ? -1 : 1);
                s.observe(DIRECTION, 3 * SECOND, "T" + from, "T" + to).observe(DISTANCE, 0.003, "T" + from, "T" + to);
                if (from == 2 + seed && to > from) {
                    s.blunder(2 * sight, Math.toRadians(10 + 30 * seed));
                    s.blunder(2 * sight + 1, seed % 2 * 27);
                }
            }
            Adjustment result = Adjuster.adjust(s.withoutApproximations(), SNOOP, Progress.NONE);
            result.points().forEach(point -> assertEquals(0, s.error(point), 0.03));
        }
    }

    @Test
    void aPositionFarFromBothMirrorSolutionsIsNoSilentChoice() {
        Sketch s = Sketch.plane(1);
        s.station("A", 1000, 2000, 0, Axes.XYZ);
        s.station("B", 1200, 2010, 0, Axes.XYZ);
        s.station("P", 1090, 2080, 0, Axes.Z);
        Network near = s.observe(DISTANCE, 0.003, "A", "P")
                .observe(DISTANCE, 0.003, "B", "P")
                .network();
        List<Station> stations = new ArrayList<>(near.stations());
        stations.set(2, stations.get(2).withPosition(Vec3.ZERO));
        assertEquals(List.of(), Adjuster.adjust(near, SNOOP, Progress.NONE).warnings());
        assertEquals(
                "mirror",
                Adjuster.adjust(near.withStations(stations), SNOOP, Progress.NONE)
                        .warnings()
                        .get(0)
                        .code());
    }

    @Test
    void locatesABlunderInEachOfSeveralLongTraverses() {
        Random random = new Random(5);
        Sketch s = Sketch.plane(5);
        List<String> blunders = new ArrayList<>();
        for (String name : List.of("A", "B", "C")) {
            int before = s.network().observations().size();
            traverse(s, name, 40, true, random);
            blunders.add(spoil(s, before + 2 * random.nextInt(40), random));
        }
        assertEquals(
                blunders,
                Sketch.observations(Adjuster.adjust(s.withoutApproximations(), SNOOP, Progress.NONE), Status.OUTLIER));
    }

    @Test
    void aPlainRunNamesTheBlunderAndSetsNoStationAside() {
        for (int seed = 0; seed < 8; seed++) {
            Random random = new Random(7919L * seed + 4);
            Sketch s = Sketch.plane(seed);
            traverse(s, "T", 6, true, random);
            String blunder = spoil(s, 1 + random.nextInt(11), random);
            List<Problem> problems;
            try {
                Adjustment result = Adjuster.adjust(
                        s.withoutApproximations(), Sketch.options(ModelOptions.SET_ASIDE, true), Progress.NONE);
                assertEquals(List.of(), Sketch.points(result, PointStatus.UNDETERMINED));
                problems = result.warnings();
            } catch (GeoAdjustException e) {
                problems = e.problems();
            }
            assertEquals(Adjuster.GROSS, problems.get(0).code(), "seed " + seed);
            assertEquals(List.of(blunder), problems.get(0).observations());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBlunderInAMeshCostsNoStation(boolean curved) {
        for (int seed = 0; seed < FIGURES / 3; seed++) {
            Random random = new Random(7919L * seed + 5);
            Sketch s = curved ? Sketch.projected(seed) : Sketch.plane(seed);
            s.grid(3, k -> k % 4 == 0 ? Axes.XYZ : Axes.Z, s::line);
            String blunder = spoil(s, random.nextInt(s.network().observations().size()), random);
            locates(s, s.withoutApproximations(), blunder, "seed " + seed);
        }
    }
}
