package org.geoadjust.process.internal.feature;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.geotools.geometry.jts.WKTReader2;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.io.ParseException;

class CurveTypesTest {
    private static String straight(String wkt) throws ParseException {
        return CurveTypes.straight(new WKTReader2().read(wkt)).toText();
    }

    @Test
    void curveTypesWithoutArcsKeepTheirVertices() throws ParseException {
        assertEquals(
                "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 0), (5 1, 8 1, 8 4, 5 1)), ((20 0, 29 0, 29 9, 20 0)))",
                straight("MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE((0 0,9 0),(9 0,9 9,0 0)),(5 1,8 1,8 4,5 1)),"
                        + "((20 0,29 0,29 9,20 0)))"));
        assertEquals("LINESTRING (0 0, 9 0, 9 9)", straight("COMPOUNDCURVE((0 0,9 0),(9 0,9 9))"));
    }

    @Test
    void anArcIsRefused() {
        assertThrows(
                IllegalArgumentException.class,
                () -> straight("CURVEPOLYGON(COMPOUNDCURVE((0 0,10 0),CIRCULARSTRING(10 0,5 5,0 0)))"));
    }
}
