package org.geoadjust.core.internal.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.PointResult;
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

    /** A ring of eight with one tie across has few checks, so the search often has to choose between rivals. */
    @Test
    void theWiderEllipseHoldsTheTruthMoreOften() {
        int stations = 0;
        int plain = 0;
        int wide = 0;
        for (int seed = 0; seed < SAMPLES / 4; seed++) {
            Sketch s = Sketch.plane(seed);
            for (int k = 0; k < 8; k++) {
                s.station(
                        "" + k,
                        300 * Math.cos(k * Math.PI / 4),
                        200 * Math.sin(k * Math.PI / 4),
                        0,
                        k < 2 ? Axes.XY : 0);
            }
            for (int k = 0; k < 8; k++) {
                s.line("" + k, "" + (k + 1) % 8);
            }
            int spoilt = seed % 27;
            double sigma = Math.sqrt(s.line("2", "6")
                    .network()
                    .observations()
                    .get(spoilt)
                    .reading()
                    .covariance(0, 0));
            Adjustment result = s.blunder(spoilt, (6 + 24 * new SplittableRandom(seed).nextDouble()) * sigma)
                    .adjust(EstimationOptions.SNOOP, "search", QualityOptions.VARIANCE, "apriori");
            for (int k = 2; k < 8; k++, stations++) {
                PointResult point = result.points().get(k);
                Vec3 error = point.position().minus(s.truth(k).position());
                plain += holds(point.covariance(), error) ? 1 : 0;
                wide += holds(Objects.requireNonNull(result.findings()).wide(k, point), error) ? 1 : 0;
            }
        }
        System.out.printf(
                "Of %d stations, %d are in the 95%% ellipse and %d in the wider one.%n", stations, plain, wide);
        assertTrue(wide > plain);
        // The stations of one job err together, so two standard errors are reckoned from the number of jobs.
        assertTrue((double) wide / stations > 0.95 - 2 * Math.sqrt(0.95 * 0.05 / (stations / 6.0)));
    }

    private static boolean holds(Sym3 c, Vec3 e) {
        double squares = c.yy() * e.x() * e.x() - 2 * c.xy() * e.x() * e.y() + c.xx() * e.y() * e.y();
        return squares < -2 * Math.log(0.05) * (c.xx() * c.yy() - c.xy() * c.xy());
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
