package org.geoadjust.formats.internal.grid;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.Headings;

/**
 * The look of one record, by which titles, headings and data are told apart.
 *
 * @param kinds a letter for each cell: {@code 9} for a number or an angle, {@code a} for text, a space for nothing
 * @param known how many fields of the input its cells name
 * @param decimals how many of its numbers have a decimal mark
 * @param commented whether it starts with # or another mark of a comment
 */
record LineShape(int line, String kinds, int known, int decimals, boolean commented) {
    private static final String WITHIN_NUMBERS = "-+.,:'\"\u00B0eE";
    private static final int LONGEST_NAME = 200;

    /** @param mapped the keys of the columns that {@code --field} names */
    static LineShape of(int line, List<String> cells, Set<String> mapped) {
        StringBuilder kinds = new StringBuilder();
        Set<String> known = new HashSet<>();
        int decimals = 0;
        for (String name : names(cells)) {
            boolean number = isNumber(name);
            kinds.append(name.isEmpty() ? ' ' : number ? '9' : 'a');
            decimals += number && hasDecimals(name) ? 1 : 0;
            String key = name.length() > LONGEST_NAME ? "" : Column.key(name);
            if (mapped.contains(key) || GridTable.GEOMETRY_NAMES.contains(key)) {
                known.add(key);
            } else if (!number && !key.isEmpty() && Headings.isKnown(name)) {
                known.add(key);
            }
        }
        return new LineShape(line, kinds.toString(), known.size(), decimals, isCommented(cells));
    }

    /** Digits after an optional sign and decimal mark, and then what numbers and angles are written with. */
    static boolean isNumber(String text) {
        int first = !text.isEmpty() && "-+\u2212".indexOf(text.charAt(0)) >= 0 ? 1 : 0;
        first += text.startsWith(".", first) || text.startsWith(",", first) ? 1 : 0;
        for (int i = first; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && (i == first || WITHIN_NUMBERS.indexOf(c) < 0)) {
                return false;
            }
        }
        return first < text.length();
    }

    /** The cells as column names. Some programs put a # before the first. */
    static List<String> names(List<String> cells) {
        List<String> names = new ArrayList<>();
        for (String cell : cells) {
            names.add(Cells.text(names.isEmpty() && cell.startsWith("#") ? cell.substring(1) : cell));
        }
        return names;
    }

    static boolean isCommented(List<String> cells) {
        String first = cells.isEmpty() ? "" : cells.get(0);
        if (first.isEmpty() || Character.isLetterOrDigit(first.charAt(0))) {
            return false;
        }
        first = first.stripLeading();
        return !first.isEmpty()
                && ("#!;%*".indexOf(first.charAt(0)) >= 0
                        || first.startsWith("//")
                        || first.startsWith("--")
                        || first.startsWith("=="));
    }

    static boolean hasDecimals(String number) {
        return number.indexOf('.') >= 0 || number.indexOf(',') >= 0;
    }

    int size() {
        return kinds.length();
    }

    int numbers() {
        return count('9');
    }

    int filled() {
        return size() - count(' ');
    }

    private int count(char kind) {
        int count = 0;
        for (int at = kinds.indexOf(kind); at >= 0; at = kinds.indexOf(kind, at + 1)) {
            count++;
        }
        return count;
    }

    /** One known name proves nothing, since a station may be called N; nor do the words of a description after coordinates. */
    boolean isHeading() {
        return (known > 2 && decimals < 2) || (known == 2 && numbers() < 2);
    }

    boolean isData() {
        return !commented && !isHeading() && (numbers() > 1 || (numbers() == 1 && filled() > 2));
    }

    /** Whether both have numbers in the same cells, as far as both are filled. The first cell is a name of any kind. */
    boolean isLike(LineShape other) {
        for (int i = 1; i < Math.min(size(), other.size()); i++) {
            char one = kinds.charAt(i);
            char another = other.kinds.charAt(i);
            if (one != another && one != ' ' && another != ' ') {
                return false;
            }
        }
        return true;
    }
}
