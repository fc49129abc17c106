package org.geoadjust.core.internal.estimation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.system.Weights;
import org.geoadjust.core.internal.weight.RobustMethod;

/** One robust estimation: the reweighting, the test of its suspects, and least squares without the outliers. */
final class RobustRun {
    /** Residuals that differ by this many sigmas from those without the outliers show that good rows were dropped. */
    private static final double ASTRAY = 5;

    /** A row that is no outlier, yet fails the ordinary test by this factor, was overlooked whatever the scale. */
    private static final double GLARING = 2;

    /** @param solution the adjuster's latest: least squares without the outliers */
    record Ended(Solution solution, RobustFit robust, BitSet outliers) {}

    private final OutlierSearch.Context context;
    private final LeastSquares adjuster;
    private final RobustScheme scheme;
    private final Solution leastSquares;
    private final ResidualMeasure measure;
    private final boolean large;

    /** @param leastSquares the adjuster's latest solution */
    RobustRun(OutlierSearch.Context context, RobustScheme scheme, Solution leastSquares) {
        this.context = context;
        this.scheme = scheme;
        this.leastSquares = leastSquares;
        adjuster = context.adjuster();
        measure = new ResidualMeasure(scheme, leastSquares.reliability());
        large = !context.rounds().oneByOne(leastSquares.fit());
    }

    Ended run() {
        if (measure.rows().length == 0) {
            return new Ended(leastSquares, RobustFit.of(leastSquares, 1), new BitSet());
        }
        Ended ended = scheme.isAsPrinted() ? once() : withoutOverlooked(safely());
        warnOfMasked(ended);
        LostChecks.note(measure.rows(), ended.solution(), context.journal());
        return ended;
    }

    /** A method that takes the weight from all the control of a part leaves it adrift. Then snooping goes first. */
    private Ended safely() {
        Ended first;
        try {
            first = once();
        } catch (GeoAdjustException failure) {
            if (!LeastSquares.diverged(failure)) {
                throw failure;
            }
            return afterSnooping();
        }
        return withSecondOpinion(first);
    }

    private Ended once() {
        Ended ended = conclude(estimate());
        return scheme.function().accumulates() && scheme.steps() == 0 ? secondChance(ended) : ended;
    }

    /**
     * A wrong control point among four can turn a whole network, since a loss that grows with the residual finds it as
     * cheap to blame two good ones. So where snooping keeps a glaring outlier, and explains the data better, it goes first.
     */
    private Ended withSecondOpinion(Ended first) {
        Fit cleaned = first.solution().fit();
        double limit = context.criteria().normalLimit(cleaned.used());
        BitSet glaring = measure.exceeding(
                first.robust().fit(), scheme.method() == RobustMethod.RESIDUAL ? GLARING : GLARING * limit);
        glaring.and(first.outliers());
        if (glaring.cardinality() < 2
                || (scheme.scale() != EstimationOptions.Scale.APRIORI && cleaned.sigma0() > GLARING)) {
            return first;
        }
        Fit snooped = snooped(new Journal(context.criteria(), false)).fit();
        double gain = cleaned.vtpv() - snooped.vtpv() + limit * limit * (snooped.dof() - cleaned.dof());
        if (gain < limit * limit / 2 || glaring.stream().allMatch(snooped.weights()::isRejected)) {
            return new Ended(adjuster.solve(cleaned.weights()), first.robust(), first.outliers());
        }
        return afterSnooping();
    }

    private Ended afterSnooping() {
        return new RobustRun(context, scheme, snooped(context.journal())).once();
    }

    private Solution snooped(Journal journal) {
        OutlierSearch.Context noting =
                new OutlierSearch.Context(adjuster, context.criteria(), context.rounds(), journal, context.progress());
        return new Snooping().run(noting, adjuster.solve(measure.original())).solution();
    }

    /** Runs again without the correlated rows that only w shows to be wrong. */
    private Ended withoutOverlooked(Ended first) {
        double scale = scheme.scale() == EstimationOptions.Scale.APRIORI
                ? 1
                : Math.max(1, first.solution().fit().sigma0());
        int[] overlooked = new BlindSpots(context).afterReweighting(first.solution(), scale);
        if (overlooked.length == 0) {
            return first;
        }
        Weights before = first.robust().fit().weights();
        int[] rejected = IntStream.concat(
                        Arrays.stream(overlooked),
                        IntStream.range(0, before.factor().length).filter(before::isRejected))
                .toArray();
        return new RobustRun(context, scheme, adjuster.solve(measure.original().rejecting(rejected))).once();
    }

    private RobustFit estimate() {
        return scheme.isExactL1()
                ? new ExactL1(adjuster, scheme, measure, context.journal()).run(leastSquares)
                : RobustFit.of(reweighting(measure).run(leastSquares), scheme.loss());
    }

    private Reweighting reweighting(ResidualMeasure by) {
        return new Reweighting(adjuster, scheme, by, large, context.journal());
    }

    private Ended conclude(RobustFit robust) {
        Fit fit = robust.fit();
        Weights original = measure.original();
        BitSet outliers;
        Solution relaxed;
        if (scheme.method() == RobustMethod.RESIDUAL) {
            outliers = measure.exceeding(fit, 1);
            relaxed = adjuster.solve(original.withRelaxed(outliers));
        } else if (fit.dof() == 1) {
            // All checked rows have the same statistic, so none may be singled out.
            Solution plain = adjuster.solve(original);
            return new Ended(plain, robust, Snooping.failingRows(plain, context.criteria()));
        } else {
            double limit = context.criteria().normalLimit(fit.used());
            SuspectTest.Tested tested = new SuspectTest(adjuster, original, limit, context.rounds(), context.progress())
                    .test(measure.exceeding(fit, limit));
            outliers = tested.outliers();
            relaxed = tested.relaxed();
        }
        return new Ended(new Exclusion(context, original).without(outliers, relaxed, fit), robust, outliers);
    }

    /**
     * Weights that accumulate never recover, and least squares smears a large blunder. So the blunder either takes its
     * neighbours with it, or inflates the scale and hides. Then the damping starts again from a solution that it cannot
     * reach: Huber's for the given sigmas if it hid, and that without the outliers otherwise.
     */
    private Ended secondChance(Ended first) {
        Ended ended = first;
        if (!masked(ended).isEmpty() && scheme.scale() == EstimationOptions.Scale.MAD && !large) {
            ResidualMeasure given = new ResidualMeasure(scheme.onGivenSigmas(), leastSquares.reliability());
            ended = restart(reweighting(given).cautious(ended.solution()).fit());
        }
        if (measure.distance(ended.robust().fit().v(), ended.solution().fit().v()) > ASTRAY) {
            ended = restart(ended.solution().fit());
        }
        return ended;
    }

    private Ended restart(Fit from) {
        Solution start = adjuster.solve(measure.weights(scheme.function(), from.v(), from.sigma0()));
        context.journal().step(start);
        return conclude(RobustFit.of(reweighting(measure).resume(start), scheme.loss()));
    }

    /** The rows that fail the ordinary test even without the outliers. */
    private BitSet masked(Ended ended) {
        Reliability reliability = ended.solution().reliability();
        double glaring = GLARING * context.criteria().limitOnW(reliability.fit());
        BitSet masked = Snooping.failingRows(ended.solution(), context.criteria());
        masked.andNot(ended.outliers());
        boolean overlooked = scheme.scale() != EstimationOptions.Scale.APRIORI
                || masked.stream().anyMatch(row -> Math.abs(reliability.w(row)) > glaring);
        return overlooked && scheme.method() != RobustMethod.RESIDUAL ? masked : new BitSet();
    }

    /** A scale that is taken from the residuals grows with a blunder that spreads over most of them, and so excuses it. */
    private void warnOfMasked(Ended ended) {
        List<String> ids = adjuster.layout().components().ids(masked(ended).stream());
        if (!ids.isEmpty()) {
            String why = scheme.scale() == EstimationOptions.Scale.APRIORI
                    ? "left them small residuals. Compare with --snoop iterative."
                    : "judged them by the spread of all residuals, which is large too. If the sigmas are right, use --scale apriori.";
            context.journal()
                    .warn(Problem.atObservations(
                            "masked",
                            "Observations " + Words.list(ids)
                                    + " fail the outlier test, but are not marked: the robust method " + why,
                            ids));
        }
    }
}
