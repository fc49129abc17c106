package org.geoadjust.core.internal.estimation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.system.Weights;
import org.geoadjust.core.internal.weight.RobustMethod;
import org.jspecify.annotations.Nullable;

/** Takes a least-squares solution through variance components, snooping and reweighting, as the options ask. */
public final class Estimator {
    /** The code of a warning about observations any of which could be the outlier. */
    public static final String INDISTINGUISHABLE = "indistinguishable";

    /** The code of a warning about a blunder at one degree of freedom. */
    public static final String UNLOCATABLE = "unlocatable";

    /** What a simulated sample costs a method that adjusts it again and again, in passes over all components. */
    static final double ADJUSTING_WORK = 100;

    private static final int MOST_JOINT_ROUNDS = 200;
    private static final double JOINT_SETTLED = 1e-5;

    /** The final solution, whose factor is still valid, and what was found. */
    public record Result(Solution solution, Decisions decisions) {}

    /** @param suspects of a robust run, or null without one */
    private record Search(
            LeastSquares adjuster,
            Solution solution,
            @Nullable BitSet suspects,
            WeightIncrease.@Nullable Votes votes,
            Journal journal) {}

    private final Settings settings;
    private final Criteria criteria;
    private final OutlierSearch snooping;
    private final RobustScheme scheme;
    private final Rounds rounds;
    private final Progress progress;

    /** @throws GeoAdjustException if the options are at odds */
    public Estimator(Settings settings, Progress progress) {
        this(settings, Rounds.DEFAULT, progress);
    }

    Estimator(Settings settings, Rounds rounds, Progress progress) {
        this(settings, OutlierSearch.of(settings), rounds, progress);
    }

    Estimator(Settings settings, OutlierSearch snooping, Rounds rounds, Progress progress) {
        this.settings = settings;
        this.snooping = snooping;
        this.rounds = rounds;
        this.progress = progress;
        criteria = new Criteria(settings);
        scheme = RobustScheme.of(settings);
    }

    /** @throws GeoAdjustException if the options are at odds */
    public static void check(Settings settings) {
        RobustScheme.of(settings);
    }

    /** About how many passes over all components a simulated sample costs for each outlier in it. */
    public double work(int components) {
        return snooping.work(components) + (scheme.method() == RobustMethod.NONE ? 0 : ADJUSTING_WORK);
    }

    /**
     * For one thread of a simulation: from the errors of a sample to the rows that {@link #run} would call outliers.
     *
     * @param planned the statistics of the network, for a search that has a shortcut
     * @param adjusters gives a solver of the network, for any other
     */
    public Function<double[], BitSet> judge(LinearSnooping planned, Supplier<LeastSquares> adjusters) {
        Optional<OutlierSearch.Shortcut> shortcut = snooping.shortcut();
        if (shortcut.isPresent() && scheme.method() == RobustMethod.NONE) {
            return errors -> planned.outliers(errors, shortcut.get(), criteria);
        }
        LeastSquares adjuster = adjusters.get();
        Weights given = Weights.unit(adjuster.layout().components().count());
        return errors -> {
            adjuster.replay(errors);
            return run(adjuster, adjuster.solve(given)).decisions().outliers();
        };
    }

    /** @param leastSquares the adjuster's latest solution, with the given weights */
    public Result run(LeastSquares adjuster, Solution leastSquares) {
        EstimationOptions.Vce vce = settings.get(EstimationOptions.VCE);
        VarianceComponents.Estimated scaled = new VarianceComponents.Estimated(leastSquares, true, List.of());
        if (vce != EstimationOptions.Vce.NONE) {
            scaled = new VarianceComponents(adjuster, new Groups(adjuster.layout())).estimate(leastSquares);
        }
        Decisions.Precision baseline = Decisions.Precision.of(scaled.solution());
        Search search = search(adjuster, scaled.solution());
        if (vce == EstimationOptions.Vce.JOINT) {
            search = alternate(adjuster, search, leastSquares.fit().weights());
        } else {
            scaled.report(search.journal());
        }
        return conclude(search.adjuster(), search, baseline);
    }

    private Search search(LeastSquares adjuster, Solution start) {
        Journal journal = new Journal(criteria, settings.get(EstimationOptions.TRACE));
        journal.step(start);
        OutlierSearch.Outcome snooped =
                snooping.run(new OutlierSearch.Context(adjuster, criteria, rounds, journal, progress), start);
        Solution solution = snooped.solution();
        if (scheme.method() == RobustMethod.NONE) {
            return new Search(snooped.adjuster(), solution, null, snooped.votes(), journal);
        }
        Reweighting reweighting = new Reweighting(snooped.adjuster(), scheme, rounds, journal, solution.reliability());
        solution = reweighting.run(solution);
        double limit = scheme.method() == RobustMethod.RESIDUAL
                ? 1
                : criteria.normalLimit(solution.fit().used());
        return new Search(
                snooped.adjuster(), solution, reweighting.exceeding(solution.fit(), limit), snooped.votes(), journal);
    }

    /** Estimates variance factors with the search's weights held, and searches afresh, until the factors settle. */
    private Search alternate(LeastSquares adjuster, Search first, Weights given) {
        VarianceComponents components = new VarianceComponents(adjuster, new Groups(adjuster.layout()));
        Search search = first;
        for (int round = 1; ; round++) {
            double[] before = search.solution().fit().weights().variance();
            VarianceComponents.Estimated scaled = components.estimate(search.solution());
            double[] after = scaled.solution().fit().weights().variance();
            search = search(adjuster, adjuster.solve(given.withVariance(after)));
            boolean settled = IntStream.range(0, after.length)
                    .allMatch(row -> Math.abs(after[row] / before[row] - 1) < JOINT_SETTLED);
            if (settled || round == MOST_JOINT_ROUNDS) {
                scaled.report(search.journal());
                if (!settled) {
                    search.journal()
                            .unsettled("The variance factors and the weights had not settled together after "
                                    + MOST_JOINT_ROUNDS + " rounds. Try --vce before.");
                }
                return search;
            }
        }
    }

    private Result conclude(LeastSquares adjuster, Search search, Decisions.Precision baseline) {
        Solution solution = search.solution();
        Weights weights = solution.fit().weights();
        Journal journal = search.journal();
        BitSet outliers = search.suspects();
        if (outliers == null) {
            outliers = failing(solution);
        } else if (scheme.method() != RobustMethod.RESIDUAL) {
            if (!outliers.isEmpty() || solution.fit().dof() == 1) {
                outliers = test(adjuster, solution.fit(), outliers, journal);
                solution = adjuster.solve(weights);
            }
            warnOfMasked(solution, outliers, journal);
        }
        if (solution.fit().dof() == 1 && !outliers.isEmpty()) {
            List<String> ids = adjuster.layout().components().ids(outliers.stream());
            journal.warn(Problem.atObservations(
                    UNLOCATABLE,
                    "There is a blunder, but with one degree of freedom it cannot be located: observations "
                            + Words.list(ids) + " cannot be told apart. Add an observation.",
                    ids));
        }
        for (int row = 0; row < weights.factor().length; row++) {
            if (weights.isRejected(row)) {
                outliers.set(row);
            }
        }
        return new Result(
                solution,
                new Decisions(
                        outliers, baseline, search.votes(), journal.converged(), journal.trace(), journal.warnings()));
    }

    /** At one degree of freedom all checked rows have the same statistic, so none may be singled out. */
    private BitSet test(LeastSquares adjuster, Fit robust, BitSet suspects, Journal journal) {
        Weights weights = robust.weights();
        Weights original = weights.withFactor(
                Arrays.stream(weights.factor()).map(Math::signum).toArray());
        if (robust.dof() == 1) {
            return failing(adjuster.solve(original));
        }
        double limit = criteria.normalLimit(robust.used());
        return new SuspectTest(adjuster, original, limit, rounds, journal, progress).outliers(suspects);
    }

    /** A scale that is taken from the residuals grows with a blunder that spreads over most of them, and so excuses it. */
    private void warnOfMasked(Solution solution, BitSet outliers, Journal journal) {
        if (scheme.scale() == EstimationOptions.Scale.APRIORI) {
            return;
        }
        BitSet masked = failing(solution);
        masked.andNot(outliers);
        if (!masked.isEmpty()) {
            List<String> ids = solution.fit().layout().components().ids(masked.stream());
            journal.warn(Problem.atObservations(
                    "masked",
                    "Observations " + Words.list(ids) + " fail the outlier test, but are not marked: the robust method"
                            + " judged them by the spread of all residuals, which is large too. If the sigmas are right, use --scale apriori.",
                    ids));
        }
    }

    private BitSet failing(Solution solution) {
        BitSet rows = new BitSet();
        for (int row : Snooping.failing(solution.reliability(), criteria)) {
            rows.set(row);
        }
        return rows;
    }
}
