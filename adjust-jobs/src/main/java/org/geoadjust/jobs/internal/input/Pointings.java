package org.geoadjust.jobs.internal.input;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.DirectionSet;
import org.geoadjust.core.internal.network.Observation;

/**
 * Tells the face of directions from the zenith or vertical angles of the same pointings. Those have the same station,
 * target and session, and come in the same order. An inactive angle still tells.
 */
final class Pointings {
    private record Sight(int from, int to, String session) {}

    private record Rows(IntList directions, IntList verticals) {}

    private final List<Observation> observations;
    private final BitSet told = new BitSet();
    private final BitSet inFaceTwo = new BitSet();

    /** The sets in which both faces of some pointing have the same direction, so that the faces were reduced before. */
    private final Set<DirectionSet> reduced = new HashSet<>();

    /**
     * @param observations with the faces of their vertical angles known, and their directions as they were read
     * @param read whether a row has a value, and is to be matched */
    Pointings(List<Observation> observations, IntPredicate read) {
        this.observations = observations;

        Map<Sight, Rows> sights = new HashMap<>();
        for (int index = 0; index < observations.size(); index++) {
            Observation row = observations.get(index);
            if (read.test(index)
                    && (row.role() == Role.CIRCLE_READING || row.role().isVerticalAngle())) {
                Rows rows = sights.computeIfAbsent(
                        new Sight(row.from(), row.to(), row.session()),
                        sight -> new Rows(new IntList(), new IntList()));
                (row.role() == Role.CIRCLE_READING ? rows.directions() : rows.verticals()).add(index);
            }
        }
        sights.forEach((sight, rows) -> match(rows.directions(), verticals(sight, rows, sights)));
    }

    /** Only directions need a session, so angles without one count for directions that have none of their own. */
    private static IntList verticals(Sight sight, Rows rows, Map<Sight, Rows> sights) {
        Rows unnamed = sights.get(new Sight(sight.from(), sight.to(), ""));
        boolean lent = rows.verticals().isEmpty()
                && unnamed != null
                && unnamed.directions().isEmpty()
                && unnamed.verticals().size() == rows.directions().size();
        return lent && unnamed != null ? unnamed.verticals() : rows.verticals();
    }

    private void match(IntList directions, IntList verticals) {
        long twos = verticals.stream()
                .filter(row -> observations.get(row).faceTwo())
                .count();
        boolean mixed = twos > 0 && twos < verticals.size();
        if (directions.isEmpty() || verticals.isEmpty() || (mixed && directions.size() != verticals.size())) {
            return;
        }
        IntPredicate two = k -> observations.get(verticals.get(mixed ? k : 0)).faceTwo();
        IntPredicate opposite = k -> Math.cos(value(directions.get(k)) - value(directions.get(0))) < 0;
        if (mixed && IntStream.range(0, directions.size()).noneMatch(opposite)) {
            reduced.add(DirectionSet.of(observations.get(directions.get(0))));
        } else if (IntStream.range(0, directions.size())
                .anyMatch(k -> opposite.test(k) != (two.test(k) != two.test(0)))) {
            return;
        }
        for (int k = 0; k < directions.size(); k++) {
            told.set(directions.get(k));
            inFaceTwo.set(directions.get(k), two.test(k));
        }
    }

    private double value(int index) {
        return observations.get(index).reading().value(0);
    }

    /** Whether the face of a direction is known. */
    boolean tell(int direction) {
        return told.get(direction);
    }

    boolean inFaceTwo(int direction) {
        return inFaceTwo.get(direction);
    }

    /** Whether the directions of its set were reduced to face one before they were booked. */
    boolean isReduced(int direction) {
        return !reduced.isEmpty() && reduced.contains(DirectionSet.of(observations.get(direction)));
    }
}
