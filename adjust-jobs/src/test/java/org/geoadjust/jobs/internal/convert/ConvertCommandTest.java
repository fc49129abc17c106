package org.geoadjust.jobs.internal.convert;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.testing.Tools;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.input.TextTable;
import org.geoadjust.jobs.internal.table.Layer;
import org.junit.jupiter.api.Test;

class ConvertCommandTest {
    private static Layer<?> convert(TextTable table, String from, String to) {
        Settings settings = Settings.DEFAULTS.with(InputOptions.CRS, from).with(ConvertCommand.TO, to);
        Job job = new Job(Map.of("stations", List.of(table)), settings, List.of(), Progress.NONE);
        return new ConvertCommand().run(job).layers().get(0);
    }

    private static <R> Object cell(Layer<R> layer, int row, String name) {
        return layer.fields().stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value(layer.rows().get(row));
    }

    private static Vec3 coordinates(Layer<?> layer, int row) {
        return new Vec3((Double) cell(layer, row, "x"), (Double) cell(layer, row, "y"), (Double) cell(layer, row, "z"));
    }

    private static void assertRefused(String rows, String from, String to, String reason) {
        String message = assertThrows(GeoAdjustException.class, () -> convert(TextTable.of("p.csv", rows), from, to))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void agreesWithProjFromPoleToPoleBothWays() {
        Random random = new Random(7);
        List<Vec3> places = new ArrayList<>();
        for (double latitude : new double[] {-89.9999999, -1e-9, 89.9999999}) {
            places.add(new Vec3(180, latitude, 8848));
        }
        for (int half = -180; half <= 180; half++) {
            places.add(new Vec3(360 * random.nextDouble() - 180, half / 2.0, 21000 * random.nextDouble() - 11000));
        }
        String rows = places.stream()
                .map(place -> place.x() + " " + place.y() + " " + place.z() + " 0\n")
                .collect(Collectors.joining());
        List<String[]> expected = Tools.runWithInput(rows, "cct", "-d", "9", "+proj=cart", "+ellps=GRS80")
                .lines()
                .map(line -> line.strip().split("\\s+"))
                .toList();
        String geocentric =
                expected.stream().map(cells -> String.join(",", cells)).collect(Collectors.joining("\n"));
        Layer<?> there = convert(TextTable.of("p", "lon,lat,h,t\n" + rows.replace(' ', ',')), "EPSG:7843", "EPSG:7842");
        Layer<?> back = convert(TextTable.of("p", "x,y,z,t\n" + geocentric), "EPSG:7842", "EPSG:7843");
        for (int i = 0; i < places.size(); i++) {
            Vec3 miss = coordinates(back, i).minus(places.get(i));
            double east = Math.IEEEremainder(miss.x(), 360)
                    * Math.cos(Math.toRadians(places.get(i).y()));
            assertEquals(0, new Vec3(east * 111_700, miss.y() * 111_700, miss.z()).length(), 1e-6);
            for (int axis = 0; axis < 3; axis++) {
                assertEquals(
                        Double.parseDouble(expected.get(i)[axis]),
                        coordinates(there, i).get(axis),
                        1e-6);
            }
        }
    }

    /** At longitude 90 and latitude 45, east is −X, north is (Z − Y)/√2 and up is (Y + Z)/√2. */
    @Test
    void covariancesTurnBetweenTheHorizonAndGeocentricAxes() {
        Layer<?> out = convert(TextTable.of("p", "x,y,z,sx,sy,sz\n90,45,0,1,2,4"), "4979", "4978");
        Map.of("cxx", 1, "cyy", 10, "czz", 10, "cyz", 6, "cxy", 0, "sd_u", 4)
                .forEach((name, value) -> assertEquals(value, (Double) cell(out, 0, name), 1e-12, name));
        Layer<?> back =
                convert(TextTable.of("p", "x,y,z,cxx,cxy,cxz,cyy,cyz,czz\n90,45,0,1,0.5,0.5,10,6,10"), "4979", "32645");
        Map.of("cee", 1.0, "cnn", 4.0, "cuu", 16.0, "cen", 0.0, "ceu", -Math.sqrt(0.5))
                .forEach((name, value) -> assertEquals(value, (Double) cell(back, 0, name), 1e-12, name));
    }

    @Test
    void idsAndAttributesStayAndAPointMayLackAPosition() {
        TextTable table = TextTable.typed(
                "p",
                "name,easting,northing,fix,year,depth,serial",
                new Object[] {"007", 500000, 0, "xy", 1999, 0.25, 9007199254740993L},
                new Object[] {"new", null, null, null, 2001, null, 1L});
        Layer<?> out = convert(table, "32632", "4326");
        assertEquals(9, (Double) cell(out, 0, "x"), 1e-12);
        assertEquals(
                List.of("007", "xy", 1999, 0.25, "9007199254740993"),
                Stream.of("id", "fix", "year", "depth", "serial")
                        .map(name -> cell(out, 0, name))
                        .toList());
        assertNull(cell(out, 0, "ecef_x"));
        assertNull(cell(out, 1, "x"));
    }

    @Test
    void theGeoidHeightIsAddedOnTheWayToGeocentricCoordinates() {
        Layer<?> out = convert(TextTable.of("p", "x,y,z,geoid\n0,0,100,17"), "4326", "4978");
        assertEquals(6378137 + 117, coordinates(out, 0).x(), 1e-9);
    }

    @Test
    void anotherPrimeMeridianIsNoOtherDatum() {
        assertEquals(
                2.33722917,
                (Double) cell(convert(TextTable.of("p", "x,y\n600000,2200000"), "27572", "4275"), 0, "x"),
                1e-11);
    }

    @Test
    void nothingApproximateIsDone() {
        assertRefused("x,y\n145,-37", "4283", "7855", "different datums");
        assertRefused("x,y\n9,50", "4326", "25832", "different datums");
        assertRefused("x,y,z\n9,50,1", "4258+7837", "25832+5709", "different height datums");
        assertRefused("x,y\n9,50", "4258", "4936", "need a height");
        assertRefused("x,y,z\n9,50,1", "4258+7837", "4936", "geoid");
        assertRefused("x,y,z\n9,50,1", "4937", "25832+7837", "nothing says");
    }
}
