package org.geoadjust.formats.internal.draft;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.input.Column;
import org.jspecify.annotations.Nullable;

/** A station or an observation from a document, in metres and radians, under the fields of the input. */
public final class DraftRow {
    static final List<Column> STATION_FIELDS =
            List.of(Column.STATION, Column.FIX, Column.DATUM, Column.X, Column.Y, Column.Z);
    static final List<Column> OBSERVATION_FIELDS = List.of(
            Column.FROM,
            Column.TO,
            Column.BACK,
            Column.SESSION,
            Column.VALUE,
            Column.SIGMA,
            Column.HI,
            Column.HT,
            Column.LENGTH,
            Column.ACTIVE,
            Column.DX,
            Column.DY,
            Column.DZ,
            Column.CXX,
            Column.CXY,
            Column.CXZ,
            Column.CYY,
            Column.CYZ,
            Column.CZZ,
            Column.ID,
            Column.TYPE);

    private static final int TEXTS = 4;
    private static final int[] SLOTS = new int[Column.values().length];

    static {
        for (Column field : Column.values()) {
            SLOTS[field.ordinal()] = Math.max(STATION_FIELDS.indexOf(field), OBSERVATION_FIELDS.indexOf(field));
        }
    }

    private final int line;
    private final int number;
    private final @Nullable ObservationType type;
    private final @Nullable String[] texts = new String[TEXTS];
    private final double[] numbers;

    /** @param type null for a station */
    DraftRow(int line, int number, @Nullable ObservationType type) {
        this.line = line;
        this.number = number;
        this.type = type;
        boolean vector = type != null && type.quantity() == Quantity.VECTOR;
        numbers = new double[slot(type == null ? Column.Z : vector ? Column.CZZ : Column.ACTIVE) + 1];
        Arrays.fill(numbers, Double.NaN);
    }

    public ObservationType type() {
        return Objects.requireNonNull(type, "a station has no type");
    }

    public DraftRow set(Column field, String text) {
        texts[slot(field)] = text;
        return this;
    }

    public DraftRow set(Column field, double value) {
        numbers[slot(field)] = value;
        return this;
    }

    /** Three fields that follow each other, from the first on. */
    public DraftRow set(Column first, Vec3 value) {
        for (int axis = 0; axis < 3; axis++) {
            numbers[slot(first) + axis] = value.get(axis);
        }
        return this;
    }

    /** Empty where it is not set. */
    public String text(Column field) {
        return Objects.toString(texts[slot(field)], "");
    }

    /** NaN where it is not set. */
    public double number(Column field) {
        return slot(field) < numbers.length ? numbers[slot(field)] : Double.NaN;
    }

    int line() {
        return line;
    }

    /** Its id, if it is an observation. */
    int number() {
        return number;
    }

    /** As a table holds it: angles in the job's unit. */
    @Nullable
    Object cell(Column field, Units units) {
        if (field == Column.ID || field == Column.TYPE) {
            return field == Column.ID ? (Object) number : type().label();
        }
        double value = number(field);
        if (Double.isNaN(value)) {
            return slot(field) < TEXTS ? texts[slot(field)] : null;
        }
        return switch (field) {
            case VALUE -> value / units.ofValue(type().quantity());
            case SIGMA -> value / units.ofSigma(type().quantity());
            default -> value;
        };
    }

    private static int slot(Column field) {
        return SLOTS[field.ordinal()];
    }
}
