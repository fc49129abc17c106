package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Point;

class ShapefileTest {
    private static final String POINTS =
            """
            WKT,id,n
            POINT ZM (320000.5 5813000.25 10.5 99),Köln,7
            ,new,
            POINT ZM (320001.5 5813001.25 11.5 98),C,9
            """;

    @TempDir
    Path folder;

    private Path shapefile(String csv, String... options) throws IOException {
        Path shp = folder.resolve("layer.shp");
        List<String> all = new ArrayList<>(List.of("-oo", "KEEP_GEOM_COLUMNS=NO", "-a_srs", Fixtures.CRS));
        all.addAll(List.of(options));
        Gdal.convert(Files.writeString(folder.resolve("in.csv"), csv), shp.toString(), all.toArray(new String[0]));
        return shp;
    }

    private Path zip(String charset, Map<String, byte[]> entries) throws IOException {
        Path zip = folder.resolve("layer.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip), Charset.forName(charset))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return zip;
    }

    private Map<String, byte[]> parts(String... stems) throws IOException {
        Map<String, byte[]> entries = new TreeMap<>();
        for (String stem : stems) {
            for (String extension : List.of(".shp", ".shx", ".dbf", ".prj")) {
                entries.put(stem + extension, Files.readAllBytes(folder.resolve("layer" + extension)));
            }
        }
        return entries;
    }

    @ParameterizedTest
    @CsvSource({
        "POINT,NaN",
        "POINTZ,10.5",
        "POINTM,NaN",
        "POINTZM,10.5",
        "MULTIPOINT,NaN",
        "MULTIPOINTM,NaN",
        "MULTIPOINTZM,10.5"
    })
    void readsEveryKindOfPointAndNeverTakesAMeasureForAHeight(String type, double z) throws IOException {
        Path shp = shapefile(POINTS, "-nlt", type);
        List<Fixtures.Read> rows = Fixtures.read(shp);
        assertTrue(new Coordinate(320000.5, 5813000.25, z)
                .equals3D(((Point) rows.get(0).geometry()).getCoordinate()));
        assertNull(rows.get(1).geometry());
        assertEquals(List.of("Köln", "new", "C"), Fixtures.column(rows, "id"));
        assertEquals(List.of("7", "", "9"), Fixtures.column(rows, "n"));
        assertEquals(Fixtures.CRS, Fixtures.crs(shp, Settings.DEFAULTS));
    }

    @ParameterizedTest
    @CsvSource({"CP1251,Москва", "LDID/201,Москва", "CP1250,Łódź", "88592,Łódź", "CP936,北京", "UTF-8,北京"})
    void readsTheCodePageThatTheFileNames(String encoding, String name) throws IOException {
        Path shp = shapefile(POINTS.replace("Köln", name), "-lco", "ENCODING=" + encoding);
        assertEquals(name, Fixtures.read(shp).get(0).text("id"));
    }

    @Test
    void asksForACodePageThatNothingNames() throws IOException {
        Path shp = shapefile(POINTS.replace("Köln", "Москва"), "-lco", "ENCODING=CP1251");
        Files.delete(folder.resolve("layer.cpg"));
        Fixtures.refusal(() -> Fixtures.read(shp), "record 1, field id", "--encoding");
        assertEquals(
                "Москва",
                Fixtures.read(shp, Fixtures.settings(FormatOptions.ENCODING, "1251"))
                        .get(0)
                        .text("id"));
    }

    @Test
    void skipsDeletedRowsWithTheirShapesWhateverTheCaseOfTheExtensions() throws IOException {
        shapefile(POINTS);
        byte[] dbf = Files.readAllBytes(folder.resolve("layer.dbf"));
        dbf[Byte.toUnsignedInt(dbf[8])] = '*';
        Files.write(folder.resolve("layer.dbf"), dbf);
        for (String extension : List.of("SHP", "DBF", "Prj")) {
            Files.move(
                    folder.resolve("layer." + extension.toLowerCase(Locale.ROOT)),
                    folder.resolve("layer." + extension));
        }
        Files.delete(folder.resolve("layer.shx"));
        List<Fixtures.Read> rows = Fixtures.read(folder.resolve("layer.SHP"));
        assertEquals(List.of("new", "C"), Fixtures.column(rows, "id"));
        assertEquals(320001.5, rows.get(1).geometry().getCoordinate().x);
        assertEquals(3, rows.get(1).row());
        assertEquals(Fixtures.CRS, Fixtures.crs(folder.resolve("layer.SHP"), Settings.DEFAULTS));
    }

    @Test
    void refusesAMissingOrForeignTable() throws IOException {
        Path shp = shapefile(POINTS);
        Path other = folder.resolve("other");
        Fixtures.write(other, Fixtures.outcome(Samples.points(2, 1)), Settings.DEFAULTS);
        Files.delete(folder.resolve("layer.dbf"));
        Fixtures.refusal(() -> Fixtures.read(shp), "has no .dbf");
        Files.copy(other.resolve("points.dbf"), folder.resolve("layer.dbf"));
        Fixtures.refusal(() -> Fixtures.read(shp), "2 records", "more shapes");
    }

    @Test
    void readsZipsOfWindowsAndMacsAndAsksWhichOfSeveralLayers() throws IOException {
        shapefile(POINTS);
        assertEquals(
                3,
                Fixtures.read(zip("IBM437", parts("Höhen/netz", "__MACOSX/Höhen/._netz")))
                        .size());
        Path two = zip("UTF-8", parts("a", "sub/b"));
        Fixtures.refusal(() -> Fixtures.read(two), "a, b", "layer.zip#a");
        assertEquals(3, Fixtures.read(two + "#B").size());
        assertTrue(Damage.refusals(two, two + "#a", new SplittableRandom(3)) > 30);
    }

    @Test
    void aZipCannotWriteOutsideItsFolder() throws IOException {
        shapefile(POINTS);
        Path outside = folder.resolve("escaped");
        assertEquals(
                3,
                Fixtures.read(zip("UTF-8", parts("../../../../../.." + outside)))
                        .size());
        assertEquals(3, Fixtures.read(zip("UTF-8", parts(outside.toString()))).size());
        assertTrue(Fixtures.names(folder).stream().noneMatch(name -> name.startsWith("escaped")));
    }

    @Test
    void refusesANameThatDoesNotFitAndMarksACutSentence() {
        String tooLong = "ü".repeat(128);
        Function<Samples.Sample, Outcome> only =
                row -> Fixtures.outcome(Samples.layer("t", Shape.NONE, null, List.of(row)));
        Fixtures.refusal(
                () -> Fixtures.write(
                        folder, only.apply(new Samples.Sample(tooLong, "", 0, 0, null)), Settings.DEFAULTS),
                "254 bytes",
                "gpkg");
        assertEquals(List.of(), Fixtures.names(folder));
        Fixtures.write(folder, only.apply(new Samples.Sample("A", tooLong, 0, 0, null)), Settings.DEFAULTS);
        assertEquals(
                "ü".repeat(125) + "...",
                Fixtures.read(folder.resolve("t.dbf")).get(0).text("note"));
    }

    @Test
    void refusesALayerOverTwoGigabytesBeforeWritingIt() {
        Samples.Sample wide = new Samples.Sample("x".repeat(250), "y".repeat(250), 0, 0, null);
        Samples.Sample narrow = new Samples.Sample("", "", 0, 0, null);
        Layer<?> layer = Samples.layer("t", Shape.NONE, null, Rows.of(4_300_000, index -> index == 0 ? wide : narrow));
        Fixtures.refusal(() -> Fixtures.write(folder, Fixtures.outcome(layer), Settings.DEFAULTS), "t.dbf", "2 GB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"POINTM", "MULTIPOINTZM"})
    void writeBackKeepsMeasuresAndPlacesNewStations(String type) throws IOException {
        Path shp = shapefile(POINTS, "-nlt", type);
        List<Field<Double>> fields = List.of(
                new Field.Text<>("id", x -> x == 1 ? "Köln" : "new"),
                new Field.Real<>("x", 7, x -> x),
                new Field.Real<>("y", 7, x -> 2),
                new Field.Real<>("z", 7, x -> 3));
        Outcome outcome = Fixtures.outcome(Layer.table("points", List.of(1.0, 5.0), fields, List.of("id")));
        StationUpdates.write(shp.toString(), outcome, Settings.DEFAULTS);
        String description = Gdal.describe(shp.toString());
        assertTrue(description.contains(type.equals("POINTM") ? "POINT M (1 2 99)" : "((1 2 3 99))"), description);
        List<Fixtures.Read> rows = Gdal.features(description);
        assertEquals(
                List.of(1.0, 5.0, 320001.5),
                rows.stream().map(row -> row.geometry().getCoordinate().x).toList());
        assertEquals(List.of("Köln", "new", "C"), Fixtures.column(rows, "id"));
        assertEquals(List.of("320000.5", "", ""), Fixtures.column(rows, "old_x"));
    }
}
