package org.geoadjust.core.internal.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.Function;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.engine.Solved;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.start.StartValues;
import org.geoadjust.core.internal.system.Weights;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

class OutlierSearchTest {
    /** A search that no other would agree with: it rejects the row after the worst. */
    private static final OutlierSearch NEIGHBOUR = (context, start) -> {
        int[] failing = Snooping.failing(start.reliability(), context.criteria());
        Weights fewer = start.fit()
                .weights()
                .rejecting(Arrays.stream(failing).map(row -> row + 1).toArray());
        return new OutlierSearch.Outcome(context.adjuster(), context.adjuster().solve(fewer));
    };

    private final Estimator estimator = new Estimator(Settings.DEFAULTS, NEIGHBOUR, Rounds.DEFAULT, Progress.NONE);

    /** All stations are held, so a blunder stays in its own residual. */
    private static Solved levelling(double blunder) {
        Sketch s = Sketch.plane(1).noise(0);
        s.grid(3, k -> Axes.Z, (a, b) -> s.observe(ObservationType.DH, 0.001, a, b))
                .blunder(4, blunder);
        Network network = s.network();
        return Adjuster.solve(
                network, StartValues.find(network, Progress.NONE), Settings.DEFAULTS, false, Progress.NONE);
    }

    @Test
    void aNewSearchDecidesInAnAdjustment() {
        Solved solved = levelling(0.02);
        assertEquals(
                "{4, 5}",
                estimator
                        .run(solved.adjuster(), solved.solution())
                        .decisions()
                        .outliers()
                        .toString());
    }

    @Test
    void aNewSearchDecidesInASimulationAndIsNotTakenForFlagging() {
        Solved plan = levelling(0);
        double[] errors = new double[16];
        errors[4] = 0.02;
        Function<double[], Judgement> judge = estimator.judge(
                new LinearSnooping(plan.solution()), () -> plan.prepared().adjuster(Progress.NONE));
        assertEquals("{4, 5}", judge.apply(errors).outliers().toString());
    }
}
