package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.internal.Words;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.table.Table;

/** Which column of one table holds each field. */
public final class Columns {
    static final String UNRECOGNISED = "unrecognised-column";

    /** Row keys that GIS programs add, and the fields of our own results, which users feed back as input. */
    private static final Set<String> EXPECTED = Set.of(("fid ogcfid gid objectid gmlid h ecefx ecefy ecefz sde sdn sdu"
                    + " sdx sdy sdz ella ellb ellaz shifte shiftn shiftu radius extrel status reason span cures"
                    + " cxx cxy cxz cyy cyz czz cee cen ceu cnn cnu cuu oldx oldy oldz adjstatus adjradius")
            .split(" "));

    private final Table table;
    private final List<String> keys = new ArrayList<>();
    private final int[] indices = new int[Column.values().length];
    private final Set<Column> chosen = EnumSet.noneOf(Column.class);
    private final BitSet taken = new BitSet();
    private final Set<Column> fields;

    /** The user's choices go first, then the fields' own names, then their aliases. */
    public Columns(Table table, Input input, Set<Column> fields, FieldMap map, InputProblems findings) {
        this.table = table;
        this.fields = fields;
        for (String name : table.columns()) {
            keys.add(Column.key(name));
        }
        Arrays.fill(indices, -1);
        for (Column field : fields) {
            if (assign(field, map.find(input, field, table.columns()))) {
                chosen.add(field);
            }
        }
        for (int rank = 0; rank < 3; rank++) {
            for (Column field : fields) {
                List<List<String>> names = field.names();
                if (!has(field) && rank < names.size() && !map.excludes(input, field)) {
                    assign(field, only(field, names.get(rank), findings));
                }
            }
        }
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
        return has(field) ? table.columns().get(index(field)) : field.label();
    }

    /** Whether the field is there; it is a fault if not. */
    public boolean require(Column field, InputProblems findings) {
        if (!has(field)) {
            findings.fault(
                    "missing-column",
                    table.name() + " has no column " + field.label() + "; its columns are "
                            + Words.list(
                                    table.columns().stream().map(Cells::shown).toList())
                            + ". Add it, or name it with --field " + field.label() + "=COLUMN.");
        }
        return has(field);
    }

    void reportUnrecognised(InputProblems findings) {
        List<String> absent =
                fields.stream().filter(field -> !has(field)).map(Column::label).toList();
        List<String> names = new ArrayList<>();
        StringBuilder hints = new StringBuilder();
        for (int i = 0; i < keys.size(); i++) {
            if (!taken.get(i) && !keys.get(i).isEmpty() && !EXPECTED.contains(keys.get(i))) {
                names.add(Cells.shown(table.columns().get(i)));
                hints.append(keys.get(i).length() > 3 ? NearMatch.suggestion(keys.get(i), absent) : "");
            }
        }
        if (!names.isEmpty()) {
            findings.warn(
                    UNRECOGNISED,
                    table.name() + ": " + Words.count(names.size(), "column") + " not recognised and not used: "
                            + Words.list(names) + "." + hints + " To use one, name its field with --field.");
        }
    }

    private boolean assign(Column field, int index) {
        if (index >= 0) {
            indices[field.ordinal()] = index;
            taken.set(index);
        }
        return index >= 0;
    }

    private int only(Column field, List<String> names, InputProblems findings) {
        int found = -1;
        for (int i = taken.nextClearBit(0); i < keys.size(); i = taken.nextClearBit(i + 1)) {
            if (names.contains(keys.get(i)) && found >= 0) {
                findings.fault(
                        "ambiguous-column",
                        table.name() + ": the columns '" + table.columns().get(found) + "' and '"
                                + table.columns().get(i) + "' could both be " + field.label()
                                + ". Rename one, or choose with --field " + field.label() + "=COLUMN.");
                taken.set(i);
            } else if (names.contains(keys.get(i))) {
                found = i;
            }
        }
        return found;
    }
}
