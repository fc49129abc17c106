package org.geoadjust.core.internal.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.fault.Pattern;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Observation;

/** Hypotheses that an instrument was set up again, or disturbed, in the middle of a set of directions. */
record Reoccupations(Evidence evidence) {
    /** A longer set of directions is cut only beside the worst one. */
    private static final int LONGEST_SEARCHED = 24;

    /** Those that would touch an observation. */
    List<Hypothesis> behind(int observation) {
        Observation row = evidence.observation(observation);
        return row.type() == ObservationType.DIRECTION && !evidence.isLarge() ? reoccupations(observation) : List.of();
    }

    private int[] inSession(int station, String session, Predicate<Observation> test) {
        return evidence.at(station)
                .filter(index ->
                        evidence.observation(index).session().equals(session) && test.test(evidence.observation(index)))
                .toArray();
    }

    private String setup(int station, String session) {
        return "station " + evidence.id(station) + Evidence.inSession(session);
    }

    /** Each cut of a set, in the order of its rows, that leaves two or more directions on either side. */
    private List<Hypothesis> reoccupations(int direction) {
        Observation worst = evidence.observation(direction);
        int[] set = inSession(
                worst.from(), worst.session(), row -> row.from() == worst.from() && row.type() == worst.type());
        return IntStream.range(2, set.length - 1)
                .filter(cut -> set.length <= LONGEST_SEARCHED || set[cut] == direction || set[cut - 1] == direction)
                .mapToObj(cut -> reoccupation(Arrays.copyOfRange(set, cut, set.length)))
                .toList();
    }

    private Hypothesis reoccupation(int[] later) {
        Observation first = evidence.observation(later[0]);
        Pattern turned = new Pattern();
        Arrays.stream(later).flatMap(evidence::rows).forEach(row -> turned.add(row, 1));
        String where = setup(first.from(), first.session());
        return new Hypothesis(
                Cause.REOCCUPIED,
                "a new setup at " + where + " from " + first.describe() + " on",
                List.of(turned),
                evidence.solution.fit().used(),
                List.of(evidence.id(first.from())),
                evidence.ids(later),
                sizes -> "The instrument at " + where + " was set up again or disturbed: from " + first.describe()
                        + " on, the directions are turned by about "
                        + evidence.amount(Quantity.ANGLE, Math.abs(sizes[0]))
                        + ". Give directions " + Words.list(evidence.ids(later)) + " a session of their own.");
    }
}
