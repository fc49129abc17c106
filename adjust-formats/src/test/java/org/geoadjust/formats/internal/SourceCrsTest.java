package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.testing.Tools;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.convert.ConvertCommand;
import org.geoadjust.jobs.internal.crs.CrsCatalog;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The CRS of layers as GDAL writes them, through the command convert. */
class SourceCrsTest {
    @TempDir
    Path folder;

    private Path layer(String name, String crs, double x, double y) throws IOException {
        Path csv = Files.writeString(folder.resolve("point.csv"), "id,WKT\nA,POINT Z (" + x + " " + y + " 450)\n");
        Tools.run("ogr2ogr", "-a_srs", crs, "-select", "id", "-nlt", "POINTZ", folder.resolve(name), csv);
        return folder.resolve(name);
    }

    private static Outcome convert(Object source, Object... options) {
        Settings settings = InputOptions.allowingPaths(Fixtures.settings(options));
        try (Table table = Sources.open(source.toString(), settings)) {
            return new ConvertCommand()
                    .run(new Job(Map.of("stations", List.of(table)), settings, List.of(), Progress.NONE));
        }
    }

    private static void assertQuietly(String crs, Outcome outcome) {
        assertEquals(crs, outcome.summary().get("source_crs"));
        assertEquals(List.of(), outcome.summary().get("warnings"));
    }

    private static <R> double number(Layer<R> layer, String name) {
        return (Double) layer.fields().stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value(layer.rows().get(0));
    }

    @ParameterizedTest
    @CsvSource({
        "3067,385000,6672000,4258",
        "3879,25496000,6673000,4258",
        "3424,420000,500000,4269",
        "32115,150000,400000,4269",
        "9377,4880000,2070000,4686",
        "24878,500000,8700000,4248"
    })
    void aShapefileGetsItsCodeAndTakesItAndConvertsToTheDatumThatItStates(String code, double x, double y, String datum)
            throws IOException {
        Path file = layer("marks.shp", "EPSG:" + code, x, y);
        assertQuietly("EPSG:" + code, convert(file, ConvertCommand.TO, datum));
        assertQuietly("EPSG:" + code, convert(file, InputOptions.CRS, code));
    }

    @ParameterizedTest
    @CsvSource({"100000,32111", "500000,32115"})
    void thePlaceChoosesWhereTheNameDoesNot(double northing, String code) throws IOException {
        Path file = layer("marks.shp", "EPSG:32111", 150000, northing);
        Path prj = folder.resolve("marks.prj");
        Files.writeString(prj, Files.readString(prj).replaceFirst("\"[^\"]*\"", "\"Custom\""));
        assertQuietly("EPSG:" + code, convert(file));
    }

    @Test
    void theOptionMayNameAnotherDatumWithTheSameFiguresButNoOtherGrid() throws IOException {
        Path file = layer("marks.shp", "EPSG:28355", 320000, 5813000);
        Outcome outcome = convert(file, InputOptions.CRS, "7855");
        assertEquals("EPSG:7855", outcome.summary().get("crs"));
        assertTrue(outcome.summary().get("warnings").toString().contains("names another datum"));
        Fixtures.refusal(() -> convert(file, InputOptions.CRS, "7856"), "nothing is reprojected");
    }

    @Test
    void aCompoundUrnAndAGeoPackageWithOnlyWkt2() throws IOException {
        Outcome compound = convert(layer("marks.geojson", "EPSG:25832+7837", 500000, 5400000));
        assertTrue(compound.layer("points").crs().wkt().contains("DHHN2016"));
        Path urban = layer(
                "marks.gpkg",
                "+proj=col_urban +lat_0=4.68 +lon_0=-74.14 +x_0=92334 +y_0=109320 +h_0=2550 +ellps=GRS80",
                92334,
                109320);
        assertEquals(-74.14, number(convert(urban).layer("points"), "lon"), 1e-12);
    }

    @Test
    void aNewerCodeUsesTheStoredDefinition() throws IOException {
        String wkt =
                CrsCatalog.resolve("25832").wkt().replace("500000", "400000").replace("25832", "19999");
        Path file = layer("marks.gpkg", "EPSG:25832", 400000, 5400000);
        Tools.run(
                "ogrinfo",
                "-q",
                file,
                "-sql",
                "UPDATE gpkg_spatial_ref_sys SET organization_coordsys_id = 19999, definition = '" + wkt
                        + "' WHERE srs_id = 25832");
        Database.get()
                .sql("INSERT INTO spatial_ref_sys VALUES (19999, 'EPSG', 19999, '" + wkt + "');"
                        + " CREATE TABLE newer AS SELECT 'A' id, 'SRID=19999;POINT(400000 5400000)'::geometry geom");
        for (Object source : List.of(file, Database.get().address("newer"))) {
            assertEquals(9, number(convert(source).layer("points"), "lon"), 1e-12);
            assertEquals(
                    9, number(convert(source, InputOptions.CRS, "EPSG:19999").layer("points"), "lon"), 1e-12);
        }
        Fixtures.refusal(() -> CrsCatalog.resolve("19999"), "version 11.031", "WKT");
    }

    @ParameterizedTest
    @CsvSource({
        "5513,shp,1041524,744326",
        "2065,gpkg,1000000,900000",
        "8352,shp,1280000,573000",
        "5515,gpkg,6041524,5744326",
        "8044,shp,-100000,20000",
        "8045,gpkg,-100000,-20000"
    })
    void aGeometryWithTheSouthingFirstIsRefused(String code, String extension, double southing, double westing)
            throws IOException {
        Path file = layer("marks." + extension, "EPSG:" + code, southing, westing);
        Fixtures.refusal(() -> convert(file), "north-south axis first", "--field");
    }

    @ParameterizedTest
    @CsvSource({"5513,744326,1041524", "8044,20000,-100000"})
    void ourOwnLayersInSuchACrsAreReadBack(String code, double westing, double southing) throws IOException {
        Path csv = Files.writeString(folder.resolve("marks.csv"), "id,x,y\nA," + westing + "," + southing);
        Fixtures.write(folder.resolve("r"), convert(csv, InputOptions.CRS, code), Fixtures.as(Format.SHP));
        assertEquals(westing, number(convert(folder.resolve("r/points.shp")).layer("points"), "x"), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({
        "tif,4258,2056,2683000,1248000,by 7 ppm", "tif,4937,2056,2683000,1248000,by 7 ppm",
                "gtx,4326,2056,2683000,1248000,names no datum",
        "tif,4326,25832,465000,5247000,about 2 m", "tif,4937,25832,465000,5247000,", "gtx,4326,25832,465000,5247000,"
    })
    void aGeoidGridOnAnotherDatumIsNamed(
            String extension, String gridCrs, String crs, double x, double y, String warning) throws IOException {
        Path grid = folder.resolve("geoid." + extension);
        Tools.run((Object[]) ("gdal_create -outsize 4 4 -ot Float32 -burn 47.3 -a_ullr 7 49 11 45 -a_srs EPSG:"
                        + gridCrs + " " + folder.resolve("made.tif"))
                .split(" "));
        Tools.run("gdal_translate", "-q", folder.resolve("made.tif"), grid);
        String warnings = convert(layer("marks.shp", "EPSG:" + crs, x, y), InputOptions.GEOID, grid)
                .summary()
                .get("warnings")
                .toString();
        assertTrue(warnings.contains(warning == null ? "[]" : warning), warnings);
    }

    /** A point far out on a Cassini grid, as PROJ projects it, and two origins as EPSG defines them. */
    @ParameterizedTest
    @CsvSource({
        "28191,432232.1873,215222.0595,38,32.5",
        "2056,2600000,1200000,7.439583333333,46.952405555556",
        "28992,155000,463000,5.387638888889,52.156160555556"
    })
    void originsAndFarPointsAreInPlace(String code, double x, double y, double longitude, double latitude)
            throws IOException {
        Layer<?> points = convert(layer("marks.shp", "EPSG:" + code, x, y)).layer("points");
        assertEquals(longitude, number(points, "lon"), 1e-9);
        assertEquals(latitude, number(points, "lat"), 1e-9);
    }
}
