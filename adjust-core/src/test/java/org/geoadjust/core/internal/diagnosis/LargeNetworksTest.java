package org.geoadjust.core.internal.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Fault;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

/** Faults that are planted in connected networks of over 1,500 components. */
class LargeNetworksTest {
    private static Adjustment searched(Sketch sketch) {
        Adjustment result = sketch.adjust(EstimationOptions.SNOOP, "search");
        assertTrue(result.summary().observations() > 1500);
        return result;
    }

    private static List<Problem> causes(Adjustment result) {
        return Diagnoses.of(result, InputSource.NONE, Progress.NONE);
    }

    @Test
    void aGroupOfMarksThatMovedTogetherIsReleasedAndNothingElse() {
        Sketch s = Sketch.plane(5).noise(0).startError(0);
        s.grid(16, k -> k % 16 % 3 == 0 && k / 16 % 3 == 0 ? Axes.XY : Axes.NONE, s::line);
        Set<Integer> moved = IntStream.range(0, 64)
                .filter(k -> k % 16 % 3 == 0 && k / 16 % 3 == 0)
                .boxed()
                .collect(Collectors.toSet());
        moved.forEach(
                k -> s.change("" + k, mark -> mark.withPosition(mark.position().plus(new Vec3(0.1, 0.15, 0)))));
        Adjustment result = searched(s);
        assertEquals(
                moved, result.findings().faults().stream().map(Fault::station).collect(Collectors.toSet()));
        result.points().forEach(point -> assertEquals(0, s.error(point), 1e-4));
        List<Problem> causes = causes(result);
        assertTrue(causes.stream().allMatch(Cause.CONTROL_MOVED::is));
        assertTrue(
                causes.get(0).message().contains("0.1000 m west, 0.1500 m south"),
                causes.get(0).message());
    }

    /** Two marks check each other well along the line between them, and only through the azimuth across it. */
    @Test
    void aFarAzimuthIsWeighedAgainstTwoMarks() {
        Sketch s = Sketch.plane(5).noise(0);
        s.grid(18, k -> k == 17 || k == 306 ? Axes.XY : Axes.NONE, s::line)
                .observe(ObservationType.AZIMUTH, 5 * Sketch.SECOND, "0", "1");
        int azimuth = s.network().observations().size() - 1;
        Adjustment result = searched(s.blunder(azimuth, 100 * Sketch.SECOND));
        assertEquals(
                List.of(List.of(azimuth)),
                result.findings().faults().stream().map(Fault::observations).toList());
    }

    /** Three lines of 700 sections between two junctions, which leave two checks. The sections rise by up to 20 m. */
    private static Sketch longLines() {
        Sketch s = Sketch.plane(5).noise(0).station("A", 0, 0, 10, Axes.Z).station("B", 70_000, 0, 5);
        for (int line = 0; line < 3; line++) {
            String from = "A";
            for (int k = 1; k < 700; k++) {
                String to = line + "." + k;
                s.station(to, 100 * k, 1000 * line, 10 + 10 * Math.sin(k * k + line))
                        .observe(ObservationType.DH, 0.001, from, to);
                from = to;
            }
            s.observe(ObservationType.DH, 0.001, from, "B");
        }
        return s;
    }

    @Test
    void aBlunderThatSpoilsMostTestsIsNotTakenForSigmasOrAChanceSign() {
        Adjustment result = searched(longLines().blunder(800, 1.0));
        assertEquals(1, result.findings().sigmaFactor());
        assertEquals(
                List.of(1),
                result.findings().faults().stream()
                        .map(fault -> fault.observations().get(0) / 700)
                        .toList());
        Problem first = causes(result).get(0);
        assertTrue(Cause.INCONCLUSIVE.is(first) || Cause.INDISTINGUISHABLE.is(first), first.message());
    }

    @Test
    void aChanceMatchAmongManyHeightsIsNoSwapOfNames() {
        for (double move : new double[] {2, 3, 4}) {
            Sketch s = longLines()
                    .change(
                            "B",
                            mark -> new Station(
                                    "B",
                                    mark.position(),
                                    Axes.Z,
                                    mark.sigma(),
                                    mark.datum(),
                                    mark.plumb(),
                                    mark.origin()));
            s.change("B", mark -> mark.withPosition(s.truth(1).position().plus(new Vec3(0, 0, move))));
            List<Problem> causes = causes(s.adjust());
            assertTrue(causes.stream().noneMatch(Cause.SWAPPED_NAMES::is), "" + causes);
            assertTrue(causes.get(0).stations().contains("B"), "" + causes);
        }
    }

    @Test
    void aRepairOfThreeRepeatsAgainstThreeIsCalledAGuess() {
        Sketch s = Sketch.plane(5).noise(0).station("A", 0, 0, 10, Axes.Z).station("B", 100, 0, 5);
        for (int k = 0; k < 6; k++) {
            s.observe(ObservationType.DH, 0.001, "A", "B").blunder(k, k < 3 ? 0.013 : 0);
        }
        Adjustment result = s.adjust(EstimationOptions.SNOOP, "search");
        assertTrue(Unmended.in(result, causes(result)).isPresent());
    }
}
