package org.geoadjust.core.internal.quality;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

class PointsTest {
    /** Two vectors that are ±20 mm off in each axis, to a station that is given 0.1, 0.2 and 0.3 m short. */
    private static Sketch twice(int fix) {
        Sketch s = Sketch.plane(1).noise(0).station("A", 0, 0, 0, Axes.XYZ).station("B", 100, 50, 20, fix);
        for (int sign : new int[] {1, -1}) {
            s.observe(ObservationType.GNSS, 0.01, "A", "B").blunder(-1, new Vec3(0.02, 0.02, 0.02).times(sign));
        }
        return s.change("B", station -> station.withPosition(new Vec3(99.9, 49.8, 19.7)));
    }

    /** The mean has the standard deviation 20 mm in each axis, so its distance from the truth follows Rayleigh's law. */
    @Test
    void aMeanOfTwoVectorsHasItsSampleVarianceAndRayleighsRadius() {
        PointResult point = twice(Axes.NONE).adjust().points().get(1);
        assertEquals(4e-4, point.covariance().xx(), 1e-12);
        assertEquals(4e-4, point.covariance().zz(), 1e-12);
        assertEquals(0.02 * Math.sqrt(-2 * Math.log(0.05)), point.radius(), 1e-6);
    }

    @Test
    void aShiftIsAdjustedMinusGivenAndZeroWhereHeld() {
        Vec3 free = twice(Axes.NONE).adjust().points().get(1).shift();
        assertEquals(0, free.minus(new Vec3(0.1, 0.2, 0.3)).length(), 1e-9);
        Vec3 held = twice(Axes.Z).adjust().points().get(1).shift();
        assertEquals(0, held.minus(new Vec3(0.1, 0.2, 0)).length(), 1e-9);
    }

    @Test
    void aLevelledStationHasNoRadius() {
        Sketch s = Sketch.plane(1).station("A", 0, 0, 0, Axes.XYZ).station("B", 100, 0, 1);
        assertEquals(
                Double.NaN,
                s.observe(ObservationType.DH, 0.001, "A", "B")
                        .adjust()
                        .points()
                        .get(1)
                        .radius());
    }

    /** The vector has four times the weight of the given position, and so gets four fifths of its way. */
    @Test
    void aWeightedStationEndsAtTheWeightedMean() {
        Sketch s = Sketch.plane(1)
                .noise(0)
                .startError(0)
                .station("A", 0, 0, 10, Axes.XYZ)
                .station("B", 100, 50, 20);
        s.weighted("B", new Vec3(0.02, 0.02, 0.02))
                .observe(ObservationType.GNSS, 0.01, "A", "B")
                .blunder(0, new Vec3(0.01, 0.02, 0.03));
        Vec3 found = s.adjust().points().get(1).position();
        assertEquals(0, found.minus(new Vec3(100.008, 50.016, 20.024)).length(), 1e-9);
    }
}
