package org.geoadjust.core.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.ParameterResult;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

class EstimatedEffectsTest {
    /** Four distances of 2 mm between held marks, too long by a mean of {@code excess}, with residuals of ±3 mm. */
    private static ParameterResult constant(double excess, String variance) {
        Sketch s = Sketch.plane(1).noise(0).station("A", 0, 0, 0, Axes.XY);
        for (int k = 0; k < 4; k++) {
            s.station("P" + k, 50 + 100 * k, 20, 0, Axes.XY).observe(ObservationType.DISTANCE, 0.002, "A", "P" + k);
            s.blunder(-1, excess + (k % 2 == 0 ? 0.003 : -0.003));
        }
        return s.adjust(ModelOptions.ESTIMATE, "constant=distance", QualityOptions.VARIANCE, variance)
                .summary()
                .parameters()
                .get(0);
    }

    @Test
    void aConstantIsTheMeanExcessWithTheStandardErrorOfAMean() {
        assertEquals(0.03, constant(0.03, "apriori").value(), 1e-9);
        assertEquals(0.002 / 2, constant(0.03, "apriori").sd(), 1e-9);
        assertEquals(Math.sqrt(4 * 9e-6 / 3) / 2, constant(0.03, "aposteriori").sd(), 1e-9);
    }

    @Test
    void anEffectIsSignificantBeyondTheNormalQuantile() {
        assertFalse(constant(0.00195, "apriori").significant());
        assertTrue(constant(0.00197, "apriori").significant());
        assertTrue(constant(-0.00197, "apriori").significant());
    }

    private static Observation inGroup(Observation o, String group) {
        return new Observation(
                o.id(), o.type(), o.from(), o.to(), o.third(), o.reading(), 0, 0, "", group, true, false, o.origin());
    }

    /** Straight sights of 2 km along a meridian to three new marks. */
    private static Sketch sights() {
        Sketch s = Sketch.ellipsoid(1).noise(0).station("A", 0, 0, 0, Axes.XYZ);
        s.station("Z", 0, 2000, 0, Axes.XY).station("V", 0, -2000, 0, Axes.XY).station("N", 1, 2000, 0, Axes.XY);
        s.observe(ObservationType.ZENITH, Sketch.SECOND, "A", "Z")
                .observe(ObservationType.VERTICAL, Sketch.SECOND, "A", "V");
        return s.observe(ObservationType.ZENITH, Sketch.SECOND, "A", "N").edit(-1, row -> inGroup(row, "night"));
    }

    /** Refraction makes a target look higher than it is by k·L²/2R, whichever way the angle is counted. */
    @Test
    void refractionLowersEachTargetByTheCoefficientOfItsGroup() {
        Adjustment result = sights().adjust(ModelOptions.REFRACTION, "0.13,NIGHT=0.4");
        double drop = 2000.0 * 2000 / (2 * 6.372e6);
        assertEquals(-0.13 * drop, result.points().get(1).position().z(), 1e-4);
        assertEquals(-0.13 * drop, result.points().get(2).position().z(), 1e-4);
        assertEquals(-0.4 * drop, result.points().get(3).position().z(), 1e-4);
    }

    @Test
    void groupsWithoutACoefficientAreWarnedOfAndUnknownOnesRefused() {
        assertEquals(
                List.of("1", "2"),
                Sketch.warning(sights().adjust(ModelOptions.REFRACTION, "night=0"), "refraction")
                        .observations());
        assertThrows(GeoAdjustException.class, () -> sights().adjust(ModelOptions.REFRACTION, "day=0.13"));
    }
}
