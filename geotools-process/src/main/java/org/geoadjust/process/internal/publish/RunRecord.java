package org.geoadjust.process.internal.publish;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.output.SummaryJson;
import org.geoadjust.jobs.internal.output.Version;

/**
 * What is kept of one publication, apart from its time.
 *
 * @param settings the inputs and options that were given, by their names on the command line
 * @param report empty for a command that makes none
 */
public record RunRecord(String login, String command, Map<String, Object> settings, Outcome outcome, String report) {

    /** @param inputs what each input was read from, without any password */
    public static RunRecord of(
            String login, Command command, Map<String, List<String>> inputs, Settings settings, Outcome outcome) {
        Map<String, Object> given = new LinkedHashMap<>(inputs);
        given.values().removeIf(List.of()::equals);
        settings.givenOptions().forEach(option -> given.put(option.name(), String.valueOf(settings.text(option))));
        return new RunRecord(login, command.name(), given, outcome, outcome.html());
    }

    /** With more lines at the end of the verdict. */
    public RunRecord concluded(List<String> lines) {
        return new RunRecord(login, command, settings, outcome.concluded(lines), report);
    }

    public String verdict() {
        return String.join("\n", outcome.verdict());
    }

    public String json(Instant time) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("time", time.toString());
        row.put("login", login);
        row.put("version", Version.current());
        row.put("command", command);
        row.put("settings", settings);
        row.put("verdict", verdict());
        row.put("summary", outcome.summary());
        row.put("report", report);
        return SummaryJson.write(row);
    }
}
