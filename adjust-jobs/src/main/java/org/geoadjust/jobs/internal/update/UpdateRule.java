package org.geoadjust.jobs.internal.update;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.Columns;
import org.geoadjust.jobs.internal.input.FieldMap;
import org.geoadjust.jobs.internal.input.InputProblems;
import org.geoadjust.jobs.internal.input.Row;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** Decides whether an adjustment may be written back into the stations, and what the user must be told of it. */
public final class UpdateRule {
    public static final Option<Boolean> IF_PASSED = new Option<>(
            "update-if-passed",
            ValueTypes.flag(),
            "false",
            "Update the stations only if the global test passes, no outlier is left in the solution and no control is released.");

    /** An outlier with less of its weight than this has been taken out, by rejection or by a robust method. */
    private static final double NO_WEIGHT = 1e-3;

    /** A shift below this, in metres, shows in no register. */
    private static final double NO_SHIFT = 5e-5;

    private UpdateRule() {}

    /** Why the stations must stay as they are, as a clause that follows "because"; null if they may be updated. */
    public static @Nullable String objection(Outcome outcome, Settings settings) {
        if (Boolean.FALSE.equals(outcome.summary().get("converged"))) {
            return "the adjustment did not converge";
        }
        String doubts = settings.get(IF_PASSED) ? doubts(outcome) : "";
        return doubts.isEmpty() ? null : "--update-if-passed is given and " + doubts;
    }

    /** The sentence that tells of an update, and of what spoke against it. */
    public static String announcement(String stations, Outcome outcome) {
        String doubts = doubts(outcome);
        return "The stations in " + stations + " are updated" + (doubts.isEmpty() ? "." : ", although " + doubts + ".")
                + (outcome.summary().containsKey("parcels")
                        ? " The source's parcels are not: from now on use those of the result, without map_x and map_y."
                        : "");
    }

    private static String doubts(Outcome outcome) {
        List<String> reasons = new ArrayList<>();
        if (outcome.summary().get("released") instanceof List<?> marks && !marks.isEmpty()) {
            reasons.add("the search released control ("
                    + Words.list(marks.stream().map(String::valueOf).toList())
                    + "), which keeps its given coordinates and would not fit its updated neighbours");
        }
        if (!(outcome.summary().get("global_test") instanceof Map<?, ?> test)) {
            reasons.add("the network has no redundancy to be tested by");
        } else if (!Boolean.TRUE.equals(test.get("passed")) && !Boolean.TRUE.equals(test.get("trimmed"))) {
            reasons.add("the global test failed");
        } else if (test.get("upper") instanceof Double upper && vtpvAsGiven(outcome) > upper) {
            reasons.add("the global test passes only with the variances that --vce raised");
        }
        if (Boolean.TRUE.equals(outcome.summary().get("unmended"))) {
            reasons.add("the diagnosis names a fault that may still be in the coordinates");
        }
        if (outcome.summary().get("faults") instanceof List<?> faults
                && faults.stream()
                        .anyMatch(each ->
                                each instanceof Map<?, ?> fault && Boolean.FALSE.equals(fault.get("repaired")))) {
            reasons.add("the search found a fault that it could not repair");
        }
        List<String> left = outliersLeft(outcome.layer("residuals"), "id");
        if (!left.isEmpty()) {
            reasons.add("the solution still holds " + Words.count(left.size(), "outlier") + ": " + Words.list(left));
        }
        List<String> setups = outliersLeft(outcome.layer("setups"), "station");
        if (!setups.isEmpty()) {
            reasons.add("a setup fails its test at " + Words.list(setups));
        }
        return String.join(", and ", reasons);
    }

    /** The weighted sum of squared residuals without the estimated variance factors, which can absorb a blunder. */
    private static double vtpvAsGiven(Outcome outcome) {
        double sum = outcome.summary().get("vtpv") instanceof Double vtpv ? vtpv : 0;
        if (outcome.summary().get("groups") instanceof Map<?, ?> groups) {
            for (Object each : groups.values()) {
                if (each instanceof Map<?, ?> group
                        && group.get("vtpv") instanceof Double share
                        && group.get("factor") instanceof Double factor) {
                    sum += share * (factor - 1);
                }
            }
        }
        return sum;
    }

    /** @throws GeoAdjustException if there is an {@link #objection} */
    public static void require(String stations, Outcome outcome, Settings settings) {
        String objection = objection(outcome, settings);
        if (objection != null) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT, stations + " was not updated, because " + objection + ".");
        }
    }

    /** The warning, if one is due, that the update of a free network moves stations which the table holds fixed. */
    public static List<String> movedControl(Layer<?> points, Table stations, Settings settings) {
        if (!settings.get(ModelOptions.FREE)) {
            return List.of();
        }
        Set<String> held = held(stations, settings);
        List<String> moved = new ArrayList<>();
        double largest = 0;
        for (int point = 0; point < points.rows().size(); point++) {
            String id = Cells.text(StationUpdate.value(points, "id", point));
            double shift = held.contains(id) ? shift(points, point) : 0;
            if (shift > NO_SHIFT) {
                moved.add(id);
                largest = Math.max(largest, shift);
            }
        }
        return moved.isEmpty()
                ? List.of()
                : List.of(Words.format(
                        "With --free, the update moves the control in %s by up to %.4f m: %s. These stations stay"
                                + " marked in fix, so later adjustments will hold them at the new position. The first"
                                + " position is kept in old_x, old_y and old_z.",
                        stations.name(), largest, Words.list(moved)));
    }

    private static Set<String> held(Table stations, Settings settings) {
        InputProblems findings = new InputProblems();
        Columns columns = new Columns(stations, Input.STATIONS, Column.OF_STATIONS, new FieldMap(settings), findings);
        Set<String> held = new HashSet<>();
        try (Row row = new Row(columns, findings, Progress.NONE)) {
            while (row.next()) {
                if (!row.text(Column.FIX).matches("(?i)|0|-|n|no|none|null|false|free")) {
                    held.add(row.text(Column.STATION));
                }
            }
        }
        return held;
    }

    private static double shift(Layer<?> points, int point) {
        double squared = 0;
        for (String axis : List.of("shift_e", "shift_n", "shift_u")) {
            squared += StationUpdate.value(points, axis, point) instanceof Double part ? part * part : 0;
        }
        return Math.sqrt(squared);
    }

    private static List<String> outliersLeft(Layer<?> layer, String nameField) {
        return IntStream.range(0, layer.rows().size())
                .filter(row -> "outlier".equals(StationUpdate.value(layer, "status", row)))
                .filter(row ->
                        !(StationUpdate.value(layer, "factor", row) instanceof Double factor && factor < NO_WEIGHT))
                .filter(row -> !Integer.valueOf(1).equals(StationUpdate.value(layer, "estimated", row)))
                .mapToObj(row -> Cells.text(StationUpdate.value(layer, nameField, row)))
                .distinct()
                .toList();
    }
}
