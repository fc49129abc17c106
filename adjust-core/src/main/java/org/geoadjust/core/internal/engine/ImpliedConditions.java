package org.geoadjust.core.internal.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.DisjointSets;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.model.ValueRange;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;

/**
 * The held crossings and alignments that follow from the others, such as the fourth right angle of a house. Left in, they
 * would make the equations singular, some of them only once they are met, so they are found from the figures themselves.
 * Stations held in line form rows. A line is a row or a pair of stations, and crossings join lines into trees, so that
 * one which closes a loop is either implied or contradicted.
 */
final class ImpliedConditions {
    /** A loop of held angles closes if it does so within this, in radians: a thousandth of a millimetre in 100 m. */
    private static final double CLOSED = 1e-8;

    /** A crossing as seen from one of its lines, with the angle to the other. */
    private record Turn(Observation row, Object from, Object to, double angle) {}

    /** Stations in one straight line; two such are equal only if they are the same object. */
    private static final class Row {
        final Set<Integer> stations = new HashSet<>();
    }

    private final Map<Integer, Set<Row>> rowsAt = new HashMap<>();
    private final Map<Object, List<Turn>> turns = new HashMap<>();

    /** By line: the turn that reached it from the root of its tree, and its direction from that root. */
    private final Map<Object, Turn> reachedBy = new HashMap<>();

    private final Map<Object, Double> directions = new HashMap<>();
    private final Set<Observation> implied = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Earlier conditions are kept before later ones. */
    private ImpliedConditions(List<Observation> held) {
        List<Observation> crossings = new ArrayList<>();
        for (Observation row : held) {
            int[] stations =
                    IntStream.range(0, row.ends()).map(row::station).distinct().toArray();
            if (stations.length == 3
                    && Math.abs(row.type().range().difference(row.reading().value(0))) < CLOSED) {
                if (!align(stations)) {
                    implied.add(row);
                }
            } else if (row.role() == Role.CROSSING) {
                crossings.add(row);
            }
        }
        closeLoops(crossings);
    }

    /**
     * The network with those conditions inactive.
     *
     * @throws GeoAdjustException if held crossings contradict each other
     */
    static Network dropped(Network network) {
        List<Observation> held = held(network).filter(Observation::active).toList();
        Set<Observation> implied = new ImpliedConditions(held).implied;
        return implied.isEmpty()
                ? network
                : network.withObservations(network.observations().stream()
                        .map(row -> implied.contains(row) ? row.deactivated() : row)
                        .toList());
    }

    /** Names the inactive conditions of such a network that hold all the same. */
    static Optional<Problem> warning(Network network) {
        List<Observation> inactive = held(network).filter(row -> !row.active()).toList();
        if (inactive.isEmpty()) {
            return Optional.empty();
        }
        ImpliedConditions active =
                new ImpliedConditions(held(network).filter(Observation::active).toList());
        List<String> ids =
                inactive.stream().filter(active::implies).map(Observation::id).toList();
        return ids.isEmpty() ? Optional.empty() : Optional.of(leftOut(ids));
    }

    static Problem leftOut(List<String> ids) {
        return Problem.atObservations(
                "implied",
                "The other conditions (hold) imply " + Words.list(ids) + ", which the result meets without "
                        + (ids.size() == 1 ? "it" : "them") + ": the status is unused.",
                ids);
    }

    private static Stream<Observation> held(Network network) {
        return network.observations().stream()
                .filter(row -> row.hold() && (row.role() == Role.CROSSING || row.role() == Role.OFFSET));
    }

    private boolean implies(Observation row) {
        Object first = line(row.from(), row.to());
        Object second = row.role() == Role.OFFSET ? line(row.from(), row.third()) : line(row.third(), row.fourth());
        double value = row.reading().value(0);
        if (first.equals(second)) {
            return Math.abs(row.type().range().difference(value)) < CLOSED;
        }
        return row.role() == Role.CROSSING
                && root(first).equals(root(second))
                && Math.abs(misclosure(new Turn(row, first, second, value))) < CLOSED;
    }

    /** Puts three stations in one row, and tells whether that is news. Rows that share two stations become one. */
    private boolean align(int[] three) {
        if (line(three[0], three[1]) instanceof Row known && known.stations.contains(three[2])) {
            return false;
        }
        Row row = IntStream.range(0, 3)
                .mapToObj(k -> line(three[k], three[(k + 1) % 3]))
                .flatMap(line -> line instanceof Row known ? Stream.of(known) : Stream.empty())
                .max(Comparator.comparingInt(known -> known.stations.size()))
                .orElseGet(Row::new);
        Deque<Integer> joining = new ArrayDeque<>(Arrays.stream(three).boxed().toList());
        while (!joining.isEmpty()) {
            int station = joining.remove();
            if (!row.stations.add(station)) {
                continue;
            }
            Set<Row> own = rowsAt.computeIfAbsent(station, key -> new LinkedHashSet<>());
            for (Row other : List.copyOf(own)) {
                if (sharesTwo(row, other)) {
                    other.stations.forEach(
                            each -> rowsAt.getOrDefault(each, own).remove(other));
                    joining.addAll(other.stations);
                }
            }
            own.add(row);
        }
        return true;
    }

    private static boolean sharesTwo(Row a, Row b) {
        return a.stations.size() > b.stations.size()
                ? sharesTwo(b, a)
                : a.stations.stream().filter(b.stations::contains).limit(2).count() == 2;
    }

    /** The row that holds both stations, or else the two of them. */
    private Object line(int a, int b) {
        for (Row row : rowsAt.getOrDefault(a, Set.of())) {
            if (row.stations.contains(b)) {
                return row;
            }
        }
        return List.of(Math.min(a, b), Math.max(a, b));
    }

    private void closeLoops(List<Observation> crossings) {
        Map<Object, Integer> numbers = new LinkedHashMap<>();
        DisjointSets joined = new DisjointSets(2 * crossings.size());
        List<Turn> closing = new ArrayList<>();
        for (Observation row : crossings) {
            Turn turn = new Turn(
                    row,
                    line(row.from(), row.to()),
                    line(row.third(), row.fourth()),
                    row.reading().value(0));
            int first = numbers.computeIfAbsent(turn.from(), line -> numbers.size());
            int second = numbers.computeIfAbsent(turn.to(), line -> numbers.size());
            if (joined.root(first) == joined.root(second)) {
                closing.add(turn);
            } else {
                joined.join(first, second);
                turns.computeIfAbsent(turn.from(), line -> new ArrayList<>()).add(turn);
                turns.computeIfAbsent(turn.to(), line -> new ArrayList<>())
                        .add(new Turn(row, turn.to(), turn.from(), -turn.angle()));
            }
        }
        numbers.keySet().forEach(this::orientTree);
        List<Problem> conflicts = new ArrayList<>();
        for (Turn turn : closing) {
            implied.add(turn.row());
            if (Math.abs(misclosure(turn)) >= CLOSED) {
                conflicts.add(conflict(turn));
            }
        }
        if (!conflicts.isEmpty()) {
            throw new GeoAdjustException(GeoAdjustException.Kind.UNSOLVABLE, conflicts);
        }
    }

    private void orientTree(Object root) {
        Deque<Object> waiting = new ArrayDeque<>();
        if (directions.putIfAbsent(root, 0.0) == null) {
            waiting.add(root);
        }
        while (!waiting.isEmpty()) {
            Object line = waiting.remove();
            for (Turn turn : turns.getOrDefault(line, List.of())) {
                if (directions.putIfAbsent(turn.to(), directions.getOrDefault(line, 0.0) + turn.angle()) == null) {
                    reachedBy.put(turn.to(), turn);
                    waiting.add(turn.to());
                }
            }
        }
    }

    private double misclosure(Turn turn) {
        return ValueRange.HALF_CIRCLE.difference(
                directions.getOrDefault(turn.from(), 0.0) + turn.angle() - directions.getOrDefault(turn.to(), 0.0));
    }

    /** The turns from a line back to the root of its tree. */
    private List<Turn> way(Object line) {
        return Stream.iterate(reachedBy.get(line), Objects::nonNull, turn -> reachedBy.get(turn.from()))
                .toList();
    }

    private Object root(Object line) {
        List<Turn> way = way(line);
        return way.isEmpty() ? line : way.get(way.size() - 1).from();
    }

    private Problem conflict(Turn closing) {
        Set<String> loop = new LinkedHashSet<>();
        for (Turn turn : Rows.joined(way(closing.from()), way(closing.to()), List.of(closing))) {
            // What both ways have in common is no part of the loop.
            if (!loop.remove(turn.row().id())) {
                loop.add(turn.row().id());
            }
        }
        List<String> ids = List.copyOf(loop);
        return Problem.atObservations(
                "conditions",
                Words.format(
                        "The conditions (hold) %s conflict with each other, or with stations that are held in line: their"
                                + " angles miss by %.6f degrees. Correct one, or give it a sigma instead of hold.",
                        Words.list(ids), Math.toDegrees(Math.abs(misclosure(closing)))),
                ids);
    }
}
