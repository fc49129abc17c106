package org.geoadjust.core.internal.quality;

import static org.geoadjust.core.internal.model.ObservationType.DIRECTION;
import static org.geoadjust.core.internal.model.ObservationType.DISTANCE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.estimation.Criteria;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.core.internal.result.SetupResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.internal.result.Summary;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerdictsTest {
    /** Each leg has as many observations as unknowns, but rounding alone would give the far ones a redundancy. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void nothingChecksALongOpenTraverse(boolean free) {
        Sketch s = Sketch.plane(1)
                .startError(0)
                .station("A", 0, 0, 0, Axes.XY)
                .station("B", 100, 0, 0, Axes.XY)
                .station("0", 50, 90, 0)
                .line("A", "B")
                .line("A", "0")
                .line("B", "0");
        int triangle = s.network().observations().size();
        double north = 90;
        for (int leg = 1; leg <= 400; leg++) {
            north += leg % 3 == 0 ? 5 : 200;
            s.station("" + leg, 50 + north / 3, north, 0)
                    .observe(ObservationType.DIRECTION, 2 * Sketch.SECOND, "" + (leg - 1), "" + leg)
                    .observe(ObservationType.DIRECTION, 2 * Sketch.SECOND, "" + leg, "" + (leg - 1))
                    .observe(ObservationType.DISTANCE, 0.001, "" + (leg - 1), "" + leg);
        }
        assertEquals(
                IntStream.rangeClosed(triangle + 1, triangle + 1200)
                        .mapToObj(String::valueOf)
                        .toList(),
                Sketch.observations(s.adjust(ModelOptions.FREE, free), Status.NO_CHECK));
    }

    /** Straight north, with legs of 100 m and at each station a side shot. */
    private static Sketch openTraverse(int legs, double shot) {
        Sketch s = Sketch.plane(1).startError(0).station("0", 0, 0, 0, Axes.XY).station("1", 0, 100, 0, Axes.XY);
        for (int at = 1; at <= legs; at++) {
            s.station("" + (at + 1), 0, 100 * (at + 1), 0)
                    .station("S" + at, shot * Math.sin(at), 100 * at + shot * Math.cos(at), 0)
                    .observe(ObservationType.DIRECTION, Sketch.SECOND, "" + at, "" + (at - 1));
            for (String target : List.of("" + (at + 1), "S" + at)) {
                s.observe(ObservationType.DIRECTION, Sketch.SECOND, "" + at, target)
                        .observe(ObservationType.DISTANCE, 0.001, "" + at, target);
            }
        }
        return s;
    }

    /** Each angle, of two directions, swings the end about its station: the variance is 2σ²·Σ(100·k)². */
    @Test
    void anOpenTraverseWithShortSideShotsIsToldWhatHelps() {
        int legs = 1500;
        String message = String.valueOf(assertThrows(GeoAdjustException.class, openTraverse(legs, 0.5)::adjust)
                .getMessage());
        assertTrue(message.contains("station is 1501.") && message.contains("shortest side shots"), message);

        double variance = 2 * Math.pow(100 * Sketch.SECOND, 2) * legs * (legs + 1.0) * (2 * legs + 1) / 6;
        double found = openTraverse(legs, 30)
                .adjust()
                .points()
                .get(2 * legs)
                .covariance()
                .xx();
        assertEquals(1, found / variance, 0.01);
    }

    /** Every station is determined, though not within the digits of the normal equations. */
    @Test
    void aTraverseTooLongToSolveIsNotCalledUndetermined() {
        Sketch s = Sketch.plane(1).startError(0).station("0", 0, 0, 0, Axes.XY).station("1", 0, 100, 0, Axes.XY);
        s.observe(ObservationType.DIRECTION, Sketch.SECOND, "1", "0");
        for (int leg = 2; leg <= 6_000; leg++) {
            s.station("" + leg, leg % 2 * 30, 100 * leg, 0)
                    .observe(ObservationType.DIRECTION, Sketch.SECOND, "" + (leg - 1), "" + leg)
                    .observe(ObservationType.DIRECTION, Sketch.SECOND, "" + leg, "" + (leg - 1))
                    .observe(ObservationType.DISTANCE, 0.001, "" + (leg - 1), "" + leg);
        }
        String message = assertThrows(GeoAdjustException.class, s::adjust).getMessage();
        assertTrue(String.valueOf(message).contains("open traverse"), message);
    }

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void onlyWhatHangsOnAnUncheckedObservationIsUnchecked(boolean curved, boolean free) {
        Sketch s = curved ? Sketch.ellipsoid(1) : Sketch.plane(1);
        s.grid(4, k -> free || k % 15 != 0 ? 0 : Axes.XY, s::line);
        s.station("polar", -2000, -900, 90)
                .observe(DIRECTION, 1e-6, "0", "polar")
                .observe(DISTANCE, 1e-4, "0", "polar");
        s.station("far1", 900, 700, 90).station("far2", 900, 900, 90).station("far3", 1100, 800, 90);
        s.line("15", "far1").line("far1", "far2").line("far2", "far3").line("far3", "far1");
        assertEquals(List.of("polar", "far1", "far2", "far3"), Sketch.points(s.adjust(), PointStatus.NO_CHECK));
    }

    @Test
    void aLoneDirectionIsUncheckedButMovesNoStation() {
        Sketch s = Sketch.plane(1);
        s.grid(3, k -> k % 8 == 0 ? Axes.XY : 0, s::line).observe(DIRECTION, 1e-5, "1", "5");
        Adjustment result = s.edit(-1, row -> row.renamed("lone", "again")).adjust();
        assertEquals(List.of("lone"), Sketch.observations(result, Status.NO_CHECK));
        assertEquals(List.of(), Sketch.points(result, PointStatus.NO_CHECK));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aGroupCanHangOnOneSetupOfAMuchVisitedStation(boolean free) {
        Sketch s = Sketch.ellipsoid(1);
        s.grid(4, k -> k == 0 && !free ? Axes.XYZ : 0, (a, b) -> s.baseline(a + "-" + b, a, b));
        s.station("P", 2000, 0, 50).station("Q", 2000, 500, 60);
        Adjustment result = s.baseline("day", "5", "P")
                .baseline("day", "5", "Q")
                .baseline("next", "P", "Q")
                .adjust();
        assertEquals(List.of(), Sketch.observations(result, Status.NO_CHECK));
        assertEquals(List.of("P", "Q"), Sketch.points(result, PointStatus.NO_CHECK));
        assertEquals(List.of("5/day"), setups(result, Status.NO_CHECK));
    }

    @Test
    void anAntennaThatStoodHigherGivesAPositiveError() {
        Sketch s = Sketch.ellipsoid(1).noise(0);
        s.grid(4, k -> k == 0 ? Axes.XYZ : 0, (a, b) -> s.baseline(a, a, b)
                .blunder(-1, a.equals("5") ? s.truth(5).horizon().up().times(-0.1) : Vec3.ZERO));
        SetupResult worst = s.adjust().setups().stream()
                .filter(setup -> setup.test() > 0)
                .max(Comparator.comparingDouble(SetupResult::test))
                .orElseThrow();
        assertEquals("5", worst.session());
        assertEquals(Status.OUTLIER, worst.status());
        assertEquals(0, worst.error().minus(new Vec3(0, 0, 0.1)).length(), 1e-7);
    }

    @Test
    void aRejectedComponentLeavesItsSetupsChecked() {
        Sketch s = Sketch.ellipsoid(1);
        s.grid(4, k -> k == 0 ? Axes.XYZ : 0, (a, b) -> s.baseline(a + "-" + b, a, b))
                .blunder(14, 0.5);
        Adjustment result = s.adjust(EstimationOptions.SNOOP, "iterative");
        assertEquals(List.of("15"), Sketch.observations(result, Status.OUTLIER));
        assertEquals(List.of(), setups(result, Status.NO_CHECK));
    }

    private static List<String> setups(Adjustment result, Status status) {
        return result.setups().stream()
                .filter(setup -> setup.status() == status)
                .map(setup -> result.points().get(setup.station()).station().id() + "/" + setup.session())
                .toList();
    }

    @Test
    void radiusMeetsItsClosedFormsAndLeenhoutsPolynomial() {
        PositionalRadius radius = new PositionalRadius(0.95);
        assertEquals(2 * 1.959964, radius.of(new Ellipse(2, 0, 0)), 1e-5);
        assertEquals(Math.sqrt(-2 * Math.log(0.05)), radius.of(new Ellipse(1, 1, 0)), 1e-6);
        assertEquals(2.575829, new PositionalRadius(0.99).of(new Ellipse(1, 0, 0)), 1e-5);
        for (double c = 0; c <= 1; c += 0.03) {
            double polynomial = 1.960790 + 0.004071 * c + 0.114276 * c * c + 0.371625 * c * c * c;
            assertEquals(
                    polynomial, radius.of(new Ellipse(1, c, 0)), 0.002 * polynomial, "the polynomial is a fit to 0.2%");
        }
    }

    /** Against the Wilson-Hilferty cube, whose error vanishes at such sizes. */
    @Test
    void globalTestBoundsHoldAtLargeDegreesOfFreedom() {
        for (int dof : new int[] {100_000, 6_000_000}) {
            Summary.GlobalTest test = Totals.globalTest(dof, dof, 0);
            double c = 2.0 / 9 / dof;
            assertEquals(dof * Math.pow(1 - c - 1.959963985 * Math.sqrt(c), 3), test.lower(), 0.01);
            assertEquals(dof * Math.pow(1 - c + 1.959963985 * Math.sqrt(c), 3), test.upper(), 0.01);
            assertEquals(
                    3.2905267,
                    new Criteria(Sketch.options(QualityOptions.TEST, "pope", QualityOptions.ALPHA, 0.1))
                            .criticalValue(100, dof),
                    1e-4);
        }
    }

    @Test
    void warnsWhenFewDegreesOfFreedomShrinkTheEllipses() {
        Sketch s = Sketch.plane(1).noise(0.1);
        Adjustment result = s.grid(2, k -> k % 3 == 0 ? Axes.XY : 0, s::line).adjust();
        assertTrue(Sketch.warning(result, "few_dof").message().contains("7 degrees of freedom"));
    }
}
