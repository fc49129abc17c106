package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.jobs.internal.command.Input;

/**
 * How many rows of the input were read, and how many of them are used, so that a user can hold both against the files.
 *
 * @param inputs by the name of their {@link Input}
 */
public record RowCount(Map<String, Tally> inputs) {
    public static final RowCount NONE = new RowCount(Map.of());

    /** @param read with the rows that were skipped, but without titles, headings and empty rows */
    public record Tally(int read, int used) {}

    /** Without the rows that were set aside. The observations of one row share its origin. */
    public RowCount in(Adjustment adjustment) {
        List<Observation> rows = adjustment.network().observations();
        Set<Origin> setAside = Collections.newSetFromMap(new IdentityHashMap<>());
        for (int index = 0; index < rows.size(); index++) {
            if (adjustment.glance().ofObservation(index) == Status.UNUSED
                    && rows.get(index).active()) {
                setAside.add(rows.get(index).origin());
            }
        }
        Map<String, Tally> left = new LinkedHashMap<>(inputs);
        left.computeIfPresent(
                Input.OBSERVATIONS.name(), (name, all) -> new Tally(all.read(), all.used() - setAside.size()));
        return new RowCount(left);
    }

    /** For the verdict; empty where nothing was read. */
    public List<String> lines() {
        List<String> parts = new ArrayList<>();
        inputs.forEach((name, tally) -> parts.add(name + " " + tally.read() + " read, " + tally.used() + " used"));
        return parts.isEmpty() ? List.of() : List.of("Rows: " + String.join("; ", parts) + ".");
    }

    /** For summary.json. */
    public Map<String, Object> summary() {
        Map<String, Object> all = new LinkedHashMap<>();
        inputs.forEach((name, tally) -> {
            Map<String, Object> figures = new LinkedHashMap<>();
            figures.put("read", tally.read());
            figures.put("used", tally.used());
            all.put(name, figures);
        });
        return all;
    }
}
