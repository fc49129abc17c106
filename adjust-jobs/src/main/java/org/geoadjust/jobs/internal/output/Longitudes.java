package org.geoadjust.jobs.internal.output;

import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.jobs.internal.crs.Frame;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * The range of a geographic layer's longitudes, and the cutting of shapes that cross its edge.
 *
 * @param west its western edge: minus half a circle, or 0
 * @param circle a full turn, in the unit of the CRS
 */
record Longitudes(double west, double circle) {

    /** From 0 if some coordinate is past half a circle; null unless the frame is geographic. */
    static @Nullable Longitudes of(Frame frame, List<Vec3> coordinates) {
        if (!frame.geographic()) {
            return null;
        }
        double circle = Angles.CIRCLE / Math.abs(frame.scale().x());
        boolean eastward = false;
        for (Vec3 place : coordinates) {
            eastward |= place.x() > circle / 2 * (1 + 1e-12);
        }
        return new Longitudes(eastward ? 0 : -circle / 2, circle);
    }

    /** The same meridian, as near as can be to another. */
    double near(double longitude, double other) {
        return longitude - circle * Math.rint((longitude - other) / circle);
    }

    /** The short way from vertex to vertex. */
    Geometry line(Coordinate[] vertices, GeometryFactory factory) {
        boolean crosses = false;
        for (int k = 1; k < vertices.length; k++) {
            crosses |= Math.abs(vertices[k].x - vertices[k - 1].x) > circle / 2;
        }
        return crosses ? cut(vertices, factory) : factory.createLineString(Shapes.sequence(vertices));
    }

    private Geometry cut(Coordinate[] vertices, GeometryFactory factory) {
        List<LineString> pieces = new ArrayList<>();
        List<Coordinate> piece = new ArrayList<>(List.of(vertices[0]));
        for (int k = 1; k < vertices.length; k++) {
            Coordinate from = vertices[k - 1];
            Coordinate to = vertices[k];
            if (Math.abs(to.x - from.x) > circle / 2) {
                double edge = to.x < from.x ? west + circle : west;
                double way = near(to.x, from.x) - from.x;
                double share = way == 0 ? 0 : (edge - from.x) / way;
                Coordinate cut =
                        new Coordinate(edge, from.y + share * (to.y - from.y), from.z + share * (to.z - from.z));
                piece.add(cut);
                pieces.add(factory.createLineString(piece.toArray(Coordinate[]::new)));
                piece = new ArrayList<>(List.of(new Coordinate(2 * west + circle - edge, cut.y, cut.z)));
            }
            piece.add(to);
        }
        pieces.add(factory.createLineString(piece.toArray(Coordinate[]::new)));
        return factory.buildGeometry(pieces);
    }

    /** @param ring closed; one that goes round a pole is closed through the pole */
    Geometry polygon(Coordinate[] ring, GeometryFactory factory) {
        boolean plain = true;
        for (Coordinate vertex : ring) {
            plain &= vertex.x >= west && vertex.x <= west + circle && Math.abs(vertex.x - ring[0].x) < circle / 4;
        }
        return plain ? factory.createPolygon(Shapes.sequence(ring)) : unwound(ring, factory);
    }

    private Geometry unwound(Coordinate[] ring, GeometryFactory factory) {
        List<Coordinate> path = new ArrayList<>(List.of(ring[0]));
        for (int k = 1; k < ring.length; k++) {
            path.add(new Coordinate(near(ring[k].x, path.get(k - 1).x), ring[k].y, ring[k].z));
        }
        Coordinate last = path.get(ring.length - 1);
        if (Math.abs(last.x - ring[0].x) > circle / 2) {
            double pole = Math.copySign(circle / 4, last.y);
            path.add(new Coordinate(last.x, pole, last.z));
            path.add(new Coordinate(ring[0].x, pole, last.z));
            path.add(ring[0]);
        } else {
            path.set(ring.length - 1, ring[0]);
        }
        Polygon whole = factory.createPolygon(path.toArray(Coordinate[]::new));
        Envelope extent = whole.getEnvelopeInternal();
        return extent.getMinX() >= west && extent.getMaxX() <= west + circle ? whole : cut(whole, factory);
    }

    @SuppressWarnings("unchecked")
    private Geometry cut(Polygon whole, GeometryFactory factory) {
        Geometry window = factory.toGeometry(new Envelope(west, west + circle, -circle / 4, circle / 4));
        List<Geometry> pieces = new ArrayList<>();
        for (int turns = -1; turns <= 1; turns++) {
            Geometry shifted =
                    AffineTransformation.translationInstance(turns * circle, 0).transform(whole);
            pieces.addAll(
                    PolygonExtracter.getPolygons(OverlayNGRobust.overlay(shifted, window, OverlayNG.INTERSECTION)));
        }
        return OverlayNGRobust.union(pieces, factory);
    }
}
