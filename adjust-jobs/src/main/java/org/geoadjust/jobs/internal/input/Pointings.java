package org.geoadjust.jobs.internal.input;

import java.util.Arrays;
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
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Occupation;

/**
 * Tells the face of directions from the zenith or vertical angles of the same pointings. Those have the same station,
 * target and session, and come in the same order. An inactive angle still tells.
 */
final class Pointings {
    /** A slope and a horizontal distance may stand between a direction and its angle. */
    private static final int WIDEST_GAP = 3;

    private record Sight(int from, int to, String session) {}

    private record Rows(IntList directions, IntList verticals) {}

    private final List<Observation> observations;
    private final BitSet told = new BitSet();
    private final BitSet inFaceTwo = new BitSet();

    /** How often each gap occurs in the pointings of sights read in both faces. */
    private final Map<Integer, Integer> gaps = new HashMap<>();

    /** The sets in which both faces of some pointing have the same direction, so that the faces were reduced before. */
    private final Set<Occupation> reduced = new HashSet<>();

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
        int gap = usualGap();
        if (gap != 0) {
            sights.values().forEach(rows -> matchByPlace(rows, gap));
        }
    }

    /** That of nine tenths of the pointings, or 0. */
    private int usualGap() {
        int all = gaps.values().stream().mapToInt(count -> count).sum();
        return gaps.entrySet().stream()
                .filter(entry -> entry.getValue() >= 0.9 * all)
                .mapToInt(Map.Entry::getKey)
                .findFirst()
                .orElse(0);
    }

    /** Where a row of a sight is missing, the order fails, but the table shows where each direction has its angle. */
    private void matchByPlace(Rows rows, int gap) {
        int[] directions = rows.directions().toArray();
        for (int vertical : rows.verticals().toArray()) {
            int direction = vertical - gap;
            if (Arrays.binarySearch(directions, direction) >= 0
                    && !told.get(direction)
                    && gap(direction, vertical) == gap) {
                told.set(direction);
                inFaceTwo.set(direction, observations.get(vertical).faceTwo());
            }
        }
    }

    /** How many rows an angle stands after its direction; 0 unless both stand together as one pointing. */
    private int gap(int direction, int vertical) {
        return Math.abs(vertical - direction) <= WIDEST_GAP
                        && IntStream.range(Math.min(direction, vertical) + 1, Math.max(direction, vertical))
                                .allMatch(
                                        index -> observations.get(index).role().isDistance())
                ? vertical - direction
                : 0;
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
            reduced.add(Occupation.of(observations.get(directions.get(0))));
        } else if (IntStream.range(0, directions.size())
                .anyMatch(k -> opposite.test(k) != (two.test(k) != two.test(0)))) {
            return;
        }
        for (int k = 0; k < directions.size(); k++) {
            told.set(directions.get(k));
            inFaceTwo.set(directions.get(k), two.test(k));
            if (mixed) {
                gaps.merge(gap(directions.get(k), verticals.get(k)), 1, Integer::sum);
            }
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
        return !reduced.isEmpty() && reduced.contains(Occupation.of(observations.get(direction)));
    }
}
