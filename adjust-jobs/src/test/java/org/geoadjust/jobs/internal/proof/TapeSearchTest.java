package org.geoadjust.jobs.internal.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The search and the diagnosis on a {@link TapedBlock}, against its truth. */
class TapeSearchTest {
    private static void assertRepaired(FieldJob job, String... faults) {
        JobResult result = job.option("snoop", "search").adjust();
        assertTrue(result.chosen().containsAll(List.of(faults)), result::said);
        assertTrue(result.chosen().size() <= faults.length + 1, result::said);
        result.misses().stream()
                .filter(miss -> !List.of(faults).contains(miss.station()))
                .forEach(miss -> assertEquals(0, miss.error(), 0.05, miss::toString));
    }

    private static double stated(JobResult result, String unit) {
        Matcher size = Pattern.compile("by about ([\\d.]+) " + unit)
                .matcher(result.listed("diagnoses").get(0));
        assertTrue(size.find(), result::said);
        return Double.parseDouble(size.group(1));
    }

    @ParameterizedTest
    @CsvSource({
        "chainage, false",
        "chainage, true",
        "offset, false",
        "offset, true",
        "crossing, false",
        "distance, true"
    })
    void aBlunderIsRejected(String type, boolean conditions) {
        FieldJob job = FieldJob.taped(conditions, conditions ? Ground.PLANE : Ground.PROJECTED, type.length());
        assertRepaired(job, new Mishaps(job).blunder(20, 100, type));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMovedMarkIsReleasedBesideABlunder(boolean conditions) {
        FieldJob job = FieldJob.taped(conditions, Ground.PLANE, 1);
        job.stations().get(1).add("x", 0.2).add("y", -0.15);
        assertRepaired(job, "K2", new Mishaps(job).blunder(15, 20, "chainage"));
    }

    /** The search can only reject the sound readings that contradict it, and then every test passes. */
    @ParameterizedTest
    @ValueSource(strings = {"none", "search"})
    void aCornerThatIsNotSquareIsNamed(String snoop) {
        FieldJob job = FieldJob.taped(true, Ground.PLANE, 3).option("snoop", snoop);
        BookedRow corner = job.rows("crossing").get(3).add("value", 2);
        JobResult result = job.adjust();
        assertEquals(List.of("wrong_condition"), result.causes());
        assertTrue(
                result.listed("diagnoses").get(0).startsWith("The held crossing " + corner.id() + " "), result::said);
        assertEquals(2, stated(result, "degrees"), 0.25);
        assertEquals(snoop.equals("search"), result.said().startsWith("DO NOT TRUST"), result::said);
    }

    @Test
    void aWallThatSpoilsTwoRightAnglesIsOneCause() {
        FieldJob job = FieldJob.taped(true, Ground.PROJECTED, 4);
        job.rows("crossing").get(0).add("value", 1.5);
        job.rows("crossing").get(1).add("value", -1.5);
        JobResult result = job.adjust();
        assertEquals(List.of("wrong_condition"), result.causes());
        assertTrue(result.said().contains("for the line A2 to A3"), result::said);
        assertEquals(1.5, stated(result, "degrees"), 0.25);
    }

    /** Two blunders would fit as well, since they take all the checks that the angles have. */
    @Test
    void twoAnglesInGonAreASlipAndNotTwoBlunders() {
        FieldJob job = FieldJob.taped(false, Ground.PLANE, 6);
        job.observations().removeAll(job.rows("crossing"));
        Crew crew = new Crew(job);
        crew.angle("K1", "A4", "A1");
        crew.angle("K3", "B2", "B3");
        job.rows("angle").forEach(row -> row.set("id", "at" + row.text("from_id"))
                .set("value", row.number("value") / 0.9)
                .set("sigma", 30));
        assertEquals(List.of("angle_unit"), job.adjust().causes());
    }

    @Test
    void aHeldLengthThatIsWrongIsNamed() {
        FieldJob job = FieldJob.of(JobKind.PLAN, Ground.PLANE, 5);
        job.rows("distance").get(0).set("hold", "1").set("sigma", "").add("value", 0.1);
        JobResult result = job.adjust();
        assertEquals(List.of("wrong_condition"), result.causes());
        assertEquals(0.1, stated(result, "m"), 0.008);
    }
}
