package org.geoadjust.core.internal.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.estimation.Decisions;
import org.geoadjust.core.internal.estimation.Estimator;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.quality.Propagation;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.start.Start;

/** The way into the engine. Calls share no state. */
public final class Adjuster {
    /** The code of a problem that names gross blunders, found without the linear model. */
    public static final String GROSS = "gross";

    private Adjuster() {}

    /**
     * Adjusts a network: start values, datum, least squares, the search for outliers, and quality.
     *
     * @throws GeoAdjustException if the options do not fit the network, some station is not determined, or the
     *     iteration does not converge
     */
    public static Adjustment adjust(Network input, Settings settings, Progress progress) {
        return propagating(input, settings, progress).adjustment();
    }

    /** As {@link #adjust}, and keeps what the precision of functions of the positions needs. */
    public static Kept propagating(Network input, Settings settings, Progress progress) {
        Estimator estimator = new Estimator(settings, progress);
        Network network = checked(input, settings);
        progress.enter(Progress.Stage.START_VALUES);
        Start start = TurnedPlans.start(network, settings, progress);
        Optional<BearingFixes> fixes = BearingFixes.in(network, settings);
        if (fixes.isPresent()) {
            return fixes.get().adjust(start, progress);
        }
        return keeping(network, start, estimator, settings, progress);
    }

    /**
     * An adjustment with what it was made from, for work that goes on from there.
     *
     * @param solution the last one; its factor is still valid
     * @param nominal by station, the axes that stand for nothing on the ground
     */
    public record Kept(
            Adjustment adjustment,
            Prepared prepared,
            Solution solution,
            Decisions decisions,
            Map<Integer, Integer> nominal) {
        static Kept of(Solved solved, Solution last, Decisions decisions, Progress progress) {
            Prepared prepared = solved.prepared();
            return new Kept(
                    solved.assess(last, decisions, progress),
                    prepared,
                    last,
                    decisions,
                    prepared.standIns().nominal());
        }

        public Propagation propagation(Progress progress) {
            return new Propagation(adjustment.summary(), solution, decisions, progress);
        }
    }

    /** As {@link #adjust}, always in one system of equations, which it keeps. */
    public static Kept keeping(Network input, Settings settings, Progress progress) {
        Estimator estimator = new Estimator(settings, progress);
        Network network = checked(input, settings);
        progress.enter(Progress.Stage.START_VALUES);
        return keeping(network, TurnedPlans.start(network, settings, progress), estimator, settings, progress);
    }

    private static Kept keeping(
            Network network, Start start, Estimator estimator, Settings settings, Progress progress) {
        Solved solved = new GrossRejection(network, start, settings, progress).solve();
        Estimator.Result result = estimator.run(solved.adjuster(), solved.solution());
        return Kept.of(
                withStandingWarnings(solved, result.decisions()), result.solution(), result.decisions(), progress);
    }

    /** The search for faults judges gross blunders again, and may blame something else than was rejected at the start. */
    private static Solved withStandingWarnings(Solved solved, Decisions decisions) {
        Findings findings = decisions.findings();
        if (findings == null) {
            return solved;
        }
        Set<String> rejected =
                Set.copyOf(solved.prepared().layout().components().ids(decisions.outliers().stream()));
        List<Problem> standing = solved.warnings().stream()
                .filter(each -> !each.code().equals(GROSS) || rejected.containsAll(each.observations()))
                .filter(each -> !each.code().equals(Estimator.INDISTINGUISHABLE)
                        || (rejected.contains(each.observations().get(0)) && !isWeighed(each, findings, solved)))
                .toList();
        return new Solved(solved.prepared(), solved.adjuster(), solved.solution(), solved.reasons(), standing);
    }

    /** Whether the search names all the observations of a tie as one fault and its rivals, with chances of its own. */
    private static boolean isWeighed(Problem tie, Findings findings, Solved solved) {
        List<Observation> rows = solved.prepared().layout().network().observations();
        return findings.faults().stream().anyMatch(fault -> Stream.concat(Stream.of(fault), fault.rivals().stream())
                .filter(each -> each.kind().rejects())
                .map(each -> rows.get(each.observations().get(0)).id())
                .toList()
                .containsAll(tie.observations()));
    }

    /** The precision and reliability that a network would have. Figures that need measured values are NaN. */
    public static Adjustment design(Network input, Settings settings, Progress progress) {
        return plan(input, settings, progress).design(progress);
    }

    /** The solution behind {@link #design}: the network's equations with no misclosures. */
    public static Solved plan(Network input, Settings settings, Progress progress) {
        Network network = checked(input, settings);
        progress.enter(Progress.Stage.START_VALUES);
        return Solved.of(network, PlannedStart.of(network, progress), settings, true, progress);
    }

    /**
     * Plain least squares from some start values, with no search for outliers.
     *
     * @param planned whether to leave the measured values out, so that nothing moves
     */
    public static Solved solve(Network input, Start start, Settings settings, boolean planned, Progress progress) {
        return Solved.of(checked(input, settings), start, settings, planned, progress);
    }

    private static Network checked(Network input, Settings settings) {
        Network network = Control.given(input, settings);
        if (network.observations().stream().noneMatch(Observation::active)) {
            throw new GeoAdjustException(GeoAdjustException.Kind.INPUT, "There is no active observation to adjust.");
        }
        OptionChecks.check(network, settings);
        return network;
    }
}
