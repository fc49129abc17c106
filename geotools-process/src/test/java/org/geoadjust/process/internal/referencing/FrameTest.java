package org.geoadjust.process.internal.referencing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.testing.Tools;
import org.geoadjust.jobs.internal.crs.CrsCatalog;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.crs.Model;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrameTest {
    private static Vec3 position(double longitude, double latitude) {
        return new Vec3(Math.toRadians(longitude), Math.toRadians(latitude), 0);
    }

    /** The ellipsoid is the CRS's own, so PROJ shifts no datum. */
    @ParameterizedTest
    @CsvSource({
        "7855,145,-37.8", "25833,31,70", "25833,4.5,61", "31467,9.5,50", "27700,-7,57", "2193,167,-46",
                "32760,-179.5,-17",
        "2053,28.2,-25.7", "2263,-73.9,40.7", "2222,-110,33", "2154,-4,48", "27572,6,44", "31370,5,50", "3112,150,-30",
        "31281,10,47", "28992,6.5,53", "2056,9.8,46.5", "5514,17,49", "3035,25,60", "3857,145,-37.8", "3395,10,70",
        "3031,100,-88", "3413,-40,75", "5041,20,89", "3577,120,-25", "3375,102,3", "5880,-48,-15", "27200,175,-41"
    })
    void agreesWithProjAndComesBackWithinAMicrometre(int code, double longitude, double latitude) {
        String definition = Tools.run("projinfo", "-q", "-o", "PROJ", "EPSG:" + code)
                .strip()
                .replace("+pm=paris", "+pm=2.33722917") // EPSG's value; the name stands for one that is 0.3 mm off.
                .replaceAll(" \\+(towgs84|nadgrids|type)=\\S+", "");
        String[] expected = Tools.runWithInput(
                        longitude + " " + latitude + " 0 0\n", (Object[]) ("cct -d 9 " + definition).split(" "))
                .strip()
                .split("\\s+");
        Vec3 coordinates = new Vec3(Double.parseDouble(expected[0]), Double.parseDouble(expected[1]), 0);
        Frame frame = Frame.of("EPSG:" + code, null);
        Vec3 found = frame.toPosition(coordinates, Plumb.NONE);
        assertEquals(
                0,
                frame.toCoordinates(position(longitude, latitude), Plumb.NONE)
                        .minus(coordinates)
                        .length(),
                1e-6);
        assertEquals(0, found.minus(position(longitude, latitude)).length() * 6.4e6, 2e-6);
        assertEquals(
                0, frame.toCoordinates(found, Plumb.NONE).minus(coordinates).length(), 1e-7);
    }

    @ParameterizedTest
    @ValueSource(
            ints = {
                4326, 4269, 7844, 4807, 7855, 25832, 32618, 31467, 2263, 2154, 27572, 27700, 2056, 5514, 2053, 3857,
                3031, 3375, 2039, 20255, 7415, 6350
            })
    void everyDialectOfWktIsMatchedToItsCode(int code) {
        for (String dialect : List.of("WKT1_ESRI", "WKT1_GDAL", "WKT2_2019")) {
            String wkt = Tools.run("projinfo", "-q", "-o", dialect, "EPSG:" + code);
            assertEquals(code, CrsCatalog.resolve(wkt).epsg(), dialect);
            assertEquals(
                    code,
                    CrsCatalog.resolve(wkt.replaceAll(",\\s*(AUTHORITY|ID)\\[[^]]*]", ""))
                            .epsg(),
                    dialect);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4326, 4978, 7855, 2263, 27572, 2056, 5514, 2053, 3857, 3031, 7415})
    void gdalReadsOurWktAsTheSameProjection(int code) {
        String wkt = CrsCatalog.resolve("EPSG:" + code).wkt();
        assertEquals(code, CrsCatalog.resolve(wkt).epsg());
        String rewritten = Tools.run("projinfo", "-q", "-o", "WKT2_2019", wkt.replaceAll(",AUTHORITY\\[[^]]*]", ""));
        assertEquals(code, CrsCatalog.resolve(rewritten).epsg());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "EPSG:25832",
                " epsg:25832",
                "25832",
                "urn:ogc:def:crs:EPSG::25832",
                "urn:ogc:def:crs:EPSG:6.9:25832",
                "http://www.opengis.net/def/crs/EPSG/0/25832",
                "http://www.opengis.net/gml/srs/epsg.xml#25832"
            })
    void spellingsOfACode(String text) {
        assertEquals(25832, CrsCatalog.resolve(text).epsg());
    }

    @Test
    void aCodeThatTheWktContradictsIsNotBelieved() {
        String wkt = CrsCatalog.resolve("EPSG:25832").wkt().replace("500000", "400000");
        assertEquals(new LayerCrs(0, wkt, false), CrsCatalog.resolve(wkt));
        assertEquals(
                400000,
                Frame.of(wkt, null).toCoordinates(position(9, 50), Plumb.NONE).x(),
                1e-9);
    }

    @Test
    void gradsCountFromParis() {
        Vec3 position = Frame.of("EPSG:4807", null).toPosition(new Vec3(1, 50, 0), Plumb.NONE);
        assertEquals(2.33722917 + 0.9, Math.toDegrees(position.x()), 1e-12);
        assertEquals(45, Math.toDegrees(position.y()), 1e-12);
    }

    @Test
    void theGridOfWestAndSouthAxesStillHasNorthAhead() {
        Surface.Curved surface = (Surface.Curved) Frame.of("EPSG:2053", null).surface();
        Vec3 start = surface.projection().project(0.5, -0.45);
        Vec3 northEast = surface.projection().project(0.501, -0.449).minus(start);
        assertTrue(northEast.x() > 0 && northEast.y() > 0);
    }

    @ParameterizedTest
    @CsvSource({"2263,1200", "2263+5703,3937", "26918+6360,1200", "4269,3937", "6360,1200"})
    void theUnitOfZ(String crs, double metres) {
        Frame frame = Frame.of(crs, null);
        Vec3 height = new Vec3(Double.NaN, Double.NaN, 3937);
        assertEquals(metres, frame.toPosition(height, Plumb.NONE).z(), 1e-9);
        assertEquals(
                3937,
                frame.toCoordinates(new Vec3(Double.NaN, Double.NaN, metres), Plumb.NONE)
                        .z(),
                1e-9);
        if (frame.layerCrs() != null) {
            assertEquals(
                    frame.scale(), Frame.of(frame.layerCrs().identifier(), null).scale());
        }
    }

    @Test
    void aLocalSystemIsThePlaneInItsOwnUnit() {
        Frame frame = Frame.of("LOCAL_CS[\"Site\",LOCAL_DATUM[\"Site\",0],UNIT[\"foot\",0.3048]]", null);
        assertEquals(Surface.PLANE, frame.surface());
        assertNull(frame.layerCrs());
        assertEquals(new Vec3(3.048, 0, 0), frame.toPosition(new Vec3(10, 0, 0), Plumb.NONE));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "EPSG:4326|PLANE|longitudes",
                "EPSG:99999|PLANE|no CRS 99999",
                "UTM32|PLANE|neither",
                "PROJCS[\"x\"|PLANE|breaks off",
                "EPSG:25832+5715|PLANE|depths",
                "EPSG:8441|ELLIPSOID|Laborde",
                "EPSG:5703|ELLIPSOID|local"
            })
    void whatCannotBeUsedIsRefusedWithItsReason(String crs, Model model, String reason) {
        String message = assertThrows(GeoAdjustException.class, () -> Frame.of(crs, model))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void mutatedWktGivesOurOwnErrorOrACrs() {
        String clean = CrsCatalog.resolve("EPSG:25832+7837").wkt();
        Random random = new Random(6);
        for (int i = 0; i < 400; i++) {
            int at = random.nextInt(clean.length());
            String wkt = clean.substring(0, at)
                    + "[],\"-9".charAt(i % 6)
                    + clean.substring(Math.min(clean.length(), at + i % 40));
            try {
                assertNotNull(Frame.of(wkt, null).surface());
            } catch (GeoAdjustException e) {
                assertEquals(GeoAdjustException.Kind.INPUT, e.kind());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4326, 31467, 27572, 3031, 4978})
    void geoToolsGetsEastFirstAndItsOwnWktIsUnderstood(int code) {
        CoordinateReferenceSystem crs = GeoToolsCrs.create(CrsCatalog.resolve("EPSG:" + code));
        assertNotEquals(CRS.AxisOrder.NORTH_EAST, CRS.getAxisOrder(crs));
        assertEquals("EPSG:" + code, GeoToolsCrs.identify(crs));
        assertEquals(
                code,
                CrsCatalog.resolve(crs.toString().replaceAll(",\\s*AUTHORITY\\[[^]]*]", ""))
                        .epsg());
    }

    @ParameterizedTest
    @ValueSource(ints = {6247, 5516, 6201})
    void aProjectionThatGeoToolsLacksStillCarriesItsCode(int code) {
        assertEquals("EPSG:" + code, GeoToolsCrs.identify(GeoToolsCrs.create(CrsCatalog.resolve("EPSG:" + code))));
    }
}
