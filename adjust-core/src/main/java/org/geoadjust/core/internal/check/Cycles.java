package org.geoadjust.core.internal.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Progress;

/**
 * Short independent cycles of a graph. The stations join in breadth-first order, and each further line to those that
 * have joined is closed by the shortest way back over the lines so far. So every cycle has a line that no earlier one
 * has, and with the repeated lines they are as many as the graph has.
 */
final class Cycles {
    /**
     * @param lines in the order in which they are walked
     * @param stations one more than the lines: the first is also the last
     */
    record Cycle(int[] lines, int[] stations) {}

    /** The search for a way back looks at this many lines at first. */
    private static final int FIRST_EFFORT = 400;

    /** Then at this many for each line of the loop through the tree, before it settles for that loop. */
    private static final int EFFORT_PER_LINE = 100;

    private final int[] stationOf;
    private final Consumer<Cycle> found;

    /** Numbers 2·line + end, by station. */
    private final Buckets ends;

    /** The lines so far, as lists of ends, newest first: the head per station, and the next per end. */
    private final int[] head;

    private final int[] next;

    /** Per station: its depth in the tree from 1, and the line towards the root. */
    private final int[] depth;

    private final int[] parent;

    /** Per station: the line whose search last reached it, and the line by which it did. */
    private final int[] reachedIn;

    private final int[] reachedBy;
    private int search;

    private Cycles(int[] stationOf, int stations, Consumer<Cycle> found) {
        this.stationOf = stationOf;
        this.found = found;
        ends = new Buckets(stationOf, stations);
        head = new int[stations];
        Arrays.fill(head, -1);
        next = new int[stationOf.length];
        depth = new int[stations];
        parent = new int[stations];
        reachedIn = new int[stations];
        reachedBy = new int[stations];
    }

    /** @param stationOf the two stations of each line in turn; −1 for a line that is left out */
    static void find(int[] stationOf, int stations, Progress progress, Consumer<Cycle> found) {
        Cycles loops = new Cycles(stationOf, stations, found);
        BitSet joined = new BitSet();
        for (int root = 0; root < loops.depth.length; root++) {
            if (loops.depth[root] == 0 && loops.ends.size(root) > 0) {
                IntList order = loops.tree(root);
                for (int k = 0; k < order.size(); k++) {
                    progress.checkCancelled();
                    loops.join(order.get(k), joined);
                }
            }
        }
    }

    private int station(int end) {
        return stationOf[end];
    }

    private int across(int line, int station) {
        return station(2 * line) == station ? station(2 * line + 1) : station(2 * line);
    }

    private IntList tree(int root) {
        IntList order = new IntList();
        order.add(root);
        depth[root] = 1;
        for (int k = 0; k < order.size(); k++) {
            for (int end : ends.members(order.get(k))) {
                int far = station(end ^ 1);
                if (depth[far] == 0) {
                    depth[far] = depth[order.get(k)] + 1;
                    parent[far] = end / 2;
                    order.add(far);
                }
            }
        }
        return order;
    }

    /** A second line between the same two stations is a repeat, not a loop. */
    private void join(int station, BitSet joined) {
        Set<Integer> neighbours = new HashSet<>();
        if (depth[station] > 1) {
            neighbours.add(across(parent[station], station));
            add(parent[station]);
        }
        for (int end : ends.members(station)) {
            int far = station(end ^ 1);
            if (joined.get(far) && neighbours.add(far)) {
                close(end / 2, station, far);
                add(end / 2);
            }
        }
        joined.set(station);
    }

    private void add(int line) {
        for (int end = 2 * line; end <= 2 * line + 1; end++) {
            next[end] = head[station(end)];
            head[station(end)] = end;
        }
    }

    private void close(int line, int start, int far) {
        IntList way = shortest(start, far, FIRST_EFFORT);
        if (way.isEmpty()) {
            IntList tree = throughTree(far, start);
            way = tree.size() > 3 ? shortest(start, far, EFFORT_PER_LINE * tree.size()) : way;
            way = way.isEmpty() ? tree : way;
        }
        int[] lines = IntStream.concat(IntStream.of(line), way.stream()).toArray();
        int[] stations = new int[lines.length + 1];
        stations[0] = start;
        for (int k = 0; k < lines.length; k++) {
            stations[k + 1] = across(lines[k], stations[k]);
        }
        found.accept(new Cycle(lines, stations));
    }

    /** The lines from the goal back to the start; none if the effort does not find them. */
    private IntList shortest(int start, int goal, int effort) {
        IntList queue = new IntList();
        queue.add(start);
        reachedIn[start] = ++search;
        int left = effort;
        for (int k = 0; k < queue.size() && reachedIn[goal] != search; k++) {
            for (int end = head[queue.get(k)]; end >= 0 && left-- > 0; end = next[end]) {
                int far = station(end ^ 1);
                if (reachedIn[far] != search) {
                    reachedIn[far] = search;
                    reachedBy[far] = end / 2;
                    queue.add(far);
                }
            }
        }
        IntList way = new IntList();
        for (int at = goal; reachedIn[goal] == search && at != start; at = across(reachedBy[at], at)) {
            way.add(reachedBy[at]);
        }
        return way;
    }

    private IntList throughTree(int from, int to) {
        IntList up = new IntList();
        IntList down = new IntList();
        int a = from;
        int b = to;
        while (a != b) {
            if (depth[a] >= depth[b]) {
                up.add(parent[a]);
                a = across(parent[a], a);
            } else {
                down.add(parent[b]);
                b = across(parent[b], b);
            }
        }
        for (int k = down.size() - 1; k >= 0; k--) {
            up.add(down.get(k));
        }
        return up;
    }
}
