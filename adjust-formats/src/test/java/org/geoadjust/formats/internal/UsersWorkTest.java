package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.testing.Tools;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.crs.CrsCatalog;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.jobs.internal.update.UpdateRule;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the user has saved survives a new result, and a write-back says what it does or fails before anything else. */
class UsersWorkTest {
    @TempDir
    Path folder;

    private Path stations;
    private Path observations;

    @BeforeEach
    void network() throws IOException {
        stations = Files.writeString(folder.resolve("stations.csv"), Fixtures.STATIONS);
        observations = Files.writeString(folder.resolve("gnss.csv"), Fixtures.observations());
    }

    private static String sql(Path file, String statement) {
        return Tools.run("ogrinfo", "-q", file, "-sql", statement);
    }

    private static List<String> layers(Path file) {
        return Tools.run("ogrinfo", "-ro", "-q", file)
                .lines()
                .map(line -> line.split(" ")[1])
                .sorted()
                .toList();
    }

    private Path resultWithOwnLayer() throws IOException {
        Path result = folder.resolve("r/result.gpkg");
        Fixtures.write(
                result.getParent(),
                Fixtures.outcome(Samples.points(10, 1), Samples.layer("relative", Shape.POLYGON, false, 5, 1)),
                Fixtures.as(Format.GPKG));
        Path own = Files.writeString(folder.resolve("trees.csv"), "WKT,name\n\"POINT (8 48)\",my tree\n");
        // A three-dimensional CRS makes GDAL add its column for WKT 2.
        Tools.run("ogr2ogr", "-update", "-a_srs", "EPSG:4937", result, own);
        return result;
    }

    @Test
    void overwriteKeepsLayersViewsStylesAndTheProject() throws IOException {
        Path result = resultWithOwnLayer();
        sql(result, "ALTER TABLE relative RENAME TO last_year");
        sql(result, "CREATE TABLE qgis_projects (name TEXT PRIMARY KEY, metadata BLOB, content BLOB)");
        sql(result, "INSERT INTO qgis_projects VALUES ('site plan', '{}', zeroblob(6000000))");
        sql(result, "CREATE VIEW mine AS SELECT id FROM points");
        sql(
                result,
                "INSERT INTO layer_styles (f_table_name, styleName, styleQML, useAsDefault, description) VALUES ('points', 'points', 'my style', 1, 'Monday')");
        for (String crs : List.of("EPSG:25832", "EPSG:2263+5703")) {
            Layer<?> points = Samples.layer(
                    "points", Shape.POINT, crs, Samples.points(3, 2).rows());
            Fixtures.write(result.getParent(), Fixtures.outcome(points), Fixtures.overwriting(Format.GPKG));
            Samples.assertSame(Samples.points(3, 2), Fixtures.read(result + "#points"));
            assertEquals(CrsCatalog.resolve(crs).identifier(), Fixtures.crs(result + "#points", Settings.DEFAULTS));
        }
        assertEquals(List.of("my tree"), Fixtures.column(Fixtures.read(result + "#trees"), "name"));
        assertEquals(5, Fixtures.read(result + "#last_year").size());
        assertTrue(sql(result, "SELECT length(content) FROM qgis_projects").contains("= 6000000"));
        assertTrue(sql(result, "SELECT count(*) FROM mine").contains("= 3"));
        assertTrue(sql(result, "SELECT group_concat(styleQML) FROM layer_styles WHERE f_table_name = 'points'")
                .contains("= my style\n"));
        assertTrue(
                Gdal.describe(result + "#trees", "-spat", "7", "47", "9", "49").contains("my tree"));
    }

    @Test
    void anotherFormatLeavesOnlyTheUsersLayersInTheGeoPackage() throws IOException {
        Path result = resultWithOwnLayer();
        Fixtures.write(result.getParent(), Fixtures.outcome(Samples.points(3, 2)), Fixtures.overwriting(Format.CSV));
        assertEquals(List.of("layer_styles", "trees"), layers(result));
        Fixtures.write(result.getParent(), Fixtures.outcome(Samples.points(3, 2)), Fixtures.overwriting(Format.GPKG));
        assertEquals(List.of("layer_styles", "points", "trees"), layers(result));
    }

    @Test
    void overwriteReplacesTheLayersOfAnImport() throws IOException {
        for (int rows : List.of(5, 3)) {
            Outcome imported = Fixtures.outcome(
                    Samples.layer("stations", Shape.POINT, false, rows, 1),
                    Samples.layer("covariances", Shape.POINT, false, rows, 1));
            Fixtures.write(folder.resolve("r"), imported, Fixtures.overwriting(Format.GPKG));
            assertEquals(
                    rows,
                    Fixtures.read(folder.resolve("r/result.gpkg") + "#stations").size());
        }
    }

    @Test
    void aLayerOfTheUsersWithOneOfOurNamesIsNeverReplaced() throws IOException {
        Path result = resultWithOwnLayer();
        sql(result, "ALTER TABLE trees RENAME TO setups");
        Map<String, Integer> before = Fixtures.snapshot(result.getParent());
        Outcome outcome = Fixtures.outcome(Samples.layer("setups", Shape.POINT, false, 1, 1));
        Fixtures.refusal(
                () -> Fixtures.write(result.getParent(), outcome, Fixtures.overwriting(Format.GPKG)),
                "setups",
                "no earlier run");
        assertEquals(before, Fixtures.snapshot(result.getParent()));
    }

    @Test
    void aPictureIsNeitherReadNorLost() {
        Path file = folder.resolve("photo.gpkg");
        Gdal.convertStations(stations, file.toString());
        sql(file, "ALTER TABLE stations ADD photo BLOB");
        sql(file, "ALTER TABLE stations ADD sketch TEXT");
        sql(file, "UPDATE stations SET photo = zeroblob(5000000), sketch = hex(zeroblob(2500000)) WHERE id = 'A'");
        Outcome outcome = Fixtures.adjust(file, observations, Fixtures.onPlane());
        StationUpdates.write(file.toString(), outcome, Fixtures.onPlane());
        assertTrue(sql(file, "SELECT length(photo) + length(sketch) FROM stations WHERE sd_e IS NOT NULL AND fid = 1")
                .contains("= 10000000"));
    }

    @Test
    void aFreeUpdateNamesTheControlThatItMoves() throws IOException {
        Files.writeString(stations, "id,x,y,z,fix\nA,100.04,0,0,xyz\nB,200,0,0,xyz\n");
        Files.writeString(observations, "type,from_id,to_id,dx,dy,dz,sigma\ngnss,A,B,100,0,0,0.003\n");
        Settings free = Fixtures.settings(ModelOptions.FREE, true);
        Outcome told =
                StationUpdates.rehearse(stations.toString(), Fixtures.adjust(stations, observations, free), free);
        assertTrue(told.summary().get("warnings").toString().contains("by up to 0.0200 m: A, B"));
        assertTrue(told.html().contains("by up to 0.0200 m: A, B"));
    }

    @ParameterizedTest
    @CsvSource({
        "0,none,",
        "0.1,none,still holds",
        "0.1,iterative,",
        "-1,none,no redundancy",
        "0.012,none,given and the solution still holds 1 outlier"
    })
    void updateIfPassed(double blunder, String snoop, String objection) throws IOException {
        Files.writeString(stations, "id,z,fix\nA,10,z\nB,12,\n");
        StringBuilder lines = new StringBuilder("type,from_id,to_id,value,sigma\n");
        for (int i = 0; i < (blunder < 0 ? 1 : 21); i++) {
            lines.append("dh,A,B,")
                    .append(1 + (i == 0 ? blunder : i % 2 == 0 ? 0.0025 : -0.0025))
                    .append(",0.003\n");
        }
        Files.writeString(observations, lines);
        Settings settings = Fixtures.settings(UpdateRule.IF_PASSED, true, EstimationOptions.SNOOP, snoop);
        Outcome outcome = Fixtures.adjust(stations, observations, settings);
        Runnable update = () -> StationUpdates.write(stations.toString(), outcome, settings);
        if (objection == null) {
            update.run();
        } else {
            Fixtures.refusal(update, "was not updated", objection);
        }
        assertEquals(objection == null ? 11 : 12, Fixtures.read(stations).get(1).number("z"), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "gpkg", "shp", "geojson"})
    void aRehearsalChangesNothing(String extension) throws IOException {
        String source = folder.resolve("marks." + extension).toString();
        Gdal.convert(stations, source, "--config", "SHAPE_ENCODING", "UTF-8");
        Settings settings = Fixtures.onPlane().with(FormatOptions.ENCODING, "UTF-8");
        Outcome outcome = Fixtures.adjust(stations, observations, settings);
        Map<String, Integer> before = Fixtures.snapshot(folder);
        StationUpdates.rehearse(extension.equals("shp") ? source.replace(".shp", ".dbf") : source, outcome, settings);
        assertEquals(before, Fixtures.snapshot(folder));
    }

    private String table(String name, String columns, String filled, String values) {
        Database.get()
                .sql("CREATE TABLE " + name + " (id text PRIMARY KEY, " + columns + "); INSERT INTO " + name + " (id, "
                        + filled + ") VALUES ('=D', " + values + ")");
        return Database.get().address(name);
    }

    private String update(String source) {
        Outcome outcome = Fixtures.adjust(stations, observations, Fixtures.onPlane());
        Outcome told = StationUpdates.rehearse(source, outcome, Fixtures.onPlane());
        StationUpdates.write(source, outcome, Fixtures.onPlane());
        return told.summary().get("warnings").toString();
    }

    @Test
    void theDatabaseGoesOnComputingItsGeneratedColumns() {
        update(table(
                "made_geom",
                "x float8, y float8, z float8, geom geometry(PointZ) GENERATED ALWAYS AS (ST_MakePoint(x, y, z)) STORED",
                "x, y, z",
                "1, 2, 3"));
        update(table(
                "made_xy",
                "geom geometry(PointZ), x float8 GENERATED ALWAYS AS (ST_X(geom)) STORED,"
                        + " y float8 GENERATED ALWAYS AS (ST_Y(geom)) STORED, photo bytea",
                "geom, photo",
                "'POINT Z (1 2 3)', 'abc'"));
        for (String table : List.of("made_geom", "made_xy")) {
            assertEquals(
                    List.of("320190.98765 -4.54321 1"),
                    Database.get()
                            .sql("SELECT concat_ws(' ', x::numeric(12,5), ST_Z(geom)::numeric(12,5), old_x) FROM "
                                    + table));
        }
        assertEquals(
                "(binary)",
                Fixtures.read(Database.get().address("made_xy")).get(0).text("photo"));
        String hidden = table(
                "made_hidden",
                "a float8, b float8, geom geometry(Point) GENERATED ALWAYS AS (ST_MakePoint(a, b)) STORED",
                "a, b",
                "1, 2");
        Fixtures.refusal(() -> update(hidden), "computes its geometry", "--field");
    }

    @Test
    void aRegisterInMillimetresIsRoundedToWithAWarning() {
        String source = table("register", "x numeric(12,3), y numeric(12,3), z numeric(8,3)", "x, y, z", "1, 2, 3");
        assertTrue(update(source).contains("x is numeric(12,3), y is numeric(12,3), z is numeric(8,3)"));
        assertEquals(
                List.of("320190.988 5812700.012 -4.543"),
                Database.get().sql("SELECT concat_ws(' ', x, y, z) FROM register"));
    }

    @Test
    void aRehearsalFindsWhatOnlyTheCommitWould() {
        Database.get().sql("CREATE TABLE allowed (z float8 PRIMARY KEY); INSERT INTO allowed VALUES (3)");
        String source = table(
                "late", "x float8, y float8, z float8 REFERENCES allowed INITIALLY DEFERRED", "x, y, z", "1, 2, 3");
        Outcome outcome = Fixtures.adjust(stations, observations, Fixtures.onPlane());
        Fixtures.refusal(() -> StationUpdates.rehearse(source, outcome, Fixtures.onPlane()), "late_z_fkey");
    }
}
