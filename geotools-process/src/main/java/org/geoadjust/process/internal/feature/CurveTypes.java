package org.geoadjust.process.internal.feature;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.geotools.geometry.jts.CompoundCurvedGeometry;
import org.geotools.geometry.jts.CurvedGeometry;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** The curve types of GeoTools, which cadastres declare even for straight boundaries. */
final class CurveTypes {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    private CurveTypes() {}

    /**
     * The same vertices as plain lines or polygons.
     *
     * @throws IllegalArgumentException if it has an arc
     */
    static Geometry straight(Geometry geometry) {
        if (geometry instanceof Polygon polygon) {
            return FACTORY.createPolygon(
                    FACTORY.createLinearRing(vertices(polygon.getExteriorRing())),
                    IntStream.range(0, polygon.getNumInteriorRing())
                            .mapToObj(k -> FACTORY.createLinearRing(vertices(polygon.getInteriorRingN(k))))
                            .toArray(LinearRing[]::new));
        }
        if (geometry instanceof LineString line) {
            return FACTORY.createLineString(vertices(line));
        }
        return geometry.getDimension() == 0
                ? geometry
                : FACTORY.buildGeometry(IntStream.range(0, geometry.getNumGeometries())
                        .mapToObj(k -> straight(geometry.getGeometryN(k)))
                        .toList());
    }

    private static Coordinate[] vertices(LineString line) {
        if (line instanceof CompoundCurvedGeometry<?> compound) {
            CoordinateList joined = new CoordinateList();
            compound.getComponents().stream()
                    .flatMap(piece -> Arrays.stream(vertices(piece)))
                    .forEach(vertex -> joined.add(vertex, false));
            return joined.toCoordinateArray();
        }
        if (line instanceof CurvedGeometry<?>) {
            throw new IllegalArgumentException();
        }
        return line.getCoordinates();
    }
}
