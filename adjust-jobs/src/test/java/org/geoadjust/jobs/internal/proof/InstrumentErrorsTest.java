package org.geoadjust.jobs.internal.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.jobs.internal.check.CheckCommand;
import org.geoadjust.jobs.internal.simulate.SimulateCommand;
import org.junit.jupiter.api.Test;

/** Sets in two faces, end to end, from instruments that are neither adjusted nor exactly over their marks. */
class InstrumentErrorsTest {
    private static final int JOBS = Integer.getInteger("proof.jobs", 20);

    /** Adds errors in arc seconds to the readings of some stations. The rows of a pointing follow each other. */
    private static FieldJob misadjusted(FieldJob job, Predicate<String> at, double collimation, double index) {
        List<BookedRow> rows = job.observations();
        for (int k = 0; k < rows.size(); k += 3) {
            if (at.test(rows.get(k).text("from_id"))) {
                double zenith = Math.toRadians(rows.get(k + 1).number("value"));
                rows.get(k)
                        .set(
                                "value",
                                Crew.onCircle(rows.get(k).number("value") + collimation / Math.sin(zenith) / 3600));
                rows.get(k + 1).add("value", index / 3600);
            }
        }
        return job;
    }

    private static FieldJob misadjusted(long seed) {
        return misadjusted(FieldJob.of(JobKind.SETS, Ground.values()[(int) seed % 2], seed), at -> true, 20, -35);
    }

    private static List<Map<?, ?>> parameters(JobResult result) {
        return ((List<?>) result.summary().get("parameters"))
                .stream().<Map<?, ?>>map(Map.class::cast).toList();
    }

    private static double number(Map<?, ?> figures, String name) {
        return ((Number) figures.get(name)).doubleValue();
    }

    /** A sum of squares lies within 3.5 standard deviations of its degrees of freedom. */
    private static void assertChiSquared(double squares, double dof) {
        assertEquals(dof, squares, 3.5 * Math.sqrt(2 * dof));
    }

    @Test
    void collimationAndIndexAreReportedAndTheStatisticsStayHonest() {
        double vtpv = 0;
        double dof = 0;
        double squares = 0;
        int count = 0;
        for (int seed = 0; seed < JOBS; seed++) {
            JobResult result = misadjusted(seed).option("variance", "apriori").adjust();
            vtpv += number(result.summary(), "vtpv");
            dof += number(result.summary(), "dof");
            for (Map<?, ?> found : parameters(result)) {
                double truth = found.get("effect").equals("index")
                        ? -35
                        : found.get("effect").equals("collimation") ? 20 : 0;
                squares += Math.pow((number(found, "value") - truth) / number(found, "sd"), 2);
                count++;
            }
            assertTrue(result.said().contains("The collimation error of direction"), result.said());
        }
        assertChiSquared(vtpv, dof);
        assertChiSquared(squares, count);
    }

    @Test
    void aBlunderInOneFaceIsFoundByEveryKindOfSearch() {
        for (String method : List.of("snoop=iterative", "robust=huber", "robust=igg3", "robust=l1")) {
            int alone = 0;
            for (int seed = 0; seed < JOBS / 2; seed++) {
                FieldJob job = misadjusted(seed).option(method.split("=", -1)[0], method.split("=", -1)[1]);
                List<BookedRow> checked = job.rows("direction", "zenith");
                BookedRow spoilt = job.pick(checked);
                job.blunder(spoilt, 15);
                alone += job.adjust().listed("outliers").equals(List.of(spoilt.id())) ? 1 : 0;
            }
            // Of 108 readings, a good one is flagged by chance in a tenth of the jobs.
            assertTrue(alone >= 0.7 * JOBS / 2, method + " found " + alone);
        }
    }

    @Test
    void aSecondInstrumentGetsErrorsOfItsOwn() {
        FieldJob job = misadjusted(misadjusted(2), at -> at.equals("N1") || at.equals("K3"), -50, 60);
        JobResult result = job.option("snoop", "iterative").adjust();
        assertEquals(List.of(), result.listed("outliers"));
        Map<?, ?> own = parameters(result).stream()
                .filter(found -> found.get("group").equals("zenith at N1/1, K3/1"))
                .findFirst()
                .orElseThrow();
        assertEquals(25, number(own, "value"), 3 * number(own, "sd"));
    }

    @Test
    void aShotInOneFaceIsCorrectedByThePairsOfItsSetup() {
        FieldJob job = misadjusted(FieldJob.of(JobKind.SETS, Ground.PLANE, 1), at -> true, 200, 200);
        job.observations().subList(3, 6).clear();
        job.observations().subList(9, 12).clear();
        assertEquals(List.of(), job.adjust().listed("outliers"));
    }

    @Test
    void checkDoesNotTakeTheFacesForFaultyRepeats() {
        assertTrue(misadjusted(2).run(new CheckCommand()).layer("misclosures").stream()
                .noneMatch(row -> "fail".equals(row.get("status"))));
    }

    /** Each instrument and target stands off its mark by 2 mm per axis, which changes the readings by their geometry. */
    private static FieldJob offCentre(long seed) {
        FieldJob job = FieldJob.of(JobKind.SETS, Ground.PLANE, seed);
        Map<String, Vec3> offsets = new HashMap<>();
        Function<String, Vec3> draw = key -> new Vec3(
                        job.random().nextGaussian(),
                        job.random().nextGaussian(),
                        job.random().nextGaussian())
                .times(0.002);
        for (BookedRow row : job.observations()) {
            String from = row.text("from_id");
            double[] a = job.truth().get(from);
            double[] b = job.truth().get(row.text("to_id"));
            Vec3 line = new Vec3(b[0] - a[0], b[1] - a[1], b[2] - a[2]);
            Vec3 moved = line.plus(offsets.computeIfAbsent(from + ">" + row.text("to_id"), draw))
                    .minus(offsets.computeIfAbsent(from, draw));
            if (row.is("slope")) {
                row.add("value", moved.length() - line.length());
            } else if (row.is("direction")) {
                row.add(
                        "value",
                        Math.toDegrees(
                                Angles.signed(Math.atan2(moved.x(), moved.y()) - Math.atan2(line.x(), line.y()))));
            } else {
                double change =
                        Math.toDegrees(Math.acos(moved.z() / moved.length()) - Math.acos(line.z() / line.length()));
                row.add("value", row.number("value") < 180 ? change : -change);
            }
        }
        return misadjusted(job, at -> true, 20, -35).option("centring", "0.002").option("height-sigma", "0.002");
    }

    @Test
    void withCentringErrorsTheBoundsHoldTheTruth() {
        for (String method : List.of("snoop=iterative", "robust=huber", "robust=l1", "vce=before")) {
            List<JobResult.Miss> misses = new ArrayList<>();
            for (int seed = 0; seed < JOBS; seed++) {
                misses.addAll(offCentre(seed)
                        .option(method.split("=", -1)[0], method.split("=", -1)[1])
                        .adjust()
                        .misses());
            }
            double inside = misses.stream().filter(miss -> miss.sigmas() < 1.96).count() / (double) misses.size();
            // From 92 to 98%, and what chance adds among so few jobs of nine related coordinates.
            assertEquals(0.95, inside, 0.03 + 0.15 / Math.sqrt(JOBS), method);
        }
    }

    @Test
    void withCentringErrorsTheSquaresFollowChiSquared() {
        double vtpv = 0;
        double dof = 0;
        for (int seed = 0; seed < JOBS; seed++) {
            JobResult result = offCentre(seed).adjust();
            vtpv += number(result.summary(), "vtpv");
            dof += number(result.summary(), "dof");
        }
        assertChiSquared(vtpv, dof);
    }

    /** Each of the 108 tests of a clean job fails with a probability of 0.001, and some of them together. */
    @Test
    void aSimulationDrawsTheSharedErrorsAndKeepsItsFalseAlarms() {
        JobResult result = offCentre(1)
                .option("samples", "2000")
                .option("blunders", "1")
                .option("snoop", "iterative")
                .run(new SimulateCommand());
        assertEquals(0.095, number(result.layer("rates").get(0), "false_rate"), 0.025);
    }
}
