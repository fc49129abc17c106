package org.geoadjust.core.internal.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.diagnosis.Diagnoses;
import org.geoadjust.core.internal.diagnosis.InputSource;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.GroupResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VarianceFactorsTest {
    /** The nine good errors have the mean 0 and the sum of squares 15, so their sample variance is 15/8. */
    @ParameterizedTest
    @CsvSource({"huber, 20", "huber, 5000", "igg3, 20", "geman-mcclure, 20", "l1, 20", "damped, 20", "danish, 5000"})
    void jointFactorsAreThoseOfTheGoodObservations(String method, double blunder) {
        Adjustment result = RobustPrecisionTest.repeated(-2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2, blunder)
                .adjust(EstimationOptions.ROBUST, method, EstimationOptions.VCE, "joint");
        assertTrue(result.summary().converged());
        assertEquals(List.of("10"), Sketch.observations(result, Status.OUTLIER));
        assertEquals(15.0 / 8, result.summary().groups().get(0).factor(), 1e-5);
    }

    @Test
    void aBlunderThatHidesInItsFactorIsStillDiagnosed() {
        Adjustment result = RobustPrecisionTest.repeated(-1, -0.5, 0, 0.5, 1, 0.3, -0.3, 20)
                .adjust(EstimationOptions.VCE, "before", EstimationOptions.SNOOP, "iterative");
        assertEquals(List.of(), Sketch.observations(result, Status.OUTLIER));
        assertEquals(
                List.of("8"),
                Diagnoses.of(result, InputSource.NONE, Progress.NONE).get(0).observations());
    }

    /** Repeated vectors of 2 mm in each axis: the two factors are the sample variances in the horizon, over 4 mm². */
    @Test
    void heightsOfVectorsGetAFactorOfTheirOwn() {
        Sketch s = Sketch.ellipsoid(1).noise(0).station("A", 0, 0, 0, Axes.XYZ).station("P", 1, 0, 0);
        double[][] errors = {{1, 2, 12}, {-1, 0, -6}, {3, -2, 0}, {-3, 1, -9}, {0, -1, 3}};
        for (double[] error : errors) {
            s.observe(ObservationType.GNSS, 0.002, "A", "P")
                    .blunder(-1, s.truth(0).horizon().toCartesian(new Vec3(error[0], error[1], error[2]).times(0.001)));
        }
        Adjustment result = s.adjust(EstimationOptions.VCE, "before", EstimationOptions.VCE_UP, true);
        List<GroupResult> groups = result.summary().groups();
        assertEquals(
                List.of("gnss.horizontal", "gnss.up"),
                groups.stream().map(GroupResult::name).toList());
        assertEquals((20 + 10) / 8.0 / 4, groups.get(0).factor(), 1e-4);
        assertEquals(270 / 4.0 / 4, groups.get(1).factor(), 1e-4);
        assertEquals(4, groups.get(1).redundancy(), 1e-6);
        assertEquals(270 / 4.0 / 5 * 1e-6, result.points().get(1).covariance().zz(), 1e-9);
    }

    /** With correlations and a rejected component, the factors given as options must leave nothing to estimate. */
    @Test
    void estimatedFactorsAreThoseThatCovarianceFactorTakes() {
        Sketch s = Sketch.ellipsoid(2).noise(2);
        s.grid(3, k -> k == 0 ? Axes.XYZ : 0, (a, b) -> s.baseline("", a, b))
                .correlate(0, 0, 1, 2, 0.4)
                .blunder(5, 0.5);
        Adjustment estimated = s.adjust(
                EstimationOptions.VCE, "joint", EstimationOptions.VCE_UP, true, EstimationOptions.SNOOP, "iterative");
        String factors = estimated.summary().groups().stream()
                .map(group -> group.name() + "=" + group.factor())
                .collect(Collectors.joining(","));
        Adjustment given = s.adjust(ModelOptions.COVARIANCE_FACTOR, factors, EstimationOptions.SNOOP, "iterative");
        assertEquals(List.of("6"), Sketch.observations(estimated, Status.OUTLIER));
        assertEquals(1, given.summary().sigma0(), 1e-4);
        assertEquals(
                given.points().get(8).covariance().zz(),
                estimated.points().get(8).covariance().zz(),
                1e-8);
        assertEquals(
                given.points().get(8).covariance().xx(),
                estimated.points().get(8).covariance().xx(),
                1e-8);
    }

    @Test
    void heightsCannotBeTakenApartWithoutVectorsOrWithoutEstimation() {
        Sketch s = RobustPrecisionTest.repeated(1, 2, 3);
        for (String vce : List.of("none", "before")) {
            GeoAdjustException refusal = assertThrows(
                    GeoAdjustException.class,
                    () -> s.adjust(EstimationOptions.VCE, vce, EstimationOptions.VCE_UP, true));
            assertEquals(GeoAdjustException.Kind.USAGE, refusal.kind());
        }
    }

    /** Residuals too small to be more than rounding must not give their group an all but infinite weight. */
    @ParameterizedTest
    @CsvSource({"0.5e-8, 1", "2e-8, 2e-8"})
    void aGroupThatFitsAlmostExactlyKeepsItsFactor(double sampleVariance, double factor) {
        double error = Math.sqrt(sampleVariance);
        Adjustment result =
                RobustPrecisionTest.repeated(-error, -error, 0, error, error).adjust(EstimationOptions.VCE, "before");
        assertEquals(factor, result.summary().groups().get(0).factor(), 1e-4 * factor);
        assertEquals(factor == 1, result.warnings().stream().anyMatch(warning -> warning.code()
                .equals("variance_component")));
    }
}
