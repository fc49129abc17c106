package org.geoadjust.jobs.internal.parcels;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.util.GeometryEditor;

/** Moves other features with the parcels. A vertex on a parcel's edge moves in proportion between that edge's ends. */
final class Carrier {
    private final MovedMap map;
    private final Nodes nodes;
    private final List<SourceFeature> features;
    private final int[] firstVertex;
    private final double[] x;
    private final double[] y;

    /** Of the vertices before the move. */
    private final PointTree tree;

    /** By vertex: the ends of the nearest edge that it is on, and its squared distance from that, else infinity. */
    private final int[] edgeStart;

    private final int[] edgeEnd;
    private final double[] gap;

    Carrier(MovedMap map, List<SourceFeature> features, double snap, Progress progress) {
        this.map = map;
        this.features = features;
        nodes = map.fabric().nodes();
        firstVertex = new int[features.size() + 1];
        List<Coordinate> vertices = new ArrayList<>();
        for (int k = 0; k < features.size(); k++) {
            Geometry geometry = features.get(k).geometry();
            Collections.addAll(vertices, geometry == null ? new Coordinate[0] : geometry.getCoordinates());
            firstVertex[k + 1] = vertices.size();
        }
        x = vertices.stream().mapToDouble(Coordinate::getX).toArray();
        y = vertices.stream().mapToDouble(Coordinate::getY).toArray();
        edgeStart = new int[x.length];
        edgeEnd = new int[x.length];
        gap = Doubles.filled(x.length, Double.POSITIVE_INFINITY);
        tree = new PointTree(x, y);
        findEdges(snap, progress);
        Parallel.ranges(
                x.length, progress, (from, to) -> IntStream.range(from, to).forEach(this::move));
    }

    private void findEdges(double snap, Progress progress) {
        IntList found = new IntList();
        for (Ring ring : map.fabric().rings()) {
            progress.checkCancelled();
            for (int place = 0; place < ring.size(); place++) {
                Chord edge = nodes.chord(ring.node(place), ring.node(place + 1));
                found.clear();
                tree.along(edge, snap, found);
                for (int k = 0; k < found.size(); k++) {
                    int vertex = found.get(k);
                    double squared = edge.squaredDistance(x[vertex], y[vertex]);
                    if (squared < gap[vertex]) {
                        gap[vertex] = squared;
                        edgeStart[vertex] = ring.node(place);
                        edgeEnd[vertex] = ring.node(place + 1);
                    }
                }
            }
        }
    }

    private void move(int vertex) {
        if (Double.isInfinite(gap[vertex])) {
            Coordinate shift = map.shiftAt(x[vertex], y[vertex]);
            x[vertex] += shift.x;
            y[vertex] += shift.y;
        } else {
            int start = edgeStart[vertex];
            int end = edgeEnd[vertex];
            double share = nodes.chord(start, end).share(x[vertex], y[vertex]);
            x[vertex] += (1 - share) * map.shiftX(start) + share * map.shiftX(end);
            y[vertex] += (1 - share) * map.shiftY(start) + share * map.shiftY(end);
        }
    }

    /** Where a vertex that was within a reach of a place has gone; null if there was none. */
    @Nullable
    Coordinate vertexFrom(double px, double py, double reach) {
        IntList found = tree.around(px, py, reach, 1);
        return found.size() == 0 ? null : new Coordinate(x[found.get(0)], y[found.get(0)]);
    }

    /** With its heights as they were. */
    @Nullable
    Geometry moved(int feature) {
        Geometry source = features.get(feature).geometry();
        int[] next = {firstVertex[feature]};
        return source == null
                ? null
                : new GeometryEditor(MovedMap.FACTORY).edit(source, new GeometryEditor.CoordinateOperation() {
                    @Override
                    public Coordinate[] edit(Coordinate[] path, Geometry owner) {
                        Coordinate[] moved = new Coordinate[path.length];
                        for (int k = 0; k < moved.length; k++, next[0]++) {
                            moved[k] = new Coordinate(x[next[0]], y[next[0]], path[k].getZ());
                        }
                        return moved;
                    }
                });
    }

    /** Whether the move made a valid polygon invalid. */
    boolean isSpoilt(int feature) {
        Geometry source = features.get(feature).geometry();
        return source instanceof Polygonal
                && Validity.faultOf(Objects.requireNonNull(moved(feature))) != null
                && Validity.faultOf(source) == null;
    }
}
