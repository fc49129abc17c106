package org.geoadjust.jobs.internal.parcels;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.IntList;

/**
 * The distinct vertices of a parcel map. A vertex on a station is that corner, and any other vertex on an earlier one
 * is that one. Places are in the map's coordinates.
 */
final class Nodes {
    /** Cells this many times as wide as the snap mostly hold the whole reach of a vertex. */
    private static final int CELL = 16;

    private final double snap;
    private final double[] stationX;
    private final double[] stationY;
    private final Squares stationCells;
    private final Squares cells;
    private final int[] nodeOfStation;
    private final IntList stations = new IntList();
    private final BitSet rivals = new BitSet();
    private double[] x = new double[16];
    private double[] y = new double[16];

    /** Numbers from 0, each in the square that holds its place. */
    private record Squares(double side, Map<Long, Integer> last, IntList before) {
        Squares(double side) {
            this(side, new HashMap<>(), new IntList());
        }

        /** Squares that share a key only cost time. */
        private static long key(long column, long row) {
            return column * 0x9E3779B97F4A7C15L + row;
        }

        private long index(double coordinate) {
            return (long) Math.floor(coordinate / side + 0.37);
        }

        /** Adds the next number; one without a place is never found. */
        void add(double x, double y) {
            Integer earlier = Double.isNaN(x) ? null : last.put(key(index(x), index(y)), before.size());
            before.add(earlier == null ? -1 : earlier);
        }

        void near(double x, double y, double reach, IntList found) {
            found.clear();
            for (long column = index(x - reach); column <= index(x + reach); column++) {
                for (long row = index(y - reach); row <= index(y + reach); row++) {
                    for (int k = last.getOrDefault(key(column, row), -1); k >= 0; k = before.get(k)) {
                        found.add(k);
                    }
                }
            }
        }
    }

    private final IntList found = new IntList();

    /** @param stationX where each station is on the map; NaN for one that cannot be a corner */
    Nodes(double[] stationX, double[] stationY, double snap) {
        this.stationX = stationX;
        this.stationY = stationY;
        this.snap = snap;
        stationCells = new Squares(CELL * snap);
        cells = new Squares(CELL * snap);
        nodeOfStation = new int[stationX.length];
        Arrays.fill(nodeOfStation, -1);
        for (int station = 0; station < stationX.length; station++) {
            stationCells.add(stationX[station], stationY[station]);
        }
    }

    /** The node of a vertex, which is new if the vertex is on no other. The same place always gives the same node. */
    int of(double px, double py) {
        int station = nearestStation(px, py);
        if (station >= 0) {
            if (nodeOfStation[station] < 0) {
                nodeOfStation[station] = add(stationX[station], stationY[station], station);
            }
            return nodeOfStation[station];
        }
        cells.near(px, py, snap, found);
        int earliest = count();
        for (int k = 0; k < found.size(); k++) {
            int node = found.get(k);
            if (node < earliest && PointTree.squared(x[node] - px, y[node] - py) <= snap * snap) {
                earliest = node;
            }
        }
        return earliest < count() ? earliest : add(px, py, -1);
    }

    private int nearestStation(double px, double py) {
        stationCells.near(px, py, snap, found);
        int nearest = -1;
        double least = snap * snap;
        for (int k = 0; k < found.size(); k++) {
            int station = found.get(k);
            double squared = PointTree.squared(stationX[station] - px, stationY[station] - py);
            if (squared <= snap * snap) {
                rivals.set(station);
            }
            if (squared < least || (squared == least && (nearest < 0 || station < nearest))) {
                nearest = station;
                least = squared;
            }
        }
        return nearest;
    }

    private int add(double px, double py, int station) {
        int node = count();
        if (node == x.length) {
            x = Arrays.copyOf(x, 2 * node);
            y = Arrays.copyOf(y, 2 * node);
        }
        x[node] = px;
        y[node] = py;
        stations.add(station);
        cells.add(px, py);
        return node;
    }

    int count() {
        return stations.size();
    }

    double x(int node) {
        return x[node];
    }

    double y(int node) {
        return y[node];
    }

    /** −1 for a node that is no corner. */
    int station(int node) {
        return stations.get(node);
    }

    boolean isCorner(int node) {
        return stations.get(node) >= 0;
    }

    /** The stations that could be corners and are none. */
    IntStream unmatched() {
        return IntStream.range(0, stationX.length)
                .filter(station -> nodeOfStation[station] < 0 && !Double.isNaN(stationX[station]));
    }

    /** Whether a station is on some vertex, be it that vertex's corner or not. */
    boolean isOnVertex(int station) {
        return rivals.get(station);
    }

    Chord chord(int from, int to) {
        return new Chord(x[from], y[from], x[to] - x[from], y[to] - y[from]);
    }

    /** Its points are numbered by their places in the list. */
    PointTree tree(int[] nodes) {
        return new PointTree(
                Arrays.stream(nodes).mapToDouble(this::x).toArray(),
                Arrays.stream(nodes).mapToDouble(this::y).toArray());
    }
}
