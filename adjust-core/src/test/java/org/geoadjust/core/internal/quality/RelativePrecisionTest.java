package org.geoadjust.core.internal.quality;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.RelativeResult;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

class RelativePrecisionTest {
    /** B is levelled from A, 500 m away, with a sigma of 10 mm. */
    private static Sketch levelled(int fixOfB) {
        return Sketch.plane(1)
                .noise(0)
                .startError(0)
                .station("A", 0, 0, 0, Axes.XYZ)
                .station("B", 300, 400, 5, fixOfB)
                .observe(ObservationType.DH, 0.01, "A", "B");
    }

    private static RelativeResult last(Sketch s, String tolerance, String pairs) {
        List<RelativeResult> all = s.adjust(
                        QualityOptions.RELATIVE,
                        tolerance,
                        QualityOptions.PAIRS,
                        pairs,
                        QualityOptions.VARIANCE,
                        "apriori")
                .relative();
        return all.get(all.size() - 1);
    }

    /** The 95% interval is 19.6 mm, and 20 ppm of the line are 10 mm. */
    @Test
    void aLevelledPairIsJudgedByItsHeightIntervalEvenIfItsPositionsAreHeld() {
        for (int fix : new int[] {Axes.NONE, Axes.XY}) {
            RelativeResult pair = last(levelled(fix), "0.0097+20ppm", "A:B");
            assertNull(pair.ellipse());
            assertEquals(0.01, pair.sdUp(), 1e-12);
            assertEquals(500, pair.distance(), 1e-9);
            assertTrue(pair.passed());
            assertFalse(last(levelled(fix), "0.0095+20ppm", "A:B").passed());
        }
    }

    @Test
    void aPairWithoutADistanceIsAllowedTheConstantAlone() {
        Sketch s = levelled(Axes.NONE).change("B", station -> station.withPosition(Vec3.UNKNOWN));
        RelativeResult pair = last(s, "0.015+20ppm", "A:B");
        assertEquals(Double.NaN, pair.distance());
        assertEquals(0.015, pair.allowed(), 1e-12);
        assertFalse(pair.passed());
    }

    /** Against a held station, the ellipse is the other's own, whose radius is the root of the 95% point of χ²(2). */
    @Test
    void aPairHasAnEllipseIfOneOfItsPositionsIsObservedAndTheOtherHeld() {
        for (int fix : new int[] {Axes.XY, Axes.NONE}) {
            Sketch s = levelled(fix).station("C", 0, 100, 0).observe(ObservationType.GNSS, 0.02, "A", "C");
            RelativeResult pair = last(s, "1", "B:C");
            assertEquals(Math.hypot(0.01, 0.02), pair.sdUp(), 1e-9);
            if (fix == Axes.XY) {
                assertEquals(
                        0.02 * Math.sqrt(5.9915),
                        Objects.requireNonNull(pair.ellipse()).a(),
                        1e-6);
            } else {
                assertNull(pair.ellipse());
            }
        }
    }

    @Test
    void aPositionHeldInOneAxisOnlyGivesNoEllipse() {
        Sketch s = levelled(Axes.X).station("C", 0, 100, 0).observe(ObservationType.GNSS, 0.02, "A", "C");
        assertNull(last(s, "1", "B:C").ellipse());
    }

    @Test
    void sixStationsJoinedBothWaysMakeFifteenPairs() {
        Sketch s = Sketch.plane(1);
        for (int k = 0; k < 6; k++) {
            s.station("" + k, 100 * k, 0, 0, k == 0 ? Axes.Z : Axes.NONE);
            for (int other = 0; other < k; other++) {
                s.observe(ObservationType.DH, 0.01, "" + k, "" + other)
                        .observe(ObservationType.DH, 0.01, "" + other, "" + k);
            }
        }
        assertEquals(15, s.adjust(QualityOptions.RELATIVE, 1).relative().size());
    }
}
