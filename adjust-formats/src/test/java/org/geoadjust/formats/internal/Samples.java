package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.geoadjust.jobs.internal.crs.CrsCatalog;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.geoadjust.jobs.internal.table.Shape;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Seeded layers of every shape, with awkward text, missing values and missing geometries. */
final class Samples {
    private static final GeometryFactory FACTORY = new GeometryFactory();
    private static final List<String> AWKWARD = List.of(
            "=1+1",
            "-5",
            "-0-13-25",
            "+A",
            "@x",
            "'=kept",
            "'",
            "a,b",
            "a;b",
            "\"q\"",
            "45°00'08.41\"",
            "two\nlines",
            "北京",
            "𝄞",
            "007",
            "#3",
            "\\N",
            "'); DROP TABLE points; --",
            "<b>&",
            "null",
            "?",
            "*");

    record Sample(String id, String note, double size, int count, Geometry geometry) {}

    private Samples() {}

    static Layer<Sample> layer(String name, Shape shape, boolean geographic, int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Sample> rows = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            String awkward = AWKWARD.get(random.nextInt(AWKWARD.size()));
            double size =
                    random.nextInt(5) == 0 ? Double.NaN : random.nextGaussian() * Math.pow(10, random.nextInt(-9, 8));
            Geometry geometry = i % 7 == 3 ? null : geometry(shape, geographic, random);
            rows.add(new Sample(awkward + i, i % 4 == 1 ? "" : awkward, size, random.nextInt(), geometry));
        }
        return layer(name, shape, geographic ? "EPSG:7844" : Fixtures.CRS, rows);
    }

    static Layer<Sample> layer(String name, Shape shape, String crs, List<Sample> rows) {
        List<Field<Sample>> fields = List.of(
                new Field.Text<>("id", Sample::id),
                new Field.Text<>("note", Sample::note),
                new Field.Real<>("size", 9, Sample::size),
                new Field.Whole<>("count", Sample::count));
        LayerCrs layerCrs = shape == Shape.NONE || crs == null ? null : CrsCatalog.resolve(crs);
        boolean hasZ = shape == Shape.POINT || shape == Shape.LINE;
        return new Layer<>(name, rows, fields, List.of("id"), shape, hasZ, layerCrs, Sample::geometry);
    }

    static Layer<Sample> points(int count, long seed) {
        return layer("points", Shape.POINT, false, count, seed);
    }

    static void assertSame(Layer<Sample> expected, List<Fixtures.Read> read) {
        assertEquals(expected.rows().size(), read.size());
        for (int i = 0; i < read.size(); i++) {
            Sample sample = expected.rows().get(i);
            Fixtures.Read row = read.get(i);
            assertEquals(sample.id(), row.values().get("id"));
            assertEquals(
                    sample.note().isEmpty() ? null : sample.note(), row.values().get("note"));
            assertEquals(
                    sample.size(),
                    row.values().get("size") == null ? Double.NaN : row.number("size"),
                    0.51e-9 + Math.ulp(orZero(sample.size())));
            assertEquals(sample.count(), row.number("count"));
            assertSame(
                    sample.geometry(),
                    row.geometry(),
                    expected.crs() != null && expected.crs().geographic());
        }
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }

    static void assertSame(Geometry expected, Geometry actual, boolean geographic) {
        assertEquals(expected == null, actual == null);
        if (expected != null) {
            assertTrue(expected.norm().equalsExact(actual.norm(), geographic ? 1e-11 : 1e-6), expected + " " + actual);
            assertEquals(expected.getCoordinate().getZ(), actual.getCoordinate().getZ(), 1e-6);
        }
    }

    private static Geometry geometry(Shape shape, boolean geographic, SplittableRandom random) {
        if (shape == Shape.NONE) {
            return null;
        }
        boolean cut = geographic && shape != Shape.POINT && random.nextInt(4) == 0;
        Geometry part = part(shape, geographic, random);
        return cut ? FACTORY.buildGeometry(List.of(part, part(shape, true, random))) : part;
    }

    private static Geometry part(Shape shape, boolean geographic, SplittableRandom random) {
        double x = geographic ? random.nextDouble(140, 150) : random.nextDouble(2e5, 8e5);
        double y = geographic ? random.nextDouble(-40, -30) : random.nextDouble(5e6, 6e6);
        Coordinate start = new Coordinate(x, y, random.nextDouble(-100, 3000));
        return switch (shape) {
            case POINT -> FACTORY.createPoint(start);
            case LINE -> FACTORY.createLineString(new Coordinate[] {start, new Coordinate(x + 0.5, y - 0.25, 7)});
            default -> {
                Geometry disc = FACTORY.createPoint(new Coordinate(x, y)).buffer(0.01, 3);
                yield random.nextBoolean() ? disc : disc.reverse();
            }
        };
    }
}
