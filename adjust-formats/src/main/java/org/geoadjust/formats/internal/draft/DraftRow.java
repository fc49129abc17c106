package org.geoadjust.formats.internal.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.input.Column;
import org.jspecify.annotations.Nullable;

/**
 * A station or an observation from a document, under any of the input's fields. Measurements and their precisions are
 * in metres and radians; coordinates, and all other fields, are as a table would hold them.
 */
public final class DraftRow {
    static final List<Column> ENDS = List.of(Column.FROM, Column.TO, Column.BACK, Column.FROM2, Column.TO2);

    private static final Column[] COLUMNS = Column.values();
    private static final int GROWTH = 4;

    private final int line;
    private final int number;
    private final @Nullable ObservationType type;
    private FieldOrder order;
    private String[] texts = new String[GROWTH];
    private double[] numbers = new double[GROWTH];

    /** @param type null for a station */
    DraftRow(int line, int number, @Nullable ObservationType type, FieldOrder empty) {
        this.line = line;
        this.number = number;
        this.type = type;
        order = empty;
    }

    public ObservationType type() {
        return Objects.requireNonNull(type, "a station has no type");
    }

    public DraftRow set(Column field, String text) {
        if (text.isEmpty() && order.textSlot(field) < 0) {
            return this;
        }
        order = order.withText(field);
        if (order.textSlot(field) == texts.length) {
            texts = Arrays.copyOf(texts, texts.length + GROWTH);
        }
        texts[order.textSlot(field)] = text;
        return this;
    }

    /** NaN empties the field. */
    public DraftRow set(Column field, double value) {
        if (Double.isNaN(value) && order.numberSlot(field) < 0) {
            return this;
        }
        order = order.withNumber(field);
        if (order.numberSlot(field) == numbers.length) {
            numbers = Arrays.copyOf(numbers, numbers.length + GROWTH);
        }
        numbers[order.numberSlot(field)] = value;
        return this;
    }

    /** Three fields that follow each other, from the first on. */
    public DraftRow set(Column first, Vec3 value) {
        for (int axis = 0; axis < 3; axis++) {
            set(COLUMNS[first.ordinal() + axis], value.get(axis));
        }
        return this;
    }

    /** Of a vector. */
    public DraftRow setCovariance(Sym3 matrix) {
        return set(Column.CXX, new Vec3(matrix.xx(), matrix.xy(), matrix.xz()))
                .set(Column.CYY, new Vec3(matrix.yy(), matrix.yz(), matrix.zz()));
    }

    /** Sets one element of a vector's covariance matrix. */
    public DraftRow setCovariance(int axisA, int axisB, double value) {
        int row = Math.min(axisA, axisB);
        // The fields are the upper triangle by rows, which have three, two and one elements.
        int inEarlierRows = row == 0 ? 0 : row == 1 ? 3 : 5;
        return set(Column.COVARIANCE_MATRIX.get(inEarlierRows + Math.abs(axisA - axisB)), value);
    }

    /** Empty where it is not set. */
    public String text(Column field) {
        return order.textSlot(field) < 0 ? "" : texts[order.textSlot(field)];
    }

    /** NaN where it is not set. */
    public double number(Column field) {
        return order.numberSlot(field) < 0 ? Double.NaN : numbers[order.numberSlot(field)];
    }

    /** Three fields that follow each other, from the first on. */
    public Vec3 vector(Column first) {
        return new Vec3(number(first), number(COLUMNS[first.ordinal() + 1]), number(COLUMNS[first.ordinal() + 2]));
    }

    public boolean isActive() {
        return number(Column.ACTIVE) != 0;
    }

    /** The stations that an observation names. */
    public List<String> ends() {
        List<String> ends = new ArrayList<>(2);
        for (Column end : ENDS) {
            if (!text(end).isEmpty()) {
                ends.add(text(end));
            }
        }
        return ends;
    }

    /** Of a vector. */
    public Sym3 covariance() {
        return new Sym3(
                number(Column.CXX),
                number(Column.CXY),
                number(Column.CXZ),
                number(Column.CYY),
                number(Column.CYZ),
                number(Column.CZZ));
    }

    public int line() {
        return line;
    }

    FieldOrder order() {
        return order;
    }

    /** Of an observation: the one that it was given, else its number. */
    Object id() {
        return text(Column.ID).isEmpty() ? (Object) number : text(Column.ID);
    }

    /** As a table holds it: in the job's units. */
    @Nullable
    Object cell(Column field, Units units) {
        if (field == Column.ID || field == Column.TYPE) {
            return field == Column.ID ? id() : type().label();
        }
        double value = number(field);
        if (Double.isNaN(value)) {
            return order.textSlot(field) < 0 ? null : text(field);
        }
        double metres = units.length().metres();
        return switch (field) {
            case VALUE -> value(value, units);
            case SIGMA -> value / units.ofSigma(type().quantity());
            case DX, DY, DZ -> type == ObservationType.POSITION ? value : value / metres;
            case HI, HT, SX, SY, SZ, GEOID -> value / metres;
            case CXX, CXY, CXZ, CYY, CYZ, CZZ -> value / metres / metres;
            default -> value;
        };
    }

    /** An observed height is a coordinate. Beside tables in packed degrees an angle is text, which is never unpacked. */
    private Object value(double value, Units units) {
        if (type().quantity() == Quantity.ANGLE && units.angle() == AngleUnit.DMS) {
            long parts = Math.round(Math.abs(value) / Angles.ARC_SECOND * 1e7);
            long seconds = parts / 10_000_000;
            return Words.format(
                    "%s%d-%02d-%02d.%07d",
                    value < 0 ? "-" : "", seconds / 3600, seconds / 60 % 60, seconds % 60, parts % 10_000_000);
        }
        return type == ObservationType.HEIGHT ? value : value / units.ofValue(type().quantity());
    }
}
