package org.geoadjust.core.internal.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.GroupResult;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.ResidualResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.internal.result.TraceStep;
import org.geoadjust.core.internal.weight.RobustMethod;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReweightingTest {
    @ParameterizedTest
    @EnumSource(
            value = RobustMethod.class,
            names = {"NONE", "RESIDUAL"},
            mode = EnumSource.Mode.EXCLUDE)
    void everyMethodBlamesTheBlundersAndNoOther(RobustMethod method) {
        Sketch s = Sketch.ellipsoid(1).noise(0.7);
        s.grid(5, k -> k % 24 == 0 ? Axes.XY : 0, s::line).blunder(62, 0.08).blunder(93, 50 * Sketch.SECOND);
        Adjustment result = s.adjust(EstimationOptions.ROBUST, ValueTypes.word(method));
        assertEquals(List.of("63", "94"), Sketch.observations(result, Status.OUTLIER));
        assertEquals(-0.08, result.residuals().get(62).v(), 0.015);
    }

    /**
     * Least squares puts the mean of nine exact levellings and one that is 1000 sigma off 100 sigma from the nine. From
     * there every residual is beyond the reach of these functions, so only Huber's start leads to the true height.
     */
    @ParameterizedTest
    @ValueSource(strings = {"igg3", "danish"})
    void redescendingFunctionsStartFromHubersSolution(String method) {
        Sketch s = Sketch.plane(1).noise(0).station("A", 0, 0, 0, Axes.XYZ).station("P", 100, 0, 5);
        IntStream.range(0, 10).forEach(k -> s.observe(ObservationType.DH, 0.001, "A", "P"));
        Adjustment result = s.blunder(3, 1).adjust(EstimationOptions.ROBUST, method);
        assertEquals(5, result.points().get(1).position().z(), 1e-6);
        assertEquals(List.of("4"), Sketch.observations(result, Status.OUTLIER));
    }

    /**
     * Over 5000 components take every shortcut. A harsh function leaves hundreds of them suspect, yet the test must
     * come down to the blunders and what chance gives.
     */
    @ParameterizedTest
    @CsvSource({"geman-mcclure, none, 0.01", "l1, none, 0.01", "damped, none, 0.01", "igg3, joint, 0.001"})
    void aLargeNetworkSettlesOnItsBlunders(String method, String vce, double alpha) {
        Sketch s = Sketch.plane(4);
        s.grid(45, k -> k == 0 ? Axes.Z : 0, (a, b) -> s.observe(ObservationType.DH, 0.001, a, b));
        List<String> spoilt = List.of("1001", "2002", "3003", "4004");
        spoilt.forEach(id -> s.blunder(Integer.parseInt(id) - 1, 0.03));
        Adjustment result =
                s.adjust(EstimationOptions.ROBUST, method, EstimationOptions.VCE, vce, QualityOptions.ALPHA, alpha);
        List<String> outliers = Sketch.observations(result, Status.OUTLIER);
        assertTrue(result.summary().converged());
        assertTrue(outliers.containsAll(spoilt));
        double chance = alpha * result.residuals().size();
        assertEquals(4 + chance, outliers.size(), 4 * Math.sqrt(chance));
    }

    /** At the end each factor is the function of its own residual, standardised as in the first adjustment. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 6})
    void huberEndsAtItsFixedPoint(int seed) {
        Sketch s = SnoopingTest.spoilt(seed, 12, 12);
        List<ResidualResult> first =
                s.adjust(QualityOptions.VARIANCE, "apriori").residuals();
        Adjustment result = s.adjust(EstimationOptions.ROBUST, "huber");
        assertTrue(result.summary().converged());
        for (int row = 0; row < first.size(); row++) {
            ResidualResult last = result.residuals().get(row);
            assertEquals(Math.min(1, 2.5 * first.get(row).sdV() / Math.abs(last.v())), last.factor(), 1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 5, 7, 8})
    void whileUncorrelatedWeightsOnlyFallNoMdbOrCofactorShrinks(int seed) {
        Sketch s = SnoopingTest.spoilt(seed, 4, 3);
        Adjustment result = s.adjust(
                EstimationOptions.ROBUST,
                "damped",
                EstimationOptions.TUNING,
                "steps=5",
                EstimationOptions.TRACE,
                true,
                QualityOptions.VARIANCE,
                "apriori");
        List<TraceStep> trace = result.trace();
        assertTrue(trace.size() > 2);
        for (int step = 1; step < trace.size(); step++) {
            TraceStep before = trace.get(step - 1);
            TraceStep after = trace.get(step);
            assertTrue(after.verticalDop() >= before.verticalDop() * (1 - 1e-12));
            for (int row = 0; row < after.mdb().length; row++) {
                assertTrue(after.factor()[row] <= before.factor()[row]);
                assertFalse(after.mdb()[row] < before.mdb()[row] * (1 - 1e-9));
                assertFalse(after.factor()[row] == before.factor()[row]
                        && after.bnr()[row] < before.bnr()[row] * (1 - 1e-9));
            }
        }
        List<PointResult> plain = s.adjust(QualityOptions.VARIANCE, "apriori").points();
        double sum = 0;
        for (int station = 0; station < plain.size(); station++) {
            double cofactor = result.points().get(station).covariance().zz();
            assertTrue(cofactor >= plain.get(station).covariance().zz() * (1 - 1e-12));
            sum += plain.get(station).covariance().zz();
        }
        assertEquals(Math.sqrt(sum), trace.get(0).positionDop(), 1e-12);
    }

    /** Two groups that share no unknown each get the variance of their own sample. */
    @Test
    void varianceFactorsOfSeparateGroupsAreTheirSampleVariances() {
        Sketch s = Sketch.plane(1)
                .station("A", 0, 0, 0, Axes.XYZ)
                .station("P", 100, 0, 5, Axes.Y)
                .noise(3);
        IntStream.range(0, 30).forEach(k -> s.observe(ObservationType.DH, 0.001, "A", "P"));
        s.noise(0.5);
        IntStream.range(0, 20).forEach(k -> s.observe(ObservationType.DISTANCE, 0.002, "A", "P"));
        Adjustment result = s.adjust(EstimationOptions.VCE, "before");
        for (GroupResult group : result.summary().groups()) {
            double[] values = s.network().observations().stream()
                    .filter(row -> row.group().equals(group.name()))
                    .mapToDouble(row -> row.reading().value(0))
                    .toArray();
            double mean = Arrays.stream(values).average().orElseThrow();
            double variance = Arrays.stream(values)
                            .map(value -> (value - mean) * (value - mean))
                            .sum()
                    / (values.length - 1);
            assertEquals(Math.sqrt(variance), group.sigmas().values().iterator().next(), 1e-9);
            assertEquals(values.length - 1, group.redundancy(), 1e-9);
        }
        assertEquals(1, result.summary().sigma0(), 1e-6);
    }

    @Test
    void aGroupThatNothingChecksKeepsItsFactor() {
        Sketch s = SnoopingTest.spoilt(2, 4, 0)
                .observe(ObservationType.HEIGHT, 0.01, "3")
                .change("0", Station::freed);
        Adjustment result = s.adjust(EstimationOptions.VCE, "joint", EstimationOptions.ROBUST, "huber");
        assertEquals(1, result.summary().groups().get(1).factor());
        assertTrue(Sketch.warning(result, "variance_component").message().contains("height"));
    }
}
