package org.geoadjust.jobs.internal.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.option.OptionNames;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.junit.jupiter.api.Test;

class RewordingTest {
    private static final String ADVICE = "Raise --weak-below, or use --free.";

    private static Outcome reworded(Settings settings) {
        Layer<String> layer = Layer.table(
                "problems",
                List.of(ADVICE),
                List.of(new Field.Text<>("id", row -> "--a"), new Field.Text<>("message", row -> row)),
                List.of("id"));
        Outcome outcome = new Outcome(
                List.of(layer),
                Map.of("warnings", List.of(ADVICE), "outliers", List.of("--a")),
                List.of(ADVICE),
                () -> "<style>--ink:0</style><body>" + ADVICE,
                false);
        return Rewording.of(outcome, settings, OptionNames.PARAMETER);
    }

    private static <R> List<Object> firstRow(Layer<R> layer) {
        return layer.fields().stream()
                .map(field -> field.value(layer.rows().get(0)))
                .toList();
    }

    @Test
    void rewordsSentencesAndLeavesNamesAlone() {
        Outcome outcome = reworded(Settings.DEFAULTS);
        String advice = "Raise weakBelow, or use free.";
        assertEquals(List.of(advice), outcome.verdict());
        assertEquals(Map.of("warnings", List.of(advice), "outliers", List.of("--a")), outcome.summary());
        assertEquals("<style>--ink:0</style><body>" + advice, outcome.html());
        assertEquals(List.of("--a", advice), firstRow(outcome.layer("problems")));
    }

    @Test
    void aClientMayAskForLabels() {
        assertEquals(
                List.of("Raise “Weak below”, or use “Free network”."),
                reworded(Settings.DEFAULTS.with(OptionNames.OPTION, "label")).verdict());
    }
}
