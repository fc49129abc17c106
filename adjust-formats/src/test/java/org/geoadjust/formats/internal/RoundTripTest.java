package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.crs.CrsCatalog;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.jobs.internal.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;

class RoundTripTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Format.class)
    void everyShapeComesBackAsItWasWritten(Format format) {
        int seed = 0;
        for (Shape shape : EnumSet.range(Shape.NONE, Shape.POLYGON)) {
            for (int count : new int[] {0, 1, 60, 2100}) {
                boolean geographic = ++seed % 3 == 0;
                Layer<Samples.Sample> layer = Samples.layer("layer", shape, geographic, count, seed);
                Path target = folder.resolve("run" + seed);
                Fixtures.write(target, Fixtures.outcome(layer), Fixtures.as(format));
                String source = Fixtures.layer(target, format, "layer");
                Samples.assertSame(layer, Fixtures.read(source));
                assertEquals(
                        layer.crs() == null ? null : layer.crs().identifier(), Fixtures.crs(source, Settings.DEFAULTS));
            }
        }
    }

    @Test
    void everyShapeComesBackFromPostgis() {
        for (Shape shape : EnumSet.range(Shape.NONE, Shape.POLYGON)) {
            for (boolean geographic : new boolean[] {false, true}) {
                Layer<Samples.Sample> layer = Samples.layer("layer", shape, geographic, 1100, shape.ordinal());
                String target = Database.get().address("Round \"Trip\" " + shape + geographic);
                Fixtures.write(target, Fixtures.outcome(layer), Settings.DEFAULTS);
                Samples.assertSame(layer, Fixtures.read(target + ".layer"));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void aLocalSystemStaysLocalAndAnUnregisteredOneIsKept(Format format) {
        Point point = new GeometryFactory().createPoint(new Coordinate(10, 20, 30));
        List<Samples.Sample> rows = List.of(new Samples.Sample("A", "", 1, 1, point));
        String own = CrsCatalog.resolve(Fixtures.CRS)
                .wkt()
                .replace("500000", "123456")
                .replace(",AUTHORITY[\"EPSG\",\"7855\"]", "");
        for (String crs : Arrays.asList(null, own)) {
            Fixtures.write(
                    folder,
                    Fixtures.outcome(Samples.layer("points", Shape.POINT, crs, rows)),
                    Fixtures.overwriting(format));
            assertEquals(crs, Fixtures.crs(Fixtures.layer(folder, format, "points"), Settings.DEFAULTS));
        }
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void aHeightSystemIsKept(Format format) {
        Layer<?> layer = Samples.layer(
                "points", Shape.POINT, "EPSG:2263+5703", Samples.points(1, 1).rows());
        Fixtures.write(folder, Fixtures.outcome(layer), Fixtures.as(format));
        try (Table table = Sources.open(Fixtures.layer(folder, format, "points"), Settings.DEFAULTS)) {
            assertEquals(layer.crs(), CrsCatalog.resolve(table.crs()));
        }
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void gdalReadsTypesNullsGeometryAndCrs(Format format) {
        List<Layer<Samples.Sample>> layers = List.of(
                Samples.layer("points", Shape.POINT, false, 30, 1),
                Samples.layer("lines", Shape.LINE, true, 30, 2),
                Samples.layer("rings", Shape.POLYGON, true, 30, 3));
        Fixtures.write(folder, Fixtures.outcome(layers.toArray(new Layer<?>[0])), Fixtures.as(format));
        for (Layer<Samples.Sample> layer : layers) {
            String description = Gdal.describe(Fixtures.layer(folder, format, layer.name()));
            // GDAL makes a geographic CRS three-dimensional for GeoJSON with heights.
            assertTrue(
                    description.matches(
                            "(?s).*\n    ID\\[\"EPSG\",(" + layer.crs().epsg() + "|7843)]].*"),
                    description);
            List<Fixtures.Read> features = Gdal.features(description);
            assertEquals(layer.rows().size(), features.size());
            for (int i = 0; i < features.size(); i++) {
                Samples.Sample sample = layer.rows().get(i);
                assertEquals(sample.size(), (Double) features.get(i).values().getOrDefault("size", Double.NaN), 1e-7);
                assertEquals((double) sample.count(), features.get(i).values().get("count"));
                Samples.assertSame(
                        sample.geometry(),
                        features.get(i).geometry(),
                        layer.crs().geographic());
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    @Timeout(120)
    void truncatedAndMutatedFilesAreReadOrRefusedInOurOwnWords(Format format) throws IOException {
        SplittableRandom random = new SplittableRandom(7);
        int refused = 0;
        for (Shape shape : List.of(Shape.POINT, Shape.POLYGON)) {
            Path target = folder.resolve(shape.name());
            Fixtures.write(target, Fixtures.outcome(Samples.layer("layer", shape, true, 6, 5)), Fixtures.as(format));
            for (String name : Fixtures.names(target)) {
                if (name.startsWith("layer") || name.endsWith("gpkg")) {
                    refused += Damage.refusals(target.resolve(name), Fixtures.layer(target, format, "layer"), random);
                }
            }
        }
        assertTrue(refused > 50, refused + " refused");
    }
}
