package org.geoadjust.core.internal.estimation;

import java.util.BitSet;
import java.util.List;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.system.Weights;

/**
 * Helmert's variance components, by the iteration θ = Ω/r for each group. It has the limit of his full equations,
 * never turns negative, and needs no entry of M off its diagonal blocks.
 */
record VarianceComponents(LeastSquares adjuster, Groups groups) {
    private static final int MOST_STEPS = 500;
    private static final double SETTLED = 1e-6;

    /** A group with less redundancy than this says nothing about its variance. */
    private static final double LEAST_REDUNDANCY = 0.5;

    /** A group that would get a smaller factor has no residuals to speak of, and would end with infinite weight. */
    private static final double LEAST_FACTOR = 1e-8;

    /** @param kept the groups whose factor could not be estimated in the last step */
    record Estimated(Solution solution, boolean settled, List<String> kept) {
        void report(Journal journal) {
            if (!kept.isEmpty()) {
                journal.warn(
                        Problem.of(
                                "variance_component",
                                "Too little redundancy or residual is left in " + Words.list(kept)
                                        + " to estimate a variance"
                                        + " factor, so it keeps the one it had reached. Merge it with another group through grp."));
            }
            if (!settled) {
                journal.unsettled("The variance factors had not settled after " + MOST_STEPS + " steps.");
            }
        }
    }

    /** Holds the factors f of the solution that it starts from. */
    Estimated estimate(Solution start) {
        Solution solution = start;
        for (int step = 0; ; step++) {
            Groups.Shares shares = groups.shares(solution.reliability());
            Weights weights = solution.fit().weights();
            double[] theta = new double[groups.names().size()];
            for (int group = 0; group < theta.length; group++) {
                double redundancy = shares.redundancy()[group];
                theta[group] = redundancy < LEAST_REDUNDANCY ? 0 : shares.vtpv()[group] / redundancy;
            }
            double[] variance = weights.variance().clone();
            BitSet kept = new BitSet();
            double change = 0;
            for (int row = 0; row < variance.length; row++) {
                int group = groups.of(row);
                if (group >= 0 && variance[row] * theta[group] < LEAST_FACTOR) {
                    kept.set(group);
                } else if (group >= 0) {
                    variance[row] *= theta[group];
                    change = Math.max(change, Math.abs(theta[group] - 1));
                }
            }
            if (change < SETTLED || step == MOST_STEPS) {
                return new Estimated(
                        solution,
                        change < SETTLED,
                        kept.stream().mapToObj(groups.names()::get).toList());
            }
            solution = adjuster.solve(weights.withVariance(variance));
        }
    }
}
