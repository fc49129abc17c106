package org.geoadjust.core.internal.check;

import static org.geoadjust.core.internal.model.ObservationType.DH;
import static org.geoadjust.core.internal.model.ObservationType.DISTANCE;
import static org.geoadjust.core.testing.Sketch.SECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.datum.NetworkDatum;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InspectionTest {
    /** The normal quantile, and the root of that of chi-squared with 3 degrees of freedom, at 0.001; from tables. */
    private static final double Z = 3.2905;

    private static final double CHI3 = Math.sqrt(16.266);

    private static Inspection inspect(Sketch s, Object... options) {
        return Inspection.of(s.network(), Sketch.options(options), Progress.NONE);
    }

    private static Sketch triangle(Sketch s) {
        return s.noise(0)
                .station("A", 0, 0, 10, Axes.XYZ)
                .station("B", 900, 0, 60)
                .station("C", 300, 700, 5);
    }

    private static List<Closure> repeats(Inspection inspection) {
        return inspection.misclosures().stream()
                .filter(closure -> closure.kind() != Closure.Kind.POSITION)
                .toList();
    }

    @Test
    void aLevellingLoopHasTheToleranceOfItsSum() {
        Sketch s = triangle(Sketch.plane(1))
                .observe(DH, 0.001, "A", "B")
                .observe(DH, 0.002, "C", "B")
                .observe(DH, 0.002, "C", "A");
        Closure loop = inspect(s.blunder(0, 0.011)).loops().get(0);
        assertEquals(0.011, Math.abs(loop.value()), 1e-12);
        assertEquals(Z * 0.003, loop.allowed(), 1e-6);
        assertEquals("fail", loop.status());

        // The first two run against each other: 9 − 2·0.5·1·2 = 7 mm².
        assertEquals(
                Z * Math.sqrt(7e-6),
                inspect(s.correlate(0, 0, 1, 0, 0.5)).loops().get(0).allowed(),
                1e-6);
    }

    @Test
    void aGnssLoopIsTestedAsAVectorAndTheCentringOfOneSessionCancels() {
        Sketch s = triangle(Sketch.ellipsoid(1));
        for (String line : List.of("AB", "BC", "AC")) {
            s.observe(ObservationType.GNSS, 0.004, line.substring(0, 1), line.substring(1))
                    .edit(-1, row -> row.renamed(row.id(), "s"));
        }
        s.blunder(1, s.truth(1).horizon().up().times(0.02));
        for (double centring : new double[] {0, 0.01}) {
            Closure loop = inspect(s, ModelOptions.CENTRING, centring).loops().get(0);
            assertEquals(0.02, Math.abs(loop.local().z()), 1e-6);
            assertEquals(CHI3 * 0.004 * Math.sqrt(3), loop.allowed(), 1e-6);
            assertEquals("pass", loop.status());
        }
    }

    @Test
    void theLoopsOfAMeshAreItsTrianglesAndFailAtTheChosenRate() {
        Sketch s = Sketch.ellipsoid(2);
        s.grid(30, k -> k == 0 ? Axes.XYZ : 0, (a, b) -> s.baseline("", a, b)).baseline("", "1", "0");
        Inspection inspection = inspect(s, Inspection.ALPHA, 0.05);
        int triangles = 2 * 29 * 29;
        assertEquals(triangles, inspection.loops().size());
        assertTrue(inspection.loops().stream().allMatch(loop -> loop.observations().length == 3));
        assertEquals(1, repeats(inspection).size());
        assertEquals(
                0.05 * triangles,
                inspection.loops().stream().filter(Closure::fails).count(),
                3 * Math.sqrt(0.05 * triangles));
    }

    @Test
    void loopsThroughTwoBusyBasesCloseToo() {
        Sketch s = triangle(Sketch.plane(3)).baseline("", "A", "B");
        for (int k = 0; k < 1000; k++) {
            s.station("r" + k, k, 50, 0).baseline("", "A", "r" + k).baseline("", "B", "r" + k);
        }
        List<Closure> loops = inspect(s).loops();
        assertEquals(1000, loops.size());
        assertTrue(loops.stream().allMatch(loop -> loop.value() < 1e-9 && loop.observations().length == 3));
    }

    @ParameterizedTest
    @EnumSource(names = {"GNSS", "DH", "DISTANCE", "SLOPE", "ZENITH", "VERTICAL", "AZIMUTH"})
    void reciprocalsAgreeHoweverRoughThePositions(ObservationType type) {
        double sigma = type.quantity() == Quantity.ANGLE ? SECOND : 0.002;
        Sketch s = triangle(Sketch.ellipsoid(4).startError(3))
                .observe(type, sigma, "A", "B")
                .observe(type, sigma, "B", "A");
        Closure sound = repeats(inspect(s)).get(0);
        assertEquals(Closure.Kind.RECIPROCAL, sound.kind());
        assertEquals(0, sound.value(), sigma / 2);
        Closure spoilt = repeats(inspect(s.blunder(1, 30 * sigma))).get(0);
        assertEquals(30 * sigma, Math.abs(spoilt.value()), sigma / 2);
        assertTrue(spoilt.fails());
    }

    @Test
    void oneBadRepeatAmongSeveralFailsAlone() {
        Sketch s = triangle(Sketch.plane(5));
        IntStream.range(0, 4).forEach(k -> s.observe(DISTANCE, 0.002, "A", "B"));
        List<Closure> failed = repeats(inspect(s.blunder(0, 0.05))).stream()
                .filter(Closure::fails)
                .toList();
        assertEquals(
                List.of(0),
                failed.stream().map(closure -> closure.observations()[0]).toList());
        assertEquals(Z * 0.002 * Math.sqrt(2), failed.get(0).allowed(), 1e-6);
    }

    @Test
    void roughPositionsPassButAMisplacedOneAndBadControlDoNot() {
        Sketch s = Sketch.plane(6).startError(1);
        s.grid(6, k -> k < 2 ? Axes.XY : 0, s::line);
        assertEquals(0, inspect(s).misclosures().stream().filter(Closure::fails).count());

        s.change("21", station -> station.withPosition(station.position().plus(new Vec3(50, 20, 0))))
                .blunder(2, 0.02);
        List<Closure> failed =
                inspect(s).misclosures().stream().filter(Closure::fails).toList();
        assertEquals(2, failed.get(0).observations()[0]);
        assertEquals(Z * 0.003, failed.get(0).allowed(), 1e-6);
        assertTrue(failed.size() > 6);
        assertTrue(failed.stream()
                .skip(1)
                .allMatch(closure -> closure.stations()[0] == 21 || closure.stations()[1] == 21));
    }

    @Test
    void listsEachPartWithItsDefectAndEveryLooseStation() {
        Sketch s = triangle(Sketch.plane(7)).line("A", "B").line("B", "C").line("C", "A");
        s.station("H1", 0, 50, 1).station("H2", 0, 90, 2).observe(DH, 0.001, "H1", "H2");
        s.station("loose", 20, 30, 0).observe(DISTANCE, 0.002, "B", "loose");
        Inspection inspection = inspect(s);
        assertEquals(
                List.of("rotation", "shift in height"),
                inspection.parts().stream().map(NetworkDatum.PartDefect::words).toList());
        assertEquals(
                List.of(List.of("loose")),
                inspection.faults().stream().map(Problem::stations).toList());
    }
}
