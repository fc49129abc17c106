package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Outcome;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;

/** One network from every source that GDAL writes, to every target that GDAL reads, and back into its source. */
class EveryFormatTest {
    private static final double TOLERANCE = 1e-5;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"csv", "shp", "shp.zip", "gpkg", "geojson", "postgis"})
    void givesTheTrueCoordinatesInEveryTarget(String kind) throws IOException {
        Outcome outcome = Fixtures.adjust(stations(kind, "given"), observations(kind, "given"), Fixtures.onPlane());
        for (Format format : Format.values()) {
            Path target = folder.resolve(format.name());
            Fixtures.write(target, outcome, Fixtures.as(format));
            assertTrueCoordinates(Fixtures.layer(target, format, "points"));
        }
        String schema = Database.get().address("from_" + kind.replace('.', '_'));
        Fixtures.write(schema, outcome, Settings.DEFAULTS);
        assertTrueCoordinates(schema + ".points");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "shp", "shp.zip", "gpkg", "geojson", "postgis"})
    void writesBackKeepingOtherFieldsAndTheFirstCoordinates(String kind) throws IOException {
        String stations = stations(kind, "back");
        String observations = observations("csv", "back");
        for (int run = 0; run < 2; run++) {
            StationUpdates.check(stations, Fixtures.onPlane());
            StationUpdates.write(
                    stations, Fixtures.adjust(stations, observations, Fixtures.onPlane()), Fixtures.onPlane());
        }
        List<Fixtures.Read> rows = assertTrueCoordinates(stations);
        assertEquals(List.of("A", "007", "Mühle Č", "=D"), Fixtures.column(rows, "id"));
        assertEquals(List.of("pillar", "", "lost, then found", "bolt"), Fixtures.column(rows, "status"));
        assertEquals(List.of("xyz", "xyz", "", ""), Fixtures.column(rows, "fix"));
        assertEquals(List.of("fixed", "fixed", "ok", "ok"), Fixtures.column(rows, "adj_status"));
        assertEquals(320210.5, rows.get(2).number("old_x"));
        assertEquals(5813350.5, rows.get(2).number("old_y"));
        assertEquals(-4.5, rows.get(3).number("old_z"));
        assertTrue(rows.get(2).values().containsKey("sd_e"));
        assertFalse(rows.get(2).values().containsKey("adj_old_x"));
        String window = Gdal.describe(stations, "-spat", "320190.98", "5812700.01", "320190.99", "5812700.02");
        assertEquals(List.of("=D"), Fixtures.column(Gdal.features(window), "id"));
    }

    private List<Fixtures.Read> assertTrueCoordinates(String source) {
        List<Fixtures.Read> rows = Gdal.features(Gdal.describe(source));
        assertEquals(Fixtures.TRUTH.size(), rows.size());
        for (Fixtures.Read row : rows) {
            Coordinate truth = Fixtures.TRUTH.get(row.text("id").replace("'=", "="));
            assertEquals(0, truth.distance3D(row.geometry().getCoordinate()), TOLERANCE, source + " " + row);
        }
        return rows;
    }

    private String stations(String kind, String schema) throws IOException {
        Path csv = Files.writeString(folder.resolve("plain.csv"), Fixtures.STATIONS);
        Gdal.convertStations(csv, target(kind, "stations"), options(kind, schema + "_stations"));
        return source(kind, "stations", schema);
    }

    private String observations(String kind, String schema) throws IOException {
        Path csv = Files.writeString(folder.resolve("gnss.csv"), Fixtures.observations());
        if (kind.equals("csv")) {
            return csv.toString();
        }
        Gdal.convert(csv, target(kind, "observations"), options(kind, schema + "_observations"));
        return source(kind, "observations", schema).replaceFirst("\\.shp$", ".dbf");
    }

    private String target(String kind, String name) {
        return kind.equals("postgis")
                ? "PG:" + Database.get().address("")
                : folder.resolve(name + "." + kind).toString();
    }

    private String source(String kind, String name, String schema) {
        return kind.equals("postgis") ? Database.get().address("public." + schema + "_" + name) : target(kind, name);
    }

    private static String[] options(String kind, String table) {
        return switch (kind) {
            case "csv" -> new String[] {"-lco", "GEOMETRY=AS_WKT", "-lco", "CREATE_CSVT=YES"};
            case "shp", "shp.zip" -> new String[] {"-lco", "ENCODING=UTF-8", "-lco", "SPATIAL_INDEX=YES"};
            default -> new String[] {"-nln", table};
        };
    }
}
