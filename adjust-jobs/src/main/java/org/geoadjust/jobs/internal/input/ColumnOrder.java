package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.crs.AreaCheck;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** The option {@code --columns}, for tables without a heading. Their columns are field_1, field_2 and so on, as in GDAL. */
public final class ColumnOrder {
    static final String SKIP = "-";

    private static final Map<Character, String> LETTERS = Map.of('P', "id", 'N', "y", 'E', "x", 'Z', "z", 'D', "code");
    private static final String NAMED = "stations:PNEZD,observations:type,from_id,to_id,value";

    private static final int ROWS_SEARCHED = 100;

    private ColumnOrder() {}

    /** The fields in order, of the stations unless the settings are {@link #narrowed}; empty without the option. */
    public static List<String> of(Settings settings) {
        return of(settings, Input.STATIONS.name());
    }

    /** The settings with only the list for this input, so that a reader of files need not know what its table is for. */
    public static Settings narrowed(Settings settings, String input) {
        String kind = input.matches("observations|before|after")
                ? Input.OBSERVATIONS.name()
                : input.startsWith("cov") ? Input.COVARIANCES.name() : Input.STATIONS.name();
        return settings.isGiven(InputOptions.COLUMNS)
                ? settings.with(InputOptions.COLUMNS, String.join(",", of(settings, kind)))
                : settings;
    }

    /** The list for a table that takes these fields. */
    static List<String> of(Settings settings, Set<Column> fields) {
        Input kind = fields.contains(Column.FROM)
                ? Input.OBSERVATIONS
                : fields.contains(Column.ID_A) ? Input.COVARIANCES : Input.STATIONS;
        return of(settings, kind.name());
    }

    /** The list with this name, else the one without a name. */
    private static List<String> of(Settings settings, String kind) {
        Map<String, List<String>> lists = new HashMap<>();
        String name = "";
        for (List<String> item : settings.get(InputOptions.COLUMNS)) {
            for (String word : item) {
                if (word.endsWith(":")) {
                    name = word;
                } else {
                    lists.computeIfAbsent(name, key -> new ArrayList<>()).add(word);
                }
            }
        }
        List<String> order = lists.getOrDefault(kind + ":", lists.getOrDefault("", List.of()));
        Set<String> seen = new HashSet<>();
        for (String field : order) {
            if (!field.equals(SKIP) && !seen.add(Column.key(field))) {
                throw new GeoAdjustException(
                        GeoAdjustException.Kind.USAGE,
                        "--columns names " + field + " twice." + " Start each of several lists with its table, as in "
                                + NAMED + ".");
            }
        }
        return order;
    }

    /** The fields that one item of the option stands for, after the name of the list that it starts, if any. */
    static List<String> parse(String item) {
        if (item.matches("(?i)(stations|observations|covariances):[^:]*")) {
            int start = item.indexOf(':') + 1;
            List<String> words =
                    new ArrayList<>(List.of(item.substring(0, start).toLowerCase(Locale.ROOT)));
            words.addAll(parse(item.substring(start).strip()));
            return words;
        }
        if (item.equals(SKIP) || Headings.isKnown(item)) {
            return List.of(item.toLowerCase(Locale.ROOT));
        }
        if (!item.matches("(?i)P?(NE|EN)Z?D?")) {
            throw new IllegalArgumentException("'" + Cells.shown(item) + "' is not a field of the input.");
        }
        List<String> fields = new ArrayList<>();
        item.toUpperCase(Locale.ROOT).chars().forEach(letter -> fields.add(LETTERS.getOrDefault((char) letter, SKIP)));
        return fields;
    }

    public static List<String> numberedNames(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> "field_" + i).toList();
    }

    static boolean lacksHeading(Table table) {
        return !table.columns().isEmpty()
                && table.columns().equals(numberedNames(table.columns().size()));
    }

    /** The refusal of a table without a heading, with the order that would fit; the frame is null but for stations. */
    static String refusal(Table table, @Nullable Frame frame) {
        List<String> row = sample(table);
        String start = table.name() + " has no heading"
                + (row.isEmpty() ? "" : ": a row reads '" + Cells.shown(String.join(" ", row)) + "'")
                + ". Add a row of column names, or give the fields in order with --columns";
        if (frame == null) {
            return start + ", such as observations:type,from_id,to_id,value,sigma.";
        }
        if (!hasPlace(row)) {
            return start + ", such as id,x,y,z,fix. A field book goes with --network.";
        }
        boolean height = row.size() > 3 && !Double.isNaN(number(row, 3));
        int more = row.size() - (height ? 4 : 3);
        String north = order("NE", "y,x", height, more);
        String east = order("EN", "x,y", height, more);
        Vec3 eastFirst = new Vec3(number(row, 1), number(row, 2), 0);
        Vec3 northFirst = new Vec3(eastFirst.y(), eastFirst.x(), 0);
        boolean eastOut = AreaCheck.excludes(frame, eastFirst);
        if (eastOut != AreaCheck.excludes(frame, northFirst)) {
            return start + ". For " + frame.describe() + ", --columns " + (eastOut ? north : east) + " would fit.";
        }
        String hint = looksLikeUtm(northFirst) ? north : looksLikeUtm(eastFirst) ? east : "";
        return start + ": " + north + " if the northing comes first, or " + east + " if the easting does."
                + (hint.isEmpty() ? "" : " By the size of the numbers, --columns " + hint + " would fit.");
    }

    private static String order(String letters, String fields, boolean height, int more) {
        return more < 2
                ? "P" + letters + (height ? "Z" : "") + (more == 1 ? "D" : "")
                : "id," + fields + (height ? ",z" : "") + ",code" + ",-".repeat(more - 1);
    }

    static boolean looksLikeUtm(Vec3 point) {
        return point.x() > 1e5 && point.x() < 9e5 && point.y() > 1e6 && point.y() < 1e7;
    }

    /** The first row with a position, else the first row. */
    private static List<String> sample(Table table) {
        List<String> first = List.of();
        try (Cursor cursor = table.open()) {
            for (int count = 0; count < ROWS_SEARCHED && cursor.next(); count++) {
                List<String> row = IntStream.range(0, table.columns().size())
                        .mapToObj(column -> Cells.text(cursor.value(column)))
                        .toList();
                if (hasPlace(row)) {
                    return row;
                }
                first = first.isEmpty() ? row : first;
            }
        } catch (GeoAdjustException e) {
            // Faulty rows are reported once the columns are known.
            return first;
        }
        return first;
    }

    private static boolean hasPlace(List<String> row) {
        return row.size() > 2 && !Double.isNaN(number(row, 1) + number(row, 2));
    }

    private static double number(List<String> row, int column) {
        return Decimals.parse(row.get(column).replace(',', '.'));
    }
}
