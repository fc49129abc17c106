package org.geoadjust.core.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

class GroupFactorsTest {
    /** Two vectors to one station, correlated by ρ in each axis, give it the variance σ²(1 + ρ)/2. */
    private static Sketch twice(Sketch s) {
        s.station("A", 0, 0, 0, Axes.XYZ).station("B", 100, 0, 0);
        s.observe(ObservationType.GNSS, 0.01, "A", "B").observe(ObservationType.GNSS, 0.01, "A", "B");
        return s.correlate(0, 0, 1, 0, 0.5).correlate(0, 1, 1, 1, 0.5).correlate(0, 2, 1, 2, 0.5);
    }

    private static Sym3 covariance(Sketch s, String factors) {
        return s.adjust(ModelOptions.COVARIANCE_FACTOR, factors, QualityOptions.VARIANCE, "apriori")
                .points()
                .get(1)
                .covariance();
    }

    @Test
    void aFactorScalesTheCovariancesBetweenObservationsToo() {
        assertEquals(9 * 0.75e-4, covariance(twice(Sketch.plane(1)), "gnss=9").xx(), 1e-12);
    }

    @Test
    void horizontalAndUpAreScaledApartInTheLocalHorizon() {
        for (Sketch s : List.of(Sketch.plane(1), Sketch.ellipsoid(1))) {
            Sym3 found = covariance(twice(s), "GNSS=2,gnss.horizontal=8,gnss.Up=0.5");
            assertEquals(16 * 0.75e-4, found.xx(), 1e-10);
            assertEquals(16 * 0.75e-4, found.yy(), 1e-10);
            assertEquals(0.75e-4, found.zz(), 1e-10);
        }
    }

    @Test
    void onlyVectorsCanBeTakenApart() {
        Sketch s = twice(Sketch.plane(1)).observe(ObservationType.SLOPE, 0.01, "A", "B");
        assertTrue(assertThrows(GeoAdjustException.class, () -> covariance(s, "slope.up=2"))
                .getMessage()
                .contains("is for vectors"));
        assertTrue(assertThrows(GeoAdjustException.class, () -> covariance(s, "rtk.up=2"))
                .getMessage()
                .contains("the group 'rtk'"));
    }
}
