package org.geoadjust.core.internal.quality;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.result.GroupResult;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

class GroupTotalsTest {
    /** A vector measured 20 times, off by ±20 mm in east and north and ±50 mm in height, gives the sample variances. */
    @Test
    void positionsAndHeightsOfVectorsAreTotalledApart() {
        Sketch s = Sketch.plane(1).noise(0).station("A", 0, 0, 0, Axes.XYZ).station("B", 100, 0, 0);
        for (int k = 0; k < 20; k++) {
            s.observe(ObservationType.GNSS, 0.01, "A", "B").blunder(k, new Vec3(0.02, 0.02, 0.05).times(k % 2 * 2 - 1));
        }
        List<GroupResult> groups = s.adjust(EstimationOptions.VCE, "before", EstimationOptions.VCE_UP, true)
                .summary()
                .groups();
        for (int half = 0; half < 2; half++) {
            GroupResult group = groups.get(half);
            int axes = 2 - half;
            double sigma = (half == 0 ? 0.02 : 0.05) * Math.sqrt(20.0 / 19);
            assertEquals(20 * axes, group.components());
            assertEquals(19 * axes, group.redundancy(), 1e-6);
            assertEquals(19 * axes, group.vtpv(), 1e-3);
            assertEquals(sigma, group.sigmas().getOrDefault(ObservationType.GNSS, Double.NaN), 1e-6);
        }
    }
}
