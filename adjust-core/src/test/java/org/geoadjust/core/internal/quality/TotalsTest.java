package org.geoadjust.core.internal.quality;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.result.Summary;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

class TotalsTest {
    @Test
    void aFreeLoopWithOneHeldLineHasOneDefectAndOneDegreeOfFreedom() {
        Sketch s = Sketch.plane(1).station("A", 0, 0, 0).station("B", 100, 0, 1).station("C", 0, 100, 2);
        s.observe(ObservationType.DH, 0.001, "A", "B").observe(ObservationType.DH, 0.001, "B", "C");
        Summary found =
                s.observe(ObservationType.DH, 0.001, "C", "A").hold().adjust().summary();
        assertEquals(
                List.of(2, 1, 3, 1, 1),
                List.of(found.observations(), found.conditions(), found.unknowns(), found.defect(), found.dof()));
    }

    /**
     * The sums of squares about the mean are 10 mm² without the blunder and 130 mm² with it. The cofactors of P and of
     * the spur Q add up to 1 + 2/n. The rejected line was tested too, and the spur was not.
     */
    @Test
    void snoopingGainsTheRatioOfTheVariancesOfTheMeans() {
        Sketch s = Sketch.plane(1)
                .noise(0)
                .station("A", 0, 0, 0, Axes.XYZ)
                .station("P", 100, 0, 5)
                .station("Q", 200, 0, 7);
        for (double error : new double[] {-2, -1, 0, 1, 2, 12}) {
            s.observe(ObservationType.DH, 0.001, "A", "P").blunder(-1, error / 1000);
        }
        Summary found = s.observe(ObservationType.DH, 0.001, "P", "Q")
                .adjust(EstimationOptions.SNOOP, "iterative")
                .summary();
        assertEquals(10.0 / 4 * (1 + 2.0 / 5) / (130.0 / 5 * (1 + 2.0 / 6)), found.f0(), 1e-9);
        assertEquals(6 * 0.001, found.chanceOutliers(), 1e-12);
    }
}
