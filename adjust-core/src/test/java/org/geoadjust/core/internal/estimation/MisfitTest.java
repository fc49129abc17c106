package org.geoadjust.core.internal.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.engine.Solved;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One height difference measured six times, whose statistics are those of a weighted mean in any unit. */
class MisfitTest {
    private static final double[] SIGMAS = {1, 2, 1, 0.5, 1.5, 1};

    /** Student's t that 0.05/6 of the absolute values exceed, with four degrees of freedom, from SciPy. */
    private static final double T = 4.85101;

    private static Misfit misfit(double[] errors, double unit) {
        Sketch s = Sketch.plane(1).noise(0).station("A", 0, 0, 0, Axes.Z).station("B", 100, 0, 0);
        double[] misclosures = new double[errors.length];
        for (int k = 0; k < errors.length; k++) {
            s.observe(ObservationType.DH, SIGMAS[k] * unit, "A", "B");
            misclosures[k] = errors[k] * unit;
        }
        Solved plan = Adjuster.plan(s.network(), Settings.DEFAULTS, Progress.NONE);
        plan.adjuster().replay(misclosures);
        Solution solution = plan.adjuster().solve(plan.prepared().unitWeights());
        int[] rows = solution.fit().usedRows();
        return Misfit.of(solution.reliability(), rows, MisfitColumns.solved(solution, rows));
    }

    private record Mean(double value, double variance, double vtpv) {
        static Mean of(double[] errors, double[] sigmas) {
            double weight = 0;
            double sum = 0;
            double squares = 0;
            for (int k = 0; k < errors.length; k++) {
                weight += Math.pow(sigmas[k], -2);
                sum += errors[k] * Math.pow(sigmas[k], -2);
                squares += Math.pow(errors[k] / sigmas[k], 2);
            }
            return new Mean(sum / weight, 1 / weight, squares - sum * sum / weight);
        }

        double w(double error, double sigma) {
            return Math.abs(error - value) / Math.sqrt(sigma * sigma - variance);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e3})
    void theStatisticIsTheResidualOverItsStandardDeviation(double unit) {
        double[] errors = {0.4, -1.1, 9, 0.2, -0.7, 0.9};
        Misfit misfit = misfit(errors, unit);
        Mean mean = Mean.of(errors, SIGMAS);
        for (int k = 0; k < errors.length; k++) {
            assertEquals(mean.w(errors[k], SIGMAS[k]), misfit.statistic(k), 1e-9);
        }
        assertEquals(2, misfit.worst(new Criteria(Settings.DEFAULTS)));
    }

    /** The blunder grows past the size at which it is found, and raising its weight raises sigma0 too. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e3})
    void popesTestOfARaisedWeightUsesTheSigma0ThatItGives(double unit) {
        Criteria pope = new Criteria(Sketch.options(QualityOptions.TEST, "pope"));
        double critical = T * Math.sqrt(5 / (4 + T * T));
        double[] raised = SIGMAS.clone();
        raised[2] = Math.sqrt(0.5);
        for (int step = 4; step < 20; step++) {
            double[] errors = {0.4, -1.1, 0.25 * step, 0.2, -0.7, 0.9};
            Mean mean = Mean.of(errors, raised);
            boolean fails = mean.w(errors[2], raised[2]) > critical * Math.sqrt(mean.vtpv() / 5);
            Misfit misfit = misfit(errors, unit);
            assertEquals(fails ? 2 : -1, misfit.worstIfAdded(pope, 2, -0.5 * unit * unit, misfit.column(2)));
        }
    }
}
