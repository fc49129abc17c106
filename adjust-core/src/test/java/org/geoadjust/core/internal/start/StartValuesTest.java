package org.geoadjust.core.internal.start;

import static org.geoadjust.core.internal.model.ObservationType.ANGLE;
import static org.geoadjust.core.internal.model.ObservationType.AZIMUTH;
import static org.geoadjust.core.internal.model.ObservationType.DH;
import static org.geoadjust.core.internal.model.ObservationType.DIRECTION;
import static org.geoadjust.core.internal.model.ObservationType.DISTANCE;
import static org.geoadjust.core.internal.model.ObservationType.SLOPE;
import static org.geoadjust.core.internal.model.ObservationType.ZENITH;
import static org.geoadjust.core.testing.Sketch.SECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StartValuesTest {
    /** Start values within a distance of the truth, in all that is observed. */
    private static void assertFound(Sketch s, double metres) {
        Network network = s.withoutApproximations();
        Start start = StartValues.find(network, Progress.NONE);
        assertEquals(List.of(), start.unplaced());
        int[] touched = network.touched();
        for (int station = 0; station < touched.length; station++) {
            Vec3 position = Axes.pick(
                    touched[station],
                    start.positions().get(station),
                    s.truth(station).position());
            Vec3 error = network.surface()
                    .site(position, Plumb.NONE)
                    .cartesian()
                    .minus(s.truth(station).cartesian());
            assertEquals(
                    0, error.length(), metres, network.stations().get(station).id());
        }
    }

    private static Sketch mesh(boolean curved, int side, String types, IntPredicate held) {
        Sketch s = curved ? Sketch.ellipsoid(1) : Sketch.plane(1);
        return s.grid(side, k -> held.test(k) ? Axes.XYZ : 0, (a, b) -> {
            for (String name : types.split(" ")) {
                ObservationType type = ObservationType.valueOf(name.toUpperCase(Locale.ROOT));
                double sigma = type.quantity() == Quantity.ANGLE ? 2 * SECOND : 0.003;
                s.observe(type, sigma, a, b).observe(type, sigma, b, a);
            }
        });
    }

    @ParameterizedTest
    @CsvSource({
        "gnss, 0",
        "dh, 0",
        "direction distance, 0 1",
        "direction distance, 0 399",
        "direction, 0 399",
        "direction, 0 1",
        "azimuth, 19 380",
        "azimuth distance, 210",
        "direction slope zenith, 0 399",
        "direction zenith, 19 380",
        "direction slope dh, 0 399"
    })
    void spreadsOverAMesh(String types, String held) {
        for (boolean curved : new boolean[] {false, true}) {
            assertFound(mesh(curved, 20, types, k -> List.of(held.split(" ")).contains("" + k)), 1);
        }
    }

    /** A traverse of 200 such legs of 200 m ends with a standard deviation of 4.5 m across. */
    @Test
    void errorsPileUpNoFasterThanInATraverse() {
        assertFound(mesh(false, 100, "direction distance", k -> k < 2), 4.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 333, 501, 642, 777, 910})
    void oneGrossBlunderCannotSteerTheStart(int row) {
        assertFound(mesh(false, 10, "direction distance", k -> k < 10).blunder(row, row % 4 < 2 ? 1 : 50), 1);
    }

    /** Stations strewn at random have flat triangles, which must wait until better ones have placed their corners. */
    @Test
    void aWideIrregularTriangulationKeepsItsShape() {
        int count = 4000;
        Random random = new Random(13);
        random.nextDouble();
        Sketch s = Sketch.plane(1);
        for (int k = 0; k < count; k++) {
            s.station(
                    "" + k,
                    12600 * random.nextDouble(),
                    12600 * random.nextDouble(),
                    random.nextDouble(),
                    k < 3 ? Axes.XY : 0);
        }
        double sigma = 2 * SECOND;
        for (int k = 0; k < count; k++) {
            String id = "" + k;
            Vec3 at = s.truth(k).position();
            IntStream.range(0, count)
                    .boxed()
                    .filter(other -> s.truth(other).position().minus(at).length() < 1000)
                    .sorted(Comparator.comparingDouble(
                            other -> s.truth(other).position().minus(at).length()))
                    .skip(1)
                    .limit(6)
                    .forEach(other ->
                            s.observe(DIRECTION, sigma, id, "" + other).observe(DIRECTION, sigma, "" + other, id));
        }
        // The usual length of a sight; all is extrapolated from three marks.
        assertFound(s, 200);
    }

    private static Sketch control(boolean curved) {
        return (curved ? Sketch.ellipsoid(2) : Sketch.plane(2))
                .station("A", 0, 0, 10, Axes.XYZ)
                .station("B", 1000, 100, 80, Axes.XYZ)
                .station("C", 400, 900, 300, Axes.XYZ)
                .station("D", -300, 600, 20, Axes.XYZ)
                .station("P", 350, 300, 140);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "direction P A; direction P B; direction P C",
                "angle P B A; angle P C B",
                "direction P A; direction P B; distance P A; distance P B",
                "angle A P B; angle B P C",
                "angle A P D; angle P B A",
                "azimuth P A; azimuth C P",
                "distance A P; distance B P; distance P C",
                "slope A P; slope B P; slope P C; slope D P",
                "direction A B; direction A P; slope A P; vertical P A"
            })
    void placesASinglePoint(String observations) {
        for (boolean curved : new boolean[] {false, true}) {
            Sketch s = control(curved);
            for (String text : observations.split("; ")) {
                String[] words = text.split(" ");
                ObservationType type = ObservationType.valueOf(words[0].toUpperCase(Locale.ROOT));
                s.observe(
                        type,
                        type.quantity() == Quantity.ANGLE ? SECOND : 0.002,
                        Arrays.copyOfRange(words, 1, words.length));
            }
            assertFound(s, 1);
        }
    }

    @Test
    void solvesHansensProblem() {
        Sketch s = control(false).station("Q", 700, 450, 0);
        for (String target : List.of("A", "B")) {
            s.observe(DIRECTION, SECOND, "P", target).observe(DIRECTION, SECOND, "Q", target);
        }
        assertFound(s.observe(DIRECTION, SECOND, "P", "Q").observe(DIRECTION, SECOND, "Q", "P"), 0.1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void fitsATraverseWithoutOrientation(boolean closedByAzimuth) {
        Sketch s = Sketch.ellipsoid(3);
        for (int k = 0; k <= 60; k++) {
            s.station(
                    "" + k,
                    150 * k,
                    400 * Math.sin(k / 4.0),
                    50,
                    k == 0 || (k == 60 && !closedByAzimuth) ? Axes.XYZ : 0);
        }
        for (int k = 1; k <= 60; k++) {
            s.observe(DISTANCE, 0.003, "" + (k - 1), "" + k);
            if (k < 60) {
                s.observe(ANGLE, 3 * SECOND, "" + k, "" + (k + 1), "" + (k - 1));
            }
        }
        assertFound(closedByAzimuth ? s.observe(AZIMUTH, SECOND, "59", "60") : s, closedByAzimuth ? 20 : 2);
    }

    @Test
    void fitsATrilaterationToThreeFarCornersWhicheverWayItWasBuilt() {
        for (int side : new int[] {3, 4}) {
            Sketch s = mesh(false, side, "distance", k -> k == 0 || k == side - 1 || k == side * side - 1);
            for (int a = 0; a < side * side; a++) {
                for (int b = 0; b < a; b++) {
                    double length =
                            s.truth(a).cartesian().minus(s.truth(b).cartesian()).length();
                    if (length < 480) {
                        s.observe(DISTANCE, 0.003, "" + a, "" + b);
                    }
                }
            }
            assertFound(s, 0.5);
        }
    }

    @Test
    void reportsAMirrorAmbiguityWithBothPlaces() {
        Sketch s = Sketch.plane(4)
                .noise(0)
                .station("A", 0, 0, 0, Axes.XY)
                .station("B", 80, 0, 0, Axes.XY)
                .station("P", 40, 30, 0);
        s.observe(DISTANCE, 0.003, "A", "P").observe(DISTANCE, 0.003, "B", "P").observe(DISTANCE, 0.003, "P", "A");
        String message = StartValues.find(s.withoutApproximations(), Progress.NONE)
                .unplaced()
                .get(0)
                .message();
        assertTrue(message.contains("(40.00, 30.00)") && message.contains("(40.00, -30.00)"), message);
    }

    @Test
    void reportsBothHeightsOfAStationAboveOrBelowItsMarks() {
        Sketch s = Sketch.plane(4)
                .noise(0)
                .station("A", 0, 0, 10, Axes.XYZ)
                .station("B", 80, 0, 10.002, Axes.XYZ)
                .station("C", 20, 70, 10, Axes.XYZ)
                .station("D", 70, 60, 10, Axes.XYZ)
                .station("P", 40, 30, 35);
        List.of("A", "B", "C", "D").forEach(mark -> s.observe(SLOPE, 0.003, mark, "P"));
        String message = StartValues.find(s.withoutApproximations(), Progress.NONE)
                .unplaced()
                .get(0)
                .message();
        assertTrue(message.contains("35.00 m and -15.00 m"), message);
    }

    @Test
    void namesStationsWithoutAStartValueAndLooseOnesTogether() {
        Sketch s = control(false).observe(DISTANCE, 0.003, "A", "P").observe(DISTANCE, 0.003, "A", "B");
        s.station("Q", 5, 50, 0).observe(DISTANCE, 0.003, "B", "Q").observe(ZENITH, SECOND, "B", "A");
        s.change("P", station -> station.withPosition(Vec3.UNKNOWN));
        assertEquals(
                List.of("P", "Q"),
                assertThrows(GeoAdjustException.class, s::adjust).problems().stream()
                        .flatMap(problem -> problem.stations().stream())
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"dh", "gnss", "direction", "direction slope zenith"})
    void aNetworkWithNoPositionAtAllFitsAsWellInAnArbitraryFrame(String types) {
        Sketch s = mesh(false, 5, types, k -> false);
        Adjustment result = Adjuster.adjust(s.withoutApproximations(), Settings.DEFAULTS, Progress.NONE);
        assertEquals(s.adjust().summary().vtpv(), result.summary().vtpv(), 1e-4);
        assertTrue(Sketch.warning(result, "datum").message().contains("arbitrary"));
    }

    @Test
    void onTheEarthOnlyHeightsMayBeArbitrary() {
        Sketch s =
                Sketch.ellipsoid(5).station("A", 0, 0, 0).station("B", 50, 0, 2).observe(DH, 0.001, "A", "B");
        assertEquals(
                List.of(),
                StartValues.find(s.withoutApproximations(), Progress.NONE).unplaced());
        assertEquals(
                2,
                StartValues.find(s.observe(SLOPE, 0.001, "A", "B").withoutApproximations(), Progress.NONE)
                        .unplaced()
                        .size());
    }
}
