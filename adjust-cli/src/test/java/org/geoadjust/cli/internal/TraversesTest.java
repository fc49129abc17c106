package org.geoadjust.cli.internal;

import static org.geoadjust.cli.internal.Tables.number;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Traverse closures against the computation that a surveyor does by hand. */
class TraversesTest {
    private static final String HEADING = "type,from_id,to_id,back_id,value,sigma\n";

    /** R, A, two new stations, B and S. */
    private static final double[][] ROUTE = {
        {900, 2300}, {1000, 2000}, {1180, 2060}, {1330, 1950}, {1520, 2040}, {1600, 2400}
    };

    private static final String CONTROL =
            "id,x,y,fix\n0,900,2300,xy\n1,1000,2000,xy\n2,,,\n3,,,\n4,1520,2040,xy\n5,1600,2400,xy\n";

    @TempDir
    Path folder;

    private static double bearing(int from, int to) {
        return Math.toDegrees(Math.atan2(ROUTE[to][0] - ROUTE[from][0], ROUTE[to][1] - ROUTE[from][1]));
    }

    private static double angle(int at) {
        return (bearing(at, at + 1) - bearing(at, at - 1) + 720) % 360;
    }

    private static double distance(int from) {
        return Math.hypot(ROUTE[from + 1][0] - ROUTE[from][0], ROUTE[from + 1][1] - ROUTE[from][1]);
    }

    private static String link(double[] seconds, double[] metres, int firstAngle, int lastAngle) {
        StringBuilder rows = new StringBuilder(HEADING);
        for (int at = firstAngle; at <= lastAngle; at++) {
            rows.append("angle,%d,%d,%d,%s,3\n".formatted(at, at + 1, at - 1, angle(at) + seconds[at - 1] / 3600));
        }
        for (int from = 1; from <= 3; from++) {
            rows.append("distance,%d,%d,,%s,0.003\n".formatted(from, from + 1, distance(from) + metres[from - 1]));
        }
        return rows.toString();
    }

    private Map<String, String> only(String stations, String observations, Object... options) throws IOException {
        Map<String, Map<String, String>> traverses =
                new Tables(folder, stations, observations).run("check", options).layer("traverses");
        assertEquals(Set.of("T1"), traverses.keySet());
        return traverses.get("T1");
    }

    @Test
    void aLinkAgreesWithTheComputationByHand() throws IOException {
        for (double blunder : new double[] {0, 18_000}) {
            double[] seconds = {4, -1 + blunder, 2, 3};
            double[] metres = {0.004, -0.001, 0.003};
            double heading = bearing(0, 1);
            double east = 1000 - 1520;
            double north = 2000 - 2040;
            for (int at = 1; at <= 3; at++) {
                heading += angle(at) - 180 + (seconds[at - 1] - (8 + blunder) / 4) / 3600;
                east += (distance(at) + metres[at - 1]) * Math.sin(Math.toRadians(heading));
                north += (distance(at) + metres[at - 1]) * Math.cos(Math.toRadians(heading));
            }
            Map<String, String> traverse = only(CONTROL, link(seconds, metres, 1, 4));
            double length = distance(1) + distance(2) + distance(3) + 0.006;
            assertEquals("link", traverse.get("kind"));
            assertEquals(8 + blunder, number(traverse, "angular"), 1e-4);
            assertEquals(3.2905 * 3 * 2, number(traverse, "ang_allow"), 1e-3);
            assertEquals(east, number(traverse, "mis_e"), 1e-7);
            assertEquals(north, number(traverse, "mis_n"), 1e-7);
            assertEquals(length, number(traverse, "length"), 1e-7);
            assertEquals(Math.floor(length / Math.hypot(east, north)), number(traverse, "ratio"));
            assertEquals(blunder == 0 ? "pass" : "fail", traverse.get("status"));
        }
    }

    @Test
    void aLinkNeedsNoOrientationAtEitherEnd() throws IOException {
        double[] seconds = new double[4];
        double[] metres = {0, 0.05, 0};
        for (int[] angles : new int[][] {{1, 3}, {2, 4}}) {
            Map<String, String> traverse = only(CONTROL, link(seconds, metres, angles[0], angles[1]));
            assertEquals("", traverse.get("angular"));
            assertEquals(0.05, number(traverse, "linear"), 1e-7);
        }
        double along = Math.cos(Math.toRadians(bearing(2, 3) - bearing(1, 4)));
        assertEquals(0.05 * along, number(only(CONTROL, link(seconds, metres, 2, 3)), "linear"), 1e-5);
    }

    /** A square of 100 m in directions and slope distances, with one side 20 mm long and a side shot. */
    @Test
    void aLoopClosesOnItself() throws IOException {
        StringBuilder rows = new StringBuilder(HEADING + "direction,0,P,,10,2\ndistance,0,P,,30,0.002\n");
        for (int at = 0; at < 4; at++) {
            int next = (at + 1) % 4;
            rows.append("direction,%d,%d,,%s,2\n".formatted(at, (at + 3) % 4, 350 + at));
            rows.append("direction,%d,%d,,%s,2\n".formatted(at, next, 80 + at + 2.0 / 3600));
            double zenith = at % 2 == 0 ? 80 : 100;
            rows.append("zenith,%d,%d,,%s,2\n".formatted(at, next, zenith));
            rows.append("slope,%d,%d,,%s,0.002\n"
                    .formatted(at, next, (at == 2 ? 100.02 : 100) / Math.sin(Math.toRadians(zenith))));
        }
        Map<String, String> traverse = only("id,x,y,z\n0,0,0,0\n1,,,\n2,,,\n3,,,\nP,,,\n", rows.toString());
        assertEquals("loop", traverse.get("kind"));
        assertEquals(8, number(traverse, "angular"), 1e-4);
        assertEquals(0.02, number(traverse, "linear"), 1e-7);
        assertEquals(400.02, number(traverse, "length"), 1e-7);
        assertEquals("fail", traverse.get("status"));
    }

    @Test
    void bearingsServeInPlaceOfAngles() throws IOException {
        StringBuilder rows = new StringBuilder(link(new double[4], new double[] {0.01, 0, 0}, 1, 0));
        for (int from = 1; from <= 3; from++) {
            rows.append("bearing,%d,%d,,%s,5\n".formatted(from, from + 1, bearing(from, from + 1)));
        }
        assertEquals(0.01, number(only(CONTROL, rows.toString()), "linear"), 1e-7);
    }

    /** On its central meridian UTM shrinks by 0.9996, so ground distances close there, and not on the plane. */
    @Test
    void theProjectionIsAllowedFor() throws IOException {
        String stations =
                "id,x,y,z,fix\n0,499900,5402300,0,xy\n1,500000,5402000,0,xy\n2,,,0,\n3,,,0,\n4,500520,5402040,0,xy\n5,500600,5402400,0,xy\n";
        double[] metres = IntStream.rangeClosed(1, 3)
                .mapToDouble(from -> distance(from) * (1 / 0.9996 - 1))
                .toArray();
        String rows = link(new double[4], metres, 1, 4);
        assertEquals(0, number(only(stations, rows, "--crs", "25832"), "linear"), 1e-5);
        assertEquals(
                Math.hypot(520, 40) * (1 / 0.9996 - 1),
                number(only(stations, rows, "--crs", "25832", "--model", "plane"), "linear"),
                1e-5);
    }

    /** 1000 sound traverses in one job. At 10%, 100 of each test fail on average, with a standard deviation of 9.5. */
    @Test
    void soundTraversesFailAsOftenAsAlphaSays() throws IOException {
        Random random = new Random(5);
        StringBuilder stations = new StringBuilder("id,x,y,fix\n");
        StringBuilder rows = new StringBuilder(HEADING);
        for (int job = 0; job < 1000; job++) {
            stations.append(CONTROL.substring(CONTROL.indexOf('\n') + 1).replaceAll("(?m)^(\\d)", job + "_$1"));
            double[] seconds = IntStream.range(0, 4)
                    .mapToDouble(k -> 3 * random.nextGaussian())
                    .toArray();
            double[] metres = IntStream.range(0, 3)
                    .mapToDouble(k -> 0.003 * random.nextGaussian())
                    .toArray();
            rows.append(link(seconds, metres, 1, 4)
                    .substring(HEADING.length())
                    .replaceAll(",(\\d)(?=,)", "," + job + "_$1"));
        }
        List<Map<String, String>> all = List.copyOf(new Tables(folder, stations.toString(), rows.toString())
                .run("check", "--alpha", "0.1")
                .layer("traverses")
                .values());
        assertEquals(1000, all.size());
        assertEquals(
                100,
                all.stream()
                        .filter(row -> Math.abs(number(row, "angular")) > number(row, "ang_allow"))
                        .count(),
                29);
        assertEquals(
                100,
                all.stream()
                        .filter(row -> number(row, "linear") > number(row, "allowed"))
                        .count(),
                29);
    }

    @Test
    void traversesAndLoopsDoNotTakeTheNamesOfStations() throws IOException {
        String stations = "id,x,y,z,fix\nT1,0,0,0,xyz\ntt2,100,0,0,xyz\nL1,50,50,1,\n";
        String observations = HEADING
                + """
                angle,L1,T1,tt2,90,3
                distance,T1,L1,,70.711,0.003
                distance,L1,tt2,,70.711,0.003
                dh,T1,L1,,1,0.001
                dh,L1,tt2,,-1,0.001
                dh,tt2,T1,,0,0.001
                """;
        var checked = new Tables(folder, stations, observations).run("check");
        assertEquals(Set.of("TTT1"), checked.layer("traverses").keySet());
        assertEquals(Set.of("LL1"), checked.layer("loops").keySet());
    }
}
