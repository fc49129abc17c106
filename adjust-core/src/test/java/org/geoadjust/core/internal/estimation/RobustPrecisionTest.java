package org.geoadjust.core.internal.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.core.internal.quality.Assessment;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.internal.weight.RobustMethod;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Robust methods on networks so simple that the right figures have a closed form. */
class RobustPrecisionTest {
    /** Levellings of 1 mm from a held mark to P at height 5, each off by so many millimetres. */
    static Sketch repeated(double... errors) {
        Sketch s = Sketch.plane(1).noise(0).station("A", 0, 0, 0, Axes.XYZ).station("P", 100, 0, 5);
        for (double error : errors) {
            s.observe(ObservationType.DH, 0.001, "A", "P").blunder(-1, error / 1000);
        }
        return s;
    }

    private static double errorInMm(Adjustment result) {
        return 1000 * (result.points().get(1).position().z() - 5);
    }

    private static double sdInMm(Adjustment result) {
        return 1000 * Math.sqrt(result.points().get(1).covariance().zz());
    }

    @Test
    void l1IsTheMedianAndIsTestedWithoutItsOutlier() {
        Adjustment result = repeated(-1, -0.5, 0.25, 1.25, 400).adjust(EstimationOptions.ROBUST, "l1");
        assertEquals(0.25, errorInMm(result), 1e-4);
        assertEquals(List.of("5"), Sketch.observations(result, Status.OUTLIER));
        assertEquals(3, result.summary().dof());
        double squares = 1 + 0.25 + 0.0625 + 1.5625;
        assertEquals(squares, result.summary().vtpv(), 1e-6);
        assertEquals(Math.sqrt(Math.PI / 2) * Math.sqrt(squares / 3 / 4), sdInMm(result), 1e-3);
    }

    /** The least sum passes through as many observations as there are unknowns, also after a blunder of metres. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05, 8})
    void l1EndsAtAVertexOfANonlinearNetwork(double blunder) {
        Sketch s = Sketch.plane(3);
        s.grid(4, k -> k % 15 == 0 ? Axes.XY : 0, s::line).blunder(50, blunder);
        Adjustment result = s.adjust(EstimationOptions.ROBUST, "l1");
        assertTrue(result.summary().converged());
        long zero = result.residuals().stream()
                .filter(row -> Math.abs(row.v()) < 2e-3 * row.sigma())
                .count();
        assertTrue(zero >= result.summary().unknowns(), zero + " residuals are zero");
        assertEquals(blunder > 0, Sketch.observations(result, Status.OUTLIER).contains("51"));
    }

    /** At Huber's solution the four good residuals balance the blunder's pull of t·√r, with t = 2.5 and r = 0.8. */
    @ParameterizedTest
    @ValueSource(doubles = {20, 20_000})
    void hubersDeviationAllowsForThePullOfABlunderOfAnySize(double blunder) {
        Adjustment result = repeated(0, 0, 0, 0, blunder)
                .adjust(EstimationOptions.ROBUST, "huber", QualityOptions.VARIANCE, "apriori");
        double pull = 2.5 * Math.sqrt(0.8) / 4;
        assertEquals(pull, errorInMm(result), 1e-4);
        assertEquals(Math.hypot(0.5, pull), sdInMm(result), 0.004);
    }

    /** A permissible residual of 40 mm lets the blunder pull the height by a quarter of that, which is 20 deviations. */
    @Test
    void aMethodThatBreaksDownSaysSo() {
        Adjustment result = repeated(0, 0, 0, 0, 400)
                .adjust(
                        EstimationOptions.ROBUST,
                        "residual",
                        EstimationOptions.PERMISSIBLE,
                        "dh=0.04",
                        QualityOptions.VARIANCE,
                        "apriori");
        assertEquals(10, errorInMm(result), 1e-3);
        assertEquals(Math.hypot(0.5, 10), sdInMm(result), 1e-3);
        assertEquals(List.of("P"), Sketch.warning(result, Assessment.BREAKDOWN).stations());
    }

    /** Both of two levellings that disagree by 10 m are outliers, but one must stay to give P a height. */
    @ParameterizedTest
    @ValueSource(strings = {"huber", "l1", "igg3", "residual"})
    void outliersThatOnlyCheckEachOtherLeaveTheDoubtInTheDeviation(String method) {
        Sketch s = repeated(0, 10_000).station("Q", 0, 100, 7).noise(1);
        IntStream.range(0, 6).forEach(k -> s.observe(ObservationType.DH, 0.001, "A", "Q"));
        Adjustment result = s.adjust(EstimationOptions.ROBUST, method);
        assertEquals(5000, errorInMm(result), 1);
        assertEquals(5000, sdInMm(result), 1);
        assertEquals(List.of("P"), Sketch.warning(result, Assessment.BREAKDOWN).stations());
    }

    /** Six stations joined by all 15 vectors, whose components correlate by 0.7. The first is 5 m too long in x. */
    private static Sketch correlated() {
        Sketch s = Sketch.plane(1).noise(0);
        Sym3 covariance = new Sym3(1, 0.7, 0.7, 1, 0.7, 1).times(25e-6);
        for (int to = 0; to < 6; to++) {
            s.station("S" + to, 1000 * (to % 3), 800 * (to / 3), 0, to == 0 ? Axes.XYZ : Axes.NONE);
            for (int from = 0; from < to; from++) {
                s.baseline("", "S" + from, "S" + to)
                        .edit(
                                -1,
                                row -> row.withReading(
                                        new Reading.Vector(((Reading.Vector) row.reading()).value(), covariance)));
            }
        }
        return s.blunder(0, 5);
    }

    private static double miss(Sketch sketch, Adjustment result) {
        return result.points()
                .get(1)
                .position()
                .minus(sketch.truth(1).position())
                .length();
    }

    @ParameterizedTest
    @EnumSource(value = RobustMethod.class, names = "NONE", mode = EnumSource.Mode.EXCLUDE)
    void aBlunderDoesNotPullThroughCorrelations(RobustMethod method) {
        Sketch s = correlated();
        Adjustment result = s.adjust(EstimationOptions.ROBUST, ValueTypes.word(method));
        assertEquals(0, miss(s, result), 0.005);
        assertEquals(List.of("1"), Sketch.observations(result, Status.OUTLIER));
    }

    @Test
    void inTheBifactorFormItDoes() {
        Sketch s = correlated();
        Adjustment result = s.adjust(EstimationOptions.ROBUST, "huber", EstimationOptions.TUNING, "bifactor=1");
        assertTrue(miss(s, result) > 0.1);
        assertEquals(
                "S1", Sketch.warning(result, Assessment.BREAKDOWN).stations().get(0));
    }

    /** Least squares spreads the blunder over all four residuals, so their median excuses it. */
    @Test
    void dampedFindsABlunderThatInflatesItsScale() {
        Adjustment result = repeated(0, 500, 0, 0).adjust(EstimationOptions.ROBUST, "damped");
        assertEquals(0, errorInMm(result), 0.01);
        assertEquals(List.of("2"), Sketch.observations(result, Status.OUTLIER));
    }
}
