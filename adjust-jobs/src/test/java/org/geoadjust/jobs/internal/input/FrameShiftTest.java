package org.geoadjust.jobs.internal.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.geoadjust.jobs.internal.frames.FrameOptions;
import org.junit.jupiter.api.Test;

class FrameShiftTest {
    /** On the equator at Greenwich, east is Y, north is Z and up is X. */
    private static final String STATIONS = "id,x,y,z,ve,vn,vu\nA,6378137,0,0,,,\nB,,,,0.02,0.01,-0.005";

    private static Reads job(String crs, String frame, String epoch) {
        return job(STATIONS, crs, frame, epoch);
    }

    private static Reads job(String stations, String crs, String frame, String epoch) {
        return new Reads()
                .stations(stations)
                .observations(
                        "type,from_id,to_id,dx,dy,dz,sigma,frame,epoch\ngnss,A,B,0,100,0,0.01," + frame + "," + epoch)
                .with(InputOptions.CRS, crs);
    }

    @Test
    void aVectorMovesByTheDifferenceOfItsEnds() {
        Reads job = job("EPSG:4936", "", "2010").with(FrameOptions.EPOCH, "2020");
        assertEquals(-0.05, job.reading(0).value(0), 1e-5);
        assertEquals(100.2, job.reading(0).value(1), 1e-5);
        assertEquals(0.1, job.reading(0).value(2), 1e-5);
        assertTrue(job.survey().shifts().lines().get(0).startsWith("Moved 1 row from 2010.000 to 2020.000"));
    }

    @Test
    void aChangeOfFrameIsToldWithItsOperations() {
        Survey survey = job("EPSG:7842", "gda94", "").survey();
        // The scale of operation 8048 is -9.994 ppb.
        assertEquals(
                100 * (1 - 9.994e-9),
                survey.network().observations().get(0).reading().value(1),
                1e-9);
        assertEquals(List.of(8048), survey.shifts().summary().get("operations"));
        assertEquals(1, survey.shifts().summary().get("transformed"));
        assertTrue(survey.shifts().lines().get(0).contains("from GDA94 to GDA2020 by EPSG operation 8048"));
    }

    @Test
    void whatIsMissingIsNamed() {
        job("EPSG:7842", "ITRF93", "2010").refuses("obs.csv", "'ITRF93'", "ITRF2020");
        job("EPSG:7842", "ITRF2014", "").with(FrameOptions.EPOCH, "2020").refuses("obs.csv", "field epoch");
        job("EPSG:7789", "GDA2020", "").refuses("field epoch");
        job("EPSG:4936", "ITRF2014", "2010").refuses("--frame");
        job("EPSG:7842", "", "").with(FrameOptions.FRAME, "GDA94").refuses("contradicts");
        job("EPSG:7789", "", "2010").with(FrameOptions.EPOCH, "2020").refuses("station A", "--plate");
        job(STATIONS.replace("0.02", "20"), "EPSG:4936", "", "2010")
                .with(FrameOptions.EPOCH, "2020")
                .refuses("field ve", "millimetres");
    }

    @Test
    void withoutAnEpochNothingMovesAndTheUserHears() {
        Reads job = job("EPSG:7789", "", "2010\ngnss,B,A,0,-100.001,0,0.01,,2015");
        assertEquals(100, job.reading(0).value(1));
        job.warns("ve, vn", "2010.000 to 2015.000");
    }

    @Test
    void columnsThatOnlyHaveTheNamesStayUnused() {
        Reads job = job("id,x,y,z,plate\nA,6378137,0,0,brass\nB,,,,", "EPSG:7842", "0412", "3");
        assertEquals(100, job.reading(0).value(1));
        assertEquals(Map.of(), job.survey().shifts().summary());
        job.warns("not used: frame", "epoch", "not used: plate");
    }

    @Test
    void aLatitudeNeedsTheEllipsoid() {
        new Reads().observations("type,from_id,value,sigma\nlatitude,A,50,0.01").refuses("needs the ellipsoid");
    }
}
