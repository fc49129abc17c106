package org.geoadjust.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geoadjust.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parcels from files that GDAL wrote, into files that GDAL judges. */
class ParcelFilesTest {
    private static final Path EXAMPLE = Tools.root().resolve("examples/parcels");
    private static final String HEAD = "id,legal_area,Größe,folio,share,since,sold,\"status\",WKT\n";
    private static final String TYPES = "String,Real,Integer,Integer64,Real,Date,Integer(Boolean),String,WKT\n";

    /** Two parts, the first with a hole; the parcel in that hole; and a neighbour with a vertex on the long side. */
    private static final String PARCELS = HEAD
            + """
            007,,-5,9007199254740993,0.1,1987-06-05,1,Kříž 北,"MULTIPOLYGON Z(((0 0 1,100 0 2,100 100 3,0 100 4,0 0 1),\
            (20 20 5,20 40 5,40 40 5,20 20 5)),((300 0 6,310 0 6,310 10 6,300 0 6)))"
            8,200,,,1e-9,,0,,"MULTIPOLYGON Z(((20 20 5,40 40 5,20 40 5,20 20 5)))"
            9,,12,4,3,2001-02-03,,"a,b","MULTIPOLYGON Z(((100 0 2,150 0 7,100 60 7,100 0 2)))"
            """;

    private static final String CARRY =
            """
            name,x,WKT
            well,1,POINT(10 80)
            trees,2,"MULTIPOINT((1 90),(2 91))"
            fence,3,"LINESTRING(0 0,10 80)"
            shed,4,"POLYGON((50 5,60 5,60 15,50 5))"
            """;

    @TempDir
    Path scratch;

    /** The map is the truth less 1 m east and 2 m north, unless one corner is said to be off. */
    private List<Object> network(double off) throws IOException {
        Path stations = Files.writeString(
                scratch.resolve("stations.csv"),
                "id,x,y,fix,map_x,map_y\nA,1,2,xy,0,0\nB,101,2,xy,100,0\nC," + (101 + off)
                        + ",102,xy,100,100\nP,201,2,,,\n");
        Path tie = Files.writeString(
                scratch.resolve("tie.csv"),
                "type,from_id,to_id,value,sigma\nbearing,B,P,90,5\ndistance,B,P,100,0.01\n");
        return List.of("adjust", "--stations", stations, "--observations", tie);
    }

    private Path source(String format) throws IOException {
        Path csv = Files.writeString(scratch.resolve("typed.csv"), PARCELS);
        Files.writeString(scratch.resolve("typed.csvt"), TYPES);
        Path file = scratch.resolve("lots." + format);
        Tools.run(
                "ogr2ogr", file, csv, "-oo", "KEEP_GEOM_COLUMNS=NO", "-nlt", "MULTIPOLYGONZ", "-lco", "ENCODING=UTF-8");
        return file;
    }

    /** GDAL writes 1.0 for what is within rounding of 1. */
    private static String listed(Path out, String format, String layer) {
        Path file = out.resolve((format.equals("gpkg") ? "result" : layer) + "." + format);
        return Tools.run("ogrinfo", "-ro", "--config", "OGR_WKT_PRECISION", 12, file, layer)
                .replaceAll("\\.0\\b", "");
    }

    private static void assertHolds(String text, String... parts) {
        Stream.of(parts).forEach(part -> assertTrue(text.contains(part), part + " is not in\n" + text));
    }

    @ParameterizedTest
    @CsvSource({"gpkg,shp", "shp,geojson", "geojson,gpkg", "gpkg,csv"})
    void shapesAndAttributesPassFromOneFormatToAnother(String from, String to) throws IOException {
        Path out = scratch.resolve("out");
        Path carry = Files.writeString(scratch.resolve("carry.csv"), CARRY);
        Run.of(network(0), "--parcels", source(from), "--carry", carry, "--format", to, "--out", out)
                .succeeded();
        assertHolds(
                listed(out, to, "parcels"),
                "id (String) = 007",
                "area (Real) = 9850",
                "status (String) = pass",
                "Größe (Integer) = -5",
                "folio (Integer64) = 9007199254740993",
                "share (Real) = 0.1",
                to.equals("shp") ? "share (Real) = 0.000000001" : "share (Real) = 1e-09",
                "since (Date) = 1987/06/05",
                "src_status (String) = Kříž 北",
                "src_status (String) = a,b",
                "MULTIPOLYGON Z (((1 2 1,",
                "101 62 2.6,",
                "(21 22 5,",
                "((301 2 6,");
        String carried = Stream.of("carried_points", "carried_lines", "carried_polygons")
                .map(layer -> to.equals("shp") ? layer : "carried")
                .distinct()
                .map(layer -> listed(out, to, layer))
                .collect(Collectors.joining());
        assertHolds(
                carried,
                "11 82)",
                "MULTIPOINT (",
                "3 93",
                "LINESTRING (1 2,11 82)",
                "POLYGON ((51 7,",
                "x (String) = 4");
    }

    @Test
    void gdalFindsNoGapAndNoOverlap() throws IOException {
        Path out = scratch.resolve("out");
        Run.of(network(3), "--parcels", source("gpkg"), "--format", "gpkg", "--out", out)
                .succeeded();
        // The block and the part that lies apart, with no hole, and as large as the sum of the parcels.
        String sql = "SELECT ST_NumGeometries(u) parts, ST_NRings(u) rings, abs(ST_Area(u) - a) < 1e-7 exact, valid"
                + " FROM (SELECT ST_Union(geom) u, sum(area) a, min(ST_IsValid(geom)) valid FROM parcels)";
        assertHolds(
                Tools.run("ogrinfo", "-ro", out.resolve("result.gpkg"), "-dialect", "INDIRECT_SQLITE", "-sql", sql),
                "parts (Integer) = 2",
                "rings (Integer) = 2",
                "exact (Integer) = 1",
                "valid (Integer) = 1");
    }

    @Test
    void aParcelWithArcsIsNamed() throws IOException {
        Path csv = Files.writeString(
                scratch.resolve("round.csv"), "id,WKT\npond,\"CURVEPOLYGON(CIRCULARSTRING(0 0,5 5,10 0,5 -5,0 0))\"\n");
        Tools.run("ogr2ogr", scratch.resolve("round.gpkg"), csv, "-oo", "KEEP_GEOM_COLUMNS=NO");
        for (Path source : List.of(csv, scratch.resolve("round.gpkg"))) {
            Run run = Run.of(network(0), "--parcels", source, "--out", scratch.resolve("out"));
            assertEquals(1, run.status());
            assertHolds(run.err(), "parcel pond", "curved");
        }
    }

    @Test
    void curveTypesWithoutArcsAreRead() throws IOException {
        Path csv = Files.writeString(
                scratch.resolve("lots.csv"),
                """
                id,WKT
                1,"MULTISURFACE Z (CURVEPOLYGON Z (COMPOUNDCURVE Z ((0 0 1,100 0 2),(100 0 2,100 100 3,0 0 1)),\
                (50 5 4,60 5 4,60 15 4,50 5 4)),((300 0 6,310 0 6,310 10 6,300 0 6)))"
                2,"CurvePolygon Z((0 0 1,100 100 3,0 100 5,0 0 1))"
                """);
        Path lines = Files.writeString(
                scratch.resolve("lines.csv"),
                "id,WKT\n1,\"COMPOUNDCURVE((0 5,4 5),(4 5,4 9))\"\n2,\"MULTICURVE((0 0,5 0),COMPOUNDCURVE((7 0,8 0)))\"\n");
        Path gpkg = scratch.resolve("curves.gpkg");
        Tools.run("ogr2ogr", gpkg, csv, "-oo", "KEEP_GEOM_COLUMNS=NO");
        Tools.run("ogr2ogr", "-update", gpkg, lines, "-oo", "KEEP_GEOM_COLUMNS=NO");
        Path out = scratch.resolve("out");
        for (List<?> sources : List.of(List.of(csv, lines), List.of(gpkg + "#lots", gpkg + "#lines"))) {
            List<Object> layers = List.of("--parcels", sources.get(0), "--carry", sources.get(1));
            Run.of(network(0), layers, "--format", "csv", "--overwrite", "--out", out)
                    .succeeded();
            assertHolds(
                    listed(out, "csv", "parcels"),
                    "(((1 2 1,101 2 2,101 102 3,1 2 1),(51 7 4,61 7 4,61 17 4,51 7 4)),((301 2 6,",
                    "((1 2 1,101 102 3,1 102 5,1 2 1))");
            assertHolds(listed(out, "csv", "carried"), "(1 7,5 7,5 11)", "((1 2,6 2),(8 2,9 2))");
        }
    }

    @Test
    void aParcelWithTooManyVerticesIsNotCalledInvalid() throws IOException {
        Path csv = Files.writeString(scratch.resolve("road.csv"), "id,WKT\nroad,\"POLYGON((0 0,100 0,0 100,0 0))\"\n");
        Path dense = scratch.resolve("road.gpkg");
        Tools.run("ogr2ogr", dense, csv, "-oo", "KEEP_GEOM_COLUMNS=NO", "-segmentize", 0.003);
        Run run = Run.of(network(0), "--parcels", dense, "--out", scratch.resolve("out"));
        assertHolds(run.err(), "parcel road", "more than 100,000 vertices");
    }

    @Test
    void noResultReplacesItsSource() throws IOException {
        Path own = Files.writeString(scratch.resolve("parcels.csv"), PARCELS);
        Run beside = Run.of(network(0), "--parcels", own, "--format", "csv", "--overwrite", "--out", scratch);
        assertHolds(beside.err(), "would replace parcels.csv");
        assertEquals(PARCELS, Files.readString(own));
        Path out = scratch.resolve("out");
        Run.of(network(0), "--parcels", own, "--format", "csv", "--out", out).succeeded();
        Run again = Run.of(network(0), "--parcels", out.resolve("parcels.csv"), "--overwrite", "--out", out);
        assertHolds(again.err(), "is an input");
    }

    /** Parcel 103 was drawn with 734 m², and is registered with 743. */
    @Test
    void theExampleFindsTheSwappedDigits() throws IOException {
        Path out = scratch.resolve("out");
        List<Object> sources = Stream.of("stations", "observations", "parcels")
                .flatMap(name -> Stream.<Object>of("--" + name, EXAMPLE.resolve(name + ".csv")))
                .toList();
        Written result =
                Written.adjusted(out, sources, "--crs", "EPSG:25832", "--vertex-sigma", 0.3, "--area-tolerance", 0.5);
        assertEquals(List.of("103"), result.with("fail", "parcels"));
        assertEquals(List.of("108"), result.with("no_check", "parcels"));
        assertEquals(-9, Double.parseDouble(result.layer("parcels").get("103").get("area_diff")), 0.7);
        assertHolds(Files.readString(out.resolve("report.html")), "Map of the parcels", "<tr class=\"fail\"><td>103");
        String page = Files.readString(Tools.root().resolve("docs/results.md"));
        Written.csv(out.resolve("parcels.csv")).get(0).keySet().stream()
                .filter(field -> !field.equals("use"))
                .forEach(field -> assertHolds(page, "`" + field + "`"));
    }

    private Run withParcels(String first, String second, Object... options) throws IOException {
        Path csv = Files.writeString(
                scratch.resolve("lots.csv"),
                "id,geom\n1,\"%sPOLYGON((0 0,100 0,100 100,0 0))\"\n2,\"%sMULTISURFACE(((0 0,100 100,0 100,0 0)))\"\n"
                        .formatted(first, second));
        return Run.of(
                network(0),
                "--parcels",
                csv,
                List.of(options),
                "--format",
                "csv",
                "--overwrite",
                "--out",
                scratch.resolve("out"));
    }

    @Test
    void theSridOfExtendedWktNamesTheCrs() throws IOException {
        withParcels("SRID=25832;", "srid=25832; ").succeeded();
        assertHolds(
                listed(scratch.resolve("out"), "csv", "parcels"), "(1 2,101 2,101 102,1 2)", "(1 2,101 102,1 102,1 2)");
        withParcels("SRID=0;", "").succeeded();
        assertHolds(
                withParcels("SRID=25832;", "SRID=25832;", "--crs", "EPSG:25833").err(), "25832", "25833");
        assertHolds(withParcels("SRID=25832;", "SRID=25833;").err(), "line 3", "SRID 25833", "25832");
        Files.writeString(scratch.resolve("lots.prj"), "EPSG:25833");
        assertHolds(withParcels("SRID=25832;", "SRID=25832;").err(), "its .prj names another CRS");
    }
}
