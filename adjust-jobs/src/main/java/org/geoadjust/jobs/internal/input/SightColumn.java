package org.geoadjust.jobs.internal.input;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.table.Table;

/** The measurements of a table that has one sight a row, with a column for each type in place of type and value. */
enum SightColumn {
    DIRECTION(ObservationType.DIRECTION, Column.DIRECTION, Column.S_DIRECTION),
    ZENITH(ObservationType.ZENITH, Column.ZENITH, Column.S_ZENITH),
    SLOPE(ObservationType.SLOPE, Column.SLOPE, Column.S_SLOPE),
    DISTANCE(ObservationType.DISTANCE, Column.DISTANCE, Column.S_DISTANCE),
    DH(ObservationType.DH, Column.DH, Column.S_DH);

    private final ObservationType type;
    private final Column value;
    private final Column sigma;

    SightColumn(ObservationType type, Column value, Column sigma) {
        this.type = type;
        this.value = value;
        this.sigma = sigma;
    }

    ObservationType type() {
        return type;
    }

    Column value() {
        return value;
    }

    Column sigma() {
        return sigma;
    }

    /** The fields to look for in a table of observations: those of sights only where it has no type and no vectors. */
    static Set<Column> fieldsOf(Table table, FieldMap map) {
        Columns plain = new Columns(table, Input.OBSERVATIONS, Column.OF_OBSERVATIONS, map, new InputProblems());
        if (plain.has(Column.TYPE) || plain.has(Column.DX) || plain.has(Column.VALUE)) {
            return Column.OF_OBSERVATIONS;
        }
        Set<Column> fields = EnumSet.copyOf(Column.OF_OBSERVATIONS);
        fields.addAll(Column.OF_SIGHTS);
        fields.add(Column.CODE);
        return fields;
    }

    /** Those that a table has. A measurement must not be lost for its unit, nor take another's sigma. */
    static List<SightColumn> in(Columns columns, InputProblems findings) {
        List<SightColumn> present = Arrays.stream(values())
                .filter(sight -> columns.has(sight.value))
                .toList();
        if (present.size() > 1 && columns.has(Column.SIGMA)) {
            findings.fault(
                    "ambiguous-column",
                    columns.table().name() + ": the column '" + columns.name(Column.SIGMA) + "' is taken for sigma, but"
                            + " a row has several measurements. Give each its own, as in s_dir and s_slope, or use"
                            + " --sigma. If it is the slope distance, give --field slope="
                            + columns.name(Column.SIGMA) + ".");
        }
        for (Column field : Column.OF_SIGHTS) {
            if (columns.isInOtherUnit(field)) {
                findings.fault(
                        "units",
                        columns.table().name() + " has " + field.label() + " in another unit than it is read in.");
            }
        }
        return present;
    }
}
