package org.geoadjust.jobs.internal.parcels;

import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.jobs.internal.output.Shapes;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** A parcel map after its corners have gone to their adjusted positions, and all else has followed. Thread-safe. */
final class MovedMap {
    static final GeometryFactory FACTORY = new GeometryFactory();

    private final Fabric fabric;
    private final Nodes nodes;
    private final Warp warp;
    private final double[] x;
    private final double[] y;

    /** @param adjusted the stations in the map's coordinates */
    MovedMap(Fabric fabric, Warp warp, Shapes adjusted, Progress progress) {
        this.fabric = fabric;
        this.warp = warp;
        nodes = fabric.nodes();
        x = new double[nodes.count()];
        y = new double[x.length];
        for (int corner : warp.corners()) {
            x[corner] = adjusted.coordinates(nodes.station(corner)).x();
            y[corner] = adjusted.coordinates(nodes.station(corner)).y();
        }
        Parallel.ranges(x.length, progress, (from, to) -> {
            for (int node = from; node < to; node++) {
                if (!nodes.isCorner(node)) {
                    Coordinate shift = new Coordinate();
                    warp.ofNode(node, summing(shift));
                    x[node] = nodes.x(node) + shift.x;
                    y[node] = nodes.y(node) + shift.y;
                }
            }
        });
    }

    private Warp.Terms summing(Coordinate shift) {
        return (corner, real, imaginary) -> {
            shift.x += real * shiftX(corner) - imaginary * shiftY(corner);
            shift.y += real * shiftY(corner) + imaginary * shiftX(corner);
        };
    }

    Fabric fabric() {
        return fabric;
    }

    Warp warp() {
        return warp;
    }

    double x(int node) {
        return x[node];
    }

    double y(int node) {
        return y[node];
    }

    double shiftX(int node) {
        return x[node] - nodes.x(node);
    }

    double shiftY(int node) {
        return y[node] - nodes.y(node);
    }

    /** The chord of a line point as it now lies; null for any other node. */
    @Nullable
    Chord line(int node) {
        int start = warp.lineCorner(node, true);
        int end = warp.lineCorner(node, false);
        return start < 0 ? null : new Chord(x[start], y[start], x[end] - x[start], y[end] - y[start]);
    }

    /** Of a place that is on no edge. */
    Coordinate shiftAt(double px, double py) {
        Coordinate shift = new Coordinate();
        warp.ofPlace(px, py, summing(shift));
        return shift;
    }

    /** Positive if the ring now turns anticlockwise. */
    double shoelace(Ring ring) {
        int origin = ring.node(0);
        double sum = 0;
        for (int place = 1; place + 1 < ring.size(); place++) {
            int a = ring.node(place);
            int b = ring.node(place + 1);
            sum += (x[a] - x[origin]) * (y[b] - y[origin]) - (x[b] - x[origin]) * (y[a] - y[origin]);
        }
        return sum / 2;
    }

    /** Whether the parcel is still a valid polygon, and each of its rings turns as it did. */
    boolean isSound(int parcel) {
        for (Ring ring : fabric.rings(parcel)) {
            if (!(shoelace(ring) * (ring.anticlockwise() ? 1 : -1) > 0)) {
                return false;
            }
        }
        return Validity.faultOf(polygon(parcel, false)) == null;
    }

    /** @param multi whether a single part is to be a multipolygon too */
    Geometry polygon(int parcel, boolean multi) {
        List<Ring> rings = fabric.rings(parcel);
        List<Polygon> parts = new ArrayList<>();
        for (int outer = 0, next = 1; outer < rings.size(); outer = next++) {
            while (next < rings.size() && rings.get(next).hole()) {
                next++;
            }
            LinearRing[] holes = new LinearRing[next - outer - 1];
            for (int k = 0; k < holes.length; k++) {
                holes[k] = drawn(rings.get(outer + 1 + k));
            }
            parts.add(FACTORY.createPolygon(drawn(rings.get(outer)), holes));
        }
        return parts.size() == 1 && !multi ? parts.get(0) : FACTORY.createMultiPolygon(parts.toArray(Polygon[]::new));
    }

    /** A ring that snapping has collapsed repeats its nodes, since no format stores fewer than four. */
    private LinearRing drawn(Ring ring) {
        Coordinate[] vertices = new Coordinate[Math.max(3, ring.size()) + 1];
        for (int k = 0; k < vertices.length; k++) {
            int place = Math.min(k, ring.size());
            vertices[k] = new Coordinate(x[ring.node(place)], y[ring.node(place)], ring.height(place));
        }
        return FACTORY.createLinearRing(vertices);
    }
}
