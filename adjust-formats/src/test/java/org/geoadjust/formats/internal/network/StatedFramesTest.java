package org.geoadjust.formats.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.frames.FrameOptions;
import org.geoadjust.jobs.internal.input.NetworkReader;
import org.geoadjust.jobs.internal.input.Survey;
import org.junit.jupiter.api.Test;

/** The frames and dates of baselines in exchange formats. */
class StatedFramesTest {
    private static final String GVX =
            """
            <GVX><REFERENCE_SYSTEM><ID>1</ID><NAME>GDA2020</NAME><LINEAR_UNIT><NAME>meters</NAME></LINEAR_UNIT></REFERENCE_SYSTEM>
            <REFERENCE_SYSTEM><ID>2</ID><NAME>IGS14</NAME><LINEAR_UNIT><NAME>meters</NAME></LINEAR_UNIT></REFERENCE_SYSTEM>
            <POINT><ID>A</ID><NAME>A</NAME><COORDINATES><REFERENCE_SYSTEM_ID>1</REFERENCE_SYSTEM_ID><GEODETIC_COORDINATES>
            <LATITUDE>-36</LATITUDE><LONGITUDE>146</LONGITUDE><ELLIPSOIDAL_HEIGHT>9</ELLIPSOIDAL_HEIGHT>
            </GEODETIC_COORDINATES></COORDINATES></POINT><POINT><ID>B</ID><NAME>B</NAME></POINT>
            <GNSS_VECTOR><ID>V</ID><INITIAL_POINT_ID>A</INITIAL_POINT_ID><TERMINAL_POINT_ID>B</TERMINAL_POINT_ID>
            <OBSERVATION_TIME><START>2015-07-02T08:00:00.00</START></OBSERVATION_TIME>
            <QUALITY_CONTROL><ORBIT><REFERENCE_SYSTEM_ID>2</REFERENCE_SYSTEM_ID></ORBIT></QUALITY_CONTROL>
            <ECEF_DELTAS><DX>10</DX><DY>20</DY><DZ>5</DZ></ECEF_DELTAS><CORRELATION_MATRIX>
            <SDX>0.01</SDX><SDY>0.01</SDY><SDZ>0.01</SDZ><PXY>0</PXY><PXZ>0</PXZ><PYZ>0</PYZ>
            </CORRELATION_MATRIX></GNSS_VECTOR></GVX>
            """;

    private static Survey read(Settings settings, String text) {
        return NetworkReader.read(BookRun.job(settings, Map.of(), text));
    }

    @Test
    void aGvxVectorIsInTheFrameOfItsOrbitOrElseOfItsInitialPoint() {
        String told = read(Settings.DEFAULTS, GVX).shifts().lines().toString();
        assertTrue(told.contains("from ITRF2014 to GDA2020 by EPSG operation 8049 at 2015.500"), told);
        assertEquals(
                List.of(),
                read(Settings.DEFAULTS, GVX.replace("IGS14", "WGS 84")).shifts().lines());
    }

    @Test
    void aTdefVectorHasTheDayOnWhichItStarts() {
        String text =
                """
                [General]
                ProjCoordinateSystem=Australia/GDA2020
                GPSVectors=MarkToMark
                [Stations]
                Station=2:?:A:36.0S:146.0E:9:?:?
                [GPS]
                Vector=1:?:A:B:10:20:5:1e-4:0:0:1e-4:0:1e-4:0:0:PostProcessed:?:0.02:?:02 07 2015:08 00 00.0:02 07 2015:09 00 00.0:E
                """;
        Settings settings = Settings.DEFAULTS.with(FrameOptions.EPOCH, "2020").with(FrameOptions.PLATE, "AUST");
        String told = read(settings, text).shifts().lines().toString();
        assertTrue(told.contains("Moved 1 row from 2015.500 to 2020.000"), told);
    }
}
