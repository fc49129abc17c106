package org.geoadjust.core.internal.fault;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.network.Occupation;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.system.Setups;

/** What a search has found in all the parts of a network. */
public final class Conclusion {
    /** A wrong target height counts as a blunder in the readings that have this share of the weight of its foremost. */
    private static final double FOREMOST = 0.25;

    private final Solution solution;
    private final List<Weighing> weighings;
    private final List<Culprit> culprits;
    private final Parts parts;
    private final double[] sigmas;
    private final int searched;
    private final double alpha;

    /**
     * @param sigmas by part, the factor on its sigmas
     * @param searched how many of the parts have a check
     */
    Conclusion(Solution solution, List<Weighing> weighings, Parts parts, double[] sigmas, int searched, double alpha) {
        this.solution = solution;
        this.weighings = weighings;
        this.parts = parts;
        this.alpha = alpha;
        this.sigmas = sigmas;
        this.searched = searched;
        culprits = weighings.stream()
                .flatMap(weighing -> weighing.culprits().stream())
                .sorted(Comparator.comparingDouble(culprit -> -culprit.test()))
                .toList();
    }

    /** The clearest first. */
    public List<Culprit> culprits() {
        return culprits;
    }

    /** The most by which the sigmas of a part were raised. */
    public double sigmaFactor() {
        return Math.max(1, Doubles.largest(sigmas));
    }

    /** How many components the part of a row has. The row must have had weight in the search. */
    int componentsBeside(int row) {
        return parts.size(parts.of(row));
    }

    /** By how much the sigmas of such a row's part were raised. */
    double sigmaFactorOf(int row) {
        return Math.max(1, sigmas[parts.of(row)]);
    }

    /** The rows that the repair takes out, and those that may hold a fault which cannot be repaired. */
    public BitSet outliers() {
        BitSet rows = new BitSet();
        for (Culprit culprit : culprits) {
            culprit.rows().forEach(rows::set);
            if (!culprit.repairable()) {
                culprit.rivals().forEach(rival -> rival.rows().forEach(rows::set));
            }
        }
        return rows;
    }

    /** If the search was to widen, this takes some solves, so the solution's factor must still be valid. */
    public Findings findings(Progress progress) {
        Fit fit = solution.fit();
        Map<Integer, Double> observations = new HashMap<>();
        Map<Occupation, Double> antennas = new HashMap<>();
        for (Weighing weighing : weighings) {
            weighing.probabilities((suspect, probability) -> {
                if (suspect.kind() == FaultKind.ANTENNA_HEIGHT) {
                    antennas.put(new Occupation(suspect.station(), suspect.session()), probability);
                }
                blamed(suspect).forEach(index -> observations.merge(index, probability, Double::sum));
            });
        }
        observations.replaceAll((index, sum) -> Math.min(Findings.MOST_PROBABLE, sum));
        Map<Integer, Double> setups = new HashMap<>();
        Setups all = fit.layout().setups();
        for (int setup = 0; !antennas.isEmpty() && setup < all.count(); setup++) {
            Double probability = antennas.get(new Occupation(all.station(setup), all.session(setup)));
            if (probability != null) {
                setups.put(setup, Math.min(Findings.MOST_PROBABLE, probability));
            }
        }
        Set<Integer> released = culprits.stream()
                .filter(Culprit::repairable)
                .map(culprit -> culprit.fault(fit).mark(fit.layout().network()))
                .filter(station -> station >= 0)
                .collect(Collectors.toCollection(TreeSet::new));
        return new Findings(
                culprits.stream().map(culprit -> culprit.fault(fit)).toList(),
                observations,
                setups,
                Widening.of(solution, weighings, progress),
                released,
                Collections.emptySortedMap(),
                searched,
                alpha,
                sigmaFactor());
    }

    /** The observations that a fault would be a blunder in. A sight has no row of its own to show a wrong target height. */
    private IntStream blamed(SuspectedFault suspect) {
        if (suspect.kind() != FaultKind.TARGET_HEIGHT) {
            return suspect.kind().rejects() ? IntStream.of(suspect.observations()) : IntStream.empty();
        }
        Fit fit = solution.fit();
        return IntStream.of(SharedSuspects.felt(suspect.patterns().get(0), fit.weightMatrix(), FOREMOST))
                .map(fit.layout().components()::owner);
    }
}
