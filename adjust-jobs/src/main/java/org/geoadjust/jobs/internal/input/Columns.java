package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Table;

/** Which column of one table holds each field. */
public final class Columns {
    static final String UNRECOGNISED = "unrecognised-column";

    /** Row keys that GIS programs add, and the fields of our own results, which users feed back as input. */
    private static final Set<String> EXPECTED = Set.of(("fid ogcfid gid objectid gmlid h ecefx ecefy ecefz sde sdn sdu"
                    + " sdx sdy sdz ella ellb ellaz shifte shiftn shiftu radius extrel status reason side span cures"
                    + " cxx cxy cxz cyy cyz czz cee cen ceu cnn cnu cuu oldx oldy oldz adjstatus adjradius source")
            .split(" "));

    private final Table table;
    private final Input input;
    private final List<String> names;
    private final boolean ordered;
    private final List<String> keys = new ArrayList<>();
    private final int[] indices = new int[Column.values().length];
    private final Set<Column> chosen = EnumSet.noneOf(Column.class);
    private final Set<Column> passedOver = EnumSet.noneOf(Column.class);
    private final BitSet taken = new BitSet();
    private final Set<Column> fields;
    private final Map<Column, String> inOtherUnits = new EnumMap<>(Column.class);
    private boolean refused;

    /** The user's choices go first, then the fields' own names, then their aliases, then other {@link Headings}. */
    public Columns(Table table, Input input, Set<Column> fields, FieldMap map, InputProblems findings) {
        this.table = table;
        this.fields = fields;
        this.input = input;
        List<String> order = map.orderOf(table, fields);
        ordered = !order.isEmpty();
        names = ordered ? inOrder(order, findings) : table.columns();
        for (String name : names) {
            keys.add(Column.key(name));
        }
        Arrays.fill(indices, -1);
        for (Column field : fields) {
            if (assign(field, map.find(input, field, table.columns()))) {
                chosen.add(field);
            }
        }
        assignRightAndHigh(map);
        for (int rank = 0; rank < 3; rank++) {
            for (Column field : fields) {
                List<List<String>> groups = field.names();
                if (!has(field) && rank < groups.size() && !map.excludes(input, field)) {
                    assign(field, only(field, groups.get(rank), findings));
                }
            }
        }
        assignOtherHeadings(map, findings);
        fields.stream().filter(field -> map.excludes(input, field)).forEach(passedOver::add);
        dropLoneAxis(Column.X, Column.Y, findings);
        dropLoneAxis(Column.LONGITUDE, Column.LATITUDE, findings);
        if (taken.isEmpty() && ColumnOrder.lacksHeading(table) && !isDrawn()) {
            refused = true;
            Frame frame = fields.contains(Column.STATION) ? frame(map) : null;
            findings.fault("no-heading", ColumnOrder.refusal(table, frame));
        }
    }

    /** R and then H are Rechtswert and Hochwert where nothing else gives a position; any other H is a height. */
    private void assignRightAndHigh(FieldMap map) {
        if (!fields.containsAll(List.of(Column.X, Column.Y))
                || has(Column.X)
                || has(Column.Y)
                || map.excludes(input, Column.X)
                || map.excludes(input, Column.Y)) {
            return;
        }
        List<Headings.Parts> parts = names.stream().map(Headings::parts).toList();
        List<String> bare = parts.stream().map(Headings.Parts::key).toList();
        int right = Collections.indexOfSubList(bare, List.of("r", "h"));
        if (right >= 0
                && taken.get(right, right + 2).isEmpty()
                && bare.stream()
                        .allMatch(key -> Headings.rank(key, Column.X) < 0 && Headings.rank(key, Column.LONGITUDE) < 0)
                && parts.subList(right, right + 2).stream()
                        .map(Headings.Parts::unit)
                        .allMatch(unit ->
                                unit == null || unit.suits(Column.X, Units.of(map.settings()), () -> frame(map)))
                && !isDrawn()) {
            assign(Column.X, right);
            assign(Column.Y, right + 1);
        }
    }

    private List<String> inOrder(List<String> order, InputProblems findings) {
        int width = table.columns().size();
        if (width > order.size()) {
            findings.fault(
                    "columns",
                    table.name() + " has " + width + " columns, but --columns names " + order.size()
                            + ". Add a - for each that is to be passed over.");
        }
        return IntStream.range(0, width)
                .mapToObj(i -> i < order.size() ? order.get(i) : ColumnOrder.SKIP)
                .toList();
    }

    private boolean isDrawn() {
        try (Cursor cursor = table.open()) {
            return cursor.next() && cursor.geometry() != null;
        } catch (GeoAdjustException e) {
            // Faulty rows are reported once the columns are known.
            return false;
        }
    }

    private Frame frame(FieldMap map) {
        return FrameChoice.of(table, map.settings(), new InputProblems());
    }

    /** A table of vectors needs no type or value, so a column that only sounds like one is left alone there. */
    private void assignOtherHeadings(FieldMap map, InputProblems findings) {
        List<Headings.Parts> parts = names.stream().map(Headings::parts).toList();
        for (Column field : fields) {
            boolean needless = has(Column.DX) && (field == Column.TYPE || field == Column.VALUE);
            if (has(field) || needless || map.excludes(input, field)) {
                continue;
            }
            List<Integer> candidates = IntStream.range(0, names.size())
                    .filter(i -> !taken.get(i) && Headings.rank(parts.get(i).key(), field) >= 0)
                    .boxed()
                    .sorted(Comparator.comparingInt(
                            i -> Headings.rank(parts.get(i).key(), field)))
                    .toList();
            // Degrees are only a part of an angle that has its minutes in another column.
            boolean whole = candidates.stream().noneMatch(i -> parts.get(i).unit() == HeadingUnit.MINUTE);
            for (int i : candidates) {
                HeadingUnit unit = parts.get(i).unit();
                if (whole && (unit == null || unit.suits(field, Units.of(map.settings()), () -> frame(map)))) {
                    assign(field, i);
                    inOtherUnits.remove(field);
                    break;
                }
                inOtherUnits.putIfAbsent(field, names.get(i));
            }
        }
        inOtherUnits.forEach((field, name) -> findings.warn(
                UNRECOGNISED,
                table.name() + ": the column '" + name + "' is not used, because " + field.label() + " is read in"
                        + " another unit and nothing is converted. Check --crs, --length-unit and --angle-unit, or"
                        + " convert the column."));
    }

    /** A column N is a northing only beside an easting; beside a latitude it is more likely the geoid height. */
    private void dropLoneAxis(Column east, Column north, InputProblems findings) {
        Column lone = has(east) ? east : north;
        if (has(east) == has(north) || isChosen(lone) || ordered) {
            return;
        }
        String key = keys.get(index(lone));
        if (key.equals("n") && has(Column.LATITUDE)) {
            findings.warn(
                    UNRECOGNISED,
                    table.name() + ": the column " + name(lone) + " is not used. If it is the geoid height, give"
                            + " --field geoid=" + name(lone) + ".");
        } else if (!lone.goesBy(key) || (key.equals("e") && has(Column.LATITUDE))) {
            taken.clear(index(lone));
        } else {
            return;
        }
        indices[lone.ordinal()] = -1;
    }

    /** From now on a field is read from the column of another. */
    void redirect(Column field, Column to) {
        indices[field.ordinal()] = index(to);
    }

    Input input() {
        return input;
    }

    /** Whether {@code --columns} named its columns. */
    boolean isOrdered() {
        return ordered;
    }

    /** Whether a column has the field's name, but a unit in which it cannot be read. */
    boolean isInOtherUnit(Column field) {
        return inOtherUnits.containsKey(field);
    }

    public Table table() {
        return table;
    }

    public boolean has(Column field) {
        return index(field) >= 0;
    }

    /** −1 where the table lacks it. */
    public int index(Column field) {
        return indices[field.ordinal()];
    }

    /** The index of a column that is no field of the input, or −1. */
    public int index(String name) {
        return keys.indexOf(Column.key(name));
    }

    /** Whether {@code --field} named its column. */
    boolean isChosen(Column field) {
        return chosen.contains(field);
    }

    /** As the table spells it. */
    String name(Column field) {
        return has(field) ? names.get(index(field)) : field.label();
    }

    /** Whether the field is there; it is a fault if not. */
    public boolean require(Column field, InputProblems findings) {
        if (!has(field) && !refused) {
            findings.fault(
                    "missing-column",
                    table.name() + " has no column " + field.label() + "; its columns are "
                            + Words.list(names.stream().map(Cells::shown).toList())
                            + ". Add it, or name it with --field " + field.label() + "=COLUMN.");
        }
        return has(field);
    }

    void reportUnrecognised(InputProblems findings) {
        List<String> absent = fields.stream()
                .filter(field -> !has(field) && !Column.OF_SIGHTS.contains(field))
                .map(Column::label)
                .toList();
        List<String> unused = new ArrayList<>();
        StringBuilder hints = new StringBuilder();
        for (int i = 0; i < keys.size(); i++) {
            String name = names.get(i);
            boolean told = taken.get(i)
                    || inOtherUnits.containsValue(name)
                    || passedOver.stream().anyMatch(field -> field.goesBy(name));
            if (!told && !keys.get(i).isEmpty() && !EXPECTED.contains(keys.get(i))) {
                unused.add(Cells.shown(names.get(i)));
                hints.append(keys.get(i).length() > 3 ? NearMatch.suggestion(keys.get(i), absent) : "");
            }
        }
        if (!unused.isEmpty() && !refused) {
            findings.warn(
                    UNRECOGNISED,
                    table.name() + ": " + Words.count(unused.size(), "column") + " not recognised and not used: "
                            + Words.list(unused) + "." + hints + " To use one, name its field with --field.");
        }
    }

    private boolean assign(Column field, int index) {
        if (index >= 0) {
            indices[field.ordinal()] = index;
            taken.set(index);
        }
        return index >= 0;
    }

    private int only(Column field, List<String> group, InputProblems findings) {
        int found = -1;
        for (int i = taken.nextClearBit(0); i < keys.size(); i = taken.nextClearBit(i + 1)) {
            if (group.contains(keys.get(i)) && found >= 0 && field != Column.CODE && field != Column.REFERENCE) {
                findings.fault(
                        "ambiguous-column",
                        table.name() + ": the columns '" + names.get(found) + "' and '" + names.get(i)
                                + "' could both be " + field.label() + ". Rename one, or choose with --field "
                                + field.label() + "=COLUMN.");
                taken.set(i);
            } else if (group.contains(keys.get(i)) && found < 0) {
                found = i;
            }
        }
        return found;
    }
}
