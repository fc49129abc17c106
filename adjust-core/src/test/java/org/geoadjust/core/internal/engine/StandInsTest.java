package org.geoadjust.core.internal.engine;

import static org.geoadjust.core.internal.model.ObservationType.ANGLE;
import static org.geoadjust.core.internal.model.ObservationType.AZIMUTH;
import static org.geoadjust.core.internal.model.ObservationType.BEARING;
import static org.geoadjust.core.internal.model.ObservationType.DIRECTION;
import static org.geoadjust.core.internal.model.ObservationType.DISTANCE;
import static org.geoadjust.core.internal.model.ObservationType.SLOPE;
import static org.geoadjust.core.internal.model.ObservationType.ZENITH;
import static org.geoadjust.core.testing.Sketch.SECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Azimuth marks and trigonometric levelling, against the same jobs with the positions that they lack made determinable. */
class StandInsTest {
    private static final int FIGURES = Integer.getInteger("figures", 16);
    private static final Settings APRIORI =
            Sketch.options(QualityOptions.VARIANCE, "apriori", ModelOptions.REFRACTION, 0.13);

    private static Adjustment adjust(Network network) {
        return Adjuster.adjust(network, APRIORI, Progress.NONE);
    }

    /** One more distance to the mark gives it a position, and is needed for nothing else. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAzimuthMarkOrientsItsSetupAsAMarkWithAPositionWould(boolean curved) {
        for (int seed = 0; seed < FIGURES; seed++) {
            Random random = new Random(7919L * seed + 1);
            Sketch s = curved ? Sketch.projected(seed) : Sketch.plane(seed);
            boolean free = seed % 8 == 7;
            for (int k = 0; k < 4; k++) {
                s.station("" + k, 200 * (k % 2), k < 2 ? 0 : 200, 100 + 9 * k, k == 0 && !free ? Axes.XYZ : Axes.Z);
            }
            s.line("0", "1").line("0", "2").line("0", "3").line("1", "3").line("2", "3");
            double turn = seed % 4 == 0 ? seed * Math.PI / 8 : random.nextDouble(0, 7);
            String setup = "" + seed % 3;
            // A grid bearing turns with the length of its line, so the mark is as far from its setup as is assumed.
            s.station(
                    "M",
                    1000 * Math.sin(turn) + 200 * (seed % 3 % 2),
                    1000 * Math.cos(turn) + (seed % 3 == 2 ? 200 : 0),
                    100);

            if (seed % 2 == 0) {
                s.observe(DIRECTION, 2 * SECOND, setup, "M");
            } else {
                s.observe(ANGLE, 2 * SECOND, setup, "3", "M").observe(ANGLE, 2 * SECOND, setup, "M", "3");
            }
            s.observe(seed % 5 < 3 ? AZIMUTH : BEARING, SECOND, setup, "M");
            if (seed % 5 == 1) {
                s.hold();
            }
            Adjustment result = adjust(free || seed % 3 == 1 ? s.network() : s.withoutApproximations());
            Adjustment expected = adjust(s.observe(DISTANCE, 0.01, setup, "M").network());
            assertEquals(expected.summary().dof(), result.summary().dof());
            assertEquals(expected.summary().vtpv(), result.summary().vtpv(), 1e-3);
            for (int k = 0; k < 4; k++) {
                assertEquals(0, s.error(result.points().get(k)), free ? 0.3 : 0.05, "seed " + seed);
                if (!free) {
                    assertEquals(
                            s.error(expected.points().get(k)),
                            s.error(result.points().get(k)),
                            1e-4,
                            "seed " + seed);
                    assertEquals(
                            expected.points().get(k).radius(),
                            result.points().get(k).radius(),
                            1e-5);
                }
            }
            PointResult mark = result.points().get(4);
            assertEquals(PointStatus.UNDETERMINED, mark.status());
            assertTrue(mark.reason().contains("azimuth mark"), mark.reason());
            assertEquals(mark.station().position(), mark.position());
        }
    }

    /** Directions that fix the line in plan without any redundancy leave the heights as they are. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aHeightLineNeedsNoPositions(boolean curved) {
        for (int seed = 0; seed < FIGURES; seed++) {
            Random random = new Random(7919L * seed + 2);
            Sketch s = curved ? Sketch.projected(seed) : Sketch.plane(seed);
            int legs = 1 + seed % 6;
            for (int k = 0; k <= legs; k++) {
                int fix = k == 0 ? Axes.XYZ : k == legs && legs > 1 ? Axes.Z : Axes.NONE;
                s.station(
                        "" + k,
                        300 * k + random.nextDouble(100),
                        random.nextDouble(200),
                        100 + random.nextDouble(60),
                        fix);
            }
            for (int k = 0; k < legs; k++) {
                String from = "" + k;
                String to = "" + (k + 1);
                s.observe(ZENITH, 3 * SECOND, from, to).observe(ZENITH, 3 * SECOND, to, from);
                s.observe(seed % 4 == 3 ? DISTANCE : SLOPE, 0.002, from, to).observe(SLOPE, 0.002, to, from);
            }
            Network bare = s.withoutApproximations();
            if (seed % 2 == 0) {
                bare = bare.withStations(bare.stations().stream()
                        .map(station -> new Station(
                                station.id(),
                                Axes.pick(Axes.Z, station.position(), Vec3.UNKNOWN),
                                station.fix() & Axes.Z,
                                Vec3.UNKNOWN,
                                Axes.NONE,
                                Plumb.NONE,
                                station.origin()))
                        .toList());
            }
            Adjustment result = adjust(bare);
            for (int k = 0; k < legs; k++) {
                s.observe(AZIMUTH, SECOND, "" + k, "" + (k + 1));
            }
            Adjustment expected = adjust(s.network());
            assertEquals(expected.summary().dof(), result.summary().dof());
            // The radius of the Earth is taken at another latitude and azimuth, which moves residuals by microns.
            assertEquals(
                    Math.sqrt(expected.summary().vtpv()),
                    Math.sqrt(result.summary().vtpv()),
                    0.01);
            for (int k = 1; k <= legs; k++) {
                PointResult point = result.points().get(k);
                assertEquals(
                        expected.points().get(k).position().z(),
                        point.position().z(),
                        1e-4,
                        "seed " + seed);
                assertEquals(
                        expected.points().get(k).covariance().zz(),
                        point.covariance().zz(),
                        1e-8);
                assertTrue(Double.isNaN(point.position().x()));
            }
            assertTrue(Sketch.warning(result, "heights_only").stations().contains("1"));
        }
    }

    /** Each line has a length of its own, so a loop closes in height alone. */
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 7})
    void aLoopOfHeightLinesHasOneCondition(int corners) {
        Sketch s = Sketch.plane(corners);
        for (int k = 0; k < corners; k++) {
            s.station(
                    "" + k,
                    150 * Math.sin(6.0 * k / corners),
                    150 * Math.cos(6.0 * k / corners),
                    7 * k,
                    k == 0 ? Axes.Z : 0);
        }
        for (int k = 0; k < corners; k++) {
            s.observe(ZENITH, SECOND, "" + k, "" + (k + 1) % corners)
                    .observe(SLOPE, 0.002, "" + k, "" + (k + 1) % corners);
        }
        Adjustment result = adjust(s.withoutApproximations());
        assertEquals(1, result.summary().dof());
        result.points().forEach(point -> assertEquals(0, s.error(point), 0.005));
        Adjustment plan = Adjuster.design(s.withoutApproximations(), APRIORI, Progress.NONE);
        assertEquals(
                result.points().get(1).covariance().zz(),
                plan.points().get(1).covariance().zz(),
                1e-10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, 1e-5, 0.7, Math.PI / 2, Math.PI})
    void aFreePairTakesInnerConstraintsAtAnyBearing(double bearing) {
        for (ObservationType type : List.of(DISTANCE, SLOPE, AZIMUTH)) {
            Sketch s = Sketch.plane(1)
                    .startError(0)
                    .station("A", 0, 0, 0)
                    .station("B", 100 * Math.sin(bearing), 100 * Math.cos(bearing), 0);
            double sigma = type == AZIMUTH ? 2e-5 : 0.002;
            Adjustment result = adjust(s.observe(type, sigma, "A", "B")
                    .observe(type, sigma, "A", "B")
                    .network());
            assertEquals(1, result.summary().dof());
            // Each end takes half of the error of a mean of two.
            Sym3 covariance = result.points().get(0).covariance();
            assertEquals(0.002 * 0.002 / 8, covariance.xx() + covariance.yy() + covariance.zz(), 1e-9, type.label());
        }
    }
}
