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

    /**
     * The same in a large network. Somewhere in it a station always teeters between two sets of its observations, and to
     * follow each to a millionth would take thousands of steps.
     */
    private static final double SETTLED_IF_LARGE = 1e-3;

    /** Huber's solution only chooses where another function starts, for which this is near enough in a large network. */
    private static final double ROUGHLY_SETTLED = 0.05;

    /** Where functions with several solutions start from, because least squares smears a blunder. */
    private static final WeightFunction CAUTIOUS = new Huber(1.5);

    /**
     * In a large network, a step reuses the last factor while no weight differs from that one's by more than this ratio.
     * A weight that doubled could make the steps overshoot without end.
     */
    private static final double MOST_DRIFT = 1.3;

    /** The first steps choose among the solutions of a function, so they are never hurried. */
    private static final int PLAIN_STEPS = 5;

    /** In a small network a step costs next to nothing, and only one that creeps is hurried. */
    private static final int PLAIN_STEPS_IF_SMALL = 30;

    /** By this factor grows the number of steps that a late step of an accumulating function stands for. */
    private static final double HASTE = 1.25;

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
        return settle(start, scheme.function(), large ? SETTLED_IF_LARGE : SETTLED, true);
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
        Fit exact = fit;
        double[] assumed = fit.v();
        boolean hurried = !function.accumulates() && !journal.isTracing();
        int plainSteps = large ? PLAIN_STEPS : PLAIN_STEPS_IF_SMALL;
        Momentum momentum = new Momentum(measure.rows());
        for (int step = 1; step <= RobustScheme.MOST_STEPS; step++) {
            Fit before = fit;
            Weights weights = function.accumulates()
                    ? measure.accumulated(hastened(function, step - plainSteps), before)
                    : measure.weights(function, assumed, before.sigma0());
            double drift = drift(solution.fit().weights(), weights);
            if (drift == 1 && before == exact && measure.distance(assumed, before.v()) == 0) {
                return solution;
            }
            boolean shortcut = large && !journal.isTracing() && step < RobustScheme.MOST_STEPS;
            if (shortcut && drift < MOST_DRIFT && !function.accumulates()) {
                fit = adjuster.approach(weights);
            } else if (shortcut) {
                solution = adjuster.solveLinear(weights);
                fit = solution.fit();
            }
            if (!shortcut || measure.distance(assumed, fit.v()) <= tolerance) {
                solution = solve(weights);
                exact = solution.fit();
                fit = exact;
                if (measure.distance(assumed, fit.v()) <= tolerance) {
                    return solution;
                }
            }
            assumed = hurried && step > plainSteps ? momentum.ahead(assumed, before.v(), fit.v()) : fit.v();
        }
        if (last) {
            journal.unsettled(
                    "The robust weights had not settled after " + RobustScheme.MOST_STEPS
                            + " steps, so the result is not final. The network is too weak for this method: try --snoop iterative.");
        }
        return solution;
    }

    /**
     * A residual that is barely too large loses next to nothing in a step, and may take thousands. So a late step stands
     * for several, ever more of them.
     */
    private static WeightFunction hastened(WeightFunction function, int lateness) {
        double steps = Math.pow(HASTE, lateness);
        return lateness <= 0 ? function : u -> Math.pow(function.factor(u), steps);
    }

    /** The largest ratio, either way, between the factors of two sets of weights. */
    private double drift(Weights factorised, Weights wanted) {
        double drift = 1;
        for (int row : measure.rows()) {
            double ratio = wanted.factor()[row] / factorised.factor()[row];
            drift = Math.max(drift, ratio < 1 ? 1 / ratio : ratio);
        }
        return drift;
    }

    private Solution solve(Weights weights) {
        Solution solution = adjuster.solve(weights);
        journal.step(solution);
        return solution;
    }
}
