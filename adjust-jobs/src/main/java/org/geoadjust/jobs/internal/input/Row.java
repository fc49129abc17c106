package org.geoadjust.jobs.internal.input;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.jobs.internal.table.Cursor;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A pass over a table that reads its cells as fields. A faulty cell is reported with its place and reads as empty, so
 * that one pass finds every fault. An empty number is NaN.
 */
public final class Row implements AutoCloseable {
    static final int MAX_FIELD_LENGTH = 1000;
    private static final int ROWS_BETWEEN_CHECKS = 8192;

    /** Nothing on the Earth is this large, and sums of squares of such numbers overflow. */
    private static final double LARGEST = 1e15;

    private final Columns columns;
    private final String source;
    private final List<String> headings;
    private final Cursor cursor;
    private final InputProblems findings;
    private final Progress progress;
    private final DecimalMarks marks;
    private final Set<Column> faulty = EnumSet.noneOf(Column.class);
    private String reading = "";
    private String subject = "";
    private String name = "";
    private @Nullable Origin origin;
    private boolean tolerant;
    private int count;

    public Row(Columns columns, InputProblems findings, Progress progress) {
        this.columns = columns;
        this.findings = findings;
        this.progress = progress;
        source = columns.table().name();
        headings = columns.table().columns();
        marks = new DecimalMarks(columns.table().allowsDecimalComma(), () -> origin() + ", field " + reading);
        cursor = columns.table().open();
    }

    /** Moves to the next row that is not empty. */
    public boolean next() {
        while (cursor.next()) {
            if (!isEmpty()) {
                if (++count % ROWS_BETWEEN_CHECKS == 0) {
                    progress.checkCancelled();
                }
                faulty.clear();
                origin = null;
                tolerant = false;
                name = "";
                return true;
            }
        }
        marks.reportDoubts(findings);
        findings.passed(columns.input(), count, cursor.remarks());
        return false;
    }

    /** Counted from 1, without headings and empty rows. */
    public int count() {
        return count;
    }

    /** The same object for all that one row gives. */
    public Origin origin() {
        if (origin == null) {
            origin = new Origin(source, cursor.row());
        }
        return origin;
    }

    /** Says which "station" or "observation" the row is, for its messages. */
    public void identify(String newSubject, String newName) {
        subject = newSubject;
        name = newName;
    }

    /** Keeps the further faults of this row out of the findings. */
    void tolerateFaults() {
        tolerant = true;
    }

    /** Reads value and sigma from other columns, for the next measurement of the same row. */
    void measure(Column value, Column sigma) {
        columns.redirect(Column.VALUE, value);
        columns.redirect(Column.SIGMA, sigma);
        faulty.remove(Column.VALUE);
        faulty.remove(Column.SIGMA);
    }

    public boolean isFaulty() {
        return !faulty.isEmpty();
    }

    boolean isFaulty(Column field) {
        return faulty.contains(field);
    }

    /** A field's first fault is the cause of any others, and the only one reported. */
    public void fault(Column field, String reason) {
        if (faulty.add(field) && !tolerant) {
            String whose = name.isEmpty() ? "" : " (" + subject + " " + Cells.shown(name) + ")";
            String message = origin() + ", field " + columns.name(field) + whose + ": " + reason;
            List<String> names = name.isEmpty() ? List.of() : List.of(name);
            findings.fault(
                    subject.equals("station")
                            ? Problem.atStations("input", message, names)
                            : Problem.atObservations("input", message, names));
        }
    }

    public String text(Column field) {
        int index = columns.index(field);
        return index < 0 ? "" : text(field, index);
    }

    private String text(Column field, int index) {
        String text = Cells.text(cursor.value(index));
        if (text.length() > MAX_FIELD_LENGTH) {
            fault(field, "it has " + text.length() + " characters, and the limit is " + MAX_FIELD_LENGTH + ".");
            return "";
        }
        if (text.length() == 1 && text.charAt(0) == '"') {
            fault(field, "a ditto mark is not read. Write the value itself.");
        }
        return text;
    }

    /** Free text, which is cut to the limit of a field and has no faults. */
    String remark(Column field) {
        String text = columns.has(field) ? Cells.text(cursor.value(columns.index(field))) : "";
        return text.length() > MAX_FIELD_LENGTH ? text.substring(0, MAX_FIELD_LENGTH) : text;
    }

    /** As the source types it. */
    public @Nullable Object cell(int index) {
        return cursor.value(index);
    }

    public double number(Column field) {
        return number(field, columns.index(field));
    }

    /** The number in any column; a fault in it counts as one of the field. */
    public double number(Column field, int index) {
        double plain = plain(index);
        return index < 0 || !Double.isNaN(plain) ? plain : anyNumber(field, index);
    }

    /** NaN unless the cell is a number about which there is nothing to say, as nearly all are. */
    private double plain(int index) {
        double number = index >= 0 && marks.isPointProven() ? cursor.decimal(index) : Double.NaN;
        return Math.abs(number) <= LARGEST ? number : Double.NaN;
    }

    private double anyNumber(Column field, int index) {
        Object value = cursor.value(index);
        if (value == null || value instanceof Number) {
            return typed(field, (Number) value);
        }
        String text = Cells.strip(value.toString());
        reading = headings.get(index);
        double number = text.length() > MAX_FIELD_LENGTH ? Double.NaN : marks.parseGrouped(text);
        if (Double.isNaN(number) && !isNothing(text)) {
            fault(field, "'" + Cells.shown(text) + "' is not a number." + marks.advice(text));
        }
        return bounded(field, number);
    }

    /** A standard deviation, of which 0 is none. */
    public double sigma(Column field) {
        double sigma = number(field);
        if (sigma < 0) {
            fault(field, "a standard deviation cannot be negative, and " + text(field) + " is.");
        }
        return sigma > 0 ? sigma : Double.NaN;
    }

    /** In radians. */
    double angle(Column field, AngleUnit unit) {
        return unit.radians() * numberOr(field, unit == AngleUnit.DMS, text -> Sexagesimal.parseDirection(text, unit));
    }

    /** A longitude or latitude; "EW" or "NS" are the letters of its hemispheres. */
    double degrees(Column field, String letters) {
        return numberOr(field, false, text -> Sexagesimal.parseCoordinate(text, letters));
    }

    boolean flag(Column field, boolean fallback) {
        String text = text(field);
        if (text.isEmpty()) {
            return fallback;
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "null" -> fallback;
            case "1", "1.0", "1,0", "true", "t", "yes", "y" -> true;
            case "0", "0.0", "0,0", "false", "f", "no", "n" -> false;
            default -> {
                fault(field, "'" + Cells.shown(text) + "' is neither true nor false. Write 1 or 0.");
                yield fallback;
            }
        };
    }

    public @Nullable Geometry geometry() {
        return cursor.geometry();
    }

    @Override
    public void close() {
        cursor.close();
    }

    private double numberOr(Column field, boolean packed, ToDoubleFunction<String> sexagesimal) {
        double plain = packed ? Double.NaN : plain(columns.index(field));
        if (!Double.isNaN(plain)) {
            return plain;
        }
        Object value = columns.has(field) ? cursor.value(columns.index(field)) : null;
        String text = value instanceof Number ? "" : text(field);
        reading = columns.name(field);
        double number = value instanceof Number typed ? typed(field, typed) : bounded(field, marks.parse(text));
        try {
            if (Double.isNaN(number)) {
                return isNothing(text) ? number : sexagesimal.applyAsDouble(withoutDoubtfulComma(text));
            }
            return packed ? Sexagesimal.unpack(number) : number;
        } catch (IllegalArgumentException e) {
            fault(
                    field,
                    "'" + Cells.shown(text(field)) + "' " + e.getMessage() + (packed ? ", read as D.MMSS" : "")
                            + ". Write a number, or degrees, minutes and seconds as in 45-00-08.41.");
            return Double.NaN;
        }
    }

    private String withoutDoubtfulComma(String text) {
        if (!Double.isNaN(Decimals.parse(text.replace(',', '.'))) && text.indexOf(',') >= 0) {
            throw new IllegalArgumentException("has a decimal comma in a comma-separated file");
        }
        return text;
    }

    /** A float was a decimal before it was rounded, and its shortest text is that decimal. */
    private double typed(Column field, @Nullable Number value) {
        if (value == null) {
            return Double.NaN;
        }
        return bounded(field, value instanceof Float ? Double.parseDouble(value.toString()) : value.doubleValue());
    }

    private double bounded(Column field, double number) {
        if (Math.abs(number) > LARGEST) {
            fault(field, number + " is too large. Leave the field empty where there is no value.");
            return Double.NaN;
        }
        return number;
    }

    private static boolean isNothing(String text) {
        return text.isEmpty() || text.equalsIgnoreCase("null");
    }

    private boolean isEmpty() {
        for (int i = 0; i < headings.size(); i++) {
            Object value = cursor.value(i);
            if (value != null
                    && !(value instanceof String text && Cells.strip(text).isEmpty())) {
                return false;
            }
        }
        return cursor.geometry() == null;
    }
}
