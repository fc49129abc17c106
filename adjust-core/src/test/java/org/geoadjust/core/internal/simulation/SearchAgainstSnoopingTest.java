package org.geoadjust.core.internal.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

/** A short form of bench/faults.py. Its bounds are what the search is meant to reach, with room for the few samples. */
class SearchAgainstSnoopingTest {
    private static final int SAMPLES = Integer.getInteger("faults.samples", 400);

    private static Sketch levelling() {
        Sketch s = Sketch.plane(71);
        return s.grid(
                4,
                k -> k == 1 || k == 7 || k == 8 || k == 14 ? Axes.Z : 0,
                (a, b) -> s.observe(ObservationType.DH, 0.001, a, b));
    }

    /** Snooping's figures, then the search's. */
    private static List<Simulation.MethodRates> compare(Sketch sketch, String fault, String size, int most) {
        return Simulator.simulate(
                        sketch.network(),
                        Sketch.options(
                                SimulationOptions.METHODS,
                                "iterative,search",
                                SimulationOptions.CALIBRATE,
                                0.05,
                                SimulationOptions.SAMPLES,
                                SAMPLES,
                                SimulationOptions.FAULT,
                                fault,
                                SimulationOptions.BLUNDER_SIZE,
                                size,
                                SimulationOptions.BLUNDERS,
                                most),
                        Progress.NONE)
                .methods();
    }

    /** Even a clean network has a station off now and then, so that share is taken off. */
    private static void assertRepaired(List<Simulation.MethodRates> methods, double mostOff) {
        List<Simulation.Outcomes> search = methods.get(1).outcomes();
        assertTrue(methods.get(0).outcomes().get(1).off().lower() > 0.15);
        assertTrue(
                search.get(1).off().lower() < search.get(0).off().value() + mostOff,
                "" + search.get(1).off());
        assertTrue(search.get(1).soundFlagged() < 0.2);
    }

    @Test
    void aMovedMarkLeavesFewStationsOff() {
        assertRepaired(compare(levelling(), "held-mark", "6-12", 1), 0.03);
    }

    @Test
    void aWrongAntennaHeightLeavesFewStationsOff() {
        Sketch s = Sketch.ellipsoid(72);
        s.grid(3, k -> k == 0 ? Axes.XYZ : 0, (a, b) -> s.baseline("S" + a, a, b)
                .baseline("T" + b, b, a));
        List<Simulation.MethodRates> methods = compare(s, "antenna-height", "6-12", 1);
        assertTrue(methods.get(1).outcomes().get(1).off().lower() < 0.08);
        assertTrue(methods.get(1).outcomes().get(1).named().upper() > 0.85);
        assertEquals(0, methods.get(0).outcomes().get(1).named().hits());
    }

    @Test
    void smallBlundersAreNamedAboutAsOftenAndTheProbabilitiesComeTrue() {
        List<Simulation.MethodRates> methods = compare(levelling(), "component", "3-12", 3);
        for (int blunders = 1; blunders <= 3; blunders++) {
            Simulation.Outcomes snooping = methods.get(0).outcomes().get(blunders);
            Simulation.Outcomes search = methods.get(1).outcomes().get(blunders);
            assertTrue(search.gainOver(snooping) + 2 * search.gainError(snooping) > -0.04);
        }
        assertFalse(methods.get(1).forecasts().isEmpty());
        for (Simulation.Forecast each : methods.get(1).forecasts()) {
            assertTrue(
                    each.cameTrue().lower() - 0.1 < each.stated()
                            && each.stated() < each.cameTrue().upper() + 0.1,
                    "" + each);
        }
    }
}
