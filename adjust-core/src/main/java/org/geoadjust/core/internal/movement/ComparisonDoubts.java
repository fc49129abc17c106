package org.geoadjust.core.internal.movement;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.option.Settings;
import org.jspecify.annotations.Nullable;

/** The reasons not to take a comparison at its word. */
record ComparisonDoubts(EpochPair epochs, Significance significance, Settings settings) {
    /** The test of equal variance factors is two-sided, with this probability in each tail. */
    private static final double TAIL = 0.025;

    /** Under this many degrees of freedom, sigma0 is uncertain by over a fifth of itself. */
    private static final int FEW_DEGREES = 10;

    List<Problem> of(StableSearch.Choice choice, int references, Comparison.@Nullable Congruence stableTest) {
        List<Problem> doubts = new ArrayList<>();
        List<String> stable = epochs.ids(IntStream.of(choice.stable()));
        if (choice.rival().length > 0) {
            List<String> rival = epochs.ids(IntStream.of(choice.rival()));
            doubts.add(Problem.atStations(
                    "rival",
                    "The marks " + Words.list(rival)
                            + " might as well be the stable ones, and then those taken as stable"
                            + " moved. The observations cannot decide: name the marks on firm ground in the field reference.",
                    rival));
        }
        if (stableTest != null && !stableTest.passed()) {
            doubts.add(Problem.atStations(
                    "not_congruent",
                    Words.format(
                            "The marks taken as stable fail their congruence test (%.2f against %.2f), so some of them may"
                                    + " have moved, which would bias every displacement.%s",
                            stableTest.test(),
                            stableTest.limit(),
                            settings.get(Localisation.OPTION) == Localisation.NONE ? " Try --localise search." : ""),
                    stable));
        }
        if (references > 0 && 2 * stable.size() <= references) {
            doubts.add(Problem.atStations(
                    "minority",
                    "The stable set holds only " + stable.size() + " of the " + references + " reference marks. Check"
                            + " that these are on firm ground: marks that moved as one block look stable too.",
                    stable));
        }
        unequalPrecision().ifPresent(doubts::add);
        Comparison.Squares pooled = epochs.pooled();
        if (significance.scaled() && pooled.dof() < FEW_DEGREES) {
            doubts.add(Problem.of(
                    "few_dof",
                    Words.format(
                            "Tests and ellipses are scaled by sigma0 = %.2f, which rests on only %s of freedom. The tests"
                                    + " then miss more than mdd says. If the sigmas are known, use --variance apriori.",
                            pooled.sigma0(), Words.count(pooled.dof(), "degree"))));
        }
        if (!significance.scaled()
                && pooled.dof() > 0
                && ChiSquaredDistribution.of(pooled.dof()).survivalProbability(pooled.vtpv()) < TAIL) {
            doubts.add(Problem.of(
                    "optimistic_sigmas",
                    Words.format(
                            "The tests trust the given sigmas, but the epochs scatter %.2f times as much, so noise can pass"
                                    + " for movement. Correct the sigmas, or use --variance aposteriori.",
                            pooled.sigma0())));
        }
        return doubts;
    }

    private Optional<Problem> unequalPrecision() {
        Fit before = epochs.before().fit();
        Fit after = epochs.after().fit();
        double ratio = Math.pow(before.sigma0() / after.sigma0(), 2);
        if (Double.isNaN(ratio) || Math.max(before.sigma0(), after.sigma0()) < Significance.PERFECT_SIGMA0) {
            return Optional.empty();
        }
        double below = FDistribution.of(before.dof(), after.dof()).cumulativeProbability(ratio);
        if (below >= TAIL && below <= 1 - TAIL) {
            return Optional.empty();
        }
        return Optional.of(Problem.of(
                "unequal_precision",
                Words.format(
                        "The epochs fit their sigmas differently: sigma0 is %.2f before and %.2f after. The tests assume one"
                                + " variance factor for both. Look for blunders, or correct the sigmas of one epoch.",
                        before.sigma0(), after.sigma0())));
    }
}
