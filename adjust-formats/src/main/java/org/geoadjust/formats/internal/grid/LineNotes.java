package org.geoadjust.formats.internal.grid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.Problem;
import org.geoadjust.jobs.internal.table.Remarks;

/** Gathers the lines of one source that deserve a word, into one warning for each kind. */
public final class LineNotes {
    private static final int NAMED = 12;

    private static final class Lines {
        private final List<String> first = new ArrayList<>();
        private int count;
    }

    private final String source;
    private final String noun;
    private final Map<String, Lines> kinds = new LinkedHashMap<>();
    private int lostRows;

    /** @param noun "line" or "row" */
    LineNotes(String source, String noun) {
        this.source = source;
        this.noun = noun;
    }

    /** @param remark follows the numbers of the lines and a colon */
    public void note(String remark, int line) {
        Lines lines = kinds.computeIfAbsent(remark, key -> new Lines());
        if (lines.count++ < NAMED) {
            lines.first.add(Integer.toString(line));
        }
    }

    /** As {@link #note}, for a line that has the look of a row and is not used as one. */
    public void lose(String remark, int line) {
        note(remark, line);
        lostRows++;
    }

    Remarks remarks(List<String> ofTheFile) {
        List<Problem> warnings = new ArrayList<>();
        ofTheFile.forEach(message -> warnings.add(Problem.of(Remarks.CODE, message)));
        kinds.forEach((remark, lines) -> warnings.add(Problem.of(
                Remarks.CODE,
                source + ", " + noun + (lines.count > 1 ? "s " : " ") + String.join(", ", lines.first)
                        + (lines.count > NAMED ? " and " + (lines.count - NAMED) + " more" : "") + ": " + remark)));
        return new Remarks(lostRows, warnings);
    }
}
