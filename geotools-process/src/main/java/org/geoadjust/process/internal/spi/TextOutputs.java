package org.geoadjust.process.internal.spi;

import java.util.Map;
import org.geoadjust.core.internal.option.OptionNames;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.output.SummaryJson;

/** The summary and the verdict, which every process that runs a command returns. */
public final class TextOutputs {
    private TextOutputs() {}

    public static Parameters declare(Parameters outputs) {
        return outputs.add("summary", String.class, "The figures of the whole job and its warnings, as JSON.")
                .add("verdict", String.class, "A few plain lines: did it pass, what is wrong, what is unchecked.");
    }

    public static void fill(Map<String, Object> outputs, Outcome outcome) {
        outputs.put("summary", SummaryJson.write(outcome.summary()));
        outputs.put("verdict", OptionNames.PARAMETER.reword(String.join("\n", outcome.verdict())));
    }
}
