package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.start.Start;
import org.geoadjust.core.internal.start.StartValues;
import org.geoadjust.core.internal.system.Components;

/**
 * Locates one gross blunder in a region without the linear model. Each reading in turn is left out with its repeats, and the
 * positions are computed afresh from all the control. That runs a traverse from both ends towards the gap, and the two
 * runs agree only if the gap is the blunder.
 */
final class LeaveOneOut {
    /** The best few by their start values are adjusted, and beyond those all that are nearly as good, up to a limit. */
    private static final int ADJUSTED = 4;

    private static final int MOST_ADJUSTED = 40;
    /** An observation is cleared if leaving it out gives this much more vtpv: χ²(1) at a level of 0.001. */
    private static final double CLEARED = 10.8;
    /** A misclosure counts in full up to this angle, in radians. */
    private static final double CAP = 0.1;
    /** In a larger region, the search for clusters is too slow to be repeated for every observation. */
    private static final int THOROUGH = 60;

    private static final Settings PLAIN = Settings.DEFAULTS.with(ModelOptions.SET_ASIDE, "true");

    private record Trial(int[] left, Network rest, Start start, double score) {}

    private final Progress progress;

    LeaveOneOut(Progress progress) {
        this.progress = progress;
    }

    /**
     * The groups of observations without any one of which the rest fits, the best first; usually one or none. Whole
     * sights are tried only if no reading will do.
     */
    List<int[]> suspects(Network region) {
        Start start = start(region);
        SetAside aside = new SetAside(region);
        aside.add(start.unplaced());
        Network placed = aside.remaining();
        if (fit(placed, start).isPresent()) {
            return List.of();
        }
        List<int[]> readings = suspects(placed, Omissible.readings(placed.observations()));
        return readings.isEmpty() ? suspects(placed, Omissible.sights(placed.observations())) : readings;
    }

    private List<int[]> suspects(Network placed, List<int[]> groups) {
        List<Trial> trials = Parallel.map(groups, group -> without(placed, group)).stream()
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingDouble(Trial::score))
                .toList();
        Map<int[], Fit> fits = new TreeMap<>(Arrays::compare);
        for (int k = 0; k < Math.min(trials.size(), MOST_ADJUSTED); k++) {
            Trial trial = trials.get(k);
            if (k < ADJUSTED
                    || (!fits.isEmpty() && trial.score() < 10 * trials.get(0).score() + 1e-2)) {
                fit(trial.rest(), trial.start())
                        .filter(fit -> fit.dof() > 0)
                        .ifPresent(fit -> fits.put(trial.left(), fit));
            }
        }
        double bound = fits.values().stream()
                .mapToDouble(fit -> fit.vtpv() + CLEARED * Math.max(1, fit.vtpv() / fit.dof()))
                .min()
                .orElse(0);
        return fits.entrySet().stream()
                .filter(entry -> entry.getValue().vtpv() < bound)
                .sorted(Comparator.comparingDouble(entry -> entry.getValue().vtpv()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private Start start(Network network) {
        progress.checkCancelled();
        return network.observations().size() > THOROUGH
                ? StartValues.hastily(network)
                : StartValues.find(network, Progress.NONE);
    }

    /** Nothing if the rest gives no positions. */
    private Optional<Trial> without(Network region, int[] group) {
        List<Observation> rows = new ArrayList<>(region.observations());
        Arrays.stream(group).forEach(index -> rows.set(index, rows.get(index).deactivated()));
        Network rest = region.withObservations(rows);
        Start start = start(rest);
        if (!start.unplaced().isEmpty()) {
            return Optional.empty();
        }
        return GrossRejection.attempt(() -> {
            Prepared prepared = Prepared.of(rest, start.positions(), PLAIN, false, Progress.NONE);
            double[] misclosures = GrossRejection.misclosures(prepared, Progress.NONE);
            Components components = prepared.layout().components();
            return new Trial(
                    group,
                    rest,
                    start,
                    IntStream.range(0, misclosures.length)
                            .mapToDouble(
                                    k -> Math.min(CAP, Distortion.share(components.observation(k), misclosures[k])))
                            .sum());
        });
    }

    /** The adjustment, if it converges and is not distorted. */
    private static Optional<Fit> fit(Network network, Start start) {
        return GrossRejection.attempt(() -> Solved.converged(network, start, PLAIN, new int[0], Progress.NONE)
                        .solution()
                        .fit())
                .filter(fit -> Distortion.rows(fit).length == 0);
    }
}
