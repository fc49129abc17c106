package org.geoadjust.core.internal.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Blunders that one statistic or one loss function alone overlooks, or lays on good observations. */
class HiddenBlundersTest {
    /** The blunder is 2 sigma of its component, but 11 of that component with the other two given. */
    @ParameterizedTest
    @ValueSource(strings = {"huber", "danish", "l1", "geman-mcclure", "damped", "igg3", "residual"})
    void aBlunderAcrossTheLongAxisOfAVectorIsTakenOut(String method) {
        Sketch s = Sketch.plane(1).noise(0).station("A", 0, 0, 0, Axes.XYZ).station("P", 100, 0, 5);
        Sym3 covariance = new Sym3(1, 0.98, 0.98, 1, 0.98, 1).times(1e-4);
        for (int k = 0; k < 6; k++) {
            s.observe(ObservationType.GNSS, 0.01, "A", "P")
                    .edit(-1, row -> row.withReading(new Reading.Vector(new Vec3(100, 0, 5), covariance)));
        }
        Adjustment result = s.blunder(2, 0.02).adjust(EstimationOptions.ROBUST, method);
        assertEquals(List.of("3"), Sketch.observations(result, Status.OUTLIER));
        assertEquals(0, s.error(result.points().get(1)), 1e-5);
    }

    /** The 40 good vectors are 12 mm off in height, so their sample variance is 144·40/39 mm², against 4 mm² as given. */
    @ParameterizedTest
    @ValueSource(strings = {"iterative", "boost"})
    void wrongHeightsStayOutOfTheFactorOfTheHeights(String snoop) {
        Sketch s = Sketch.ellipsoid(1).noise(0).station("A", 0, 0, 0, Axes.XYZ).station("P", 1, 0, 0);
        for (int k = 0; k < 43; k++) {
            double up = k >= 40 ? 100.0 * (k - 39) : k % 2 == 0 ? 12 : -12;
            Vec3 error = new Vec3(k % 4 < 2 ? 2 : -2, k % 8 < 4 ? 2 : -2, up).times(0.001);
            s.observe(ObservationType.GNSS, 0.002, "A", "P")
                    .blunder(-1, s.truth(0).horizon().toCartesian(error));
        }
        Adjustment result = s.adjust(
                EstimationOptions.VCE, "joint", EstimationOptions.VCE_UP, true, EstimationOptions.SNOOP, snoop);
        assertEquals(List.of("41", "42", "43"), Sketch.observations(result, Status.OUTLIER));
        assertEquals(144.0 * 40 / 39 / 4, result.summary().groups().get(1).factor(), 0.01);
    }

    /** The nine good errors have the sample variance 15/8. */
    @Test
    void aGrossBlunderStaysOutOfTheFactorOfTheMethodResidual() {
        Adjustment result = RobustPrecisionTest.repeated(-2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2, 5000)
                .adjust(EstimationOptions.ROBUST, "residual", EstimationOptions.VCE, "joint");
        assertEquals(15.0 / 8, result.summary().groups().get(0).factor(), 1e-3);
    }

    /** The errors are the quantiles of the normal distribution, whose variance within ±3 is 0.9733. */
    @Test
    void theFactorOfALargeCleanNetworkFitsWhatTheMethodResidualKeeps() {
        double[] errors = new double[6000];
        Arrays.setAll(errors, k -> NormalDistribution.of(0, 1).inverseCumulativeProbability((k + 0.5) / errors.length));
        Adjustment result = RobustPrecisionTest.repeated(errors)
                .adjust(EstimationOptions.ROBUST, "residual", EstimationOptions.VCE, "joint");
        assertEquals(0.9733, result.summary().groups().get(0).factor(), 1e-3);
        assertEquals(1, result.summary().sigma0(), 2e-4);
    }

    /** One corner of a braced square is given wrong, at right angles to its diagonal, which a turn of the whole mimics. */
    @ParameterizedTest
    @CsvSource({
        "huber, 0.3",
        "huber, 1.2",
        "danish, 1.2",
        "l1, 0.3",
        "l1, 1.2",
        "geman-mcclure, 1.2",
        "damped, 0.3",
        "damped, 1.2",
        "igg3, 1.2",
        "residual, 1.2"
    })
    void aWrongControlPointIsNotLaidOnTheGoodOnes(String method, double metres) {
        Sketch s = Sketch.plane(1).noise(0).startError(0);
        double[][] corners = {{0, 0}, {280, 30}, {330, 310}, {-30, 320}};
        for (int k = 0; k < 4; k++) {
            s.station("" + k, corners[k][0], corners[k][1], 0).weighted("" + k, new Vec3(0.005, 0.005, Double.NaN));
            for (int other = 0; other < k; other++) {
                s.line("" + other, "" + k);
            }
        }
        Vec3 wrong = new Vec3(-30 + 0.6 * metres, 320 + 0.8 * metres, 0);
        s.change("3", at -> new Station(at.id(), wrong, at.fix(), at.sigma(), at.datum(), at.plumb(), at.origin()));
        Adjustment result = s.adjust(EstimationOptions.ROBUST, method, QualityOptions.VARIANCE, "apriori");
        assertEquals(List.of("control:3"), Sketch.observations(result, Status.OUTLIER));
        assertTrue(result.points().stream().allMatch(point -> s.error(point) < point.radius()));
    }
}
