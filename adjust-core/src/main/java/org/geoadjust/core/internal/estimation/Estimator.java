package org.geoadjust.core.internal.estimation;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.system.Weights;
import org.geoadjust.core.internal.weight.RobustMethod;

/** Takes a least-squares solution through variance components, snooping and reweighting, as the options ask. */
public final class Estimator {
    /** The code of a warning about observations any of which could be the outlier. */
    public static final String INDISTINGUISHABLE = "indistinguishable";

    /** The code of a warning about a blunder at one degree of freedom. */
    public static final String UNLOCATABLE = "unlocatable";

    /** What a simulated sample costs a method that adjusts it again and again, in passes over all components. */
    static final double ADJUSTING_WORK = 100;

    /**
     * What estimation ends with.
     *
     * @param solution least squares without what was taken out; its factor is still valid
     */
    public record Result(Solution solution, Decisions decisions) {}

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
        if (settings.get(EstimationOptions.VCE_UP)
                && settings.get(EstimationOptions.VCE) == EstimationOptions.Vce.NONE) {
            throw new GeoAdjustException(GeoAdjustException.Kind.USAGE, "--vce-up needs --vce before or --vce joint.");
        }
    }

    /** The same for one of many networks that share their held marks, and so cannot release one alone. */
    public Estimator holdingMarks() {
        return snooping instanceof FaultSearch
                ? new Estimator(settings, new FaultSearch(false), rounds, progress)
                : this;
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
    public Function<double[], Judgement> judge(LinearSnooping planned, Supplier<LeastSquares> adjusters) {
        if (snooping instanceof FaultSearch search && scheme.method() == RobustMethod.NONE) {
            return search.judge(planned, criteria);
        }
        Optional<OutlierSearch.Shortcut> shortcut = snooping.shortcut();
        if (shortcut.isPresent() && scheme.method() == RobustMethod.NONE) {
            return errors -> new Judgement(planned.outliers(errors, shortcut.get(), criteria), null);
        }
        LeastSquares adjuster = adjusters.get();
        Weights given = Weights.unit(adjuster.layout().components().count());
        return errors -> {
            adjuster.replay(errors);
            Decisions decisions = run(adjuster, adjuster.solve(given)).decisions();
            return new Judgement(decisions.outliers(), decisions.findings());
        };
    }

    /** @param leastSquares the adjuster's latest solution, with the given weights */
    public Result run(LeastSquares adjuster, Solution leastSquares) {
        EstimationOptions.Vce vce = settings.get(EstimationOptions.VCE);
        if (vce == EstimationOptions.Vce.NONE) {
            Decisions.Precision baseline = Decisions.Precision.of(leastSquares);
            return conclude(search(adjuster, leastSquares), baseline);
        }
        boolean joint = isJoint();
        boolean large = !rounds.oneByOne(leastSquares.fit());
        VarianceComponents components = new VarianceComponents(
                adjuster,
                new Groups(adjuster.layout()),
                joint && large ? VarianceComponents.ROUGHLY_SETTLED : VarianceComponents.SETTLED);
        Solution start =
                settings.get(EstimationOptions.VCE_UP) ? components.splittingHeights(leastSquares) : leastSquares;
        if (joint) {
            return jointly(components, start, large);
        }
        VarianceComponents.Estimated scaled = components.estimate(start);
        Decisions.Precision baseline = Decisions.Precision.of(scaled.solution());
        Searched search = search(adjuster, scaled.solution());
        scaled.report(search.journal());
        return conclude(search, baseline);
    }

    private boolean isJoint() {
        return settings.get(EstimationOptions.VCE) == EstimationOptions.Vce.JOINT
                && EstimationOptions.treatOutliers(settings);
    }

    /** All methods find nearly the same outliers, so in a large network snooping, the quickest, goes the first rounds. */
    private Result jointly(VarianceComponents components, Solution start, boolean large) {
        LeastSquares adjuster = components.adjuster();
        boolean onRobustWeights = scheme.method() == RobustMethod.RESIDUAL;
        int[] screened = JointEstimation.screened(start, criteria, rounds, progress);
        Weights given = start.fit().weights();
        Solution scaled = components.estimate(start).solution();
        Decisions.Precision baseline = Decisions.Precision.of(scaled);
        if (screened.length > 0) {
            Weights fewer = given.scaledLike(scaled.fit().weights()).rejecting(screened);
            scaled = components.estimate(adjuster.solve(fewer)).solution();
        }
        if (large && !onRobustWeights && scheme.method() != RobustMethod.NONE) {
            Estimator quick = new Estimator(
                    settings.without(EstimationOptions.ROBUST).without(EstimationOptions.TUNING),
                    new Snooping(),
                    rounds,
                    progress);
            scaled = new JointEstimation(components, from -> quick.search(adjuster, from), null)
                    .run(scaled.fit().weights(), given, true)
                    .solution();
        }
        JointEstimation alternation =
                new JointEstimation(components, from -> search(adjuster, from), onRobustWeights ? screened : null);
        return conclude(alternation.run(scaled.fit().weights(), given, large), baseline);
    }

    private Searched search(LeastSquares adjuster, Solution start) {
        Journal journal = new Journal(criteria, settings.get(EstimationOptions.TRACE));
        journal.step(start);
        OutlierSearch.Outcome snooped = snooping.run(context(adjuster, journal), start);
        Solution solution = snooped.solution();
        RobustFit robust = null;
        Judgement judged = snooped.judgement();
        BitSet outliers;
        if (scheme.method() == RobustMethod.NONE && judged != null) {
            outliers = judged.outliers();
        } else if (scheme.method() == RobustMethod.NONE) {
            if (settings.get(EstimationOptions.VCE_UP) && isJoint()) {
                // A wrong height that stayed would raise the factor of the heights, and so hide the next one.
                solution = new BlindSpots(context(snooped.adjuster(), journal)).afterSnooping(solution);
            }
            outliers = Snooping.failingRows(solution, criteria);
        } else {
            RobustRun.Ended ended = new RobustRun(context(snooped.adjuster(), journal), scheme, solution).run();
            solution = ended.solution();
            robust = ended.robust();
            outliers = ended.outliers();
        }
        if (judged == null) {
            warnOfUnlocatable(snooped.solution(), outliers, journal);
        }
        Weights weights = solution.fit().weights();
        IntStream.range(0, weights.factor().length).filter(weights::isRejected).forEach(outliers::set);
        return new Searched(
                snooped.adjuster(),
                solution,
                outliers,
                robust,
                snooped.votes(),
                judged == null ? null : judged.findings(),
                journal);
    }

    private OutlierSearch.Context context(LeastSquares adjuster, Journal journal) {
        return new OutlierSearch.Context(adjuster, criteria, rounds, journal, progress);
    }

    private static void warnOfUnlocatable(Solution solution, BitSet flagged, Journal journal) {
        if (solution.fit().dof() == 1 && !flagged.isEmpty()) {
            Tie tie = Tie.ofOnlyCheck(solution.reliability());
            journal.warn(Problem.atObservations(
                    UNLOCATABLE,
                    "There is a blunder, but with one degree of freedom it cannot be located: it is in " + tie.either()
                            + ", which cannot be told apart. Add an observation.",
                    tie.ids()));
        }
    }

    private static Result conclude(Searched search, Decisions.Precision baseline) {
        Journal journal = search.journal();
        return new Result(
                search.solution(),
                new Decisions(
                        search.outliers(),
                        baseline,
                        search.robust(),
                        search.votes(),
                        search.findings(),
                        journal.converged(),
                        journal.trace(),
                        journal.warnings()));
    }
}
