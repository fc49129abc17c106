package org.geoadjust.jobs.internal.command;

import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.jobs.internal.table.Layer;
import org.jspecify.annotations.Nullable;

/**
 * What a command gives, for any front to write or return.
 *
 * @param layers the main one first
 * @param summary the content of summary.json: maps, lists, text, finite numbers, booleans and nulls
 * @param verdict a few plain lines: did it pass, what is wrong, what is unchecked
 * @param report makes the self-contained HTML report, or is null for a command that has none
 * @param failed whether the layers tell of faults that make the exit status 1
 */
public record Outcome(
        List<Layer<?>> layers,
        Map<String, @Nullable Object> summary,
        List<String> verdict,
        @Nullable Supplier<String> report,
        boolean failed) {

    /** @throws NoSuchElementException if there is none of that name */
    public Layer<?> layer(String name) {
        return layers.stream()
                .filter(layer -> layer.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("This job made no layer " + name + "."));
    }

    /** With more lines at the end of the verdict. */
    public Outcome concluded(List<String> lines) {
        return new Outcome(layers, summary, Rows.joined(verdict, lines), report, failed);
    }

    /** The report, or nothing if there is none. */
    public String html() {
        return report == null ? "" : report.get();
    }
}
