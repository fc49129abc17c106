package org.geoadjust.core.internal.fault;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.MarkCheck;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

/** The moves of held marks that could be missed, against closed forms and against adjustments with the mark moved or freed. */
class MarkChecksTest {
    /** The roots of Baarda's tabulated noncentralities for α = 0.001 and a power of 0.8, by the number of sizes. */
    private static final double[] DELTA = {Double.NaN, Math.sqrt(17.075), Math.sqrt(19.662), Math.sqrt(21.545)};

    /** With an α of 0.001 for each component. */
    private static Adjustment search(Sketch sketch) {
        return sketch.adjust(
                EstimationOptions.SNOOP,
                "search",
                QualityOptions.ALPHA,
                0.001 * sketch.adjust().summary().observations());
    }

    private static Map<Integer, MarkCheck> marks(Adjustment result) {
        return Objects.requireNonNull(result.findings()).marks();
    }

    private static Sketch cadastral(IntPredicate held) {
        Sketch sketch = Sketch.plane(3).noise(0);
        return sketch.grid(4, k -> held.test(k) ? Axes.XY : Axes.NONE, sketch::line);
    }

    @Test
    void theEndsOfALevellingLineAreCheckedByItsMisclosure() {
        Sketch line = Sketch.plane(1).noise(0);
        for (int k = 0; k <= 25; k++) {
            line.station("" + k, 100 * k, 0, k, k % 25 == 0 ? Axes.Z : Axes.NONE);
        }
        for (int k = 0; k < 25; k++) {
            line.observe(ObservationType.DH, 0.002, "" + k, "" + (k + 1));
        }
        Adjustment result = search(line);
        assertEquals(Set.of(0, 25), marks(result).keySet());
        for (MarkCheck end : marks(result).values()) {
            assertEquals(DELTA[1] * 0.002 * 5, end.vertical(), 1e-6);
            assertEquals(1 / 25.0, end.redundancy(), 1e-9);
            assertEquals(Double.NaN, end.horizontal());
            assertEquals(List.of(Status.WEAK, Status.OK), List.of(end.status(0.1), end.status(0.03)));
        }
    }

    @Test
    void theMoveInTheWorstDirectionAddsDeltaSquaredToTheMisfit() {
        IntPredicate held = k -> k == 0 || k == 2 || k == 15;
        Adjustment result = search(cadastral(held));
        assertEquals(3, marks(result).size());
        marks(result).forEach((station, check) -> {
            for (double turn : new double[] {0, -0.2, 0.2}) {
                Vec3 move = new Vec3(Math.sin(check.azimuth() + turn), Math.cos(check.azimuth() + turn), 0)
                        .times(check.horizontal());
                double vtpv = cadastral(held)
                        .change(
                                result.network().stations().get(station).id(),
                                mark -> mark.withPosition(mark.position().plus(move)))
                        .adjust()
                        .summary()
                        .vtpv();
                double share = vtpv / Math.pow(DELTA[2], 2);
                assertTrue(turn == 0 ? Math.abs(share - 1) < 1e-3 : share > 1.001, station + ": " + share);
            }
        });
    }

    @Test
    void theSearchNoticesThatMoveAsOftenAsThePowerSays() {
        IntPredicate held = k -> k == 0 || k == 2 || k == 8 || k == 15;
        MarkCheck check = marks(search(cadastral(held))).get(15);
        Vec3 move = new Vec3(Math.sin(check.azimuth()), Math.cos(check.azimuth()), 0).times(check.horizontal());
        int samples = Integer.getInteger("faults.samples", 100);
        int noticed = 0;
        for (int seed = 0; seed < samples; seed++) {
            Sketch sketch = cadastral(held);
            Random random = new Random(seed);
            List<Observation> rows = sketch.network().observations();
            for (int index = 0; index < rows.size(); index++) {
                sketch.blunder(
                        index,
                        random.nextGaussian()
                                * Math.sqrt(rows.get(index).reading().covariance(0, 0)));
            }
            sketch.change(
                    sketch.network().stations().get(15).id(),
                    mark -> mark.withPosition(mark.position().plus(move)));
            noticed +=
                    Objects.requireNonNull(search(sketch).findings()).faults().isEmpty() ? 0 : 1;
        }
        assertTrue(noticed > 0.8 * samples - 2 * Math.sqrt(0.8 * 0.2 * samples), noticed + " of " + samples);
    }

    private static Sketch gnss(IntPredicate held) {
        Sketch sketch = Sketch.ellipsoid(4).noise(0);
        return sketch.grid(3, k -> held.test(k) ? Axes.XYZ : Axes.NONE, (a, b) -> sketch.baseline("s" + a, a, b));
    }

    @Test
    void itIsDeltaTimesTheStandardEllipseThatTheMarkWouldHaveIfFree() {
        Adjustment result = search(gnss(k -> k == 0 || k == 2 || k == 8));
        Sym3 free = gnss(k -> k == 0 || k == 2)
                .adjust(QualityOptions.VARIANCE, "apriori")
                .points()
                .get(8)
                .covariance();
        MarkCheck check = marks(result).get(8);
        assertEquals(DELTA[3] * Ellipse.of(free).a(), check.horizontal(), 1e-6);
        assertEquals(DELTA[3] * Math.sqrt(free.zz()), check.vertical(), 1e-6);
    }

    @Test
    void nothingChecksAnOnlyMarkOrTheTurnAboutOneOfTwo() {
        MarkCheck only = marks(search(gnss(k -> k == 0))).get(0);
        assertEquals(List.of(Status.NO_CHECK, false), List.of(only.status(0.1), only.checkedSomehow()));
        MarkCheck ofTwo = marks(search(cadastral(k -> k == 0 || k == 15))).get(15);
        assertEquals(List.of(Status.NO_CHECK, true), List.of(ofTwo.status(0.1), ofTwo.checkedSomehow()));
    }

    @Test
    void aMarkWithOneDistanceIsJudgedAlongThatLine() {
        Sketch sketch = Sketch.plane(1)
                .noise(0)
                .station("A", 0, 0, 0, Axes.XY)
                .station("B", 300, 400, 0, Axes.XY)
                .station("C", 0, 400, 0)
                .observe(ObservationType.DISTANCE, 0.003, "A", "B")
                .observe(ObservationType.DISTANCE, 0.003, "A", "C")
                .observe(ObservationType.AZIMUTH, Sketch.SECOND, "A", "C");
        Adjustment result = search(sketch);
        MarkCheck check = marks(result).get(1);
        assertEquals(DELTA[1] * 0.003, check.horizontal(), 1e-6);
        assertEquals(Math.atan2(3, 4), check.azimuth(), 1e-6);
        assertEquals(1, check.redundancy(), 1e-9);
        assertEquals(List.of(true, false), List.of(marks(result).get(0).whollyFelt(), check.whollyFelt()));
    }

    /** Adds a levelling line of 1 mm a section, with a benchmark after every so many. */
    private static Sketch level(Sketch sketch, String name, int sections, int between) {
        for (int k = 0; k <= sections; k++) {
            sketch.station(name + k, 100 * k, 0, k, k % between == 0 ? Axes.Z : Axes.NONE);
        }
        for (int k = 0; k < sections; k++) {
            sketch.observe(ObservationType.DH, 0.001, name + k, name + (k + 1));
        }
        return sketch;
    }

    @Test
    void aLargeAndNoisyPartChangesNothingInAnother() {
        Sketch both = level(level(Sketch.plane(1).noise(0), "a", 4, 4).noise(5), "b", 200, 2);
        Adjustment result = both.adjust(EstimationOptions.SNOOP, "search", QualityOptions.ALPHA, 0.004);
        assertTrue(Objects.requireNonNull(result.findings()).sigmaFactor() > 3);
        assertEquals(DELTA[1] * 0.001 * 2, marks(result).get(0).vertical(), 1e-6);
        assertTrue(marks(result).get(5).vertical() > 3 * DELTA[1] * 0.001 * Math.sqrt(2));
    }

    @Test
    void nothingChecksAMarkWhoseOnlyTieWasRejected() {
        Adjustment result = search(level(Sketch.plane(1).noise(0), "a", 12, 4).blunder(0, 0.3));
        assertEquals(Set.of(0, 4, 8, 12), marks(result).keySet());
        assertEquals(Status.NO_CHECK, marks(result).get(0).status(0.1));
    }

    @Test
    void aReleasedMarkChecksTheOthersNoMore() {
        Sketch sketch = cadastral(k -> k == 0 || k == 3 || k == 12 || k == 15);
        String last = sketch.network().stations().get(15).id();
        Adjustment result = search(
                sketch.change(last, mark -> mark.withPosition(mark.position().plus(new Vec3(0.2, 0.1, 0)))));
        Map<Integer, MarkCheck> without = marks(search(cadastral(k -> k == 0 || k == 3 || k == 12)));
        assertEquals(without.keySet(), marks(result).keySet());
        without.forEach((station, check) ->
                assertEquals(check.horizontal(), marks(result).get(station).horizontal(), 1e-6));
    }
}
