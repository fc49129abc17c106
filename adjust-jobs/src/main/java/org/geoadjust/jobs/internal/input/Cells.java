package org.geoadjust.jobs.internal.input;

import java.math.BigDecimal;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/** The text of a cell, whatever type its source gave it. */
public final class Cells {
    private static final int SHOWN_CHARACTERS = 40;
    private static final char FIRST_COMBINING_MARK = 0x300;

    /** Beyond any double; written out, a larger exponent could fill the memory. */
    private static final int LARGEST_SCALE = 400;

    private Cells() {}

    /** Without spaces around it; empty for null. A whole number has no decimals, whatever its column's type. */
    public static String text(@Nullable Object value) {
        if (value instanceof String text) {
            return composed(strip(text));
        }
        if (value instanceof Double || value instanceof Float) {
            double number = ((Number) value).doubleValue();
            if (number == (int) number) {
                return Integer.toString((int) number);
            }
            return Double.isFinite(number) ? text(new BigDecimal(value.toString())) : "";
        }
        if (value instanceof BigDecimal number) {
            return Math.abs(number.scale()) > LARGEST_SCALE
                    ? number.toString()
                    : number.stripTrailingZeros().toPlainString();
        }
        return value == null ? "" : value.toString();
    }

    /** macOS writes an accented letter as a letter and an accent, which must still be the same name. */
    private static String composed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= FIRST_COMBINING_MARK) {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }

    static String strip(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (start < end && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** Also the no-break and zero-width spaces that come with text pasted from the web or a spreadsheet. */
    static boolean isBlank(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF'));
    }

    /** Short enough for a message, and on one line. */
    public static String shown(String text) {
        String cut = text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text;
        StringBuilder shown = new StringBuilder();
        for (char c : cut.toCharArray()) {
            shown.append(Character.isISOControl(c) ? ' ' : c);
        }
        return shown.toString();
    }
}
