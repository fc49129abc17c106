package org.geoadjust.core.internal.estimation;

import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.system.Weights;
import org.geoadjust.core.internal.weight.Huber;
import org.geoadjust.core.internal.weight.WeightFunction;

/** Iteratively reweighted least squares: the one loop that serves every weight function. */
final class Reweighting {
    /** In standard deviations: no residual may change by more in the last step. */
    private static final double SETTLED = 1e-6;

    /** Huber's solution only chooses where another function starts, for which this is near enough in a large network. */
    private static final double ROUGHLY_SETTLED = 0.05;

    /** Where functions with several solutions start from, because least squares smears a blunder. */
    private static final WeightFunction CAUTIOUS = new Huber(1.5);

    /** In a large network, a step reuses the last factor while no weight differs from that one's by this share. */
    private static final double MOST_DRIFT = 0.25;

    /** The first steps choose among the solutions of a function, so they are never hurried. */
    private static final int PLAIN_STEPS = 5;

    /** In a small network a step costs next to nothing, and only one that creeps is hurried. */
    private static final int PLAIN_STEPS_IF_SMALL = 30;

    private final LeastSquares adjuster;
    private final RobustScheme scheme;
    private final ResidualMeasure measure;
    private final boolean large;
    private final Journal journal;

    Reweighting(LeastSquares adjuster, RobustScheme scheme, ResidualMeasure measure, boolean large, Journal journal) {
        this.adjuster = adjuster;
        this.scheme = scheme;
        this.measure = measure;
        this.large = large;
        this.journal = journal;
    }

    /** The method's own course from least squares. */
    Solution run(Solution leastSquares) {
        if (scheme.steps() > 0) {
            return accumulate(leastSquares);
        }
        return resume(scheme.function().redescends() ? cautious(leastSquares) : leastSquares);
    }

    /** Huber's solution. */
    Solution cautious(Solution start) {
        return settle(start, CAUTIOUS, large ? ROUGHLY_SETTLED : SETTLED, false);
    }

    /** Goes on from the adjuster's latest solution, which must be a fair start. */
    Solution resume(Solution start) {
        return settle(start, scheme.function(), SETTLED, true);
    }

    /** The scheme of Zienkiewicz and Czaplewski (2017): factors multiply, and Qv follows the weights. */
    private Solution accumulate(Solution start) {
        Solution solution = start;
        for (int step = 0; step < scheme.steps(); step++) {
            solution = solve(measure.accumulated(scheme.function(), solution.reliability()));
        }
        return solution;
    }

    private Solution settle(Solution start, WeightFunction function, double tolerance, boolean last) {
        Solution solution = start;
        Fit fit = start.fit();
        double[] assumed = fit.v();
        boolean hurried = !function.accumulates() && !journal.isTracing();
        Momentum momentum = new Momentum(measure.rows());
        for (int step = 1; step <= RobustScheme.MOST_STEPS; step++) {
            Fit before = fit;
            Weights weights = function.accumulates()
                    ? measure.accumulated(function, before)
                    : measure.weights(function, assumed, before.sigma0());
            double drift = drift(solution.fit().weights(), weights);
            if (drift == 0 && before == solution.fit() && measure.distance(assumed, before.v()) == 0) {
                return solution;
            }
            boolean reuse = large && hurried && drift < MOST_DRIFT && step < RobustScheme.MOST_STEPS;
            if (reuse) {
                fit = adjuster.approach(weights);
            }
            if (!reuse || measure.distance(assumed, fit.v()) <= tolerance) {
                solution = solve(weights);
                fit = solution.fit();
                if (measure.distance(assumed, fit.v()) <= tolerance) {
                    return solution;
                }
            }
            assumed = hurried && step > (large ? PLAIN_STEPS : PLAIN_STEPS_IF_SMALL)
                    ? momentum.ahead(assumed, before.v(), fit.v())
                    : fit.v();
        }
        if (last) {
            journal.unsettled(
                    "The robust weights had not settled after " + RobustScheme.MOST_STEPS
                            + " steps, so the result is not final. The network is too weak for this method: try --snoop iterative.");
        }
        return solution;
    }

    /** The largest share by which a factor differs between two sets of weights. */
    private double drift(Weights factorised, Weights wanted) {
        double drift = 0;
        for (int row : measure.rows()) {
            drift = Math.max(drift, Math.abs(wanted.factor()[row] / factorised.factor()[row] - 1));
        }
        return drift;
    }

    private Solution solve(Weights weights) {
        Solution solution = adjuster.solve(weights);
        journal.step(solution);
        return solution;
    }
}
