package org.geoadjust.formats.internal.instrument;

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
    private static final int DATA = 7;
    private static final int INDICES = 1000;

    private static final String[] NAMES =
            IntStream.range(0, INDICES).mapToObj(Integer::toString).toArray(String[]::new);

    private final FieldBook book;
    private final TextLines line;
    private final boolean inFeet;
    private final int[] starts = new int[INDICES];
    private final int[] startedIn = new int[INDICES];
    private String text = "";
    private int width;
    private int count;

    /** @param inFeet whether the file's distances are, and so the lengths that state no unit of their own */
    GsiWords(FieldBook book, TextLines line, boolean inFeet) {
        this.inFeet = inFeet;
        this.book = book;
        this.line = line;
    }

    /** Cuts the present line by position, since data may hold blanks and signs. */
    void cut() {
        text = line.text().strip();
        count++;
        int first = text.startsWith("*") ? 1 : 0;
        width = DATA + (first == 1 ? 16 : 8);
        for (int at = first; at < text.length(); at += width + 1) {
            // Trailing blanks of a text may have been stripped, but not digits of a number.
            boolean whole = at + width <= text.length() || (at + DATA < text.length() && isText(at));
            if (!whole
                    || !isDigit(at)
                    || !isDigit(at + 1)
                    || "+-".indexOf(text.charAt(at + SIGN)) < 0
                    || (at + width < text.length() && text.charAt(at + width) != ' ')) {
                throw line.fault("the word from column " + (at + 1) + " is cut or damaged.");
            }
            // The words that start a block have its number after their index.
            boolean numbered = text.startsWith("11", at) || text.startsWith("41", at);
            int digits = !numbered && isDigit(at + 2) ? 3 : 2;
            int index = Integer.parseInt(text, at, at + digits, 10);
            if (at > first && (numbered || (has(index) && isRead(index)))) {
                throw line.fault("two lines are joined, or a word is doubled, at column " + (at + 1) + ".");
            }
            starts[index] = at;
            startedIn[index] = count;
        }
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
        char unit = text.charAt(starts[index] + UNIT);
        double metres = unit == '1' || unit == '7' || (unit == '.' && inFeet) ? book.foot(line.origin()) : 1;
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
        return switch (text.charAt(starts[index] + UNIT)) {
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
        // The words of a code block are typed, in any form.
        if (isRead(index)) {
            line.compare(
                    index == 21 || index == 22 ? "angle" : NAMES[index],
                    2 * text.charAt(starts[index] + UNIT) + Math.min(marks, 1),
                    "a word has another unit or form than the rest of its kind in the file");
        }
        return text.charAt(starts[index] + SIGN) == '-' ? -value : value;
    }

    private String data(int index) {
        return has(index) ? text.substring(starts[index] + DATA, Math.min(text.length(), starts[index] + width)) : "";
    }

    private boolean isText(int at) {
        return text.charAt(at) == '7' && line.isEnded();
    }

    private boolean isDigit(int at) {
        return text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }
}
