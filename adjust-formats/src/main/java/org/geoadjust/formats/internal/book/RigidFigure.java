package org.geoadjust.formats.internal.book;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/**
 * Points whose places in plan the observations fix against each other. A figure has three freedoms, two shifts and a
 * turn. Another figure takes two of them with each point that both place, one with a point that one places and the other
 * has on a ray, and one if both know north.
 */
final class RigidFigure {
    private static final String PLACED = "";
    private static final int FREEDOMS = 3;

    /** A figure that is not the ground passes over points with more neighbours, which would take quadratic time. */
    private static final int CROWD = 200;

    final List<InstrumentSet> sets = new ArrayList<>();

    /** The stations that its observations start from, in their order. */
    final Set<String> standpoints = new LinkedHashSet<>();

    boolean knowsNorth;

    /** For each point {@link #PLACED}, or the one station from which it lies on a ray. */
    private final Map<String, String> points = new HashMap<>();

    void place(String name) {
        points.put(name, PLACED);
    }

    /** Rays from two stations place a point. */
    void aim(String from, String name) {
        points.merge(name, from, (earlier, later) -> earlier.equals(later) ? earlier : PLACED);
    }

    boolean places(String name) {
        return PLACED.equals(points.get(name));
    }

    void addPoints(RigidFigure other) {
        other.points.forEach((name, from) -> aim(from, name));
    }

    void add(RigidFigure other) {
        addPoints(other);
        sets.addAll(other.sets);
        standpoints.addAll(other.standpoints);
        knowsNorth |= other.knowsNorth;
    }

    /** 2 for a point that is placed, 1 for one on a ray, else 0. */
    private int grip(String name) {
        String from = points.get(name);
        return from == null ? 0 : from.equals(PLACED) ? 2 : 1;
    }

    /** Lets figures take in those of a list that they fix. Each is taken once. */
    static final class Assembly {
        private final List<RigidFigure> figures;
        private final Map<String, List<Integer>> byPoint = new HashMap<>();
        private final BitSet taken = new BitSet();
        private Map<Integer, Integer> ties = new HashMap<>();
        private final TreeSet<Integer> hinged = new TreeSet<>();
        private final Deque<Integer> fixed = new ArrayDeque<>();
        private RigidFigure body = new RigidFigure();
        private int crowd;

        Assembly(List<RigidFigure> figures) {
            this.figures = figures;
            for (int i = 0; i < figures.size(); i++) {
                for (String name : figures.get(i).points.keySet()) {
                    byPoint.computeIfAbsent(name, point -> new ArrayList<>(1)).add(i);
                }
            }
        }

        /** Starts from the points that are known, and returns them with all that they fix. */
        RigidFigure fromGround(RigidFigure known) {
            start(Integer.MAX_VALUE);
            grow(known);
            return body;
        }

        /** The figures that are left, each with all that it fixes. */
        List<RigidFigure> rest() {
            List<RigidFigure> bodies = new ArrayList<>();
            for (int i = taken.nextClearBit(0); i < figures.size(); i = taken.nextClearBit(i)) {
                start(CROWD);
                taken.set(i);
                grow(figures.get(i));
                bodies.add(body);
            }
            return bodies;
        }

        /**
         * Takes in what is left, one figure at a time: first one that can only turn, else any.
         *
         * @param fixer is given each figure, and whether it can also shift
         */
        void finish(BiConsumer<RigidFigure, Boolean> fixer) {
            for (int first = taken.nextClearBit(0); first < figures.size(); first = taken.nextClearBit(first)) {
                Integer turning = hinged.pollFirst();
                int next = turning == null ? first : turning;
                if (!taken.get(next)) {
                    taken.set(next);
                    fixer.accept(figures.get(next), turning == null);
                    grow(figures.get(next));
                }
            }
        }

        private void start(int largestCrowd) {
            body = new RigidFigure();
            crowd = largestCrowd;
            ties = new HashMap<>();
            hinged.clear();
        }

        private void grow(RigidFigure seed) {
            takeIn(seed);
            for (Integer next = fixed.poll(); next != null; next = fixed.poll()) {
                takeIn(figures.get(next));
            }
        }

        private void takeIn(RigidFigure figure) {
            body.sets.addAll(figure.sets);
            body.standpoints.addAll(figure.standpoints);
            body.knowsNorth |= figure.knowsNorth;
            figure.points.forEach((name, from) -> {
                int before = body.grip(name);
                body.aim(from, name);
                List<Integer> neighbours = byPoint.getOrDefault(name, List.of());
                if (body.grip(name) > before && neighbours.size() <= crowd) {
                    neighbours.forEach(other -> tie(other, name, before));
                }
            });
        }

        private void tie(int other, String name, int before) {
            int grip = figures.get(other).grip(name);
            int gained = Math.max(0, body.grip(name) + grip - 2) - Math.max(0, before + grip - 2);
            if (taken.get(other) || gained == 0) {
                return;
            }
            int count = ties.merge(other, gained, Integer::sum);
            if (count + (body.knowsNorth && figures.get(other).knowsNorth ? 1 : 0) >= FREEDOMS) {
                taken.set(other);
                fixed.add(other);
            } else if (count == FREEDOMS - 1) {
                hinged.add(other);
            }
        }
    }
}
