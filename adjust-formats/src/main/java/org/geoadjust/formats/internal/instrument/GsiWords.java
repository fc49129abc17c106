package org.geoadjust.formats.internal.instrument;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.draft.TextLines;

/** The words of one line of GSI. A word is an index, four characters of information, a sign, and 8 or 16 of data. */
final class GsiWords {
    private static final int MODE = 4;
    private static final int UNIT = 5;
    private static final int SIGN = 6;

    /** Where the sign stands in a word that has neither mode nor unit. */
    private static final int BARE_SIGN = 4;

    private static final String LONG_ZERO = "0".repeat(17);

    private static final int INDICES = 1000;

    /** Sets the names of keyed values apart, since they may have other decimals than measured ones. */
    private static final int KEYED = 900;

    private static final String[] NAMES =
            IntStream.range(0, INDICES).mapToObj(Integer::toString).toArray(String[]::new);

    private final FieldBook book;
    private final TextLines line;
    private final IntPredicate inFeet;
    private final int[] starts = new int[INDICES];
    private final int[] signs = new int[INDICES];
    private final int[] ends = new int[INDICES];
    private final int[] startedIn = new int[INDICES];
    private String text = "";
    private int width;
    private int count;

    /** @param inFeet whether the distances from a line on are, and so the lengths that state no unit of their own */
    GsiWords(FieldBook book, TextLines line, IntPredicate inFeet) {
        this.inFeet = inFeet;
        this.book = book;
        this.line = line;
    }

    /** Cuts the present line by position, since data may hold blanks and signs. */
    void cut() {
        text = line.text().strip();
        count++;
        int first = text.startsWith("*") ? 1 : 0;
        width = first == 1 ? 16 : 8;
        int at = first;
        while (at < text.length()) {
            int sign = at + (isBare(at) ? BARE_SIGN : SIGN);
            boolean pointed = isPointed(at);
            int end = sign + 1 + width + (pointed ? 1 : 0);
            // Trailing blanks of a text may have been stripped, but not digits of a number.
            boolean whole = end <= text.length() || (sign < text.length() && isText(at));
            if (!whole
                    || !isDigit(at)
                    || !isDigit(at + 1)
                    || "+-".indexOf(text.charAt(sign)) < 0
                    || (end < text.length() && text.charAt(end) != ' ')) {
                throw line.fault("the word from column " + (at + 1)
                        + " is cut or damaged, or was exported with other than " + width + " characters of data.");
            }
            // The words that start a block have its number after their index.
            boolean numbered = text.startsWith("11", at) || text.startsWith("41", at);
            int digits = !numbered && isDigit(at + 2) ? 3 : 2;
            int index = Integer.parseInt(text, at, at + digits, 10);
            if (at > first && (numbered || (has(index) && isRead(index)))) {
                throw line.fault("two lines are joined, or a word is doubled, at column " + (at + 1) + ".");
            }
            starts[index] = at;
            signs[index] = sign;
            ends[index] = Math.min(end, text.length());
            startedIn[index] = count;
            at = end;
            while (at < text.length() && text.charAt(at) == ' ') {
                at++;
            }
        }
    }

    /** An office's own export format may write a coordinate or a height without its mode and unit, as in 86..+. */
    private boolean isBare(int at) {
        return text.charAt(at) == '8' && (text.startsWith("..+", at + 2) || text.startsWith("..-", at + 2));
    }

    /**
     * Another writes a point among the 16 digits, which makes 17 characters: after the seconds of a sexagesimal angle, as in
     * 1160515.70, or after the millimetres of a length, as in 4670.2. A length of nought is 17 zeros.
     */
    private boolean isPointed(int at) {
        int end = at + SIGN + 2 + width;
        if (width != 16 || end > text.length() || !isDigit(end - 1)) {
            return false;
        }
        return switch (text.charAt(at)) {
            case '2' -> text.charAt(at + UNIT) == '4' && text.charAt(end - 3) == '.';
            case '3', '8' ->
                "06".indexOf(text.charAt(at + UNIT)) >= 0
                        && (text.charAt(end - 2) == '.' || text.startsWith(LONG_ZERO, at + SIGN + 1));
            default -> false;
        };
    }

    /** Whether a word has the 17 characters of {@link #isPointed}. */
    private boolean isLong(int index) {
        return ends[index] - signs[index] - 1 > width;
    }

    private char unit(int index) {
        return signs[index] == starts[index] + SIGN ? text.charAt(starts[index] + UNIT) : '.';
    }

    /** Which of these words the line has, one bit for each. */
    int present(int... indices) {
        int bits = 0;
        for (int index : indices) {
            bits = 2 * bits + (has(index) ? 1 : 0);
        }
        return bits;
    }

    private static boolean isRead(int index) {
        return (index > 20 && index < 34) || (index > 80 && index < 89) || (index > 330 && index < 337);
    }

    boolean has(int index) {
        return startedIn[index] == count;
    }

    /** Without the zeros that pad it; empty where there is none. */
    String text(int index) {
        String data = data(index);
        int first = 0;
        while (first < data.length() - 1 && data.charAt(first) == '0') {
            first++;
        }
        String name = data.substring(first).strip();
        return name.chars().allMatch(c -> c == '-') ? "" : name;
    }

    /** Whether the value was entered by hand. */
    boolean isKeyed(int index) {
        return has(index) && text.charAt(starts[index] + MODE) == '1';
    }

    /** In metres; NaN where there is none. */
    double length(int index) {
        double value = number(index);
        if (Double.isNaN(value)) {
            return value;
        }
        if (isLong(index)) {
            book.note(line.origin(), "units", "lengths of 17 characters are read as millimetres with one decimal.");
            return value / 1e3;
        }
        char unit = unit(index);
        if (isBare(starts[index])) {
            book.note(
                    line.origin(),
                    "units",
                    "word " + index + " states no unit, and is read with three decimals in that of the distances.");
        }
        double metres = unit == '1'
                        || unit == '7'
                        || (unit == '.' && inFeet.test(line.origin().row()))
                ? book.foot(line.origin())
                : 1;
        if (data(index).indexOf('.') >= 0) {
            return value * metres;
        }
        return switch (unit) {
            case '0', '1', '.' -> value / 1e3 * metres;
            case '6', '7' -> value / 1e4 * metres;
            case '8' -> value / 1e5;
            default -> throw line.fault("word " + index + " has no unit of length.");
        };
    }

    /** In radians; NaN where there is none. */
    double angle(int index) {
        double value = number(index);
        if (Double.isNaN(value)) {
            return value;
        }
        if (isLong(index)) {
            return FieldBook.packed(line.origin(), value / 1e4);
        }
        if (data(index).indexOf('.') >= 0) {
            throw line.fault("word " + index + " has a decimal point, which no angle of GSI has.");
        }
        return switch (unit(index)) {
            case '2' -> value / 1e5 * AngleUnit.GON.radians();
            case '3' -> Math.toRadians(value / 1e5);
            case '4' -> FieldBook.packed(line.origin(), value / 1e5);
            case '5' -> value / 1e4 * Angles.CIRCLE / 6400;
            default -> throw line.fault("word " + index + " has no unit of angle.");
        };
    }

    /** Three lengths under indices that follow each other. */
    Vec3 position(int first) {
        return new Vec3(length(first), length(first + 1), length(first + 2));
    }

    private double number(int index) {
        String data = data(index);
        if (data.isEmpty() || data.endsWith("--")) {
            return Double.NaN;
        }
        double value = line.number(data);
        int marks = 0;
        for (int i = 0; i < data.length(); i++) {
            marks += data.charAt(i) >= '0' && data.charAt(i) <= '9' ? 0 : 1;
        }
        // The words of a code block are typed, in any form. A zero is the same in every unit.
        if (isRead(index) && value != 0) {
            line.compare(
                    index == 21 || index == 22 ? "angle" : NAMES[isKeyed(index) && index < 100 ? index + KEYED : index],
                    3 * unit(index) + (isLong(index) ? 2 : Math.min(marks, 1)),
                    "a word has another unit or form than the rest of its kind in the file");
        }
        return text.charAt(signs[index]) == '-' ? -value : value;
    }

    private String data(int index) {
        return has(index) ? text.substring(signs[index] + 1, ends[index]) : "";
    }

    /** Of the last word of the line. In a code block, words 42 to 44 are text only if they have a letter. */
    private boolean isText(int at) {
        boolean code = text.charAt(at) == '4'
                && (text.charAt(at + 1) > '4' || text.substring(at).chars().anyMatch(Character::isLetter));
        return (text.charAt(at) == '7' || code) && line.isEnded();
    }

    private boolean isDigit(int at) {
        return text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }
}
