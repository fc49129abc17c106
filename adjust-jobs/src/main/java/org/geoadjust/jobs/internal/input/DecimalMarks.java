package org.geoadjust.jobs.internal.input;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one table, with either decimal mark. 1,234 and 1.234 may also be whole numbers with a thousands
 * separator: they are doubtful in a table whose other numbers use only the other mark for decimals.
 */
final class DecimalMarks {
    private static final String MARKS = ".,";

    private final boolean commaAllowed;
    private final Supplier<String> place;
    private final boolean[] proven = new boolean[2];
    private final @Nullable String[] doubtful = new String[2];

    /** @param place names the cell that is being read */
    DecimalMarks(boolean commaAllowed, Supplier<String> place) {
        this.commaAllowed = commaAllowed;
        this.place = place;
    }

    /** Whether the table has shown that it has decimal points, so that another number with one tells nothing new. */
    boolean isPointProven() {
        return proven[0];
    }

    /** NaN if it is no number. */
    double parse(String text) {
        double value = Decimals.parse(text);
        if (!Double.isNaN(value)) {
            return witness(text, 0, value);
        }
        String signed = text.replace('\u2212', '-');
        int mark = signed.lastIndexOf(',') > signed.lastIndexOf('.') ? 1 : 0;
        if (mark == 1 && !commaAllowed) {
            return Double.NaN;
        }
        return witness(signed, mark, Decimals.parse(signed.replace(MARKS.charAt(mark), '.')));
    }

    /** As {@link #parse}, but also with thousands set apart where that is beyond doubt, as in 5 813 988,84. */
    double parseGrouped(String text) {
        double value = parse(text);
        if (!Double.isNaN(value)) {
            return value;
        }
        int decimals = Math.max(text.lastIndexOf(','), text.lastIndexOf('.'));
        int end = decimals < 0 ? text.length() : decimals;
        char separator = end > 4 ? text.charAt(end - 4) : '0';
        boolean separates = Cells.isBlank(separator) || ".,'\u2019".indexOf(separator) >= 0;
        if (!separates || (decimals >= 0 && separator == text.charAt(decimals))) {
            return Double.NaN;
        }
        StringBuilder digits = new StringBuilder(text);
        int at = end - 4;
        for (; at > 0 && text.charAt(at) == separator; at -= 4) {
            digits.deleteCharAt(at);
        }
        boolean wellGrouped = !Character.isDigit(text.charAt(Math.max(at, 0))) || at < 0;
        return wellGrouped ? parse(digits.toString()) : Double.NaN;
    }

    String advice(String text) {
        return text.indexOf(',') >= 0 && !commaAllowed
                ? " In a comma-separated file a comma could mark decimals or thousands: write a decimal point, or"
                        + " separate the columns with semicolons."
                : " Write digits with one decimal mark, and no unit or thousands separator.";
    }

    /** Call it after the last row. */
    void reportDoubts(InputProblems findings) {
        for (int mark = 0; mark < 2; mark++) {
            if (doubtful[mark] != null && !proven[mark] && (proven[1 - mark] || doubtful[1 - mark] != null)) {
                findings.fault(
                        "ambiguous-number",
                        doubtful[mark] + " is ambiguous: other numbers there have '" + MARKS.charAt(1 - mark)
                                + "' as their decimal mark, so '" + MARKS.charAt(mark) + "' may separate thousands."
                                + " Use one decimal mark throughout, and no thousands separators.");
            }
        }
    }

    private double witness(String text, int mark, double value) {
        if (proven[mark] || Double.isNaN(value)) {
            return value;
        }
        int at = text.indexOf(MARKS.charAt(mark));
        double size = Math.abs(value);
        if (at >= 0 && (text.length() - at != 4 || size < 1 || size >= 1000)) {
            proven[mark] = true;
        } else if (at >= 0 && doubtful[mark] == null) {
            doubtful[mark] = place.get() + ": '" + text + "'";
        }
        return value;
    }
}
