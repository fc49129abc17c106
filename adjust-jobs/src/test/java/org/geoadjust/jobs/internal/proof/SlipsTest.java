package org.geoadjust.jobs.internal.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.jobs.internal.check.CheckCommand;
import org.geoadjust.jobs.internal.proof.Slip.Fate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * With each slip of the catalogue, the result is right or the output names the slip. The property {@code slips.jobs}
 * sets the number of jobs for each, and prints the rates that docs/diagnosis.md has.
 */
class SlipsTest {
    private static final int JOBS = Integer.getInteger("slips.jobs", 6);
    private static final boolean PRINTS = System.getProperty("slips.jobs") != null;

    static Stream<Slip> slips() {
        return SlipCatalogue.all();
    }

    /** Noise can make another cause the likelier one, so one job in twenty may fail, or one in a short run. */
    @ParameterizedTest
    @MethodSource("slips")
    void theResultIsRightOrTheSlipIsNamed(Slip slip) {
        List<Slip.Run> runs = IntStream.range(0, JOBS).mapToObj(slip::run).toList();
        if (PRINTS) {
            System.out.println(Stream.of(Fate.values())
                    .map(fate -> runs.stream().filter(run -> run.fate() == fate).count() + " " + fate)
                    .collect(Collectors.joining(", ", slip + ": ", "")));
        }
        List<Slip.Run> failed = runs.stream()
                .filter(run -> run.fate() == Fate.MISNAMED || run.fate() == Fate.MISSED)
                .toList();
        assertTrue(
                failed.size() <= Math.max(1, JOBS / 20) + slip.hidden() * JOBS,
                () -> failed.size() + " jobs fail. " + failed.get(0));
    }

    /** In these jobs the vector folds the solution, or the mark is a base whose antenna height would do as well. */
    @ParameterizedTest
    @CsvSource({"one vector reversed,9", "one vector reversed,19", "mistyped control coordinate,33"})
    void aGrossSlipIsNamedWhereOtherCausesFitTheMisfitToo(String name, int job) {
        Slip.Run run = slips().filter(slip -> slip.toString().equals(name))
                .findFirst()
                .orElseThrow()
                .run(job);
        assertTrue(run.fate() == Fate.NAMED || run.fate() == Fate.AMONG_OTHERS, run.toString());
    }

    @Test
    void checkNamesASlipInTheWholeJobAndNoOther() {
        FieldJob job = FieldJob.of(JobKind.TRAVERSE, Ground.PLANE, 1);
        assertEquals(List.of(), job.run(new CheckCommand()).causes());
        job.stations().forEach(SlipsTest::swapAxes);
        JobResult result = job.run(new CheckCommand());
        assertEquals(List.of("swapped_axes"), result.causes());
        assertEquals(false, result.summary().get("passed"));

        FieldJob spoilt = FieldJob.of(JobKind.PLAN, Ground.PLANE, 1);
        spoilt.blunder(spoilt.observations().get(0), 3000);
        assertEquals(List.of(), spoilt.run(new CheckCommand()).causes());
    }

    /** As slope distances they would get heights of their own, which could take up any excess. */
    @Test
    void distancesThatAreTooLongAreNotTakenForSlopeDistances() {
        for (int seed = 0; seed < 4; seed++) {
            FieldJob job = FieldJob.of(JobKind.PLAN, Ground.PROJECTED, seed).option("set-aside", "true");
            job.rows("distance").forEach(row -> row.add("value", 0.03));
            assertEquals(List.of("additive_constant"), job.adjust().causes());
        }
    }

    /** Two marks fit a mirror image too, so that only the approximate positions show it. */
    @Test
    void aMirrorImageOnTwoMarksIsNamedThoughEveryTestPasses() {
        FieldJob job = FieldJob.of(JobKind.PLAN, Ground.PLANE, 2);
        for (BookedRow row : job.stations()) {
            double[] truth = job.truth().get(row.id());
            if (!List.of("K1", "K3").contains(row.id())) {
                row.set("x", Math.rint(truth[0])).set("y", Math.rint(truth[1])).set("fix", "");
            }
        }
        assertEquals(List.of(), job.adjust().causes());
        job.stations().forEach(SlipsTest::swapAxes);
        assertEquals("swapped_axes", job.adjust().causes().get(0));
    }

    private static void swapAxes(BookedRow row) {
        String x = row.text("x");
        row.set("x", row.text("y")).set("y", x);
    }

    /** Each of several kinds of cause may be named in one clean job in a thousand. */
    @Test
    void cleanJobsGetNoDiagnosis() {
        int jobs = 40 * JOBS;
        List<String> blamed = new ArrayList<>();
        for (int seed = 0; seed < jobs; seed++) {
            JobKind kind = JobKind.values()[seed / 2 % JobKind.values().length];
            JobResult result =
                    FieldJob.of(kind, Ground.values()[seed % 2], seed).adjust();
            if (!result.causes().isEmpty()) {
                blamed.add(kind + " " + seed + ": " + result.said());
            }
        }
        if (PRINTS) {
            System.out.println(blamed.size() + " of " + jobs + " clean jobs get a diagnosis.");
        }
        assertTrue(blamed.size() <= jobs / 100, blamed::toString);
    }
}
