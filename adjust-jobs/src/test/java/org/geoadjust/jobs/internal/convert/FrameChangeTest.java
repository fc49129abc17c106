package org.geoadjust.jobs.internal.convert;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.testing.Tools;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.input.TextTable;
import org.junit.jupiter.api.Test;

class FrameChangeTest {
    private static final String ALICE = "id,x,y,z\nA,133.9,-23.7,600";

    private static Point convert(String rows, String options) {
        return (Point) run(rows, options).layers().get(0).rows().get(0);
    }

    private static Outcome run(String rows, String options) {
        ConvertCommand command = new ConvertCommand();
        Settings settings = Settings.DEFAULTS;
        for (Option<?> option : command.options()) {
            for (String pair : options.split(" ", -1)) {
                if (pair.startsWith(option.name() + "=")) {
                    settings = settings.with(option, pair.substring(pair.indexOf('=') + 1));
                }
            }
        }
        Job job = new Job(Map.of("stations", List.of(TextTable.of("p.csv", rows))), settings, List.of(), Progress.NONE);
        return command.run(job);
    }

    private static void assertRefused(String options, String reason) {
        String message = assertThrows(GeoAdjustException.class, () -> convert(ALICE, options))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void agreesWithProjAndLeavesHeightsAboveTheGeoidAlone() {
        String[] cells = Tools.runWithInput("-23.7 133.9 600 2005\n", "cs2cs", "-d", "11", "EPSG:7912", "EPSG:7843")
                .strip()
                .split("\\s+");
        String options = "crs=EPSG:7912 to=EPSG:7843 epoch=2005";
        Point point = convert(ALICE, options);
        assertEquals(Double.parseDouble(cells[1]), point.coordinates().x(), 1e-10);
        assertEquals(Double.parseDouble(cells[0]), point.coordinates().y(), 1e-10);
        assertEquals(Double.parseDouble(cells[2]), point.coordinates().z(), 1e-5);
        Point levelled = convert("id,x,y,z,geoid\nA,133.9,-23.7,585,15", options);
        assertEquals(585, levelled.coordinates().z(), 1e-7);
        assertEquals(Double.parseDouble(cells[2]), levelled.geodetic().z(), 1e-5);
        Point flat = convert("id,x,y\nA,133.9,-23.7", options);
        assertEquals(Double.parseDouble(cells[0]), flat.coordinates().y(), 1e-8);
        assertTrue(Double.isNaN(flat.coordinates().z()));
    }

    @Test
    void aPointMovesByItsVelocity() {
        Point point = convert("id,x,y,z,vu\nA,133.9,-23.7,600,-0.01", "crs=EPSG:7912 epoch=2005 to-epoch=2025");
        assertEquals(599.8, point.coordinates().z(), 1e-7);
    }

    /** A mark that rests in GDA2020 moves in ITRF2014 as PROJ's transformation changes from year to year. */
    @Test
    void aVelocityIsTransformedWithItsPoint() {
        String[] cells = Tools.runWithInput(
                        "-23.7 133.9 600 2020\n-23.7 133.9 600 2030\n", "cs2cs", "-d", "11", "EPSG:7843", "EPSG:7912")
                .strip()
                .split("\\s+");
        Point point = convert("id,x,y,z,vu\nA,133.9,-23.7,600,-0.01", "crs=EPSG:7843 to=EPSG:7912 epoch=2020");
        // These are the metres in a degree of longitude and of latitude at the mark.
        double east = 101_996 * (Double.parseDouble(cells[5]) - Double.parseDouble(cells[1])) / 10;
        double north = 110_764 * (Double.parseDouble(cells[4]) - Double.parseDouble(cells[0])) / 10;
        double up = (Double.parseDouble(cells[6]) - Double.parseDouble(cells[2])) / 10;
        assertEquals(east, point.velocity().x(), 1e-5);
        assertEquals(north, point.velocity().y(), 1e-5);
        assertEquals(up - 0.01, point.velocity().z(), 1e-5);
        assertTrue(Double.isNaN(convert(ALICE, "crs=EPSG:7843 to=EPSG:7912 epoch=2020")
                .velocity()
                .x()));
    }

    @Test
    void aPointsOwnFrameAndDateAreNotPassedOverInSilence() {
        Outcome outcome =
                run("id,x,y,frame,epoch\nA,133.9,-23.7,ITRF2008,2012.5", "crs=EPSG:7912 to=EPSG:7843 epoch=2020");
        String warnings = String.valueOf(outcome.summary().get("warnings"));
        assertTrue(warnings.contains("frame, epoch. All points are taken to be in ITRF2014 at 2020.000"), warnings);
    }

    @Test
    void nothingIsShiftedUnaskedOrOnAGuess() {
        assertRefused("crs=EPSG:7912 to=EPSG:7843", "different datums");
        assertRefused("crs=EPSG:7912 to=EPSG:7843 to-frame=GDA2020", "--epoch");
        assertRefused("crs=EPSG:4979 to=EPSG:7843 epoch=2005", "--frame");
        assertRefused("crs=EPSG:7912 to-frame=GDA2020 epoch=2005", "contradicts");
        assertRefused("crs=EPSG:7912 epoch=2005 to-epoch=2025", "--plate");
    }
}
