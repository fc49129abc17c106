package org.geoadjust.jobs.internal.parcels;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * A polygon that is halved again and again where others meet it. An overlay costs all vertices of both polygons, so a
 * long road would otherwise cost its length for each of its neighbours. Not thread-safe.
 */
final class Tiles {
    private static final int MOST_VERTICES = 256;

    /** Halving does not part the vertices of many rings that touch in one place. */
    private static final int MOST_HALVINGS = 24;

    private final Geometry polygon;
    private final boolean small;
    private final int halvings;
    private List<Tiles> halves = List.of();

    Tiles(Geometry polygon) {
        this(polygon, 0);
    }

    private Tiles(Geometry polygon, int halvings) {
        this.polygon = polygon;
        this.halvings = halvings;
        small = halvings == MOST_HALVINGS || polygon.getNumPoints() <= MOST_VERTICES;
    }

    /** The area that it shares with another polygon. */
    double shared(Geometry other) {
        if (!polygon.getEnvelopeInternal().intersects(other.getEnvelopeInternal())) {
            return 0;
        }
        if (small || 4 * other.getNumPoints() > polygon.getNumPoints()) {
            return common(other).getArea();
        }
        if (halves.isEmpty()) {
            Envelope box = polygon.getEnvelopeInternal();
            boolean wide = box.getWidth() > box.getHeight();
            double x = wide ? box.centre().x : box.getMinX() - box.getDiameter();
            double y = wide ? box.getMinY() - box.getDiameter() : box.centre().y;
            double far = 3 * box.getDiameter();
            halves = Stream.of(
                            new Envelope(x, x + far, y, y + far),
                            new Envelope(x, wide ? x - far : x + far, y, wide ? y + far : y - far))
                    .map(half -> new Tiles(common(MovedMap.FACTORY.toGeometry(half)), halvings + 1))
                    .toList();
        }
        return halves.stream().mapToDouble(half -> half.shared(other)).sum();
    }

    /** Without the lines and points in which the two only touch. */
    private Geometry common(Geometry other) {
        Geometry all = OverlayNGRobust.overlay(polygon, other, OverlayNG.INTERSECTION);
        return MovedMap.FACTORY.createMultiPolygon(IntStream.range(0, all.getNumGeometries())
                .mapToObj(all::getGeometryN)
                .filter(part -> part instanceof Polygon && !part.isEmpty())
                .toArray(Polygon[]::new));
    }
}
