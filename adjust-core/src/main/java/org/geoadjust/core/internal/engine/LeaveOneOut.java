package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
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
    /** The upper tail of the global test. */
    private static final double TAIL = 0.025;

    /** A misclosure counts in full up to this angle, in radians. */
    private static final double CAP = 0.1;
    /** In a larger region, the search for clusters is too slow to be repeated for every observation. */
    private static final int THOROUGH = 60;

    private static final Settings PLAIN = Settings.DEFAULTS.with(ModelOptions.SET_ASIDE, "true");

    private record Trial(int[] left, Network rest, Start start, double score) {}

    /**
     * Some observations without which the rest fits.
     *
     * @param chance that the blunder is in them, if it is in any of the suspects
     */
    record Gap(int[] observations, double chance) {}

    private final Progress progress;

    LeaveOneOut(Progress progress) {
        this.progress = progress;
    }

    /**
     * The groups of observations without any one of which the rest fits, the best first; usually one or none. Whole
     * sights are tried only if no reading will do.
     */
    List<Gap> suspects(Network region) {
        Start start = start(region);
        SetAside aside = new SetAside(region);
        aside.add(start.unplaced());
        Network placed = aside.remaining();
        if (fit(placed, start).isPresent()) {
            return List.of();
        }
        List<Gap> readings = suspects(placed, Omissible.readings(placed.observations()));
        return readings.isEmpty() ? suspects(placed, Omissible.sights(placed.observations())) : readings;
    }

    private List<Gap> suspects(Network placed, List<int[]> groups) {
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
        return weighed(placed, fits);
    }

    /**
     * A gross blunder of one size is as likely as of another, so only the fit of the rest speaks for a suspect: its chance
     * is in proportion to exp(−vtpv/2). If even the best fit fails the global test, the sigmas are raised to it.
     */
    private static List<Gap> weighed(Network network, Map<int[], Fit> fits) {
        Fit best = fits.values().stream()
                .min(Comparator.comparingDouble(fit -> fit.vtpv() / fit.dof()))
                .orElse(null);
        if (best == null) {
            return List.of();
        }
        double spread = Math.max(1, best.vtpv() / best.dof());
        double variance = ChiSquaredDistribution.of(best.dof()).survivalProbability(best.vtpv()) < TAIL ? spread : 1;
        Map<int[], Double> misfits = new TreeMap<>(Arrays::compare);
        fits.forEach((left, fit) -> misfits.put(left, fit.vtpv() + Omissible.scatter(network.observations(), left)));
        double least = misfits.values().stream().min(Double::compare).orElse(0.0);
        misfits.values().removeIf(misfit -> misfit >= least + CLEARED * spread);
        misfits.replaceAll((left, misfit) -> Math.exp((least - misfit) / (2 * variance)));
        double total = misfits.values().stream().mapToDouble(odds -> odds).sum();
        // Chances that differ by rounding keep the order of the input.
        return misfits.entrySet().stream()
                .map(entry -> new Gap(entry.getKey(), entry.getValue() / total))
                .sorted(Comparator.comparingLong(gap -> -Math.round(1e4 * gap.chance())))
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
