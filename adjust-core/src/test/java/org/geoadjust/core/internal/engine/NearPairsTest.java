package org.geoadjust.core.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.RelativeResult;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

class NearPairsTest {
    @Test
    void everyPairCloserThanTheDistanceIsReportedOnce() {
        for (Sketch s : List.of(Sketch.plane(1), Sketch.ellipsoid(1))) {
            s.noise(0).startError(0.2).station("base", -5000, 0, 0, Axes.XYZ);
            for (int k = 0; k < 25; k++) {
                s.station("" + k, 30 * (k % 5), 40 * (k / 5), 10 * k)
                        .observe(ObservationType.GNSS, 0.01, "base", "" + k);
            }
            // A grid of 5 by 5 has 20 sides of 30 m, 20 of 40 m and 32 diagonals of 50 m.
            assertEquals(25 + 40, relative(s, 49.9, "m").size());
            assertEquals(25 + 40, relative(s, 163.7, "ft").size());
            List<RelativeResult> pairs = relative(s, 50.1, "m");
            assertEquals(25 + 72, pairs.size());
            // For a circular error, the radius is the root of the 95% point of χ²(2).
            assertEquals(Math.sqrt(5.9915 * 2e-4), pairs.get(30).radius(), 1e-5);
        }
    }

    private static List<RelativeResult> relative(Sketch s, double within, String unit) {
        return s.adjust(
                        QualityOptions.RELATIVE,
                        1,
                        QualityOptions.RELATIVE_WITHIN,
                        within,
                        Units.LENGTH_UNIT,
                        unit,
                        QualityOptions.VARIANCE,
                        "apriori")
                .relative();
    }
}
