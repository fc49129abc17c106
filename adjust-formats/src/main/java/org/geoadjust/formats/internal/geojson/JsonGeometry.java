package org.geoadjust.formats.internal.geojson;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.geoadjust.formats.internal.io.Geometries;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Turns a GeoJSON geometry into a JTS one. */
final class JsonGeometry {
    private JsonGeometry() {}

    /** @throws IllegalArgumentException if it is not points, lines or polygons */
    static @Nullable Geometry read(@Nullable Object tree) {
        if (tree == null) {
            return null;
        }
        Object type = Json.members(tree).get("type");
        Object coordinates = Json.members(tree).get("coordinates");
        for (Shape shape : List.of(Shape.POINT, Shape.LINE, Shape.POLYGON)) {
            boolean multi = Geometries.typeName(shape, true).equals(type);
            if (multi || Geometries.typeName(shape, false).equals(type)) {
                List<Geometry> parts = new ArrayList<>();
                for (Object part : multi ? list(coordinates) : Collections.singletonList(coordinates)) {
                    parts.add(Geometries.part(shape, paths(shape, list(part))));
                }
                return Geometries.join(parts);
            }
        }
        // GeoJSON has no arcs, but GDAL's names for them are used to send one.
        throw new IllegalArgumentException(
                String.valueOf(type).matches(".*(Curve|Circular|Surface).*") ? Cursor.CURVED : null);
    }

    private static List<Coordinate[]> paths(Shape shape, List<?> part) {
        if (part.isEmpty()) {
            return List.of();
        }
        List<Coordinate[]> paths = new ArrayList<>();
        for (Object path : shape == Shape.POLYGON ? part : List.of(shape == Shape.LINE ? part : List.of(part))) {
            paths.add(list(path).stream().map(JsonGeometry::vertex).toArray(Coordinate[]::new));
        }
        return paths;
    }

    private static Coordinate vertex(@Nullable Object tree) {
        List<?> numbers = list(tree);
        boolean hasZ = numbers.size() > 2 && numbers.get(2) != null;
        return new Coordinate(number(numbers, 0), number(numbers, 1), hasZ ? number(numbers, 2) : Double.NaN);
    }

    private static double number(List<?> numbers, int index) {
        if (index < numbers.size() && numbers.get(index) instanceof Json.Digits digits) {
            return digits.value().doubleValue();
        }
        throw new IllegalArgumentException();
    }

    private static List<?> list(@Nullable Object tree) {
        if (tree instanceof List<?> items) {
            return items;
        }
        throw new IllegalArgumentException();
    }
}
