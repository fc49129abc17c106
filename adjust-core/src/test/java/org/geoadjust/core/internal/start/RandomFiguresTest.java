package org.geoadjust.core.internal.start;

import static org.geoadjust.core.internal.model.ObservationType.DIRECTION;
import static org.geoadjust.core.internal.model.ObservationType.DISTANCE;
import static org.geoadjust.core.testing.Sketch.SECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random figures without approximate positions, against their truth. The property "figures" sets how many of each. */
class RandomFiguresTest {
    private static final int FIGURES = Integer.getInteger("figures", 30);

    private static Sketch strewn(boolean curved, int seed, int held, int fresh) {
        Random random = new Random(7919L * seed + 1);
        Sketch s = curved ? Sketch.projected(seed) : Sketch.plane(seed);
        for (int k = 0; k < held + fresh; k++) {
            s.station("" + k, 500 * random.nextDouble(), 500 * random.nextDouble(), 0, k < held ? Axes.XYZ : Axes.Z);
        }
        return s;
    }

    /** Checks that no station is misplaced and that each refusal gives its reason, and tells whether all are placed. */
    private static boolean solves(Sketch s, String label) {
        Network network = s.withoutApproximations();
        Adjustment result;
        try {
            result = Adjuster.adjust(network, Sketch.options(QualityOptions.VARIANCE, "apriori"), Progress.NONE);
        } catch (GeoAdjustException e) {
            assertEquals("undetermined", e.problems().get(0).code(), label);
            return false;
        }
        for (int k = 0; k < network.stations().size(); k++) {
            PointResult point = result.points().get(k);
            assertEquals(
                    0, s.error(point), 1e-6 + (point.radius() > 0 ? 3 * point.radius() : 0), label + ", station " + k);
        }
        return true;
    }

    /** Each new station is tied to four others or more, which almost always leaves one solution. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void solvesTrilaterationsInWhichNoStationHasThreeKnownNeighbours(boolean curved) {
        int solved = 0;
        for (int seed = 0; seed < FIGURES; seed++) {
            int fresh = 4 + seed % 5;
            Sketch s = strewn(curved, seed, 3, fresh);
            for (int k = 0; k < fresh; k++) {
                for (int other : new int[] {k % 3, (k + 1) % 3, 3 + (k + 1) % fresh}) {
                    s.observe(curved ? ObservationType.GRID : DISTANCE, 0.003, "" + (3 + k), "" + other);
                }
            }
            solved += solves(s, "seed " + seed) ? 1 : 0;
        }
        assertTrue(solved >= 0.9 * FIGURES, solved + " solved");
    }

    /** Marek's problem for two stations, and longer chains, which may have several solutions. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void solvesChainsOfResections(boolean curved) {
        int solved = 0;
        for (int seed = 0; seed < FIGURES; seed++) {
            int fresh = 2 + seed % 2;
            Sketch s = strewn(curved, seed, 2 * fresh, fresh);
            for (int k = 0; k < fresh; k++) {
                String at = "" + (2 * fresh + k);
                s.observe(DIRECTION, 3 * SECOND, at, "" + 2 * k).observe(DIRECTION, 3 * SECOND, at, "" + (2 * k + 1));
                if (k > 0) {
                    String before = "" + (2 * fresh + k - 1);
                    s.observe(DIRECTION, 3 * SECOND, at, before).observe(DIRECTION, 3 * SECOND, before, at);
                }
            }
            solved += solves(s, "seed " + seed) ? 1 : 0;
        }
        assertTrue(solved >= 0.9 * FIGURES, solved + " solved");
    }

    /** A traverse of 24 legs that is tied only by four single sights or distances, or by one end and two of those. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void moorsALongTraverseByItsTies(boolean curved) {
        int solved = 0;
        for (int seed = 0; seed < FIGURES; seed++) {
            Random random = new Random(7919L * seed + 9);
            Sketch s = curved ? Sketch.projected(seed) : Sketch.plane(seed);
            boolean hinged = seed % 3 == 0;
            for (int k = 0; k <= 24; k++) {
                s.station("" + k, 60 * k, random.nextDouble(100), 0, hinged && k == 0 ? Axes.XYZ : Axes.Z);
                if (k > 0) {
                    s.line("" + (k - 1), "" + k);
                }
            }
            for (int k = hinged ? 16 : 0; k <= 24; k += 8) {
                s.station("M" + k, 60 * k + random.nextDouble(-400, 400), random.nextDouble(-500, 500), 0, Axes.XYZ);
                boolean taped = random.nextBoolean();
                s.observe(taped ? DISTANCE : DIRECTION, taped ? 0.003 : 3 * SECOND, "" + k, "M" + k);
            }
            solved += solves(s, "seed " + seed) ? 1 : 0;
        }
        assertTrue(solved >= 0.9 * FIGURES, solved + " solved");
    }

    /** Sparse ties of any kind: whatever is not refused must be right. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void neverTakesAFalseSolution(boolean curved) {
        int solved = 0;
        for (int seed = 0; seed < FIGURES; seed++) {
            Random random = new Random(31L * seed + 5);
            int fresh = 2 + seed % 4;
            Sketch s = strewn(curved, seed, 4, fresh);
            for (int k = 4; k < 4 + fresh; k++) {
                List<Integer> others =
                        new ArrayList<>(IntStream.range(0, 4 + fresh).boxed().toList());
                others.remove(k);
                Collections.shuffle(others, random);
                boolean taped = random.nextBoolean();
                for (int other : others.subList(0, 3)) {
                    s.observe(taped ? DISTANCE : DIRECTION, taped ? 0.003 : 3 * SECOND, "" + k, "" + other);
                }
            }
            solved += solves(s, "seed " + seed) ? 1 : 0;
        }
        assertTrue(solved >= 0.5 * FIGURES, solved + " solved");
    }

    /** The middle mark is off the line by nothing, by less than the tape can tell, or by much more. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.004, 0.02, 0.6})
    void tapeTiesFromALineAreRefusedUnlessItsBendTellsTheSide(double bend) {
        int solved = 0;
        for (int seed = 0; seed < FIGURES; seed++) {
            Random random = new Random(31L * seed + 7);
            Sketch s = (seed % 2 == 0 ? Sketch.plane(seed) : Sketch.projected(seed))
                    .station("A", 0, 0, 0, Axes.XYZ)
                    .station("B", 20, bend, 0, Axes.XYZ)
                    .station("C", 40, 0, 0, Axes.XYZ);
            List<String> fresh = seed % 3 == 0 ? List.of("P", "Q") : List.of("P");
            for (String id : fresh) {
                s.station(
                        id,
                        5 + 30 * random.nextDouble(),
                        (random.nextBoolean() ? 1 : -1) * (5 + 15 * random.nextDouble()),
                        0,
                        Axes.Z);
                List.of("A", "B", "C").forEach(mark -> s.observe(DISTANCE, 0.01, mark, id));
            }
            if (fresh.size() > 1) {
                s.observe(DISTANCE, 0.01, "P", "Q");
            }
            if (solves(s, "seed " + seed)) {
                solved++;
            } else {
                String message = StartValues.find(s.withoutApproximations(), Progress.NONE)
                        .unplaced()
                        .get(0)
                        .message();
                assertTrue(message.contains("two mirror positions"), message);
            }
        }
        assertTrue(bend > 0.1 ? solved == FIGURES : bend > 0.01 || solved == 0, solved + " solved");
    }
}
