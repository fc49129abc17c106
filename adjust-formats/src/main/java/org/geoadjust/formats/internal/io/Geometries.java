package org.geoadjust.formats.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.geoadjust.jobs.internal.table.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** What the writers need to know about the geometries of a layer. */
public final class Geometries {
    public static final GeometryFactory FACTORY = new GeometryFactory();

    /** Both are a micrometre. */
    public static final int LENGTH_DECIMALS = 6;

    private static final int DEGREE_DECIMALS = 11;

    private Geometries() {}

    /** Null for an empty one too. */
    public static <R> @Nullable Geometry of(Layer<R> layer, R row) {
        Geometry geometry = layer.geometry().of(row);
        return geometry == null || geometry.isEmpty() ? null : geometry;
    }

    /** For a format that stores coordinates as text. */
    public static int decimals(Layer<?> layer) {
        LayerCrs crs = layer.crs();
        return crs != null && crs.geographic() ? DEGREE_DECIMALS : LENGTH_DECIMALS;
    }

    /** Formats that give a height to all vertices of a layer have no way to say "none", and 0 is the custom. */
    public static double height(Coordinate vertex) {
        return Double.isNaN(vertex.getZ()) ? 0 : vertex.getZ();
    }

    /** The vertices of a point or a line, or of each ring of a polygon with the outer one first. */
    public static List<Coordinate[]> paths(Geometry part) {
        if (!(part instanceof Polygon polygon)) {
            return Collections.singletonList(part.getCoordinates());
        }
        List<Coordinate[]> rings = new ArrayList<>();
        rings.add(polygon.getExteriorRing().getCoordinates());
        for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
            rings.add(polygon.getInteriorRingN(i).getCoordinates());
        }
        return rings;
    }

    /** As {@link #paths}, with outer rings turning one way and holes the other. */
    public static List<Coordinate[]> paths(Geometry part, boolean clockwise) {
        List<Coordinate[]> paths = paths(part);
        for (int i = 0; part instanceof Polygon && i < paths.size(); i++) {
            if (Orientation.isCCWArea(paths.get(i)) == (clockwise == (i == 0))) {
                paths.set(i, paths.get(i).clone());
                Collections.reverse(Arrays.asList(paths.get(i)));
            }
        }
        return paths;
    }

    /** Whether a geometry is cut at the antimeridian, so that a column of one type must be of the multi type. */
    public static <R> boolean hasSeveralParts(Layer<R> layer) {
        LayerCrs crs = layer.crs();
        if (crs == null || !crs.geographic() || layer.shape() == Shape.NONE || layer.shape() == Shape.POINT) {
            return layer.geometry().hasParts();
        }
        return IntStream.range(0, layer.rows().size())
                .parallel()
                .anyMatch(index -> of(layer, layer.rows().get(index)) instanceof GeometryCollection);
    }

    /**
     * The inverse of {@link #paths}.
     *
     * @throws IllegalArgumentException if the vertices do not make that shape
     */
    public static Geometry part(Shape shape, List<Coordinate[]> paths) {
        if (paths.isEmpty() || paths.get(0).length == 0) {
            return FACTORY.createGeometryCollection();
        }
        if (shape != Shape.POLYGON) {
            return shape == Shape.POINT ? FACTORY.createPoint(paths.get(0)[0]) : FACTORY.createLineString(paths.get(0));
        }
        LinearRing[] holes =
                paths.stream().skip(1).map(FACTORY::createLinearRing).toArray(LinearRing[]::new);
        return FACTORY.createPolygon(FACTORY.createLinearRing(paths.get(0)), holes);
    }

    /** One part stands for itself, as a multipoint of one point does; null where there is none. */
    public static @Nullable Geometry join(List<Geometry> parts) {
        List<Geometry> drawn = parts.stream().filter(part -> !part.isEmpty()).toList();
        return drawn.isEmpty() ? null : FACTORY.buildGeometry(drawn);
    }

    /** A new position with the measure that the point had. */
    public static Coordinate moved(@Nullable Geometry before, Coordinate to) {
        return new CoordinateXYZM(
                to.x,
                to.y,
                to.z,
                before == null ? Double.NaN : before.getCoordinate().getM());
    }

    /** As GeoJSON and PostGIS spell it. */
    public static String typeName(Shape shape, boolean multi) {
        String single = shape == Shape.POINT ? "Point" : shape == Shape.LINE ? "LineString" : "Polygon";
        return multi ? "Multi" + single : single;
    }
}
