package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.testing.Tools;
import org.geoadjust.formats.internal.sql.Sql;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.sld.internal.Styles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

class GeoPackageTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 59, 60, 61, 4000})
    void thePackedIndexIsSoundAndFindsWhatAScanFinds(int count) throws SQLException {
        Layer<Samples.Sample> layer = Samples.layer("points", Shape.POLYGON, false, count, count);
        Fixtures.write(folder, Fixtures.outcome(layer), Fixtures.as(Format.GPKG));
        Envelope window = new Envelope(3e5, 6e5, 5.2e6, 5.7e6);
        List<String> expected = IntStream.range(0, count)
                .filter(i -> layer.rows().get(i).geometry() != null
                        && layer.rows().get(i).geometry().getEnvelopeInternal().intersects(window))
                .mapToObj(i -> String.valueOf(i + 1))
                .toList();
        try (Connection file = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("result.gpkg"))) {
            assertEquals(List.of("ok"), Sql.column(file, "SELECT rtreecheck('rtree_points_geom')"));
            assertEquals(
                    expected,
                    Sql.column(
                            file,
                            "SELECT id FROM rtree_points_geom"
                                    + " WHERE maxx >= 3e5 AND minx <= 6e5 AND maxy >= 5.2e6 AND miny <= 5.7e6 ORDER BY id"));
        }
    }

    @Test
    void passesGdalsValidator() {
        Outcome outcome = Fixtures.outcome(
                Samples.points(100, 1),
                Samples.layer("observations", Shape.LINE, true, 100, 2),
                Samples.layer("residuals", Shape.NONE, false, 100, 3));
        Fixtures.write(folder, outcome, Fixtures.as(Format.GPKG));
        Tools.require(Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/osgeo_utils")), "python3-gdal");
        assertEquals(
                "",
                Tools.run(
                        "/usr/bin/python3",
                        "-m",
                        "osgeo_utils.samples.validate_gpkg",
                        "-k",
                        folder.resolve("result.gpkg")));
        Fixtures.refusal(() -> Fixtures.read(folder.resolve("result.gpkg")), "observations, points, residuals", "#");
    }

    @Test
    void qgisOpensEveryLayerWithTheLegendAndTheColoursOfItsStyle() throws IOException {
        Tools.require(Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/qgis")), "python3-qgis");
        Path stations = Files.writeString(folder.resolve("stations.csv"), Fixtures.STATIONS);
        Path gnss = Files.writeString(
                folder.resolve("gnss.csv"), Fixtures.observations().replace("400.55", "400.56"));
        Fixtures.write(
                folder.resolve("out"), Fixtures.adjust(stations, gnss, Fixtures.onPlane()), Fixtures.as(Format.GPKG));
        Path script = Tools.root().resolve("adjust-formats/src/test/python/describe_styles.py");
        List<String> layers = List.of("points", "ellipses", "observations");
        List<String> said = Tools.run(
                        "/usr/bin/python3", script, folder.resolve("out/result.gpkg"), String.join(",", layers))
                .lines()
                .toList();
        for (String layer : layers) {
            String sld = Styles.forLayer(layer).orElseThrow();
            for (String rule : Stream.of(sld.split("<Rule>")).skip(1).toList()) {
                if (rule.matches("(?s).*<(Point|Line|Polygon)Symbolizer.*")) {
                    String entry = Pattern.quote(layer + " legend " + first("<Title>(.*?)<", rule))
                            + (layer.equals("ellipses") ? " \\(enlarged \\d+ times\\)" : "");
                    assertTrue(said.stream().anyMatch(line -> line.matches(entry)), rule);
                }
                if (rule.contains("<Name>ok</Name>")) {
                    assertTrue(
                            said.contains(
                                    layer + " pixel " + first("(#\\w{6})", rule).toLowerCase(Locale.ROOT)),
                            layer + said);
                }
            }
        }
        assertTrue(said.contains("points label Mühle Č"), said.toString());
    }

    @Test
    void everyStyleCanBeTranslatedForQgis() throws SQLException {
        Layer<?>[] layers = Fixtures.names(Tools.root().resolve("sld/styles")).stream()
                .map(file -> file.replace(".sld", ""))
                .filter(name -> Styles.forLayer(name).isPresent())
                .map(name -> Samples.layer(
                        name,
                        Styles.forLayer(name).orElseThrow().contains("<LineSymbolizer") ? Shape.LINE : Shape.POINT,
                        false,
                        500,
                        1))
                .map(GeoPackageTest::withTheFieldsOfItsStyle)
                .toArray(Layer<?>[]::new);
        Fixtures.write(folder, Fixtures.outcome(layers), Fixtures.as(Format.GPKG));
        try (Connection file = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("result.gpkg"))) {
            assertEquals(
                    layers.length,
                    Sql.column(file, "SELECT id FROM layer_styles WHERE styleQML LIKE '%<symbol %'")
                            .size());
        }
    }

    private static <R> Layer<R> withTheFieldsOfItsStyle(Layer<R> layer) {
        Stream<String> named = Pattern.compile("<ogc:PropertyName>(\\w+)")
                .matcher(Styles.forLayer(layer.name()).orElseThrow())
                .results()
                .map(found -> found.group(1));
        return layer.withFields(Stream.concat(Stream.of("id", "side"), named)
                .distinct()
                .<Field<R>>map(name -> new Field.Text<>(name, row -> "1"))
                .toList());
    }

    private static String first(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    @Test
    void aLayerThatGdalWroteWithoutACrsHasNone() throws IOException {
        Path gpkg = folder.resolve("what? 50% #1.gpkg");
        Gdal.convert(Files.writeString(folder.resolve("in.csv"), "WKT,id\nPOINT (10 20),A\n"), gpkg.toString());
        assertNull(Fixtures.crs(gpkg, Settings.DEFAULTS));
        assertEquals(
                new Coordinate(10, 20),
                Fixtures.read(gpkg + "#in").get(0).geometry().getCoordinate());
    }

    @Test
    @Timeout(60)
    void aViewWithoutEndIsRefused() throws SQLException {
        Fixtures.write(folder, Fixtures.outcome(Samples.points(1, 1)), Fixtures.as(Format.GPKG));
        try (Connection file = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("result.gpkg"))) {
            Sql.run(
                    file,
                    "CREATE VIEW v AS WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n) SELECT id FROM n WHERE id < 0");
            Sql.run(file, "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('v', 'attributes')");
        }
        Fixtures.refusal(() -> Fixtures.read(folder.resolve("result.gpkg") + "#v"), "cannot be read");
    }
}
