package org.geoadjust.core.internal.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.engine.Solved;
import org.geoadjust.core.internal.estimation.Estimator;
import org.geoadjust.core.internal.estimation.LinearSnooping;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatorTest {
    private static Sketch levelling() {
        Sketch s = Sketch.plane(1);
        return s.grid(3, k -> 0, (a, b) -> s.observe(ObservationType.DH, 0.001, a, b));
    }

    private static List<Simulation.MethodRates> simulate(Sketch sketch, Object... options) {
        return Simulator.simulate(sketch.network(), Sketch.options(options), Progress.NONE)
                .methods();
    }

    /** Between held stations each residual is its own error, so the rates follow from the normal distribution. */
    @Test
    void ratesOfIndependentChecksHaveTheirClosedForm() {
        Sketch s = Sketch.plane(1);
        s.grid(3, k -> Axes.Z, (a, b) -> s.observe(ObservationType.DH, 0.001, a, b));
        Simulation.MethodRates rates = simulate(
                        s,
                        QualityOptions.ALPHA,
                        0.01,
                        SimulationOptions.BLUNDER_SIZE,
                        "2-4",
                        SimulationOptions.SAMPLES,
                        40_000)
                .get(0);
        double found = (4 - NormalDistribution.of(0, 1).inverseCumulativeProbability(0.995)) / 2;
        for (int blunders = 0; blunders <= 3; blunders++) {
            double quiet = Math.pow(0.99, 16 - blunders);
            Simulation.Outcomes outcomes = rates.outcomes().get(blunders);
            assertEquals(quiet * Math.pow(found, blunders), outcomes.success().value(), 0.008);
            assertEquals(
                    quiet * (1 - Math.pow(found, blunders)), outcomes.miss().value(), 0.008);
            assertEquals(1 - quiet, outcomes.wrong().value(), 0.008);
        }
        rates.observations().forEach(own -> assertEquals(found, own.found().value(), 0.035));
    }

    @Test
    void theResultDoesNotDependOnTheThreadCount() throws Exception {
        List<Object> results = new ArrayList<>();
        for (int threads : new int[] {1, 5}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            results.add(pool.submit(() -> simulate(
                            levelling(), SimulationOptions.METHODS, "boost,huber", SimulationOptions.SAMPLES, 500))
                    .get());
            pool.shutdown();
        }
        assertEquals(results.get(0), results.get(1));
    }

    @Test
    void calibrationGivesEachMethodTheSameFalseAlarms() {
        List<Simulation.MethodRates> methods = simulate(
                levelling(),
                SimulationOptions.METHODS,
                "iterative,boost,huber",
                SimulationOptions.CALIBRATE,
                0.1,
                SimulationOptions.BLUNDERS,
                0);
        methods.forEach(
                method -> assertEquals(0.1, method.outcomes().get(0).wrong().value(), 0.013));
        assertTrue(methods.get(1).alpha() < methods.get(0).alpha());
    }

    @ParameterizedTest
    @CsvSource({"none, baarda", "iterative, baarda", "iterative, pope", "boost, baarda", "boost, pope"})
    void aSampleIsJudgedAsARealAdjustmentWouldJudgeIt(String snoop, String test) {
        Sketch s = Sketch.plane(2);
        s.grid(3, k -> 0, (a, b) -> s.baseline("", a, b));
        Settings settings = Sketch.options(EstimationOptions.SNOOP, snoop, QualityOptions.TEST, test);
        Solved plan = Adjuster.plan(s.network(), settings, Progress.NONE);
        LinearSnooping linear = new LinearSnooping(plan.solution());
        Sampler sampler = new Sampler(plan.solution(), settings, Progress.NONE);
        LeastSquares adjuster = plan.prepared().adjuster(Progress.NONE);
        Estimator estimator = new Estimator(settings, Progress.NONE);
        for (int number = 0; number < 200; number++) {
            double[] errors = sampler.draw(number, 3).errors();
            adjuster.replay(errors);
            assertEquals(
                    estimator
                            .run(adjuster, adjuster.solve(plan.prepared().unitWeights()))
                            .decisions()
                            .outliers(),
                    estimator.judge(linear, () -> adjuster).apply(errors).outliers());
        }
    }

    /** The interval for 81 of 263 is Newcombe's (1998) worked example. */
    @Test
    void intervalsAreWilsons() {
        assertEquals(0.2553, new Rate(81, 263).lower(), 5e-5);
        assertEquals(0.3662, new Rate(81, 263).upper(), 5e-5);
    }
}
