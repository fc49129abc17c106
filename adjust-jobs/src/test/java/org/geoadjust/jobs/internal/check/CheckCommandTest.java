package org.geoadjust.jobs.internal.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.adjust.AdjustCommand;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.input.TextTable;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.junit.jupiter.api.Test;

class CheckCommandTest {
    private static final String STATIONS = "id,x,y,z,fix\nA,0,0,10,z\nB,300,0,,\nC,300,400,,\n";

    private static Job job(String observations) {
        return new Job(
                Map.of(
                        "stations", List.of(TextTable.of("stations", STATIONS)),
                        "observations",
                                List.of(TextTable.of(
                                        "observations", "id,type,from_id,to_id,value,sigma\n" + observations))),
                Settings.DEFAULTS,
                List.of(),
                Progress.NONE);
    }

    private static <R> List<Object> column(Layer<R> layer, String name) {
        Field<R> field = layer.fields().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        return layer.rows().stream().map(field::value).toList();
    }

    @Test
    void aLoopThatDoesNotCloseIsAResultAndNoFault() {
        Outcome outcome = new CheckCommand().run(job("a,dh,A,B,1,0.001\nb,dh,B,C,1,0.001\nc,dh,C,A,-1.98,0.001\n"));
        assertFalse(outcome.failed());
        assertEquals(false, outcome.summary().get("passed"));
        assertEquals(Map.of("tested", 1, "failed", 1), outcome.summary().get("loops"));
        assertEquals(List.of("fail"), column(outcome.layer("loops"), "status"));
        double markToMark = Math.hypot(300, 1) + Math.hypot(400, 1) + Math.hypot(500, 2);
        assertEquals(
                markToMark, (double) column(outcome.layer("loops"), "length").get(0), 1e-3);
        assertTrue(outcome.html().contains("1 of 1 FAILED"));
    }

    @Test
    void everyInputFaultBecomesARow() {
        Outcome outcome = new CheckCommand().run(job("a,dh,A,X,1,0.001\nb,dh,B,C,one,0.001\nc,dh,C,A,-2,-1\n"));
        assertTrue(outcome.failed());
        assertEquals(List.of("fault", "fault", "fault"), column(outcome.layer("problems"), "severity"));
        assertEquals(List.of(), outcome.layer("loops").rows());
        assertTrue(outcome.html().contains("The input has 3 faults"));
    }

    @Test
    void theAdjustmentOfSuchALoopSaysWhyItFails() {
        Outcome outcome = new AdjustCommand().run(job("a,dh,A,B,1,0.001\nb,dh,B,C,1,0.001\nc,dh,C,A,-1.8,0.001\n"));
        assertEquals(List.of("indistinguishable"), outcome.summary().get("causes"));
        assertTrue(outcome.verdict().stream()
                .anyMatch(line -> line.startsWith("Likely cause:") && line.contains("0.2000 m")));
        assertTrue(outcome.html().contains("<strong>Likely cause:"));
    }

    /** One check cannot tell a blunder of 20 mm from sigmas that are 20 / √3 times too small. */
    @Test
    void aSmallerMisclosureCouldBeTheSigmas() {
        Outcome outcome = new AdjustCommand().run(job("a,dh,A,B,1,0.001\nb,dh,B,C,1,0.001\nc,dh,C,A,-1.98,0.001\n"));
        assertEquals(List.of("inconclusive"), outcome.summary().get("causes"));
        String said = String.valueOf(outcome.summary().get("diagnoses"));
        assertTrue(
                said.contains("observation a (33%), b (33%) or c (33%)") && said.contains("11.5 times too small"),
                said);
    }
}
