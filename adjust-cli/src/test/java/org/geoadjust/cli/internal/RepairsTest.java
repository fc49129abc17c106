package org.geoadjust.cli.internal;

import static org.geoadjust.cli.internal.Tables.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.geoadjust.core.testing.Tools;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What users see of {@code --snoop search}, and what it does to their stations. */
class RepairsTest {
    /** The lines put D at 13.05. */
    private static final String MARKS =
            "id,x,y,z,fix\nA,0,0,10,z\nB,100,0,11,z\nC,0,100,12,z\nD,100,100,13,z\nN,50,50,20.3,\n";

    private static final String LINES = "type,from_id,to_id,value,sigma\n"
            + "dh,A,N,10.001,0.001\ndh,B,N,8.999,0.001\ndh,C,N,8,0.001\ndh,A,B,1.001,0.001\n"
            + "dh,D,N,6.95,0.001\ndh,D,B,-2.051,0.001\ndh,D,C,-1.049,0.001\n";

    @TempDir
    Path folder;

    private Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    private Run search(Path stations, String observations, Object... more) throws IOException {
        return Run.of(
                "adjust",
                "--stations",
                stations,
                "--observations",
                file("lines.csv", observations),
                "--snoop",
                "search",
                "--format",
                "csv",
                "--out",
                folder.resolve("r"),
                List.of(more));
    }

    private Written result() {
        return new Written(folder.resolve("r"));
    }

    private Document report() throws IOException {
        return Jsoup.parse(folder.resolve("r/report.html").toFile());
    }

    @Test
    void releasedControlHeadsTheVerdictAndStandsOutOnTheMap() throws IOException {
        String verdict = search(file("marks.csv", MARKS), LINES).succeeded().out();
        assertTrue(
                verdict.startsWith("CONTROL RELEASED: the observations disagree with held station D by 0.05"), verdict);
        Map<String, String> mark = result().layer("points").get("D");
        assertEquals(List.of("suspect", "1"), List.of(mark.get("status"), mark.get("released")));
        assertEquals(13.05, number(mark, "z"), 1e-4);
        assertEquals(List.of("D"), result().listed("released"));
        assertEquals(List.of(), result().listed("outliers"));
        JsonNode fault = result().summary().required("faults").required(0);
        assertEquals("held_mark", fault.required("kind").asText());
        assertEquals("D", fault.required("ids").required(0).asText());
        assertEquals(0.05, fault.required("shift_u").asDouble(), 1e-4);
        assertFalse(report().select(".verdict.bad").isEmpty());
        assertTrue(report().select("svg text").eachText().contains("D RELEASED"));
        assertTrue(Files.readString(folder.resolve("r/points.sld")).contains("RELEASED"));
    }

    @Test
    void theVerdictDoesNotVouchForAMarkInADirectionThatIsNotObserved() throws IOException {
        Path marks = file("marks.csv", "id,x,y,fix\nA,0,0,xy\nB,300,400,xy\nC,0,400,\n");
        String sights = "type,from_id,to_id,value,sigma\ndistance,A,B,500.002,0.003\ndistance,A,C,400,0.003\n"
                + "distance,A,C,400.001,0.003\nazimuth,A,C,0,3\n";
        String verdict = search(marks, sights).succeeded().out();
        // For four components delta is z(1 - 0.025/4) + z(0.8) = 2.4977 + 0.8416, and the distance has 3 mm.
        assertTrue(verdict.contains("A move of 0.0100 m would"), verdict);
        assertTrue(verdict.contains("(at B only in a direction that is observed)"), verdict);
    }

    @Test
    void theVerdictSaysHowFarTheControlCouldHaveMovedUnnoticed() throws IOException {
        Path marks = file("marks.csv", "id,x,y,z,fix\nA,0,0,10,z\nB,100,0,11,z\nN,50,50,20,\nS,0,9,5,z\nT,9,9,6,\n");
        String lines = "type,from_id,to_id,value,sigma\ndh,A,N,10.001,0.001\ndh,B,N,9.003,0.007\ndh,S,T,1,0.001\n";
        String verdict = search(marks, lines).succeeded().out();
        // For the part's two components delta is z(1 - 0.025/2) + z(0.8) = 2.2414 + 0.8416, and the misclosure has the
        // variance
        // 50 mm².
        double move = 3.0830 * Math.sqrt(50e-6);
        Map<String, Map<String, String>> points = result().layer("points");
        assertEquals(move, number(points.get("A"), "mdb_u"), 1e-6);
        assertEquals(move, number(points.get("B"), "mdb_u"), 1e-6);
        assertEquals(
                List.of("weak", "ok", "", "no_check"),
                Stream.of("A", "B", "N", "S")
                        .map(id -> points.get(id).get("fix_check"))
                        .toList());
        assertEquals("", points.get("S").get("mdb_u") + points.get("A").get("mdb_a"));
        assertTrue(verdict.contains("could have moved unnoticed: A by 0.0218 m."), verdict);
        assertTrue(verdict.contains("Nothing checks held station S."), verdict);
        assertEquals(
                List.of("S no_check", "A weak 0.0218"),
                report().select("h2:contains(Poorly checked control) + p + div tr:has(td)")
                        .eachText());
        assertEquals(
                4, report().select("svg .weak_control, svg .unchecked_control").size(), "on the map and in its legend");
        assertTrue(Files.readString(folder.resolve("r/points.sld")).contains("Held mark that nothing checks"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "gpkg", "shp", "geojson"})
    void anUpdateMovesTheNeighboursButNeverTheReleasedMark(String format) throws IOException {
        Path marks = file("marks.csv", MARKS);
        if (!format.equals("csv")) {
            marks = folder.resolve("marks." + format);
            Tools.run(
                    "ogr2ogr",
                    "-oo",
                    "AUTODETECT_TYPE=YES",
                    "-oo",
                    "X_POSSIBLE_NAMES=x",
                    "-oo",
                    "Y_POSSIBLE_NAMES=y",
                    "-a_srs",
                    "EPSG:3857",
                    marks,
                    folder.resolve("marks.csv"));
        }
        String printed = search(marks, LINES, "--update-stations", "--model", "plane")
                .succeeded()
                .out();
        assertTrue(printed.contains("are updated, although the search released control (D)"), printed);
        if (!format.equals("csv")) {
            Tools.run("ogr2ogr", folder.resolve("after.csv"), marks);
        }
        List<Map<String, String>> rows = Written.csv(format.equals("csv") ? marks : folder.resolve("after.csv"));
        assertEquals(13, number(rows.get(3), "z"));
        assertEquals("", rows.get(3).get("status"));
        assertEquals(20, number(rows.get(4), "z"), 1e-4);
    }

    @Test
    void weightedControlThatIsRejectedIsReleasedLikeAHeldMark() throws IOException {
        Path marks = file("marks.csv", MARKS.replace("fix", "sz").replace(",z\n", ",0.002\n"));
        String verdict = search(marks, LINES, "--update-stations").succeeded().out();
        assertTrue(
                verdict.startsWith("CONTROL RELEASED: the observations disagree with control station D by 0.05"),
                verdict);
        assertEquals(List.of("D"), result().listed("released"));
        assertEquals(13.05, number(result().layer("points").get("D"), "z"), 0.001);
        assertTrue(report().select("svg text").eachText().contains("D RELEASED"));
        assertEquals(13, number(Written.csv(marks).get(3), "z"));
    }

    /** On a level sight the slope distance cannot tell a wrong zenith angle from a wrong target height. One repair mends both. */
    @Test
    void aTargetHeightIsNoReasonToDoubtTheRejectionOfItsZenithAngle() throws IOException {
        Path marks = file(
                "marks.csv", "id,x,y,z,fix\nA,100,0,0,xyz\nB,0,100,0,xyz\nC,-100,0,0,xyz\nD,0,-100,0,xyz\nN,0,0,0,\n");
        StringBuilder lines = new StringBuilder("id,type,from_id,to_id,value,sigma\n");
        for (String mark : List.of("A", "B", "C", "D")) {
            lines.append("s" + mark + ",slope," + mark + ",N,100,0.002\n");
            lines.append("z" + mark + ",zenith," + mark + ",N," + (mark.equals("B") ? 90.01 : 90) + ",3\n");
            lines.append("d" + mark + ",dh," + mark + ",N,0,0.002\n");
        }
        String verdict = search(marks, lines.toString()).succeeded().out();
        assertFalse(result().summary().required("unmended").asBoolean(), verdict);
        JsonNode fault = result().summary().at("/faults/0");
        assertEquals("target_height", fault.at("/rivals/0/kind").asText());
        assertEquals(
                1,
                fault.at("/probability").asDouble()
                        + fault.at("/rivals/0/probability").asDouble(),
                0.01);
        assertEquals(0.99, number(result().layer("observations").get("zB"), "p_blunder"), 0.001);
    }

    @Test
    void aJobThatNobodyWatchesUpdatesNothingOnceControlIsReleased() throws IOException {
        Path marks = file("marks.csv", MARKS);
        Run run = search(marks, LINES, "--update-if-passed");
        assertTrue(result().summary().at("/global_test/passed").asBoolean());
        assertEquals(1, run.status());
        assertTrue(run.err().contains("the search released control (D)"), run.err());
        assertEquals(MARKS, Files.readString(marks));
    }

    /**
     * The three sections of a line share its misclosure of 0.06, so each is as likely as the others. P is right if the
     * first is rejected, and the doubt puts it 0.06 away with two chances in three; or the reverse.
     */
    @Test
    void equalSuspectsShareTheProbabilityAndWidenWhatDependsOnThem() throws IOException {
        Path marks = file("marks.csv", "id,z,fix\nA,10,z\nB,,\nP,,\nQ,,\n");
        String lines = "id,type,from_id,to_id,value,sigma\n1,dh,A,P,1.06,0.001\n2,dh,P,Q,1,0.001\n3,dh,Q,B,1,0.001\n"
                + "4,dh,A,B,3.001,0.001\n5,dh,A,B,2.999,0.001\n6,dh,A,B,3,0.001\n";
        String verdict = search(marks, lines).succeeded().out();
        assertTrue(
                verdict.matches("(?s).*repaired 1 fault: observation . \\(33%\\), . \\(33%\\) or . \\(33%\\)\\..*"),
                verdict);
        for (String id : List.of("1", "2", "3")) {
            assertEquals(1 / 3.0, number(result().layer("observations").get(id), "p_blunder"), 0.01);
            assertEquals("1", result().layer("observations").get(id).get("cause"));
        }
        assertEquals("0", result().layer("observations").get("4").get("cause"));
        Map<String, String> point = result().layer("points").get("P");
        double chance = Math.abs(number(point, "z") - 11) < 0.01 ? 2 / 3.0 : 1 / 3.0;
        assertEquals(0.06 * Math.sqrt(chance), number(point, "wide_u"), 0.002);
        assertTrue(verdict.contains("stations P, Q less certain"), verdict);
    }

    /** At latitude and longitude 0, X is up. All baselines of session 1 start from an antenna that stood 0.2 higher. */
    @Test
    void anEstimatedHeightBlamesTheSetupAndDoesNotStopAnUpdate() throws IOException {
        int[][] places = {{0, 0}, {900, 0}, {0, 800}, {700, 900}};
        Path marks = file("marks.csv", "id,x,y,z,fix\n0,6378137,0,0,xyz\n1,,,,\n2,,,,\n3,,,,\n");
        StringBuilder lines = new StringBuilder("type,from_id,to_id,dx,dy,dz,cxx,cxy,cxz,cyy,cyz,czz,session\n");
        for (int from = 0, k = 0; from < 4; from++) {
            for (int step = 1; step < 4; step++, k++) {
                int to = (from + step) % 4;
                lines.append("gnss," + from + "," + to + "," + (0.004 * Math.sin(k * k) - (from == 1 ? 0.2 : 0)) + ","
                        + (places[to][0] - places[from][0] + 0.004 * Math.cos(3 * k * k)) + ","
                        + (places[to][1] - places[from][1] + 0.004 * Math.sin(5 * k * k)) + ",9e-6,0,0,9e-6,0,9e-6,"
                        + from + "\n");
            }
        }
        String verdict = search(marks, lines.toString(), "--crs", "EPSG:4978", "--update-if-passed")
                .succeeded()
                .out();
        assertTrue(verdict.contains("the antenna height at 1 in session 1 (99%)"), verdict);
        assertEquals(List.of("1/1"), result().with("outlier", "setups"));
        assertEquals(List.of(), result().with("outlier", "observations"));
        assertEquals(0.99, number(result().layer("setups").get("1/1"), "p_blunder"), 0.005);
        assertEquals(0.2, result().summary().at("/faults/0/size").asDouble(), 0.01);
        assertEquals(6378137, number(Written.csv(marks).get(1), "x"), 0.005);
    }

    /** In the example, the side shot 13 hangs on the suspect 22, and 6 on a sound station. */
    @Test
    void theLikelyCauseComesSecondIsSaidOnceAndIsOnTheMap() throws IOException {
        Path example = Tools.root().resolve("examples/gnss");
        Written result = Written.adjusted(
                folder.resolve("r"),
                "--stations",
                example.resolve("stations.shp"),
                "--observations",
                example.resolve("observations.shp"));
        String cause = result.summary().at("/diagnoses/0").asText();
        assertTrue(report().select(".verdict p").get(1).text().contains(cause));
        assertEquals(report().text().indexOf(cause), report().text().lastIndexOf(cause));
        assertFalse(report().select("svg path.cause").isEmpty());
        assertEquals(
                List.of("1", "0"),
                List.of(
                        result.layer("observations").get("29").get("cause"),
                        result.layer("observations").get("28").get("cause")));
        Map<String, Map<String, String>> points = result.layer("points");
        assertTrue(number(points.get("22"), "severity") > 3.29);
        assertEquals(number(points.get("22"), "severity"), number(points.get("13"), "severity"));
        assertEquals(0, number(points.get("6"), "severity"));
    }

    @Test
    void theWiderEllipseIsDrawnAndIsNoGuarantee() throws IOException {
        Written result = Written.adjusted(
                folder.resolve("r"), Papers.sources("gnss-setups"), "--crs", "EPSG:4978", "--snoop", "search");
        assertTrue(result.layer("wide").containsKey("12"));
        result.layer("points")
                .forEach((id, point) -> assertEquals(
                        number(point, "wide_a") > 1.2 * number(point, "ell_a")
                                || number(point, "wide_b") > 1.2 * number(point, "ell_b"),
                        result.layer("wide").containsKey(id),
                        id));
        assertEquals(
                2.4477 * number(result.layer("points").get("12"), "wide_a"),
                number(result.layer("wide").get("12"), "a"),
                1e-3);
        assertEquals(
                result.layer("wide").size(), report().select("svg ellipse.wide").size());
        assertTrue(report().text().contains("no guarantee"));
    }
}
