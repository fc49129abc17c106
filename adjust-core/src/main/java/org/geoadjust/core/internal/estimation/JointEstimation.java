package org.geoadjust.core.internal.estimation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.statistics.distribution.TDistribution;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.system.Weights;
import org.jspecify.annotations.Nullable;

/**
 * Estimates variance factors and searches for outliers in turn, until neither changes the other.
 *
 * <p>The factors come from the original weights without the outliers. Robust weights would not do. Those that fall for
 * good rows too lower the factors, which lowers the weights further, down to nothing. Those of Huber's kind leave a blunder
 * a share of vtpv that grows with its size, so that it inflates its group until it passes. Only the method {@code residual}
 * keeps its weights in the estimation, as its paper does: its outliers are not tested, and may use up the redundancy.
 * The rows that the screening finds stay out even there. Those factors miss the adjustment that is tested by about a
 * percent, which the global test of a large network sees. So there the original weights serve, unless the outliers are many.
 */
final class JointEstimation {
    private static final int MOST_ROUNDS = 200;
    private static final double SETTLED = 1e-5;

    /**
     * A large network always has components at the very limit, which any change tips over. This share of a variance moves
     * the limit by a hundredth of a standard deviation or less.
     */
    private static final double SETTLED_IF_LARGE = 5e-3;

    /** Chance puts at most 0.27% of the residuals beyond 3σ. To leave out far more would bias the factors. */
    private static final double FEW_OUTLIERS = 0.01;

    /** The screening costs the square of this many rejections. */
    private static final int MOST_SCREENED = 500;

    private final LeastSquares adjuster;
    private final VarianceComponents components;
    private final Function<Solution, Searched> searcher;
    private final int @Nullable [] gross;

    /** @param gross null to estimate on the original weights; else the rows to leave out of the robust ones */
    JointEstimation(VarianceComponents components, Function<Solution, Searched> searcher, int @Nullable [] gross) {
        adjuster = components.adjuster();
        this.components = components;
        this.searcher = searcher;
        this.gross = gross;
    }

    /**
     * The rows that should stay out of the first estimation, since they would inflate their groups enough to pass. In the
     * manner of Rosner's test, the worst are taken out one by one, down to the last that is too large for the spread of the
     * rest. That holds whatever the scale of the sigmas, and although one blunder hides another.
     */
    static int[] screened(Solution solution, Criteria criteria, Rounds rounds, Progress progress) {
        Reliability reliability = solution.reliability();
        int[] rows = rounds.select(Snooping.failing(reliability, criteria), row -> Math.abs(reliability.w(row)))
                .rows();
        Misfit misfit = rounds.misfit(solution, rows, progress);
        double alpha = criteria.componentAlpha(solution.fit().used());
        int most = Math.min(MOST_SCREENED, (misfit.dof() + 2) / 4);
        IntList taken = new IntList();
        int significant = 0;
        for (int worst = misfit.worst(criteria); worst >= 0 && taken.size() < most; worst = misfit.worst(criteria)) {
            double w = misfit.statistic(worst);
            taken.add(rows[worst]);
            misfit = misfit.without(worst);
            double limit = TDistribution.of(misfit.dof()).inverseSurvivalProbability(alpha / 2);
            significant = w * w * misfit.dof() > limit * limit * misfit.vtpv() ? taken.size() : significant;
        }
        return Arrays.copyOf(taken.toArray(), significant);
    }

    /**
     * Alternates from the first estimate of the factors.
     *
     * @param first has those factors
     * @param given the weights before any search
     */
    Searched run(Weights first, Weights given, boolean large) {
        Weights scaled = given.scaledLike(first);
        Searched search = searcher.apply(adjuster.solve(scaled));
        Set<BitSet> seen = new HashSet<>();
        for (int round = 1; ; round++) {
            RobustFit robust = search.robust();
            boolean few = large && search.outliers().cardinality() < FEW_OUTLIERS * given.factor().length;
            boolean held = gross != null && robust != null && !few;
            Solution basis = gross != null && robust != null && !few
                    ? search.adjuster().solve(robust.fit().weights().rejecting(gross))
                    : search.solution();
            VarianceComponents.Estimated next = components.of(search.adjuster()).estimate(basis);
            Weights rescaled = given.scaledLike(next.solution().fit().weights());
            boolean settled = rescaled.scaleChange(scaled) < (large ? SETTLED_IF_LARGE : SETTLED)
                    || (!held && !seen.add(search.outliers()));
            if (settled || round == MOST_ROUNDS) {
                next.report(search.journal());
                if (!settled) {
                    search.journal()
                            .unsettled("The variance factors and the weights had not settled together after "
                                    + MOST_ROUNDS + " rounds. Try --vce before.");
                }
                Solution last = held
                        ? search.adjuster()
                                .solve(search.solution().fit().weights().scaledLike(rescaled))
                        : next.solution();
                return new Searched(
                        search.adjuster(),
                        last,
                        search.outliers(),
                        robust,
                        search.votes(),
                        search.findings(),
                        search.journal());
            }
            scaled = rescaled;
            search = searcher.apply(adjuster.solve(scaled));
        }
    }
}
