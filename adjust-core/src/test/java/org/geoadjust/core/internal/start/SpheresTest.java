package org.geoadjust.core.internal.start;

import static org.geoadjust.core.internal.model.ObservationType.SLOPE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

class SpheresTest {
    /** The marks lie in the plane z = x/2, in which P (0, 0, 50) has the mirror image (40, 0, −30). */
    private static Start seenFrom(double[]... marks) {
        Sketch s = Sketch.plane(1);
        s.station("P", 0, 0, 50, Axes.NONE);
        for (int k = 0; k < marks.length; k++) {
            s.station("K" + k, marks[k][0], marks[k][1], marks[k][2], Axes.XYZ);
            s.observe(SLOPE, 0.0005, "K" + k, "P");
        }
        return StartValues.find(s.withoutApproximations(), Progress.NONE);
    }

    @Test
    void marksOnASlopeGiveTwoHeightsUntilOneStandsOffIt() {
        double[] a = {-100, -80, -50};
        double[] b = {120, -60, 60};
        double[] c = {0, 130, 0};
        for (Start start : new Start[] {seenFrom(a, b, c), seenFrom(a, b, c, new double[] {80, 90, 40})}) {
            String message = start.unplaced().get(0).message();
            assertTrue(message.contains("50.00 m and -30.00 m"), message);
        }
        assertEquals(
                50,
                seenFrom(a, b, c, new double[] {80, 90, 40.5})
                        .positions()
                        .get(0)
                        .z(),
                0.01);
    }
}
