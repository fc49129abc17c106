package org.geoadjust.jobs.internal.crs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.testing.Fuzz;
import org.geoadjust.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every projection method against PROJ, and every .prj that GDAL writes. {@code -Dsweep.stride=1} takes every code. */
class ProjSweepTest {
    private static final double METRES_PER_DEGREE = 111_700;

    /** PROJ leaves out the turn that defines the Belgian form; it is held against its modern twin below. */
    private static final String BELGIAN = "31300";

    /** Their .prj fits a twin with the other axis order as well, or names a method that we do not compute. */
    private static final Map<String, String> AMBIGUOUS = Map.of("32661", "5041", "32761", "5042", "6933", "0");

    private static List<String[]> sweep(String what) {
        Path script = Tools.root().resolve("adjust-jobs/src/test/python/proj_sweep.py");
        List<String[]> lines = Tools.run("/usr/bin/python3", script, what, Integer.getInteger("sweep.stride", 50))
                .lines()
                .map(line -> line.split("\t"))
                .toList();
        assertTrue(lines.size() > 200);
        return lines;
    }

    private static Vec3 position(double longitude, double latitude) {
        return new Vec3(Math.toRadians(longitude), Math.toRadians(latitude), 0);
    }

    private static Vec3 project(String crs, double longitude, double latitude) {
        return Frame.of(crs, null).toCoordinates(position(longitude, latitude), Plumb.NONE);
    }

    @Test
    void everyMethodAgreesWithProjAtItsOriginOnItsAxesAndInItsCorners() {
        Set<ProjectionMethod> seen = EnumSet.of(
                ProjectionMethod.KROVAK_MODIFIED, ProjectionMethod.LAMBERT_BELGIUM, ProjectionMethod.LAMBERT_MICHIGAN);
        for (String[] line : sweep("points")) {
            ProjectionMethod method = CrsCatalog.define(line[0]).conversion().method();
            if (method == null || line[0].equals(BELGIAN)) {
                continue;
            }
            seen.add(method);
            Frame frame = Frame.of(line[0], null);
            for (int i = 2; i < line.length; i++) {
                double[] point = Stream.of(line[i].split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
                String place = line[0] + ": " + line[i];
                Vec3 position = position(point[0], point[1]);
                Vec3 ours = frame.toCoordinates(position, Plumb.NONE);
                assertTrue(frame.leadsBack(ours, position), place);
                assertFalse(Double.isNaN(frame.toPosition(ours, Plumb.NONE).x()), place);
                // PROJ's equal-area formulas lose their digits beside a pole, which has a test of its own.
                if (method != ProjectionMethod.LAMBERT_AZIMUTHAL || Math.abs(point[1]) < 89.95) {
                    assertEquals(
                            0,
                            Math.hypot(ours.x() - point[2], ours.y() - point[3])
                                    * Math.abs(frame.scale().x()),
                            2e-4,
                            place);
                }
            }
        }
        assertEquals(EnumSet.allOf(ProjectionMethod.class), seen);
    }

    @Test
    void everyPrjThatGdalWritesGetsItsOwnCode() {
        List<String> wrong = new ArrayList<>();
        for (String[] line : sweep("prj")) {
            String code = Integer.toString(CrsCatalog.resolve(line[1]).epsg());
            if (!code.equals(AMBIGUOUS.getOrDefault(line[0], line[0]))) {
                wrong.add(line[0] + " as " + code);
            }
        }
        assertEquals(List.of(), wrong);
    }

    /** Moldova's 4037 and 4038 have the figures of these zones, and their names as aliases. */
    @ParameterizedTest
    @ValueSource(ints = {32635, 32636})
    void anAliasDoesNotTakeTheCodeOfAUtmZone(int code) {
        assertEquals(
                code,
                CrsCatalog.resolve(Tools.run("gdalsrsinfo", "--single-line", "-o", "wkt_esri", "EPSG:" + code))
                        .epsg());
    }

    /** The scale is true at the centre, so a point is as far from it as the meridian's curvature there says. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-7, 1e-5, 1e-3})
    void theEqualAreaMapKeepsItsDigitsAtThePole(double degrees) {
        double polarRadius = 6378137 / (1 - 1 / 298.257223563);
        assertEquals(
                polarRadius * Math.toRadians(degrees),
                project("6931", 30, 90 - degrees).length(),
                1e-7);
    }

    @Test
    void theBelgianFormIsTheGridThatEpsgLaterRestatedWithoutIt() {
        assertEquals(
                0,
                project(BELGIAN, 5.8, 50.7).minus(project("31370", 5.8, 50.7)).length(),
                0.05);
    }

    /** From PROJ 9.5.1. The PROJ of Debian 12 lacks the method. */
    @ParameterizedTest
    @CsvSource({
        "5516,12.2,50.3,-5896084.672777,-5995778.621761",
        "5516,18.8,49.5,-5436565.613468,-6141877.220365",
        "5515,14.4,50.1,5744215.121415,6041500.050573",
        "5515,15,48.6,5723129.056320,6212601.473149"
    })
    void modifiedKrovak(String code, double longitude, double latitude, double x, double y) {
        Vec3 grid = new Vec3(x, y, 0);
        assertEquals(0, project(code, longitude, latitude).minus(grid).length(), 1e-5);
        Vec3 back = Frame.of(code, null).toPosition(grid, Plumb.NONE);
        assertEquals(0, Math.toDegrees(back.minus(position(longitude, latitude)).length()) * METRES_PER_DEGREE, 2e-5);
    }

    @ParameterizedTest
    @CsvSource({"6201,+k_0=1.0000382", "6201,+lat_2=45.7", "6247,+h_0=2550"})
    void projReadsOurWktOfTheRarerMethods(String code, String parameter) {
        String wkt = CrsCatalog.resolve(code).wkt();
        assertTrue(Tools.run("projinfo", "-q", "-o", "PROJ", wkt).contains(parameter));
        assertEquals(
                code,
                Integer.toString(CrsCatalog.resolve(wkt.replaceAll(",AUTHORITY\\[[^]]*]", ""))
                        .epsg()));
    }

    @Test
    void aPositionThatTheGridCannotHoldDoesNotLeadBack() {
        Frame frame = Frame.of("28191", null);
        Vec3 far = position(150, 32);
        assertFalse(frame.leadsBack(frame.toCoordinates(far, Plumb.NONE), far));
    }

    @Test
    void aNumberOfAbsurdLengthIsRefusedUnread() {
        String wkt = CrsCatalog.resolve("25832").wkt().replace("6378137", "6".repeat(70_000) + "x");
        assertTrue(assertThrows(GeoAdjustException.class, () -> CrsCatalog.resolve(wkt))
                .getMessage()
                .contains("breaks off"));
    }

    @Test
    void damagedWktIsACrsOrARefusal() {
        for (String dialect :
                List.of("WKT1_ESRI 5514", "WKT1_GDAL 2056+5728", "WKT2_2019 6247", "WKT2_2019 3413+5773")) {
            String wkt = Tools.run(
                    "projinfo", "-q", "--single-line", "-o", dialect.split(" ")[0], "EPSG:" + dialect.split(" ")[1]);
            Fuzz.Tally tally = Fuzz.run(
                    wkt.getBytes(StandardCharsets.UTF_8),
                    150,
                    bytes -> {
                        String text = new String(bytes, StandardCharsets.UTF_8);
                        Frame frame = Frame.of(text, null);
                        Vec3 place = new Vec3(100_000, 200_000, 0);
                        CrsCatalog.placed(text, () -> place);
                        AreaCheck.warnings(frame, List.of("A"), List.of(place));
                        frame.toCoordinates(frame.toPosition(place, Plumb.NONE), Plumb.NONE);
                        if (frame.layerCrs() != null) {
                            CrsCatalog.wktForGeoTools(frame.layerCrs());
                        }
                    },
                    "BOUNDCRS[",
                    "SOURCECRS[",
                    "COMPD_CS[\"a\",",
                    "LOCAL_CS",
                    "GEOCCS",
                    "VERT_CS",
                    "AXIS[\"a\",WEST]",
                    "UNIT[\"a\",1e308]",
                    "1e-320");
            assertTrue(tally.refused() > 0);
        }
    }
}
