package org.geoadjust.core.internal.fault;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

/** Control is released only where none of its observations would do as well. */
class ReleaseTest {
    /** Twelve sections of 1 mm, with a benchmark after every fourth. */
    private static Sketch line() {
        Sketch line = Sketch.plane(1).noise(0).startError(0);
        for (int k = 0; k <= 12; k++) {
            line.station("" + k, 100 * k, 0, k, k % 4 == 0 ? Axes.Z : Axes.NONE);
        }
        for (int k = 0; k < 12; k++) {
            line.observe(ObservationType.DH, 0.001, "" + k, "" + (k + 1));
        }
        return line;
    }

    private static Sketch raised(String mark, double metres) {
        return line().change(mark, held -> held.withPosition(held.position().plus(new Vec3(0, 0, metres))));
    }

    private static Findings findings(Adjustment result) {
        return Objects.requireNonNull(result.findings());
    }

    @Test
    void aBlunderInALevellingLineLeavesItsEndsHeld() {
        for (double size : new double[] {0.008, 0.011, 0.015, 0.02, 0.3}) {
            for (int section : new int[] {1, 10}) {
                Findings found = findings(line().blunder(section, size).adjust(EstimationOptions.SNOOP, "search"));
                assertEquals(1, found.faults().size());
                assertEquals(Set.of(), found.released(), size + " in " + section);
            }
        }
    }

    @Test
    void theTieOfAMovedEndIsRejectedAndTheMarkIsItsRival() {
        Sketch sketch = raised("12", 0.012);
        Adjustment result = sketch.adjust(EstimationOptions.SNOOP, "search");
        assertEquals(List.of(11), findings(result).faults().get(0).observations());
        assertTrue(findings(result).faults().get(0).rivals().stream()
                .anyMatch(rival -> rival.kind() == FaultKind.HELD_MARK && rival.station() == 12));
        assertEquals(0, sketch.error(result.points().get(11)), 1e-6);
    }

    @Test
    void aMarkThatBothItsLinesContradictIsReleased() {
        assertEquals(
                Set.of(4),
                findings(raised("4", 0.012).adjust(EstimationOptions.SNOOP, "search"))
                        .released());
    }
}
