package org.geoadjust.core.internal.diagnosis;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.quality.Rarity;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Fault;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.result.ObservationResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.internal.result.Summary;

/**
 * Tells whether the likeliest cause is still in the coordinates although outliers were taken out. Snooping rejects rows
 * until the rest agree, so with a wrong control mark it rejects the good sights that contradict it, and every test passes.
 */
public final class Unmended {
    private static final String REMAINS =
            "DO NOT TRUST THE COORDINATES, even if the tests pass: the likely cause below is still in them.";
    private static final String UNSURE = "THE COORDINATES MAY BE WRONG, even if the tests pass: the checks cannot tell"
            + " whether the right observations were taken out.";

    private static final String NOT_REPAIRED =
            " The search for faults cannot repair this, and what it took out or released may be sound.";

    /** Chance gives no fault with this |w|, and rivals with the next probability may well be it. */
    private static final double LARGE = 6;

    private static final double WELL = 0.1;

    private Unmended() {}

    /**
     * The sentence that the verdict must begin with, if one is due.
     *
     * @param diagnoses the most likely first
     */
    public static Optional<String> in(Adjustment adjustment, List<Problem> diagnoses) {
        if (diagnoses.isEmpty()) {
            return Optional.empty();
        }
        Problem first = diagnoses.get(0);
        List<Observation> out = adjustment.observations().stream()
                .filter(row -> row.status() == Status.OUTLIER)
                .map(ObservationResult::observation)
                .toList();
        boolean takenOut = adjustment.findings() == null
                ? !out.isEmpty() && EstimationOptions.treatOutliers(adjustment.settings())
                : repairs(adjustment).findAny().isPresent();
        boolean silent = out.isEmpty() && (Cause.SWAPPED_AXES.is(first) || Cause.SWAPPED_NAMES.is(first));
        if (!takenOut && !silent) {
            return Optional.empty();
        }
        if (Cause.INDISTINGUISHABLE.is(first) || Cause.INCONCLUSIVE.is(first)) {
            return repairedByChance(first, adjustment) ? Optional.empty() : Optional.of(UNSURE);
        }
        if (!isMended(first, out, adjustment)) {
            return Optional.of(REMAINS);
        }
        return repairs(adjustment).anyMatch(Unmended::isGuess) ? Optional.of(UNSURE) : Optional.empty();
    }

    /** Whether a large fault may well lie in other observations than those that were repaired. */
    private static boolean isGuess(Fault fault) {
        return fault.test() > LARGE * LARGE
                && fault.rivals().stream()
                                .filter(rival -> Collections.disjoint(rival.observations(), fault.observations()))
                                .mapToDouble(Fault::probability)
                                .sum()
                        > WELL;
    }

    /** Whether the search repaired no more than it does in some clean networks. Which of the rivals went is then no alarm. */
    private static boolean repairedByChance(Problem cause, Adjustment adjustment) {
        Findings findings = adjustment.findings();
        if (findings == null
                || findings.sigmaFactor() > 1
                || !findings.released().isEmpty()
                || !findings.faults().stream().allMatch(Fault::repaired)
                || repairs(adjustment).noneMatch(fault -> names(cause, fault, adjustment))) {
            return false;
        }
        Summary summary = adjustment.summary();
        double[] tests =
                findings.faults().stream().mapToDouble(Unmended::asNormal).toArray();
        return Rarity.of(tests, 1, summary.observations(), summary.chanceOutliers())
                        .probability()
                >= Rarity.RARE;
    }

    /** The |w| that is as rare as a fault's test, which has a degree of freedom for each of its sizes. */
    private static double asNormal(Fault fault) {
        int sizes = Math.max(1, Integer.bitCount(Axes.known(fault.shift())));
        return NormalDistribution.of(0, 1)
                .inverseSurvivalProbability(ChiSquaredDistribution.of(sizes).survivalProbability(fault.test()) / 2);
    }

    private static Stream<Fault> repairs(Adjustment adjustment) {
        Findings findings = adjustment.findings();
        return findings == null ? Stream.empty() : findings.faults().stream().filter(Fault::repaired);
    }

    /** Where the first cause is none that {@code --snoop search} can repair, it says what that means for the repair. */
    static List<Problem> besideRepair(Adjustment adjustment, List<Problem> causes) {
        if (causes.isEmpty()
                || repairs(adjustment)
                        .allMatch(fault -> causes.stream().anyMatch(cause -> names(cause, fault, adjustment)))
                || repairs(adjustment).anyMatch(fault -> names(causes.get(0), fault, adjustment))) {
            return causes;
        }
        Problem first = causes.get(0);
        Problem told =
                new Problem(first.code(), first.message() + NOT_REPAIRED, first.stations(), first.observations());
        return Rows.joined(List.of(told), causes.subList(1, causes.size()));
    }

    private static boolean names(Problem cause, Fault fault, Adjustment adjustment) {
        Observation first =
                adjustment.network().observations().get(fault.observations().get(0));
        if (fault.kind() == FaultKind.HELD_MARK || first.type() == ObservationType.CONTROL) {
            String id = adjustment
                    .network()
                    .stations()
                    .get(fault.station() < 0 ? first.from() : fault.station())
                    .id();
            return (Cause.CONTROL_MOVED.is(cause) || Cause.INCONCLUSIVE.is(cause))
                    && cause.stations().contains(id);
        }
        return fault.observations().stream().allMatch(index -> cause.observations()
                .contains(adjustment.network().observations().get(index).id()));
    }

    private static boolean isMended(Problem cause, List<Observation> out, Adjustment adjustment) {
        if (Cause.OPTIMISTIC_SIGMAS.is(cause) || Cause.MANY_BLUNDERS.is(cause)) {
            return true;
        }
        if (repairs(adjustment)
                .anyMatch(fault ->
                        !fault.kind().rejects() && isOfKind(cause, fault) && names(cause, fault, adjustment))) {
            return true;
        }
        if (Cause.CONTROL_MOVED.is(cause)) {
            // Only weighted control is an observation that can be taken out.
            return out.stream()
                    .filter(row -> row.type() == ObservationType.CONTROL)
                    .map(row -> adjustment.network().stations().get(row.from()).id())
                    .collect(Collectors.toSet())
                    .containsAll(cause.stations());
        }
        Set<String> ids = out.stream().map(Observation::id).collect(Collectors.toSet());
        long gone = cause.observations().stream().filter(ids::contains).count();
        // A wrong height spoils the angle of a sight and hardly its distance, so half of the rows may stay.
        return isLocal(cause) && gone > 0 && 2 * gone >= cause.observations().size();
    }

    private static boolean isOfKind(Problem cause, Fault fault) {
        return fault.kind() == FaultKind.HELD_MARK
                ? Cause.CONTROL_MOVED.is(cause)
                : cause.code().equals(fault.kind().label());
    }

    /** Whether it can lie in a few rows, which the others can do without. */
    private static boolean isLocal(Problem cause) {
        return List.of(
                        Cause.BLUNDER,
                        Cause.REVERSED_SIGN,
                        Cause.ANTENNA_HEIGHT,
                        Cause.INSTRUMENT_HEIGHT,
                        Cause.TARGET_HEIGHT,
                        Cause.WRONG_TARGET,
                        Cause.OFF_CENTRE,
                        Cause.REOCCUPIED)
                .stream()
                .anyMatch(kind -> kind.is(cause));
    }
}
