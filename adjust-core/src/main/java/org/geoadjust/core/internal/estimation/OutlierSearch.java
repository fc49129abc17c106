package org.geoadjust.core.internal.estimation;

import java.util.BitSet;
import java.util.Optional;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.Settings;
import org.jspecify.annotations.Nullable;

/**
 * A way of finding faults and taking them out of a solution: what {@code --snoop} chooses. Both {@code adjust} and
 * {@code simulate} know a search only through this interface. To add one, implement {@link #run}, and name it in {@link
 * EstimationOptions.Snoop} and in {@link #of}, which does not compile until you do. An instance keeps no state, since
 * threads share it.
 */
public interface OutlierSearch {
    /**
     * What a search works with.
     *
     * @param adjuster solves the network again with other weights; in a simulation it holds a sample's errors
     * @param journal takes warnings, ties and the steps of the trace
     */
    record Context(LeastSquares adjuster, Criteria criteria, Rounds rounds, Journal journal, Progress progress) {}

    /**
     * What a search ends with. The later stages go on with its adjuster and solution, and with no earlier ones, so a
     * search that adds unknowns may hand back those of the extended network, as long as the rows stay the same.
     *
     * @param solution the adjuster's latest; the rows that its weights reject are outliers
     * @param votes of the weight-increase method, if that ran
     * @param judgement of a search that decides by itself what is an outlier; else whatever still fails the test is one
     */
    record Outcome(
            LeastSquares adjuster,
            Solution solution,
            WeightIncrease.@Nullable Votes votes,
            @Nullable Judgement judgement) {
        Outcome(LeastSquares adjuster, Solution solution, WeightIncrease.@Nullable Votes votes) {
            this(adjuster, solution, votes, null);
        }

        Outcome(LeastSquares adjuster, Solution solution) {
            this(adjuster, solution, null);
        }
    }

    /** The same search by rank-one updates of the test statistics, with no adjustment. */
    interface Shortcut {
        /**
         * The statistics once the search has ended.
         *
         * @param rejected receives the indices of the components that it rejects
         */
        Misfit apply(Misfit start, Criteria criteria, BitSet rejected);
    }

    /** The register of searches. */
    static OutlierSearch of(Settings settings) {
        return switch (settings.get(EstimationOptions.SNOOP)) {
            case NONE -> new Flagging();
            case ITERATIVE -> new Snooping();
            case SEARCH -> new FaultSearch(true);
            case BOOST -> new VotedRejection(settings.get(EstimationOptions.BOOST));
        };
    }

    /** Searches from the adjuster's latest solution. */
    Outcome run(Context context, Solution start);

    /** A quicker way to the same verdict, for simulations. Without one, each sample goes through {@link #run}. */
    default Optional<Shortcut> shortcut() {
        return Optional.empty();
    }

    /** About how many passes over all components a simulated sample costs for each outlier in it. */
    default double work(int components) {
        return shortcut().isPresent() ? 1 : Estimator.ADJUSTING_WORK;
    }
}
