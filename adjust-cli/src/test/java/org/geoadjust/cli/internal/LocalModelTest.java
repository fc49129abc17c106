package org.geoadjust.cli.internal;

import static org.geoadjust.cli.internal.Tables.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A site 1700 m up, observed on a true sphere whose geometry is computed here with vectors. */
class LocalModelTest {
    private static final double RADIUS = 6_371_000;
    private static final double[][] SITE = {{0, 0, 1690}, {1500, 0, 1710}, {600, 1400, 1850}};
    private static final String STATIONS = "id,x,y,z,fix\n0,0,0,1690,xyz\n1,1500,0,1710,xyz\n2,,,,\n";

    @TempDir
    Path folder;

    /** The grid keeps distances from its origin, at 1700 m above the sphere. */
    private static Vec3 place(int station, double above) {
        double[] at = SITE[station];
        double arc = Math.hypot(at[0], at[1]);
        double angle = arc / (RADIUS + 1700);
        double lean = arc == 0 ? 0 : Math.sin(angle) / arc;
        return new Vec3(at[0] * lean, at[1] * lean, Math.cos(angle)).times(RADIUS + at[2] + above);
    }

    private static double between(Vec3 a, Vec3 b) {
        return Math.atan2(a.cross(b).length(), a.dot(b));
    }

    private Tables sights(double refraction) {
        StringBuilder rows = new StringBuilder("type,from_id,to_id,value,sigma,hi,ht\n");
        for (int[] pair : new int[][] {{0, 1}, {0, 2}, {1, 2}}) {
            Vec3 instrument = place(pair[0], 1.5);
            Vec3 target = place(pair[1], 2);
            Vec3 line = target.minus(instrument);
            double arc = between(instrument, target);
            double bearing = Math.atan2(SITE[pair[1]][0] - SITE[pair[0]][0], SITE[pair[1]][1] - SITE[pair[0]][1]);
            String ends = "," + pair[0] + "," + pair[1] + ",";
            rows.append("slope" + ends + line.length() + ",0.002,1.5,2\n");
            rows.append("distance" + ends + arc * (RADIUS + (SITE[pair[0]][2] + SITE[pair[1]][2]) / 2) + ",0.002,,\n");
            rows.append(
                    "zenith" + ends + Math.toDegrees(between(instrument, line) - refraction * arc / 2) + ",2,1.5,2\n");
            rows.append("azimuth" + ends + (Math.toDegrees(bearing) + 360) % 360 + ",2,,\n");
        }
        return new Tables(folder, STATIONS, rows.toString());
    }

    @Test
    void longSightsGiveTheTruePosition() throws IOException {
        Written result = sights(0.13).run("adjust", "--model", "local", "--refraction", "0.13");
        Map<String, String> point = result.layer("points").get("2");
        assertEquals(600, number(point, "x"), 1e-4);
        assertEquals(1400, number(point, "y"), 1e-4);
        assertEquals(1850, number(point, "z"), 1e-4);
        assertEquals(0, result.summary().required("sigma0").asDouble(), 0.01);
        assertEquals("local", result.summary().required("model").asText());
    }

    @Test
    void refractionCanBeEstimated() throws IOException {
        Written result = sights(0.2).run("adjust", "--model", "local", "--estimate", "refraction=zenith");
        assertEquals(
                0.2,
                result.summary().required("parameters").get(0).required("value").asDouble(),
                1e-3);
    }

    /** The longest sight is 1664 m, and 1664²/2R is 0.217 m. */
    @Test
    void thePlaneWarnsOfWhatItIgnores() throws IOException {
        String said = sights(0).said("adjust");
        assertTrue(said.matches("(?s).*curvature.*0\\.217.*--model local.*"), said);
        assertFalse(sights(0).said("adjust", "--model", "local").contains("curvature"));
    }
}
