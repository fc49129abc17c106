package org.geoadjust.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geoadjust.core.testing.Tools;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever needs action comes before any word of a pass: on the terminal, in the summary and in the report. */
class VerdictOrderTest {
    private static final String PASSED = "Global test passed";
    private static final String UNSURE = "THE COORDINATES MAY BE WRONG";
    private static final String HEADING = "id,type,from_id,to_id,value,sigma\n";

    /** A square of 100 m, whose corner C is fixed by three distances that fit. */
    private static final String CORNERS = "id,x,y,fix\nA,0,0,xy\nB,100,0,xy\nC,100,100,\nD,0,100,xy\n";

    private static final String TAPES =
            HEADING + "1,distance,B,C,100,0.01\n2,distance,D,C,100,0.01\n3,distance,A,C,141.4314,0.01\n";

    private static final String SQUARE = "\"POLYGON((0 0,100 0,100 100,0 100,0 0))\"";
    private static final String HELD_HALF = "\"POLYGON((0 0,100 0,0 100,0 0))\"";
    private static final String HEIGHTS = "id,z,fix\nA,10,z\nB,,\n";

    @TempDir
    Path folder;

    private List<String> verdict = List.of();

    private Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    private void run(String command, String stations, String observations, Object... more) throws IOException {
        run(
                List.of(command, "--stations", file("s.csv", stations), "--observations", file("o.csv", observations)),
                more);
    }

    private void run(List<Object> job, Object... more) {
        verdict = Run.of(job, List.of(Run.flat(more)), "--format", "csv", "--overwrite", "--out", folder.resolve("r"))
                .succeeded()
                .out()
                .lines()
                .filter(line -> !line.startsWith("Results are in"))
                .toList();
    }

    private List<Object> parcels(String... rows) throws IOException {
        return List.of("--parcels", file("p.csv", "id,legal_area,WKT\n" + String.join("\n", rows) + "\n"));
    }

    /** Height differences of 1 m from A to B, which err by 1 mm up and down in turn. */
    private static String levelled(int count) {
        return HEADING
                + IntStream.range(0, count)
                        .mapToObj(k -> k + ",dh,A,B," + (k % 2 == 0 ? "1.001" : "0.999") + ",0.001\n")
                        .collect(Collectors.joining());
    }

    /** @param alerts how each line that needs action begins, in order */
    private void assertLeads(String standing, String... alerts) throws IOException {
        String all = String.join("\n", verdict);
        Written result = new Written(folder.resolve("r"));
        List<String> stored = new ArrayList<>();
        result.summary().required("verdict").forEach(line -> stored.add(line.asText()));
        assertEquals(verdict, stored);
        assertEquals(standing, result.summary().required("standing").asText(), all);
        assertEquals(alerts.length, result.summary().required("alerts").asInt(), all);
        Document report = report();
        String box =
                Map.of("failed", "verdict bad", "doubtful", "verdict doubtful").getOrDefault(standing, "verdict");
        assertEquals(box, report.select(".verdict").attr("class"));
        assertEquals(verdict, report.select(".verdict p").eachText().subList(0, verdict.size()));
        for (int k = 0; k < alerts.length; k++) {
            assertTrue(verdict.get(k).startsWith(alerts[k]), alerts[k] + " is not line " + k + " of\n" + all);
            assertFalse(report.select(".verdict p").get(k).select("strong").isEmpty(), alerts[k]);
        }
    }

    private Document report() throws IOException {
        return Jsoup.parse(folder.resolve("r/report.html").toFile());
    }

    private void assertSays(String words) {
        assertTrue(String.join("\n", verdict).contains(words), () -> words + " is not in " + verdict);
    }

    @Test
    void aSoundJobBeginsWithItsPass() throws IOException {
        run("adjust", CORNERS, TAPES, parcels("1,10000," + SQUARE), "--classes", "A=0.1", "--relative", "0.1");
        assertLeads("passed");
        assertTrue(verdict.get(0).startsWith(PASSED));
        assertSays("Nothing is unchecked.");
    }

    /** The triangle's corners are held, so it has 5000 m² exactly, and only the tolerance is allowed. */
    @Test
    void aFailingParcelLeadsWithItsMisfitAndTheNextStep() throws IOException {
        run("adjust", CORNERS, TAPES, parcels("7,5009," + HELD_HALF), "--area-tolerance", "0.5");
        assertLeads(
                "failed",
                "Parcel 7 FAILS the area test: it is 9.00 m² smaller than its legal area, where 0.50 m² is allowed."
                        + " Check its legal area");
        assertTrue(verdict.get(1).startsWith(PASSED));
    }

    @Test
    void ofSeveralFailingParcelsTheWorstIsSizedAndAWrongUnitIsNamed() throws IOException {
        String other = "\"POLYGON((100 0,100 100,0 100,100 0))\"";
        run("adjust", CORNERS, TAPES, parcels("1,0.5," + other, "2,0.5," + HELD_HALF));
        assertLeads("failed", "2 of 2 parcels FAIL the area test (worst first): 2, 1. Parcel 2 is 4999.5000 m² larger");
        assertTrue(verdict.get(0).contains("look like hectares"), verdict.get(0));
    }

    @Test
    void aParcelWithoutALegalAreaOrWithAnUncheckedCornerIsNamed() throws IOException {
        run("adjust", CORNERS, TAPES, parcels("8,," + SQUARE));
        assertLeads("doubtful");
        assertSays("Nothing checks the area of parcel 8");
        assertFalse(verdict.toString().contains("Nothing is unchecked"));

        run("adjust", CORNERS, TAPES.replace("A,C,141.4314", "A,B,100.01"), parcels("9,10000," + SQUARE));
        assertLeads("doubtful");
        assertSays("Nothing checks a corner of parcel 9.");
    }

    /** The three distances have the redundancies 1/4, 1/4 and 1/2. */
    @Test
    void weakCornersAreNamed() throws IOException {
        run("adjust", CORNERS, TAPES, parcels("1,10000," + SQUARE), "--weak-below", "0.3");
        assertLeads("passed");
        assertSays("Only weakly checked (worst first): station C. A blunder that goes unnoticed could move C by");
        assertSays("A corner is only weakly checked in parcel 1.");
    }

    @Test
    void invalidAndOverlappingParcelsLead() throws IOException {
        run(
                "adjust",
                CORNERS,
                TAPES,
                parcels("1,10000," + SQUARE, "2,1,\"POLYGON((50 200,50.004 200,50 200.004,50 200))\""));
        assertLeads("failed", "Parcels that the move made INVALID: 2.");

        run("adjust", CORNERS, TAPES, parcels("1,10000," + SQUARE, "2,5000," + HELD_HALF));
        assertLeads("doubtful", "An OVERLAP from the source stays in 1 pair");

        // B and C go 25 cm east, into a parcel that is held 5 cm beside them.
        String stations =
                "id,x,y,fix,map_x,map_y\nA,0,0,xy,,\nB,100.25,0,xy,100,0\nC,100.25,100,xy,100,100\nD,0,100,xy,,\n"
                        + "E,100.05,10,xy,,\nF,100.05,90,xy,,\nG,150,90,xy,,\nP,0,200,,,\n";
        String lines = HEADING + "1,distance,D,P,100,0.01\n2,distance,D,P,100.01,0.01\n3,azimuth,D,P,0,10\n";
        run(
                "adjust",
                stations,
                lines,
                parcels("1,," + SQUARE, "2,,\"POLYGON((100.05 10,100.05 90,150 90,100.05 10))\""));
        assertLeads("failed", "Parcels that the move made OVERLAP: 1, 2.");
    }

    /** Two levellings of 1 mm give 0.71 mm, and 1.96 times that is 1.4 mm. */
    @Test
    void aToleranceThatIsNotMetLeadsWithItsSize() throws IOException {
        for (String command : List.of("adjust", "design")) {
            List<String> given = command.equals("adjust") ? List.of("--variance", "apriori") : List.of();
            run(command, "id,x,y,z,fix\nA,0,0,10,z\nB,50,0,11,\n", levelled(2), "--relative", "0.001", given);
            assertLeads("failed", "Relative tolerance 0.001 NOT met by 1 of 1 pair: A:B.");
            assertSays("is uncertain by 0.0014 m, where 0.0010 m is allowed. Observe");
        }
    }

    @Test
    void aPointInNoClassLeads() throws IOException {
        for (String command : List.of("adjust", "design")) {
            run(command, CORNERS, TAPES, "--classes", "A=0.002,B=0.005");
            assertLeads("failed", "1 point meets NO accuracy class (worst first): C.");
            assertSays("where class B allows 0.0050 m");
            assertEquals(
                    "C",
                    report().select("p:contains(These points meet no class) + div td")
                            .get(0)
                            .text());
        }
    }

    /** Among 61 lines, one that is 4.5 sigmas off raises vtpv to 80, which is under the bound of 83. */
    @Test
    void anOutlierThatTheGlobalTestMissesLeadsUntilItIsTakenOut() throws IOException {
        String lines = levelled(60) + "bad,dh,A,B,1.0045,0.001\n";
        run("adjust", HEIGHTS, lines);
        assertLeads("failed", "1 outlier, still in the solution (worst first): bad.", "Likely cause: ");
        assertTrue(verdict.get(2).startsWith(PASSED));

        run("adjust", HEIGHTS, lines, "--snoop", "iterative");
        assertLeads("doubtful");
        assertTrue(verdict.get(0).matches(PASSED + ".* That is without the outliers\\."), verdict.get(0));
    }

    /**
     * A line that is k sigmas off among 501 has w = k√(500/501). The normal tails beyond 3.397, 3.996 and 4.496 are 6.82e-4,
     * 6.44e-5 and 6.9e-6, so that 29%, 3% and 0.3% of clean networks have such a line.
     */
    @Test
    void anOutlierIsAsUrgentAsItIsRareByChance() throws IOException {
        run("adjust", HEIGHTS, levelled(500) + "odd,dh,A,B,1.0034,0.001\n");
        assertLeads("passed");
        assertSays(
                "1 outlier, still in the solution (worst first): odd. Chance alone gives as much in 29% of networks");

        run("adjust", HEIGHTS, levelled(500) + "odd,dh,A,B,1.004,0.001\n");
        assertLeads(
                "doubtful", "1 outlier, still in the solution (worst first): odd. Chance alone gives as much in 3%");

        run("adjust", HEIGHTS, levelled(500) + "odd,dh,A,B,1.0045,0.001\n");
        assertTrue(verdict.get(0).startsWith("1 outlier"), verdict.get(0));
        assertEquals(
                "failed",
                new Written(folder.resolve("r")).summary().required("standing").asText());
    }

    /** Each of 300 loops has three lines of 1 mm, and the first few miss by so many sigmas of √3 mm and a little more. */
    private void checkLoops(int failing, double sigmas) throws IOException {
        StringBuilder marks = new StringBuilder("id,z,fix\nA,0,z\n");
        StringBuilder lines = new StringBuilder("type,from_id,to_id,value,sigma\n");
        for (int k = 0; k < 300; k++) {
            double miss = k < failing ? (sigmas + 0.001 * k) * Math.sqrt(3) / 1000 : 0;
            marks.append("B" + k + ",,\nC" + k + ",,\n");
            lines.append("dh,A,B" + k + ",1,0.001\ndh,B" + k + ",C" + k + ",1,0.001\ndh,C" + k + ",A," + (miss - 2)
                    + ",0.001\n");
        }
        run("check", marks.toString(), lines.toString());
    }

    /** The normal tails beyond 3.4 are 6.74e-4, so 18% of such networks have a loop as bad. */
    @Test
    void aCheckFailsOnlyForLoopsTooManyOrTooBadForChance() throws IOException {
        checkLoops(1, 3.4);
        assertLeads("passed");
        assertSays("Loops: 1 of 300 out of tolerance (worst first): L1. Chance alone gives as much in 18%");
        assertTrue(new Written(folder.resolve("r")).summary().required("passed").asBoolean());
        checkLoops(1, 5);
        assertLeads("failed", "Loops: 1 of 300 FAILED");
        checkLoops(8, 3.4);
        assertLeads("failed", "Loops: 8 of 300 FAILED");
    }

    /** Two pairs of lines disagree by 10 cm, and plain reweighting, as under a trace, only creeps towards the heavier pair. */
    @Test
    void noConvergenceComesBeforeTheTests() throws IOException {
        String lines = HEADING + "1,dh,A,B,1,0.001\n2,dh,A,B,1,0.001\n3,dh,A,B,1.1,0.001001\n4,dh,A,B,1.1,0.001\n";
        run("adjust", HEIGHTS, lines, "--robust", "huber", "--trace");
        assertLeads(
                "failed",
                UNSURE,
                "NOT CONVERGED",
                "The robust method BROKE DOWN",
                "Global test FAILED",
                "Likely cause: ");
        assertSays("observation 4 (50%) or 2 (50%)");
    }

    /** Twenty lines to B, and a loop of three through C and D that misses by so many sigmas of √3 mm. */
    private void searchLoop(double sigmas) throws IOException {
        String loop = "a,dh,A,C,1,0.001\nb,dh,C,D,1,0.001\nc,dh,D,A," + (sigmas * Math.sqrt(3) / 1000 - 2) + ",0.001\n";
        run("adjust", HEIGHTS + "C,,\nD,,\n", levelled(20) + loop, "--snoop", "search");
    }

    /** The normal tails beyond 3.2 are 1.37e-3, so one of 23 tests is as large in 3% of networks; beyond 4, in 0.15%. */
    @Test
    void aRepairThatChanceGivesFollowsThePassThoughItHasRivals() throws IOException {
        searchLoop(3.2);
        assertLeads("doubtful");
        assertSays("The search repaired 1 fault: observation a (");
        assertSays("There may be a blunder in observation a (");
        assertSays("Chance alone gives as much in 3% of networks");
        assertFalse(
                new Written(folder.resolve("r")).summary().required("unmended").asBoolean());

        searchLoop(4);
        assertLeads("failed", UNSURE, "Likely cause: There is a blunder in observation a (");
    }

    /** To take a line out of the only loop would leave no check. */
    @Test
    void anUnrepairedFaultComesWithTheFailedTestsAndBeforeATolerance() throws IOException {
        String loop = HEADING + "a,dh,A,B,1,0.001\nb,dh,B,C,1,0.001\nc,dh,C,A,-1.97,0.001\n";
        run("adjust", HEIGHTS + "C,,\n", loop, "--snoop", "search", "--relative", "0.0001");
        assertLeads(
                "failed",
                "Global test FAILED",
                "Likely cause: ",
                "The search found but did NOT repair 1 fault",
                "3 outliers, still in the solution",
                "Relative tolerance");
    }

    /** The loop misses by 1.9 sigmas: too little for a fault, but enough to widen the heights. */
    @Test
    void whereTheSearchFoundNoFaultNoLineSpeaksOfTheFaults() throws IOException {
        String loop = HEADING + "a,dh,A,B,1,0.001\nb,dh,B,C,1,0.001\nc,dh,C,A,-1.9967,0.001\n";
        run("adjust", HEIGHTS + "C,,\n", loop, "--snoop", "search", "--variance", "apriori");
        assertSays("The search found no fault.\nMisfits too slight to count as faults make stations");
    }

    /**
     * P lies 5 cm off the line from A to B, and its third distance comes from C at a right angle. Only that bend checks
     * the third: r = 2·(0.05/100)² = 5e-7, which makes its mdb 58 m, on sights of 100 m.
     */
    @Test
    void aShiftBeyondTheLinearModelIsNotGivenAsALength() throws IOException {
        String marks = "id,x,y,fix\nA,-100,0,xy\nB,100,0,xy\nC,0,100.05,xy\nP,0,0.05,\n";
        run(
                "adjust",
                marks,
                HEADING + "1,distance,A,P,100.005,0.01\n2,distance,B,P,100.005,0.01\n3,distance,C,P,100,0.01\n");
        assertLeads("doubtful");
        assertSays("All but unchecked: P.");
        assertFalse(verdict.toString().matches(".*(could move P by|Nothing is unchecked).*"), verdict.toString());
    }

    /** One of four sessions has the antenna at X 2.5 sigmas too high, which makes no baseline an outlier. */
    @Test
    void aFailingSetupLeadsThoughNoBaselineFails() throws IOException {
        StringBuilder marks = new StringBuilder("id,x,y,z,fix\nX,0,500,0,\n");
        StringBuilder lines = new StringBuilder("type,from_id,to_id,dx,dy,dz,sigma,session\n");
        for (int mark = 0; mark < 8; mark++) {
            marks.append("M" + mark + "," + 100 * mark + ",0,0,xyz\n");
            for (int session = 0; session < 4; session++) {
                double noise = mark % 2 == 0 ? 0.008 : -0.008;
                lines.append("gnss,M" + mark + ",X," + (noise - 100 * mark) + "," + (500 + noise) + ","
                        + (noise + (session == 0 ? 0.025 : 0)) + ",0.01,s" + session + "\n");
            }
        }
        run("adjust", marks.toString(), lines.toString());
        assertLeads(
                "failed", "GNSS setups that fail their test (station/session, worst first): X/s0.", "Likely cause: ");
        assertTrue(verdict.get(2).startsWith(PASSED));
    }

    @Test
    void aFailedGlobalTestAndItsCauseComeBeforeWhatFollowsFromThem() throws IOException {
        run("adjust", HEIGHTS, levelled(10) + "bad,dh,A,B,1.02,0.001\n", "--relative", "0.0001");
        assertLeads("failed", "Global test FAILED", "Likely cause: ", "1 outlier", "Relative tolerance");
    }

    @Test
    void releasedControlComesBeforeEverything() throws IOException {
        String marks = "id,z,fix\nA,10,z\nB,11,z\nC,12,z\nD,13,z\nN,,\n";
        String lines = HEADING + "1,dh,A,N,10.001,0.001\n2,dh,B,N,8.999,0.001\n3,dh,C,N,8,0.001\n4,dh,A,B,1.001,0.001\n"
                + "5,dh,D,N,6.95,0.001\n6,dh,D,B,-2.051,0.001\n7,dh,D,C,-1.049,0.001\n";
        run("adjust", marks, lines, "--snoop", "search", "--relative", "0.0001");
        assertLeads("failed", "CONTROL RELEASED", "The search repaired", "Likely cause: ", "Relative tolerance");
    }

    @Test
    void aStationThatWasSetAsideOrMayBeMirroredLeads() throws IOException {
        run("adjust", CORNERS + "E,,,\n", TAPES + "4,distance,A,E,30,0.01\n", "--set-aside");
        assertLeads("doubtful", "Undetermined stations: E.");

        run(
                "adjust",
                "id,x,y,fix\nA,,,\nB,,,\nC,,,\nD,,,\n",
                TAPES + "4,distance,A,B,100,0.01\n5,distance,A,D,100,0.01\n6,distance,B,D,141.4314,0.01\n",
                "--free");
        assertLeads("doubtful", "Distances alone cannot tell stations");
    }

    @Test
    void aConditionThatCannotBeMetGivesNoVerdict() throws IOException {
        String lines =
                TAPES.replace("sigma\n", "sigma,hold\n").replace("0.01\n", "0.01,\n") + "4,distance,A,B,100.2,,1\n";
        Run run = Run.of(
                "adjust",
                "--stations",
                file("s.csv", CORNERS),
                "--observations",
                file("o.csv", lines),
                "--out",
                folder.resolve("r"));
        assertEquals(List.of(1, ""), List.of(run.status(), run.out()), run.err());
        assertTrue(run.err().contains("conditions (hold)"), run.err());
    }

    @Test
    void aCheckBeginsWithWhatDoesNotClose() throws IOException {
        String loop = HEADING + "a,dh,A,B,1,0.001\nb,dh,B,C,1,0.001\nc,dh,C,A,-2,0.001\n";
        run("check", HEIGHTS + "C,,\n", loop);
        assertLeads("passed");
        run("check", HEIGHTS + "C,,\n", loop.replace("-2,", "-1.98,"));
        assertLeads("failed", "Loops: 1 of 1 FAILED");
    }

    /** An epoch is compared with itself, so nothing has moved; but its sigmas are a tenth of its errors. */
    @Test
    void noMovementDoesNotLeadWhereTheTestsAreBlunt() throws IOException {
        Path example = Tools.root().resolve("examples/monitoring");
        Path epoch = example.resolve("after.csv");
        run(
                List.of("compare", "--stations", example.resolve("stations.csv"), "--before", epoch, "--after", epoch),
                "--crs",
                "EPSG:25832",
                "--refraction",
                "0",
                "--sigma",
                "direction=0.1,zenith=0.15,slope=0.0001");
        assertLeads("doubtful", "Outliers, not removed", "The epochs scatter");
        assertTrue(verdict.get(2).startsWith("No movement was found"));
    }
}
