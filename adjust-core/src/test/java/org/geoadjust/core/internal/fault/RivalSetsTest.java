package org.geoadjust.core.internal.fault;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Objects;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.result.Fault;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where as many observations stand against as many, symmetry gives each side the same probability. */
class RivalSetsTest {
    private static Sketch pair(int fix) {
        return Sketch.plane(1).noise(0).startError(0).station("A", 0, 0, 0, fix).station("B", 100, 0, 1);
    }

    /** Adds a height difference from A for each error. */
    private static Sketch levelled(Sketch sketch, String to, double... errors) {
        for (double error : errors) {
            sketch.observe(ObservationType.DH, 0.001, "A", to);
            sketch.blunder(sketch.network().observations().size() - 1, error);
        }
        return sketch;
    }

    private static Findings search(Sketch sketch) {
        return Objects.requireNonNull(
                sketch.adjust(EstimationOptions.SNOOP, "search").findings());
    }

    private static void assertEach(double probability, double within, Findings found, int... observations) {
        for (int index : observations) {
            assertEquals(probability, found.ofObservation(index), within, () -> index + " in " + found.observations());
        }
    }

    @ParameterizedTest
    @CsvSource({"2,0.012", "2,0.1", "2,30", "3,0.02", "3,0.1", "5,1"})
    void repeatsAgainstAsManyAreACoinToss(int side, double size) {
        Findings found = search(levelled(
                pair(Axes.Z),
                "B",
                IntStream.range(0, 2 * side)
                        .mapToDouble(k -> k < side ? 0 : size)
                        .toArray()));
        assertEach(0.5, 0.03, found, IntStream.range(0, 2 * side).toArray());
        assertEquals(side, found.faults().size());
        for (Fault fault : found.faults()) {
            assertEquals(0.5, fault.probability(), 0.03);
            assertEquals(-fault.size(), fault.rivals().get(0).size(), 1e-6);
        }
        // B is off by the whole size with a chance of one half.
        assertEquals(
                size * size / 2, Objects.requireNonNull(found.widening().get(1)).zz(), 0.1 * size * size);
    }

    @Test
    void aMajorityStillDecides() {
        Findings found = search(levelled(pair(Axes.Z), "B", 0, 0, 0, 0, 0.1, 0.1));
        assertEach(0.99, 0, found, 4, 5);
        assertEach(0, 0.01, found, 0, 1, 2, 3);
    }

    @Test
    void twoTiesAndAPlainBlunderAreJudgedApart() {
        Sketch sketch = pair(Axes.Z).station("C", 0, 100, 2).station("D", 100, 100, 3);
        levelled(sketch, "B", 0, 0, 0.1, 0.1);
        levelled(sketch, "C", 0, 0, 0.04, 0.04);
        Findings found = search(levelled(sketch, "D", 0, 0, 0, 0.5));
        assertEach(0.5, 0.03, found, 0, 1, 2, 3, 4, 5, 6, 7);
        assertEach(0.99, 0, found, 11);
    }

    /**
     * One side has two lines of two sections, and so four ways to be wrong against one. The covariance of its two errors has the
     * determinant 6 against 3, which leaves them √2 times the room. So the odds are 4√2 to 1.
     */
    @Test
    void longerLinesAreTheLikelierSide() {
        Sketch sketch = levelled(pair(Axes.Z), "B", 0.1, 0.1);
        for (String between : new String[] {"C", "D"}) {
            sketch.station(between, 50, 0, 0)
                    .observe(ObservationType.DH, 0.001, "A", between)
                    .observe(ObservationType.DH, 0.001, between, "B");
        }
        Findings found = search(sketch);
        assertEach(0.150, 0.02, found, 0, 1);
        assertEach(0.425, 0.02, found, 2, 3, 4, 5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.4})
    void twoBaselinesAgainstTwo(double across) {
        Sketch sketch = pair(Axes.XYZ);
        IntStream.range(0, 4).forEach(k -> sketch.baseline("s" + k, "A", "B"));
        IntStream.of(2, 3).forEach(k -> sketch.blunder(k, new Vec3(0.5, across, -across)));
        // The covariances differ, and with them the sizes in sigmas.
        assertEach(0.5, 0.3, search(sketch), 0, 1, 2, 3);
    }

    @Test
    void bothFacesOfOneSetAgainstThoseOfAnother() {
        Sketch sketch = pair(Axes.XYZ).station("C", 0, 100, 0, Axes.XYZ).station("D", -100, 0, 0, Axes.XYZ);
        for (int face = 0; face < 4; face++) {
            for (String target : new String[] {"B", "C", "D"}) {
                sketch.observe(ObservationType.DIRECTION, 2 * Sketch.SECOND, "A", target);
            }
            sketch.observe(ObservationType.DISTANCE, 0.002, "A", "B");
        }
        Findings found = search(sketch.blunder(8, 90 * Sketch.SECOND).blunder(12, 90 * Sketch.SECOND));
        assertEach(0.5, 0.03, found, 0, 4, 8, 12);
        assertTrue(found.faults().stream().noneMatch(fault -> fault.rivals().isEmpty()));
    }
}
