package org.geoadjust.core.internal.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.engine.Solved;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

class PlantedFaultsTest {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** One new mark, levelled once from each of four held ones. */
    private static Sketch star() {
        Sketch s = Sketch.plane(1).station("new", 0, 0, 10);
        for (int k = 0; k < 4; k++) {
            s.station("held" + k, 100 * k, 100, 12, Axes.Z).observe(ObservationType.DH, 0.001, "held" + k, "new");
        }
        return s;
    }

    private static List<Simulation.MethodRates> simulate(Sketch sketch, Object... options) {
        return Simulator.simulate(sketch.network(), Sketch.options(options), Progress.NONE)
                .methods();
    }

    private static Solved plan(Sketch sketch) {
        return Adjuster.plan(sketch.network(), Sketch.options(), Progress.NONE);
    }

    /** A mark that is 8 σ off moves the mean of four by 2 σ, which is 4 of the mean's own standard deviations. */
    @Test
    void aMovedMarkThatStaysInMovesTheMean() {
        List<Simulation.Outcomes> outcomes = simulate(
                        star(),
                        SimulationOptions.METHODS,
                        "none",
                        SimulationOptions.FAULT,
                        "held-mark",
                        SimulationOptions.BLUNDER_SIZE,
                        "8",
                        SimulationOptions.BLUNDERS,
                        1)
                .get(0)
                .outcomes();
        assertEquals(2 * NORMAL.survivalProbability(3), outcomes.get(0).off().value(), 0.002);
        assertEquals(Math.sqrt(2 / Math.PI), outcomes.get(0).error(), 0.02);
        assertEquals(NORMAL.cumulativeProbability(4 - 3), outcomes.get(1).off().value(), 0.012);
        assertEquals(4, outcomes.get(1).error(), 0.04);
    }

    /** Snooping rejects the sound line from the mark. The mean of the other three is √(4/3) times less precise. */
    @Test
    void snoopingPaysForAMovedMarkWithASoundObservation() {
        Simulation.Outcomes one = simulate(
                        star(),
                        SimulationOptions.FAULT,
                        "held-mark",
                        SimulationOptions.BLUNDER_SIZE,
                        "50",
                        SimulationOptions.BLUNDERS,
                        1)
                .get(0)
                .outcomes()
                .get(1);
        assertEquals(0, one.named().hits());
        assertEquals(1, one.wrong().value());
        assertEquals(1, one.soundFlagged(), 0.01);
        assertEquals(2 * NORMAL.survivalProbability(3), one.off().value(), 0.004);
        assertEquals(Math.sqrt(2 / Math.PI * 4 / 3), one.error(), 0.025);
    }

    @Test
    void optimisticSigmasLeaveStationsOffButDoNotEnterTheCalibration() {
        Object[] options = {
            SimulationOptions.METHODS,
            "none",
            SimulationOptions.FAULT,
            "component",
            SimulationOptions.BLUNDERS,
            0,
            SimulationOptions.CALIBRATE,
            0.05,
            SimulationOptions.NOISE,
            2
        };
        Simulation.MethodRates noisy = simulate(star(), options).get(0);
        assertEquals(
                2 * NORMAL.survivalProbability(1.5),
                noisy.outcomes().get(0).off().value(),
                0.011);
        options[options.length - 1] = 1;
        assertEquals(simulate(star(), options).get(0).alpha(), noisy.alpha());
    }

    @Test
    void theDamageIsThatOfAnAdjustmentWithoutTheRejectedRows() {
        Sketch s = Sketch.plane(2);
        Solved plan = plan(s.grid(3, k -> 0, (a, b) -> s.baseline("", a, b)));
        Settings settings = Sketch.options(SimulationOptions.FAULT, "vector");
        Sampler.Sample sample = new Sampler(plan.solution(), settings, Progress.NONE).draw(0, 2);
        assertEquals(6, sample.spoilt().cardinality());
        BitSet rejected = sample.spoilt().get(0, sample.spoilt().length() - 1);
        LeastSquares adjuster = plan.prepared().adjuster(Progress.NONE);
        adjuster.replay(sample.errors());
        Solution again = adjuster.solve(
                plan.prepared().unitWeights().rejecting(rejected.stream().toArray()));
        double squares = IntStream.range(0, 27)
                .mapToDouble(k -> Math.pow(again.fit().step()[k], 2))
                .sum();
        assertEquals(
                Math.sqrt(squares / plan.solution().cofactors().trace(Axes.XYZ)),
                new Damage(plan.solution())
                        .of(sample.errors(), rejected, List.of())
                        .error(),
                1e-6);
    }

    /** An instrument that stands 1 m higher sees a level target 100 m away lower by 0.01 radians, and no further. */
    @Test
    void heightsArePlantedInTheSightsOfOneSetup() {
        Sketch s = Sketch.plane(1).startError(0).station("A", 0, 0, 0, Axes.XYZ);
        s.station("B", 100, 0, 0, Axes.XYZ).station("C", 0, 50, 0, Axes.XYZ);
        s.observe(ObservationType.ZENITH, 1e-5, "A", "B").observe(ObservationType.ZENITH, 1e-5, "A", "C");
        s.observe(ObservationType.ZENITH, 1e-5, "B", "A").observe(ObservationType.DISTANCE, 0.002, "A", "B");
        Solution plan = plan(s).solution();
        Suspects suspects = new Suspects(plan.fit());
        List<Suspect> instruments = suspects.ofKind(FaultKind.INSTRUMENT_HEIGHT);
        assertEquals(List.of(new Suspect(FaultKind.INSTRUMENT_HEIGHT, 0, Axes.Z, List.of(0, 1))), instruments);
        assertEquals(0.01, suspects.displacement(instruments.get(0), 2)[0], 1e-9);
        assertEquals(
                -0.02,
                suspects.displacement(suspects.ofKind(FaultKind.TARGET_HEIGHT).get(1), 2)[1],
                1e-9);
        double[] errors = new double[4];
        new Planter(plan, Plantable.INSTRUMENT_HEIGHT, Sketch.options(), Progress.NONE)
                .plant(instruments.get(0), 7, new SplittableRandom(1), errors);
        assertEquals(2, errors[1] / errors[0], 1e-9);
        assertEquals(7e-5, Math.hypot(errors[0], errors[1]) / Math.sqrt(2), 1e-12);
        assertEquals(0, errors[2]);
    }

    @Test
    void aFaultThatTheNetworkCannotHaveOrShowIsRefused() {
        Sketch s = Sketch.plane(1);
        s.grid(3, k -> k == 0 ? Axes.Z : 0, (a, b) -> s.observe(ObservationType.DH, 0.001, a, b));
        for (String fault : List.of("held-mark", "antenna-height", "vector", "target-height")) {
            String message = assertThrows(GeoAdjustException.class, () -> simulate(s, SimulationOptions.FAULT, fault))
                    .getMessage();
            assertTrue(message.startsWith("--fault " + fault + " needs"), message);
        }
    }

    /** Of 100 samples, one method alone wins 10 and the other 4: McNemar's variance is (14 − 6²/100)/100². */
    @Test
    void aGainHasTheStandardErrorOfPairedSamples() {
        Simulation.Outcomes first = naming(0, 50);
        Simulation.Outcomes second = naming(4, 60);
        assertEquals(0.06, second.gainOver(first), 1e-12);
        assertEquals(Math.sqrt(13.64) / 100, second.gainError(first), 1e-12);
    }

    private static Simulation.Outcomes naming(int from, int to) {
        BitSet named = new BitSet();
        named.set(from, to);
        Rate any = new Rate(0, 100);
        return new Simulation.Outcomes(any, any, any, named, 0, any, 1);
    }
}
