package org.geoadjust.jobs.internal.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.geoadjust.core.Problem;

/**
 * Gathers the lines of a verdict, and puts those that need action first, whichever part of a job found them. Lines of
 * equal urgency, and all that need no action, stay in the order in which they were added.
 */
public final class VerdictLines {
    public record Line(Urgency urgency, String text) {}

    /** The verdict in a word. */
    public enum Standing {
        FAILED,
        DOUBTFUL,
        PASSED
    }

    private final List<Line> lines = new ArrayList<>();

    public VerdictLines add(Urgency urgency, String text) {
        lines.add(new Line(urgency, text));
        return this;
    }

    public VerdictLines note(String text) {
        return add(Urgency.NOTE, text);
    }

    public VerdictLines notes(List<String> texts) {
        texts.forEach(this::note);
        return this;
    }

    /** Repeats the first warning of each of these codes, which a pass must not hide. */
    public VerdictLines doubts(List<Problem> warnings, Set<String> codes) {
        codes.stream()
                .sorted()
                .flatMap(code -> warnings.stream()
                        .filter(warning -> warning.code().equals(code))
                        .limit(1))
                .forEach(warning -> add(Urgency.DOUBT, warning.message()));
        return this;
    }

    public List<Line> ordered() {
        return lines.stream()
                .sorted(Comparator.comparing(line -> line.urgency().leads() ? line.urgency() : Urgency.NOTE))
                .toList();
    }

    public List<String> texts() {
        return ordered().stream().map(Line::text).toList();
    }

    public Standing standing() {
        if (lines.stream().anyMatch(line -> line.urgency().isFailure())) {
            return Standing.FAILED;
        }
        return lines.stream().allMatch(line -> line.urgency() == Urgency.NOTE) ? Standing.PASSED : Standing.DOUBTFUL;
    }

    /** Puts the verdict, as it now stands, into a summary. */
    public Entries addTo(Entries summary) {
        return summary.put("standing", standing().name().toLowerCase(Locale.ROOT))
                .put("alerts", (int)
                        lines.stream().filter(line -> line.urgency().leads()).count())
                .put("verdict", texts());
    }
}
