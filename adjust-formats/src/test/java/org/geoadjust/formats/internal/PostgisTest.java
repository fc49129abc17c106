package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;

class PostgisTest {
    private static final Settings OVERWRITE = Fixtures.overwriting(Format.CSV);

    private final Database database = Database.get();

    @TempDir
    Path folder;

    private void write(String schema, Settings settings, Layer<?>... layers) {
        Targets.check(database.address(schema), settings, List.of());
        Fixtures.write(database.address(schema), Fixtures.outcome(layers), settings);
    }

    private void assertQuery(String expected, String query) {
        assertEquals(expected, String.join(" ", database.sql(query)));
    }

    @Test
    void readsTablesAndViewsOfAnyNameAndType() {
        database.sql(
                """
                CREATE SCHEMA "Land Survey";
                CREATE TABLE "Land Survey"."Marks.2020" ("Id" numeric(10,2) PRIMARY KEY, sx real, held boolean,
                    seen date, place geography(PointZ, 7844), grid geometry(MultiPointM, 7855));
                INSERT INTO "Land Survey"."Marks.2020" VALUES
                    (8, NULL, NULL, NULL, NULL, 'SRID=7855;MULTIPOINT M EMPTY'),
                    (7, 0.003, true, '2020-01-31', 'SRID=7844;POINT Z (144.96312345678912 -37.8 31.25)',
                        'SRID=7855;MULTIPOINT M ((1 2 99))');
                CREATE VIEW "Land Survey".moved AS SELECT "Id", ST_Translate(grid, 1, 0) FROM "Land Survey"."Marks.2020";
                """);
        String table = database.address("land%20survey.marks.2020");
        Fixtures.refusal(() -> Fixtures.read(table), "place, grid");
        List<Fixtures.Read> rows = Fixtures.read(table + "(place)");
        assertEquals(List.of("7", "8"), Fixtures.column(rows, "Id"));
        assertEquals(
                List.of("0.003", "true", "2020-01-31"),
                Stream.of("sx", "held", "seen").map(rows.get(0)::text).toList());
        assertTrue(new Coordinate(144.96312345678912, -37.8, 31.25)
                .equals3D(rows.get(0).geometry().getCoordinate()));
        assertEquals("EPSG:7844", Fixtures.crs(table + "(place)", Settings.DEFAULTS));
        String view = database.address("\"Land Survey\".moved");
        assertEquals("EPSG:7855", Fixtures.crs(view, Settings.DEFAULTS));
        assertNull(Fixtures.read(view).get(0).geometry());
        assertTrue(new Coordinate(2, 2)
                .equals3D(Fixtures.read(view).get(1).geometry().getCoordinate()));
        Fixtures.refusal(() -> Fixtures.read(database.address("public.x\"; DROP SCHEMA public; --")), "no table");
    }

    @Test
    void writesSridHeightsKeysIndexesAndTheRun() {
        write("kept", Fixtures.settings(InputOptions.MODEL, "plane"), Samples.points(10, 1));
        assertQuery(
                "7855/3/POINT",
                "SELECT concat_ws('/', srid, coord_dimension, type) FROM geometry_columns WHERE f_table_schema = 'kept'");
        assertQuery("7855", "SELECT DISTINCT ST_SRID(geom) FROM kept.points WHERE geom IS NOT NULL");
        assertQuery(
                "btree (fid) btree (id) gist (geom)",
                "SELECT split_part(indexdef, 'USING ', 2) FROM pg_indexes WHERE schemaname = 'kept' AND tablename = 'points' ORDER BY 1");
        assertQuery(
                "1/plane/10/t",
                "SELECT concat_ws('/', format_version, settings->>'model', summary->>'stations', time < now()) FROM kept.geoadjust_runs");
    }

    @Test
    void overwriteKeepsViewsAndGrantsAndEmptiesLayersThatAreGone() {
        write(
                "agency",
                Settings.DEFAULTS,
                Samples.points(10, 1),
                Samples.layer("relative", Shape.POLYGON, false, 5, 1));
        database.sql(
                "CREATE ROLE clerk; GRANT SELECT ON agency.points TO clerk;"
                        + " CREATE VIEW agency.map AS SELECT id, geom FROM agency.points; CREATE TABLE agency.setups AS SELECT 1 a");
        Fixtures.refusal(() -> write("agency", Settings.DEFAULTS, Samples.points(3, 1)), "--overwrite");
        Fixtures.refusal(
                () -> write("agency", OVERWRITE, Samples.layer("setups", Shape.POINT, false, 1, 1)), "no earlier run");
        Fixtures.refusal(
                () -> write("agency", OVERWRITE, Samples.layer("points", Shape.POINT, true, 1, 1)), "drop the view");
        String alias = database.address("agency.points").replace("127.0.0.1", "localhost");
        Fixtures.refusal(() -> Targets.check(database.address("agency"), OVERWRITE, List.of(alias)), "is an input");
        assertQuery("10", "SELECT count(*) FROM agency.map");
        write("agency", OVERWRITE, Samples.points(3, 2));
        assertQuery("3", "SELECT count(*) FROM agency.map");
        assertQuery("0", "SELECT count(*) FROM agency.relative");
        assertQuery("1", "SELECT a FROM agency.setups");
        assertQuery("t", "SELECT has_table_privilege('clerk', 'agency.points', 'SELECT')");
        assertQuery("2", "SELECT count(*) FROM agency.geoadjust_runs");
    }

    @Test
    void aDroppedConnectionLeavesTheOldResultWhole() {
        Layer<Samples.Sample> old = Samples.points(10, 1);
        write("dropped", Settings.DEFAULTS, old);
        List<Samples.Sample> rows = Rows.of(5000, index -> {
            if (index == 3000) {
                database.sql(
                        "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE query LIKE 'COPY \"dropped%'");
            }
            return old.rows().get(0);
        });
        Layer<?> second = Samples.layer("setups", Shape.POINT, Fixtures.CRS, rows);
        Fixtures.refusal(() -> write("dropped", OVERWRITE, Samples.points(50, 2), second), "Nothing there was changed");
        Samples.assertSame(old, Fixtures.read(database.address("dropped.points")));
        assertQuery("geoadjust_runs points", "SELECT tablename FROM pg_tables WHERE schemaname = 'dropped' ORDER BY 1");
    }

    @Test
    void aKillLeavesNoSchema() throws IOException, InterruptedException {
        Process child = Child.start("", "stall", database.address("killed"));
        assertEquals("writing", child.inputReader().readLine());
        child.destroyForcibly().waitFor();
        assertQuery("0", "SELECT count(*) FROM pg_namespace WHERE nspname = 'killed'");
    }

    @Test
    void aRefusedWriteBackChangesNothing() throws IOException {
        Path csv = Files.writeString(folder.resolve("stations.csv"), Fixtures.STATIONS);
        Outcome outcome = Fixtures.adjust(
                csv, Files.writeString(folder.resolve("gnss.csv"), Fixtures.observations()), Fixtures.onPlane());
        database.sql("CREATE TABLE coarse (id text, x numeric(12,2), y float8, z float8 CHECK (z > 0));"
                + " INSERT INTO coarse VALUES ('A', 1, 2, 3), ('=D', 4, 5, 6), ('other', 7, 8, 9)");
        Runnable update = () -> StationUpdates.write(database.address("coarse"), outcome, Settings.DEFAULTS);
        Fixtures.refusal(update, "numeric(12,2)", "double precision");
        database.sql("ALTER TABLE coarse ALTER x TYPE numeric(12,4)");
        Fixtures.refusal(update, "coarse_z_check", "Nothing there was changed");
        assertQuery("(A,1.0000,2,3)", "SELECT c::text FROM coarse c WHERE id = 'A'");
        database.sql("ALTER TABLE coarse DROP CONSTRAINT coarse_z_check");
        update.run();
        assertQuery("320190.9877/4 7.0000", "SELECT concat_ws('/', x, old_x) FROM coarse WHERE id <> 'A' ORDER BY id");
    }

    @Test
    void writeBackPlacesANewStationInAGeographyColumnAndWorksThroughAView() {
        database.sql("CREATE TABLE globe (nr bigint, place geography(Point, 7844));"
                + " INSERT INTO globe VALUES (7, NULL), (8, 'SRID=7844;POINT(1 2)')");
        List<Field<Double>> fields = List.of(
                new Field.Text<>("id", x -> "7"),
                new Field.Real<>("x", 12, x -> x),
                new Field.Real<>("y", 12, x -> -37),
                new Field.Real<>("z", 7, x -> 5));
        for (String source : List.of("globe", "globe_view")) {
            List<Double> longitude = List.of(source.equals("globe") ? 144.0 : 144.123456789012);
            StationUpdates.write(
                    database.address(source),
                    Fixtures.outcome(Layer.table("points", longitude, fields, List.of())),
                    Settings.DEFAULTS);
            database.sql("CREATE OR REPLACE VIEW globe_view AS SELECT * FROM globe");
        }
        assertQuery(
                "POINT(144.123456789012 -37)/5 POINT(1 2)",
                "SELECT concat_ws('/', ST_AsText(place), z) FROM globe ORDER BY nr");
    }

    @Test
    void takesThePasswordFromTheEnvironmentOrPgpass() throws IOException {
        String source = database.address("spatial_ref_sys").replace(":" + Database.PASSWORD, "");
        List<String> rows =
                List.of(database.sql("SELECT count(*) FROM spatial_ref_sys").get(0) + " rows");
        String home = "unset PGPASSWORD PGPASSFILE; export HOME='" + folder + "'";
        assertEquals(rows, Child.run(home + " PGPASSWORD=" + Database.PASSWORD, "read", source));
        assertTrue(Child.run(home, "read", source).get(0).contains("PGPASSWORD"));
        Files.writeString(
                folder.resolve(".pgpass"), "other:*:*:*:no\n*:" + database.port() + ":*:surveyor:" + Database.PASSWORD);
        assertEquals(rows, Child.run(home, "read", source));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "postgresql://surveyor:hunter2@HOST/postgres#a.b",
                "postgresql://surveyor:hun@t/e#r2hunter2@HOST/postgres#a.b",
                "postgresql://surveyor@HOST/postgres?password=hunter2#a.b",
                "postgresql://surveyor@HOST/postgres?password=hunter2&loggerFile=x",
                "postgresql://surveyor:hunter2@HOST:/postgres",
                "jdbc:postgresql://HOST/postgres?password=hunter2",
                "PG:user=surveyor password='hunter2'"
            })
    void noMessageHoldsAPassword(String pattern) {
        String address = pattern.replace("HOST", "127.0.0.1:" + database.port());
        assertFalse(Sources.shown(address).contains("hunter2"));
        assertFalse(Fixtures.refusal(() -> Fixtures.read(address)).contains("hunter2"));
        assertFalse(Fixtures.refusal(() -> Targets.check(address, Settings.DEFAULTS, List.of()))
                .contains("hunter2"));
    }
}
