package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.testing.Fuzz;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.sql.Wkb;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.input.NetworkReader;
import org.geoadjust.jobs.internal.table.Table;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTReader;

/** Damaged files are read as far as a network, and end in one or in a refusal that names the file. */
class FormatFuzzTest {
    private static final int TRIALS = 100;
    private static final String[] HEADINGS = {"id", "x", "N", "WKT", "fix", "type", "slope", "sep=", "POINT", "x (ft)"};

    @TempDir
    Path folder;

    private Path stations;
    private Path observations;
    private Settings settings = Fixtures.onPlane();

    @BeforeEach
    void writeTheNetwork() throws IOException {
        stations = Files.writeString(folder.resolve("plain.csv"), Fixtures.STATIONS);
        observations = Files.writeString(folder.resolve("gnss.csv"), Fixtures.observations());
    }

    private void read(Path source) {
        try {
            Fixtures.read(source, settings);
        } catch (GeoAdjustException e) {
            assertTrue(e.getMessage().contains(source.toString()), e.getMessage());
        }
        try (Table first = Sources.open(stations.toString(), settings);
                Table second = Sources.open(observations.toString(), settings)) {
            Map<String, List<Table>> tables = Map.of("stations", List.of(first), "observations", List.of(second));
            NetworkReader.read(new Job(tables, settings, List.of(), Progress.NONE));
        }
    }

    private void fuzz(Path damaged, Path source, String... words) throws IOException {
        assertSomeRefused(Fuzz.run(
                Files.readAllBytes(damaged),
                TRIALS,
                bytes -> {
                    Files.write(damaged, bytes);
                    read(source);
                },
                words));
    }

    private static void assertSomeRefused(Fuzz.Tally tally) {
        if (Long.getLong("fuzz.seconds", 0) > 0) {
            System.out.println(tally);
        }
        assertTrue(tally.refused() > 0, tally.toString());
    }

    private void convert(String name, String... options) {
        Gdal.convertStations(stations, folder.resolve(name).toString(), options);
        stations = folder.resolve(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stations", "observations", "wkt", "spaces", "headless"})
    void text(String kind) throws IOException {
        String rows =
                "A 5813000.1 320000.1 10.5 iron pin\n007 5813010 320400 12\n\"Mühle Č\" 5813350 320210 - \"\n=D\n";
        switch (kind) {
            case "wkt" -> convert("wkt.csv", "-lco", "GEOMETRY=AS_WKT");
            case "spaces" ->
                Files.writeString(stations, "Mill\n# Point Number N (m) E (m) Z Code\n" + rows.replace("- \"", "-"));
            case "headless" -> {
                Files.writeString(stations, rows.replace("- \"", "-"));
                settings = settings.with(InputOptions.COLUMNS, "PNEZD");
            }
            default -> {}
        }
        Path file = kind.equals("observations") ? observations : stations;
        fuzz(file, file, HEADINGS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"shp", "shx", "dbf"})
    void shapefile(String part) throws IOException {
        convert("marks.shp", "-lco", "ENCODING=UTF-8");
        fuzz(folder.resolve("marks." + part), stations, HEADINGS);
    }

    @Test
    void zippedShapefile() throws IOException {
        convert("marks.shp.zip", "-lco", "ENCODING=UTF-8");
        fuzz(stations, stations, "shp", "dbf");
    }

    @Test
    void geoJson() throws IOException {
        convert("marks.geojson");
        fuzz(
                stations,
                stations,
                "null",
                "true",
                "Polygon",
                "MultiPoint",
                "GeometryCollection",
                "coordinates",
                "crs",
                "id",
                "features");
    }

    /** Damage to the zip is found by its checksums, so the parts are also damaged before they are zipped. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                Workbooks.SHEET,
                "xl/sharedStrings.xml",
                "xl/styles.xml",
                "xl/workbook.xml",
                "[Content_Types].xml"
            })
    void workbook(String part) throws IOException {
        Map<String, String> parts = Workbooks.parts(
                Workbooks.row(
                        "<c r='A1' t='s'><v>0</v></c>",
                        Workbooks.text("x"),
                        Workbooks.text("y"),
                        Workbooks.text("when")),
                Workbooks.row(
                        Workbooks.text("A"),
                        Workbooks.styled(1.5, 4),
                        "<c r='C2'><f t='shared' si='0' ref='C2:C3'>B2</f><v>2</v></c>"),
                Workbooks.row(
                        Workbooks.styled(7, 1),
                        Workbooks.number(3),
                        "<c><f t='shared' si='0'/><v>4</v></c>",
                        Workbooks.styled(45_429, 2)),
                Workbooks.row(Workbooks.text("Mühle Č"), "<c/><c/>", Workbooks.styled(0.5, 3)),
                Workbooks.row(Workbooks.text("=D"), "<c/><c/><c t='s'><v>1</v></c>"));
        stations = Files.write(folder.resolve("marks.xlsx"), Workbooks.zipped(parts));
        if (part.isEmpty()) {
            fuzz(stations, stations, "xml");
            return;
        }
        assertSomeRefused(Fuzz.run(
                parts.get(part).getBytes(StandardCharsets.UTF_8),
                TRIALS / 2,
                bytes -> {
                    Files.write(stations, Workbooks.zipped(parts, part, bytes));
                    read(stations);
                },
                "s",
                "e",
                "b",
                "d",
                "str",
                "array",
                "row",
                "c",
                "v",
                "si",
                "ZZZ",
                "ZZZZZZZ",
                "yyyy"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"POINT Z (1 2 3)", "MULTIPOINT ((1 2), (3 4))", "MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)))"})
    void wkb(String wkt) throws ParseException {
        byte[] sample = new WKBWriter(3, true).write(new WKTReader().read(wkt));
        assertSomeRefused(Fuzz.run(sample, 10 * TRIALS, bytes -> {
            try {
                Wkb.read(ByteBuffer.wrap(bytes));
            } catch (IllegalArgumentException e) {
                // This is how it refuses; the table that calls it adds the row.
                throw Faults.of("not valid");
            }
        }));
    }
}
