package org.geoadjust.jobs.internal.convert;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.Decimals;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** The layer of converted points. */
final class ConvertedLayer {
    private static final GeometryFactory GEOMETRIES = new GeometryFactory();

    /** Both keep a tenth of a micrometre. */
    private static final int LENGTH_DECIMALS = 7;

    private static final int DEGREE_DECIMALS = 12;
    private static final int MOST_DECIMALS = 15;

    private final Frame frame;
    private final double unit;
    private final List<Field<Point>> fields = new ArrayList<>();

    ConvertedLayer(Frame frame, LengthUnit length) {
        this.frame = frame;
        unit = length.metres();
    }

    /** @param attributes the source's other columns by their indices; those that are computed here are replaced */
    Layer<Point> of(List<Point> points, Map<Integer, String> attributes) {
        addCoordinates();
        if (points.stream().anyMatch(point -> !Double.isNaN(point.geoid()))) {
            add("geoid", LENGTH_DECIMALS, point -> point.geoid() / unit);
        }
        if (points.stream().anyMatch(point -> !Double.isNaN(point.local().xy()))) {
            addCovariance("enu", Point::local);
            addCovariance("xyz", Point::cartesian);
        }
        if (points.stream().anyMatch(point -> !Double.isNaN(point.velocity().x()))) {
            for (int axis : new int[] {0, 1, 2}) {
                add(
                        "v" + "enu".charAt(axis),
                        LENGTH_DECIMALS,
                        point -> point.velocity().get(axis) / unit);
            }
        }
        Set<String> computed =
                fields.stream().map(field -> Column.key(field.name())).collect(Collectors.toSet());
        // Databases keep fid and geom for their own columns, and tell no letter cases apart.
        Set<String> taken = new HashSet<>(List.of("fid", "geom"));
        attributes.forEach((index, name) -> {
            if (!computed.contains(Column.key(name))) {
                String unique = name;
                while (!taken.add(unique.toLowerCase(Locale.ROOT))) {
                    unique += "_";
                }
                fields.add(attribute(unique, index, points));
            }
        });
        boolean hasZ = points.stream()
                .anyMatch(point -> !Double.isNaN(point.coordinates().z()));
        return new Layer<>(
                "points", points, fields, List.of("id"), Shape.POINT, hasZ, frame.layerCrs(), ConvertedLayer::geometry);
    }

    private void addCoordinates() {
        int decimals = frame.geographic() ? DEGREE_DECIMALS : LENGTH_DECIMALS;
        fields.add(new Field.Text<>("id", Point::id));
        add("x", decimals, point -> point.coordinates().x());
        add("y", decimals, point -> point.coordinates().y());
        add("z", LENGTH_DECIMALS, point -> point.coordinates().z());
        add("lat", DEGREE_DECIMALS, point -> Math.toDegrees(point.geodetic().y()));
        add("lon", DEGREE_DECIMALS, point -> Math.toDegrees(point.geodetic().x()));
        add("h", LENGTH_DECIMALS, point -> point.geodetic().z());
        add("ecef_x", LENGTH_DECIMALS, point -> point.geocentric().x());
        add("ecef_y", LENGTH_DECIMALS, point -> point.geocentric().y());
        add("ecef_z", LENGTH_DECIMALS, point -> point.geocentric().z());
    }

    private void addCovariance(String axes, Function<Point, Sym3> covariance) {
        for (int axis : new int[] {0, 1, 2}) {
            add(
                    "sd_" + axes.charAt(axis),
                    LENGTH_DECIMALS,
                    point -> Math.sqrt(covariance.apply(point).get(axis, axis)));
        }
        for (int row : new int[] {0, 1, 2}) {
            for (int column : IntStream.range(row, 3).toArray()) {
                add("c" + axes.charAt(row) + axes.charAt(column), MOST_DECIMALS, point -> covariance
                        .apply(point)
                        .get(row, column));
            }
        }
    }

    private void add(String name, int decimals, ToDoubleFunction<Point> getter) {
        fields.add(new Field.Real<>(name, decimals, getter));
    }

    /** Numbers stay numbers where a number field holds every one of them exactly. */
    private static Field<Point> attribute(String name, int index, List<Point> points) {
        int decimals = 0;
        boolean whole = true;
        for (Point point : points) {
            Object cell = point.cells().get(index);
            String text = Cells.text(cell);
            decimals = Math.max(decimals, text.contains(".") ? text.length() - text.indexOf('.') - 1 : 0);
            whole &= cell instanceof Integer;
            boolean exact =
                    cell instanceof Number && Cells.text(Decimals.parse(text)).equals(text);
            if (cell != null && (!exact || decimals > MOST_DECIMALS)) {
                return new Field.Text<>(name, other -> Cells.text(other.cells().get(index)));
            }
        }
        ToDoubleFunction<Point> number =
                point -> Decimals.parse(Cells.text(point.cells().get(index)));
        return whole
                ? new Field.Whole<>(name, point -> (int) number.applyAsDouble(point))
                : new Field.Real<>(name, decimals, number);
    }

    private static @Nullable Geometry geometry(Point point) {
        Vec3 place = point.coordinates();
        return Double.isNaN(place.x()) ? null : GEOMETRIES.createPoint(new Coordinate(place.x(), place.y(), place.z()));
    }
}
