package org.geoadjust.core.internal.movement;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.SetupSigma;
import org.jspecify.annotations.Nullable;

/** The reasons not to take a comparison at its word. */
record ComparisonDoubts(EpochPair epochs, Significance significance, Settings settings) {
    /** The test of equal variance factors is two-sided, with this probability in each tail. */
    private static final double TAIL = 0.025;

    /** Under this many degrees of freedom, sigma0 is uncertain by over a fifth of itself. */
    private static final int FEW_DEGREES = 10;

    private static final Set<ObservationType> NORTH = EnumSet.of(
            ObservationType.GNSS,
            ObservationType.POSITION,
            ObservationType.AZIMUTH,
            ObservationType.GEOAZIMUTH,
            ObservationType.BEARING);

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
        if (!stable.isEmpty() && 2 * stable.size() <= references) {
            doubts.add(Problem.atStations(
                    "minority",
                    "The stable set holds only " + stable.size() + " of the " + references + " reference marks. Check"
                            + " that these are on firm ground: marks that moved as one block look stable too.",
                    stable));
        }
        if (hasNoNorth()) {
            doubts.add(Problem.of(
                    "no_north",
                    "Nothing says where north is, so the directions of the displacements are arbitrary; their lengths and"
                            + " tests hold. Give two stations an approximate position."));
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
        if (significance.scaled() && pooled.isInflated()) {
            doubts.add(Problem.of(
                    "blunt_tests",
                    Words.format(
                            "The epochs scatter %.2f times as much as their sigmas say, and the tests allow for that. So a"
                                    + " movement must be that many times mdd to be found. Look for blunders, or correct the"
                                    + " sigmas.",
                            pooled.sigma0())));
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
        if (significance.scaled()
                && hasCentring()
                && ChiSquaredDistribution.of(pooled.dof()).cumulativeProbability(pooled.vtpv()) < TAIL) {
            doubts.add(Problem.of(
                    "unseen_centring",
                    Words.format(
                            "Tests and ellipses are scaled by sigma0 = %.2f, which shrinks the errors of centring too. Where"
                                    + " a tripod stood for a whole epoch, its error shows in no residual, and can pass for"
                                    + " movement. Use --variance apriori, and distrust movements of the size of the"
                                    + " centring.",
                            pooled.sigma0())));
        }
        return doubts;
    }

    private boolean hasCentring() {
        SetupSigma centring = settings.get(ModelOptions.CENTRING);
        return centring.instrument() + centring.target() > 0
                || epochs.stations().stream().anyMatch(station -> station.centring() > 0);
    }

    /** Without two given positions, or observations that give north, east and north are those of the start values. */
    private boolean hasNoNorth() {
        return IntStream.of(epochs.common()).anyMatch(axes -> (axes & Axes.XY) != Axes.NONE)
                && epochs.stations().stream()
                                .filter(station ->
                                        !Double.isNaN(station.position().x()))
                                .count()
                        < 2
                && Stream.of(epochs.before(), epochs.after())
                        .flatMap(epoch -> epoch.layout().network().observations().stream())
                        .noneMatch(row -> row.active() && NORTH.contains(row.type()));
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
