package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.estimation.Decisions;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.quality.Assessment;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.start.Start;
import org.geoadjust.core.internal.system.Weights;

/**
 * The first least-squares solution of as much of a network as can be determined.
 *
 * @param reasons by station index, why it was set aside
 */
public record Solved(
        Prepared prepared,
        LeastSquares adjuster,
        Solution solution,
        Map<Integer, String> reasons,
        List<Problem> warnings) {

    /**
     * Stations without a start value do not hide the defects of the rest: an error names both.
     *
     * @throws GeoAdjustException if some station cannot be determined and may not be set aside
     */
    static Solved of(Network network, Start start, Settings settings, boolean planned, Progress progress) {
        RepeatedConditions repeats = new RepeatedConditions(network, start, settings, progress);
        Function<Network, Solved> measuring = rest -> of(rest, start, settings, false, true, new int[0], progress);
        return planned
                ? repeats.planned(rest -> of(rest, start, settings, true, true, new int[0], progress), measuring)
                : repeats.solved(measuring);
    }

    /**
     * The same, except that it sets no station aside for failing to settle.
     *
     * @param rejected observations, by index, that get no weight
     */
    static Solved converged(Network network, Start start, Settings settings, int[] rejected, Progress progress) {
        return new RepeatedConditions(network, start, settings, progress)
                .solved(rest -> of(rest, start, settings, false, false, rejected, progress));
    }

    private static Solved of(
            Network network,
            Start start,
            Settings settings,
            boolean planned,
            boolean dropUnsettled,
            int[] rejected,
            Progress progress) {
        boolean lenient = settings.get(ModelOptions.SET_ASIDE);
        SetAside aside = new SetAside(network);
        aside.add(start.unplaced());
        while (true) {
            Network remaining = aside.remaining();
            if (remaining.observations().stream().noneMatch(Observation::active)) {
                throw refusal(aside.problems(), false);
            }
            Solved solved;
            try {
                Prepared prepared = Prepared.of(remaining, start.positions(), settings, planned, progress);
                Weights weights = prepared.unitWeights()
                        .rejecting(Arrays.stream(rejected)
                                .map(prepared.layout().components()::first)
                                .toArray());
                solved = first(prepared, prepared.adjuster(progress), weights, aside, start.warnings());
            } catch (GeoAdjustException e) {
                List<Problem> blaming =
                        e.problems().stream().filter(Solved::blamesStations).toList();
                if (lenient && (dropUnsettled || !LeastSquares.diverged(e)) && aside.add(blaming)) {
                    continue;
                }
                if (e.kind() != GeoAdjustException.Kind.UNSOLVABLE) {
                    throw e;
                }
                List<Problem> all = new ArrayList<>(aside.problems());
                all.addAll(e.problems());
                throw refusal(all, !lenient && (!blaming.isEmpty() || !aside.isEmpty()));
            }
            if (lenient || aside.isEmpty()) {
                return solved;
            }
            throw refusal(aside.problems(), true);
        }
    }

    static Solved first(
            Prepared prepared, LeastSquares adjuster, Weights weights, SetAside aside, List<Problem> earlier) {
        Solution solution = adjuster.solve(weights);
        Map<Integer, String> reasons = aside.reasons();
        List<Problem> warnings = new ArrayList<>(aside.warnings());
        warnings.addAll(earlier);
        warnings.addAll(prepared.standIns().warnings());
        warnings.addAll(prepared.datum().warnings());
        warnings.addAll(
                Assumptions.warnings(prepared.layout(), prepared.sites(), prepared.settings(), reasons.keySet()));
        warnings.addAll(adjuster.warnings());
        return new Solved(prepared, adjuster, solution, reasons, warnings);
    }

    private static boolean blamesStations(Problem problem) {
        return problem.code().equals(LeastSquares.UNDETERMINED)
                || problem.code().equals(LeastSquares.NOT_CONVERGED);
    }

    static GeoAdjustException refusal(List<Problem> problems, boolean suggestSetAside) {
        List<Problem> all = new ArrayList<>(problems);
        if (suggestSetAside) {
            all.add(Problem.of("advice", "With --set-aside, such stations are left out and the rest is adjusted."));
        }
        return new GeoAdjustException(GeoAdjustException.Kind.UNSOLVABLE, all);
    }

    /** With more warnings, in front. */
    Solved warned(List<Problem> more) {
        return new Solved(prepared, adjuster, solution, reasons, Rows.joined(more, warnings));
    }

    /** The result of this solution, with no search for outliers. */
    public Adjustment design(Progress progress) {
        return assess(solution, Decisions.none(solution), progress);
    }

    /** The result, from this solution or a later one of the same adjuster. */
    Adjustment assess(Solution last, Decisions decisions, Progress progress) {
        Map<Integer, String> unplaced = new HashMap<>(prepared.standIns().marks());
        unplaced.putAll(reasons);
        return new Assessment(prepared.reported(), prepared.settings(), prepared.equations(), unplaced, warnings)
                .of(last, decisions, adjuster.iterations(), progress);
    }
}
