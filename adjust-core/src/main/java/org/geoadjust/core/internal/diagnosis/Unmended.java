package org.geoadjust.core.internal.diagnosis;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.ObservationResult;
import org.geoadjust.core.internal.result.Status;

/**
 * Tells whether the likeliest cause is still in the coordinates although outliers were taken out. Snooping rejects rows
 * until the rest agree, so with a wrong control mark it rejects the good sights that contradict it, and every test passes.
 */
public final class Unmended {
    private static final String REMAINS =
            "DO NOT TRUST THE COORDINATES, even if the tests pass: the likely cause below is still in them.";
    private static final String UNSURE = "THE COORDINATES MAY BE WRONG, even if the tests pass: the checks cannot tell"
            + " whether the right observations were taken out.";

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
        boolean takenOut = !out.isEmpty() && EstimationOptions.treatOutliers(adjustment.settings());
        boolean silent = out.isEmpty() && (Cause.SWAPPED_AXES.is(first) || Cause.SWAPPED_NAMES.is(first));
        if (!takenOut && !silent) {
            return Optional.empty();
        }
        if (Cause.INDISTINGUISHABLE.is(first) || Cause.INCONCLUSIVE.is(first)) {
            return Optional.of(UNSURE);
        }
        return isMended(first, out, adjustment) ? Optional.empty() : Optional.of(REMAINS);
    }

    private static boolean isMended(Problem cause, List<Observation> out, Adjustment adjustment) {
        if (Cause.OPTIMISTIC_SIGMAS.is(cause) || Cause.MANY_BLUNDERS.is(cause)) {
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
