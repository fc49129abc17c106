package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.table.Table;

/** The pairs of {@code --field}. A pair applies to each table that has its column, and must apply to one. */
public final class FieldMap {
    private static final String NO_COLUMN = "-";

    private final Map<String, String> columns = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();
    private final Settings settings;
    private boolean orderUsed;

    public FieldMap(Settings settings) {
        this.settings = settings;
        List<String> fields = new ArrayList<>();
        for (Column column : Column.values()) {
            fields.add(column.label());
        }
        for (Map.Entry<String, String> pair : settings.get(InputOptions.FIELD).entrySet()) {
            String key = pair.getKey().toLowerCase(Locale.ROOT);
            String field = key.substring(key.indexOf('.') + 1);
            if (!fields.contains(field)) {
                throw new GeoAdjustException(
                        GeoAdjustException.Kind.USAGE,
                        "--field: '" + pair.getKey() + "' is not a field of the input."
                                + NearMatch.suggestion(field, new TreeSet<>(fields))
                                + " Write the field first and your column second, as in id=PUNKT_NR.");
            }
            columns.put(key, pair.getValue());
        }
    }

    Settings settings() {
        return settings;
    }

    /** The fields of {@code --columns} if the table has no heading and they are all of its kind; else nothing. */
    List<String> orderOf(Table table, Set<Column> fields) {
        List<String> order = ColumnOrder.of(settings, fields);
        if (order.isEmpty() || !ColumnOrder.lacksHeading(table)) {
            return List.of();
        }
        Set<Column> kind = EnumSet.copyOf(fields);
        kind.addAll(fields.contains(Column.STATION) ? Column.OF_STATIONS : Set.of());
        boolean fits = order.stream()
                .allMatch(name ->
                        name.equals(ColumnOrder.SKIP) || kind.stream().anyMatch(field -> Headings.names(name, field)));
        orderUsed |= fits;
        return fits ? order : List.of();
    }

    /** Whether the user said that no column of this input holds the field, whatever the columns are called. */
    boolean excludes(Input input, Column field) {
        return NO_COLUMN.equals(columns.getOrDefault(input.name() + "." + field.label(), columns.get(field.label())));
    }

    /** The index of the column that the user named for a field of this input, or −1. */
    int find(Input input, Column field, List<String> names) {
        for (String key : List.of(input.name() + "." + field.label(), field.label())) {
            String wanted = columns.get(key);
            int index = wanted == null ? -1 : indexOf(names, wanted);
            if (index >= 0) {
                used.add(key);
                return index;
            }
        }
        return -1;
    }

    /** Call it when every table has been opened. */
    public void reportUnused(InputProblems findings) {
        if (!settings.get(InputOptions.COLUMNS).isEmpty() && !orderUsed) {
            findings.warn(
                    "columns",
                    "--columns is not used, because it is for a table without a heading. To give a column of a table"
                            + " with a heading another meaning, use --field.");
        }
        for (Map.Entry<String, String> pair : columns.entrySet()) {
            if (!used.contains(pair.getKey()) && !pair.getValue().equals(NO_COLUMN)) {
                findings.fault(
                        "field",
                        "--field " + pair.getKey() + "=" + pair.getValue() + ": no table that takes this field has a"
                                + " column '" + pair.getValue() + "'. Check its spelling.");
            }
        }
    }

    private static int indexOf(List<String> names, String wanted) {
        int index = names.indexOf(wanted);
        for (int i = 0; index < 0 && i < names.size(); i++) {
            index = Cells.text(names.get(i)).equalsIgnoreCase(Cells.text(wanted)) ? i : -1;
        }
        return index;
    }
}
