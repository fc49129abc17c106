package org.geoadjust.core.internal.estimation;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Medians;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.Components;
import org.geoadjust.core.internal.system.Weights;
import org.geoadjust.core.internal.weight.Huber;
import org.geoadjust.core.internal.weight.RobustMethod;
import org.geoadjust.core.internal.weight.WeightFunction;

/** Iteratively reweighted least squares: the one loop that serves every weight function. */
final class Reweighting {
    private static final double LEAST_FACTOR = 1e-8;
    private static final double GREATEST_FACTOR = 1e6;

    /** In standard deviations: no residual may change by more in the last step. */
    private static final double SETTLED = 1e-6;

    /** Where functions with several solutions start from, because least squares smears a blunder. */
    private static final WeightFunction CAUTIOUS = new Huber(1.5);

    /** In a large network, a step reuses the last factor while no weight differs from that one's by this share. */
    private static final double MOST_DRIFT = 0.25;

    private final LeastSquares adjuster;
    private final boolean large;
    private final RobustScheme scheme;
    private final Journal journal;
    private final Reliability first;
    private final Components components;

    /** The rows that least squares found checked; no other is ever reweighted. */
    private final int[] rows;

    Reweighting(LeastSquares adjuster, RobustScheme scheme, Rounds rounds, Journal journal, Reliability first) {
        large = !rounds.oneByOne(first.fit());
        this.adjuster = adjuster;
        this.scheme = scheme;
        this.journal = journal;
        this.first = first;
        components = adjuster.layout().components();
        rows = IntStream.range(0, components.count())
                .filter(row -> first.isChecked(row) && first.qv(row) > 0)
                .toArray();
    }

    Solution run(Solution leastSquares) {
        if (rows.length == 0) {
            return leastSquares;
        }
        if (scheme.steps() > 0) {
            return accumulate(leastSquares);
        }
        Solution start = scheme.function().redescends() ? settle(leastSquares, CAUTIOUS, false) : leastSquares;
        return settle(start, scheme.function(), true);
    }

    /** The scheme of Zienkiewicz and Czaplewski (2017): factors multiply, and Qv follows the weights. */
    private Solution accumulate(Solution start) {
        Solution solution = start;
        for (int step = 0; step < scheme.steps(); step++) {
            solution = solve(reweighted(solution.fit(), solution.reliability(), scheme.function(), true));
        }
        return solution;
    }

    private Solution settle(Solution start, WeightFunction function, boolean last) {
        Solution solution = start;
        Fit fit = start.fit();
        boolean shortcuts = large && !function.accumulates() && !journal.isTracing();
        for (int step = 1; step <= RobustScheme.MOST_STEPS; step++) {
            Fit before = fit;
            Weights weights = reweighted(before, first, function, function.accumulates());
            double drift = drift(solution.fit().weights(), weights);
            if (drift == 0 && before == solution.fit()) {
                return solution;
            }
            if (shortcuts && drift < MOST_DRIFT && step < RobustScheme.MOST_STEPS) {
                fit = adjuster.approach(weights);
                if (!hasSettled(before, fit)) {
                    continue;
                }
            }
            solution = solve(weights);
            fit = solution.fit();
            if (hasSettled(before, fit)) {
                return solution;
            }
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
        for (int row : rows) {
            drift = Math.max(drift, Math.abs(wanted.factor()[row] / factorised.factor()[row] - 1));
        }
        return drift;
    }

    private Solution solve(Weights weights) {
        Solution solution = adjuster.solve(weights);
        journal.step(solution);
        return solution;
    }

    private boolean hasSettled(Fit before, Fit after) {
        Clusters clusters = adjuster.layout().clusters();
        for (int row : rows) {
            double change = after.v()[row] - before.v()[row];
            double variance =
                    first.fit().weightMatrix().covariance(clusters.of(row), clusters.slot(row), clusters.slot(row));
            if (change * change > SETTLED * SETTLED * variance) {
                return false;
            }
        }
        return true;
    }

    private Weights reweighted(Fit fit, Reliability cofactors, WeightFunction function, boolean cumulative) {
        Weights weights = fit.weights();
        double[] factors = weights.factor().clone();
        double[] u = arguments(fit, cofactors);
        for (int k = 0; k < rows.length; k++) {
            if (Double.isFinite(u[k])) {
                double factor = function.factor(u[k]) * (cumulative ? factors[rows[k]] : 1);
                factors[rows[k]] = Math.max(LEAST_FACTOR, Math.min(GREATEST_FACTOR, factor));
            }
        }
        return weights.withFactor(factors);
    }

    /** For each of the rows, the size of its residual in the method's own measure; not finite where it has none. */
    private double[] arguments(Fit fit, Reliability cofactors) {
        boolean permissible = scheme.method() == RobustMethod.RESIDUAL;
        double[] u = new double[rows.length];
        for (int k = 0; k < rows.length; k++) {
            int row = rows[k];
            u[k] = Math.abs(fit.v()[row])
                    / (permissible ? scheme.permissible(components, row) : Math.sqrt(cofactors.qv(row)));
        }
        if (!permissible) {
            Doubles.scale(u, 1 / scale(fit, u));
        }
        return u;
    }

    private double scale(Fit fit, double[] standardised) {
        return switch (scheme.scale()) {
            case APRIORI -> 1;
            case APOSTERIORI -> fit.sigma0();
            case MAD -> Math.max(1, Medians.TO_SIGMA * Medians.of(standardised.clone()));
        };
    }

    /** The rows whose final residual exceeds a limit in the method's own measure. */
    BitSet exceeding(Fit fit, double limit) {
        BitSet found = new BitSet();
        double[] u = rows.length == 0 ? new double[0] : arguments(fit, first);
        for (int k = 0; k < rows.length; k++) {
            found.set(rows[k], u[k] > limit);
        }
        return found;
    }
}
