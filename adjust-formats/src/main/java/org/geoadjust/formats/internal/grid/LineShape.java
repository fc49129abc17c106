package org.geoadjust.formats.internal.grid;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.Headings;

/**
 * The look of one record, by which titles, headings and data are told apart.
 *
 * @param kinds a letter for each cell: {@code 9} for a number or an angle, {@code a} for text, a space for nothing
 * @param known how many fields of the input its cells name
 * @param commented whether it starts with #
 */
record LineShape(int line, String kinds, int known, boolean commented) {
    private static final Pattern NUMBER = Pattern.compile("[-+\u2212]?[.,]?\\d[-+\\d.,:'\"\u00B0eE]*");
    private static final int LONGEST_NAME = 200;

    /** @param mapped the keys of the columns that {@code --field} names */
    static LineShape of(int line, List<String> cells, Set<String> mapped) {
        StringBuilder kinds = new StringBuilder();
        Set<String> known = new HashSet<>();
        for (String name : names(cells)) {
            boolean number = NUMBER.matcher(name).matches();
            kinds.append(name.isEmpty() ? ' ' : number ? '9' : 'a');
            String key = name.length() > LONGEST_NAME ? "" : Column.key(name);
            if (mapped.contains(key) || GridTable.GEOMETRY_NAMES.contains(key)) {
                known.add(key);
            } else if (!number && !key.isEmpty() && Headings.isKnown(name)) {
                known.add(key);
            }
        }
        return new LineShape(line, kinds.toString(), known.size(), isCommented(cells));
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
        return !cells.isEmpty() && cells.get(0).startsWith("#");
    }

    int size() {
        return kinds.length();
    }

    int numbers() {
        return (int) kinds.chars().filter(kind -> kind == '9').count();
    }

    int filled() {
        return (int) kinds.chars().filter(kind -> kind != ' ').count();
    }

    /** One known name proves nothing, since a station may be called N; nor do two among as many numbers. */
    boolean isHeading() {
        return known > 2 || (known == 2 && numbers() < 2);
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
