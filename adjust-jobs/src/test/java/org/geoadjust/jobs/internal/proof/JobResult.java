package org.geoadjust.jobs.internal.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.table.Layer;
import org.jspecify.annotations.Nullable;

/** What a command made of a {@link FieldJob}: an outcome or a refusal, beside the truth. */
public record JobResult(Map<String, double[]> truth, @Nullable Outcome outcome, @Nullable GeoAdjustException refusal) {

    /** One adjusted coordinate: its error (adjusted minus true) and the standard deviation that was stated for it. */
    public record Miss(String station, String axis, double error, double sd, String status) {
        /** The size of the error in standard deviations. */
        public double sigmas() {
            return Math.abs(error) / sd;
        }
    }

    public boolean refused() {
        return refusal != null;
    }

    /** Every coordinate that has a standard deviation, so none that is held or unobserved. */
    public List<Miss> misses() {
        List<Miss> misses = new ArrayList<>();
        for (Map<String, @Nullable Object> point : layer("points")) {
            String id = String.valueOf(point.get("id"));
            for (int k = 0; k < 3; k++) {
                String axis = "xyz".substring(k, k + 1);
                if (point.get(axis) instanceof Double value
                        && point.get("sd_" + "enu".charAt(k)) instanceof Double sd
                        && sd > 0) {
                    misses.add(new Miss(id, axis, value - truth.get(id)[k], sd, String.valueOf(point.get("status"))));
                }
            }
        }
        return misses;
    }

    /** The rows of an output layer, by field name. */
    public List<Map<String, @Nullable Object>> layer(String name) {
        return rows(done().layer(name));
    }

    private static <R> List<Map<String, @Nullable Object>> rows(Layer<R> layer) {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (R row : layer.rows()) {
            Map<String, @Nullable Object> cells = new HashMap<>();
            layer.fields().forEach(field -> cells.put(field.name(), field.value(row)));
            rows.add(cells);
        }
        return rows;
    }

    /** The content of summary.json. */
    public Map<String, @Nullable Object> summary() {
        return done().summary();
    }

    /** A list in the summary, such as {@code outliers} or {@code warnings}. */
    public List<String> listed(String entry) {
        return summary().get(entry) instanceof List<?> items
                ? items.stream().map(String::valueOf).toList()
                : List.of();
    }

    /** The observation or station of each fault that {@code --snoop search} chose. */
    public List<String> chosen() {
        return summary().get("faults") instanceof List<?> faults
                ? faults.stream()
                        .map(fault -> String.valueOf(
                                ((List<?>) Objects.requireNonNull(((Map<?, ?>) fault).get("ids"))).get(0)))
                        .toList()
                : List.of();
    }

    /** The codes of the diagnoses, or those of the refusal's problems. */
    public List<String> causes() {
        return refusal == null
                ? listed("causes")
                : refusal.problems().stream().map(Problem::code).toList();
    }

    /** All that the user is told: the verdict, the diagnoses and the warnings, or the refusal. */
    public String said() {
        if (refusal != null) {
            return String.valueOf(refusal.getMessage());
        }
        List<String> lines = new ArrayList<>(done().verdict());
        lines.addAll(listed("diagnoses"));
        lines.addAll(listed("warnings"));
        return String.join("\n", lines);
    }

    private Outcome done() {
        if (refusal != null) {
            throw refusal;
        }
        return Objects.requireNonNull(outcome);
    }
}
