package org.geoadjust.core.internal.engine;

import static org.geoadjust.core.internal.model.ObservationType.AZIMUTH;
import static org.geoadjust.core.internal.model.ObservationType.DIRECTION;
import static org.geoadjust.core.internal.model.ObservationType.DISTANCE;
import static org.geoadjust.core.internal.model.ObservationType.SLOPE;
import static org.geoadjust.core.internal.model.ObservationType.ZENITH;
import static org.geoadjust.core.testing.Sketch.SECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IterationTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void convergesFromPositionsFarOffAndSaysThatTheyWere(int seed) {
        Sketch s = Sketch.plane(seed).noise(0).startError(40);
        Adjustment result = s.grid(5, k -> k % 24 == 0 ? Axes.XY : 0, s::line).adjust();
        for (int station = 0; station < 25; station++) {
            assertEquals(
                    s.truth(station).position().x(),
                    result.points().get(station).position().x(),
                    1e-7);
        }
        assertEquals(5, Sketch.warning(result, "misclosure").observations().size());
    }

    @ParameterizedTest
    @CsvSource({"12, 1000, 0", "4, -700, 450", "7, 0, -90000", "20, 500, -500"})
    void aMistypedPositionDoesNotChangeTheResult(String id, double east, double north) {
        Sketch s = Sketch.plane(1);
        double vtpv = s.grid(5, k -> k % 24 == 0 ? Axes.XY : 0, s::line)
                .adjust()
                .summary()
                .vtpv();
        s.change(id, station -> station.withPosition(station.position().plus(new Vec3(east, north, 0))));
        assertEquals(vtpv, s.adjust().summary().vtpv(), 1e-5);
    }

    /** With 13,000 observations, the position is computed afresh from its surroundings, and costs no iteration. */
    @Test
    void aMistypedPositionInALargeNetworkIsComputedAfresh() {
        Sketch s = Sketch.plane(1).startError(0.3);
        Adjustment sound = s.grid(40, k -> k % 97 == 0 ? Axes.XY : 0, s::line).adjust();
        s.change("820", station -> station.withPosition(station.position().plus(new Vec3(-700, 450, 0))));
        Adjustment result = s.adjust();
        assertTrue(result.observations().size() > 13_000);
        assertEquals(sound.summary().vtpv(), result.summary().vtpv(), 1e-4);
        assertEquals(sound.summary().iterations(), result.summary().iterations());
    }

    /** The shape cannot depend on the datum, and at the least squared shifts neither a shift nor a turn gains. */
    @ParameterizedTest
    @CsvSource({"4, -700, 450", "0, 900, -300", "8, 500, -500", "2, -400, -800"})
    void aFreeNetworkConvergesOnADatumThatAMistypedPositionTurns(String id, double east, double north) {
        Sketch s = Sketch.plane(1);
        double vtpv = s.grid(3, k -> 0, s::line).adjust().summary().vtpv();
        s.change(id, station -> station.withPosition(station.position().plus(new Vec3(east, north, 0))));
        Adjustment result = s.adjust();
        assertEquals(vtpv, result.summary().vtpv(), 1e-5);
        Vec3 centre = result.points().get(4).position();
        Vec3 shift = Vec3.ZERO;
        double moment = 0;
        double inertia = 0;
        for (PointResult point : result.points()) {
            Vec3 moved = point.position().minus(point.station().position());
            Vec3 arm = point.position().minus(centre);
            shift = shift.plus(moved);
            moment += arm.cross(moved).z();
            inertia += arm.dot(arm);
        }
        assertEquals(0, shift.length(), 1e-4);
        assertEquals(0, moment / inertia, 1e-6);
        assertTrue(Sketch.warning(result, "misclosure").message().contains("free network"));
    }

    /** The result must be that of the network without the row. */
    @ParameterizedTest
    @CsvSource({"iterative, none", "boost, none", "none, huber"})
    void aSlippedDecimalPointIsRejectedEvenWhereLeastSquaresDiverges(String snoop, String robust) {
        int diverged = 0;
        for (int row = 0; row < 48; row++) {
            Sketch s = Sketch.plane(1).noise(0.5);
            Observation wrong = s.grid(3, k -> k % 8 == 0 ? Axes.XY : 0, s::line)
                    .network()
                    .observations()
                    .get(row);
            s.blunder(
                    row,
                    wrong.type() == ObservationType.DISTANCE
                            ? 9 * wrong.reading().value(0)
                            : 3);
            Adjustment result = s.adjust(EstimationOptions.SNOOP, snoop, EstimationOptions.ROBUST, robust);
            if (result.warnings().stream().anyMatch(warning -> warning.code().equals("gross"))) {
                diverged++;
                assertEquals(List.of(wrong.id()), Sketch.observations(result, Status.OUTLIER));
                Vec3 without = s.edit(row, Observation::deactivated)
                        .adjust()
                        .points()
                        .get(4)
                        .position();
                assertEquals(0, result.points().get(4).position().minus(without).length(), 1e-5);
            }
        }
        assertTrue(diverged > 0);
    }

    @Test
    void sightsThatNeverMeetEndInAnErrorThatNamesTheStation() {
        Sketch s = Sketch.plane(1);
        s.grid(3, k -> k % 2 == 0 ? Axes.XY : 0, s::line).station("P", 200, -900, 0);
        s.observe(AZIMUTH, SECOND, "0", "P")
                .blunder(-1, 0.4)
                .observe(AZIMUTH, SECOND, "2", "P")
                .blunder(-1, -0.4);
        GeoAdjustException error = assertThrows(GeoAdjustException.class, s::adjust);
        assertEquals(GeoAdjustException.Kind.UNSOLVABLE, error.kind());
        assertEquals(List.of("P"), error.problems().get(0).stations());
    }

    @Test
    void coincidentEndsNameTheRow() {
        Sketch s = Sketch.ellipsoid(1).station("A", 0, 0, 0, Axes.XYZ).station("B", 0, 0, 9, Axes.XYZ);
        String message = assertThrows(GeoAdjustException.class, s.observe(DIRECTION, SECOND, "A", "B")::adjust)
                .getMessage();
        assertTrue(message.contains("direction 1 (observations, row 1) joins A and B"), message);
    }

    @Test
    void aVerticalSightGivesAHeight() {
        Sketch s = Sketch.ellipsoid(1).noise(0).station("A", 0, 0, 0, Axes.XYZ).station("B", 0, 0, 40, Axes.XY);
        Adjustment result = s.observe(SLOPE, 0.001, "A", "B")
                .observe(ZENITH, SECOND, "A", "B")
                .adjust();
        assertEquals(40, result.points().get(1).position().z(), 1e-7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {90, -90, 89.9999})
    void adjustsAStationAtAPole(double latitude) {
        Surface surface = new Surface.Curved(Ellipsoid.GRS80, null);
        Site pole = surface.site(new Vec3(0, Math.toRadians(latitude), 2800), Plumb.NONE);
        Site base = surface.moved(pole, new Vec3(300, -400, 0));
        Origin origin = new Origin("test", 1);
        Vec3 start = surface.moved(pole, new Vec3(-20, 30, 1)).position();
        Reading reading = new Reading.Vector(pole.cartesian().minus(base.cartesian()), Sym3.diagonal(1e-4, 1e-4, 9e-4));
        Network network = new Network(
                surface,
                List.of(
                        new Station("base", base.position(), Axes.XYZ, Vec3.UNKNOWN, 0, Plumb.NONE, origin),
                        new Station("pole", start, 0, Vec3.UNKNOWN, 0, Plumb.NONE, origin)),
                List.of(new Observation(
                        "1", ObservationType.GNSS, 0, 1, -1, reading, 0, 0, "", "gnss", true, false, origin)),
                List.of());
        PointResult point = Adjuster.adjust(network, Settings.DEFAULTS, Progress.NONE)
                .points()
                .get(1);
        assertEquals(
                0,
                surface.site(point.position(), Plumb.NONE)
                        .cartesian()
                        .minus(pole.cartesian())
                        .length(),
                1e-7);
        assertEquals(9e-4, point.covariance().zz(), 1e-10);
    }

    @Test
    void statesTheHeightThatItAssumes() {
        Sketch s = Sketch.ellipsoid(1);
        s.grid(2, k -> k % 3 == 0 ? Axes.XY : 0, s::line);
        s.change("1", station -> station.withPosition(Axes.pick(Axes.XY, station.position(), Vec3.UNKNOWN)));
        Adjustment result = s.adjust();
        assertEquals(List.of("1"), Sketch.warning(result, "height_assumed").stations());
        assertTrue(Double.isNaN(result.points().get(1).position().z()));
    }

    @Test
    void anInactiveRowIsReportedButNotUsed() {
        Sketch s = Sketch.plane(1).noise(0);
        s.grid(2, k -> k % 3 == 0 ? Axes.XY : 0, s::line).observe(DISTANCE, 0.003, "1", "2");
        Adjustment result =
                s.blunder(-1, 0.5).edit(-1, Observation::deactivated).adjust();
        assertEquals(15, result.summary().observations());
        assertEquals(Status.UNUSED, result.residuals().get(15).status());
        assertEquals(-0.5, result.residuals().get(15).v(), 1e-8);
    }

    @Test
    void stopsWhenCancelled() {
        Sketch s = Sketch.plane(1);
        Network network = s.grid(2, k -> 0, s::line).network();
        Progress cancelled = new Progress() {
            @Override
            public boolean cancelled() {
                return true;
            }
        };
        assertEquals(
                GeoAdjustException.Kind.CANCELLED,
                assertThrows(GeoAdjustException.class, () -> Adjuster.adjust(network, Settings.DEFAULTS, cancelled))
                        .kind());
    }
}
