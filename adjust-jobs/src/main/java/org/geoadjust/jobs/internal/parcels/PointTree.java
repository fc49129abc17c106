package org.geoadjust.jobs.internal.parcels;

import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.IntList;
import org.locationtech.jts.geom.Envelope;

/** A balanced k-d tree of points in the plane, which are known by their indices. Immutable. */
final class PointTree {
    private static final int LEAF = 8;

    /** The points in the tree's order, in which the middle of each range splits it. */
    private final int[] ids;

    private final double[] xs;
    private final double[] ys;

    /** For each range, at its middle, the box of its points: least x and y, then greatest. */
    private final double[] boxes;

    PointTree(double[] x, double[] y) {
        ids = IntStream.range(0, x.length).toArray();
        xs = x.clone();
        ys = y.clone();
        boxes = new double[4 * (ids.length / (LEAF / 2) + 1)];
        build(0, ids.length);
    }

    /** Ranges that are split have over {@link #LEAF} points, so their middles are at least half of that apart. */
    private static int box(int middle) {
        return 4 * (middle / (LEAF / 2));
    }

    private void build(int from, int to) {
        if (to - from <= LEAF) {
            return;
        }
        Envelope extent = new Envelope();
        for (int k = from; k < to; k++) {
            extent.expandToInclude(xs[k], ys[k]);
        }
        int middle = (from + to) >>> 1;
        boxes[box(middle)] = extent.getMinX();
        boxes[box(middle) + 1] = extent.getMinY();
        boxes[box(middle) + 2] = extent.getMaxX();
        boxes[box(middle) + 3] = extent.getMaxY();
        select(extent.getWidth() > extent.getHeight() ? xs : ys, from, to - 1, middle);
        build(from, middle);
        build(middle, to);
    }

    /** Hoare's selection: puts the point of a rank in its place, with none greater before it and none less after it. */
    private void select(double[] keys, int first, int last, int rank) {
        int low = first;
        int high = last;
        while (low < high) {
            double pivot = keys[low + Math.floorMod(31 * low + 17 * high + rank, high - low + 1)];
            int i = low;
            int j = high;
            while (i <= j) {
                while (keys[i] < pivot) {
                    i++;
                }
                while (keys[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    swap(i++, j--);
                }
            }
            low = j < rank ? i : low;
            high = rank < i ? j : high;
        }
    }

    private void swap(int a, int b) {
        int id = ids[a];
        double x = xs[a];
        double y = ys[a];
        ids[a] = ids[b];
        xs[a] = xs[b];
        ys[a] = ys[b];
        ids[b] = id;
        xs[b] = x;
        ys[b] = y;
    }

    /** All points, in an order that keeps neighbours together. */
    int[] inOrder() {
        return ids.clone();
    }

    /** The points within a reach of a segment. */
    void along(Chord chord, double reach, IntList found) {
        along(0, ids.length, chord, reach, found);
    }

    private void along(int from, int to, Chord chord, double reach, IntList found) {
        int middle = (from + to) >>> 1;
        int box = box(middle);
        if (to - from <= LEAF) {
            for (int k = from; k < to; k++) {
                if (chord.squaredDistance(xs[k], ys[k]) <= reach * reach) {
                    found.add(ids[k]);
                }
            }
        } else if (chord.mayReach(boxes[box], boxes[box + 1], boxes[box + 2], boxes[box + 3], reach)) {
            along(from, middle, chord, reach, found);
            along(middle, to, chord, reach, found);
        }
    }

    /** The points within a reach of a place. The search ends soon after it has found more than so many. */
    IntList around(double x, double y, double reach, int most) {
        IntList found = new IntList();
        around(0, ids.length, x, y, reach * reach, most, found);
        return found;
    }

    private void around(int from, int to, double x, double y, double squared, int most, IntList found) {
        if (to - from <= LEAF) {
            for (int k = from; k < to; k++) {
                if (squared(xs[k] - x, ys[k] - y) <= squared) {
                    found.add(ids[k]);
                }
            }
        } else if (found.size() <= most && gap(from, to, x, y) <= squared) {
            around(from, (from + to) >>> 1, x, y, squared, most, found);
            around((from + to) >>> 1, to, x, y, squared, most, found);
        }
    }

    /** The distance of the point of a rank, counted from 1 for the nearest, or of the farthest if there are fewer. */
    double distanceOf(int rank, double x, double y) {
        double[] heap = Doubles.filled(Math.min(rank, ids.length), Double.POSITIVE_INFINITY);
        nearest(0, ids.length, x, y, heap);
        return Math.sqrt(heap[0]);
    }

    private void nearest(int from, int to, double x, double y, double[] heap) {
        if (to - from <= LEAF) {
            for (int k = from; k < to; k++) {
                offer(heap, squared(xs[k] - x, ys[k] - y));
            }
            return;
        }
        int middle = (from + to) >>> 1;
        double before = gap(from, middle, x, y);
        double after = gap(middle, to, x, y);
        for (int turn = 0; turn < 2; turn++) {
            boolean first = (before <= after) == (turn == 0);
            if ((first ? before : after) < heap[0]) {
                nearest(first ? from : middle, first ? middle : to, x, y, heap);
            }
        }
    }

    /** Keeps the least values in a binary heap whose greatest comes first. */
    private static void offer(double[] heap, double value) {
        if (value >= heap[0]) {
            return;
        }
        int at = 0;
        for (int child = 1; child < heap.length; child = 2 * at + 1) {
            int greater = child + 1 < heap.length && heap[child + 1] > heap[child] ? child + 1 : child;
            if (heap[greater] <= value) {
                break;
            }
            heap[at] = heap[greater];
            at = greater;
        }
        heap[at] = value;
    }

    /** No point of a range has a smaller squared distance from a place than this. */
    private double gap(int from, int to, double x, double y) {
        int box = box((from + to) >>> 1);
        return to - from <= LEAF
                ? 0
                : squared(
                        Math.max(0, Math.max(boxes[box] - x, x - boxes[box + 2])),
                        Math.max(0, Math.max(boxes[box + 1] - y, y - boxes[box + 3])));
    }

    static double squared(double dx, double dy) {
        return dx * dx + dy * dy;
    }
}
