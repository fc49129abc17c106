package org.geoadjust.formats.internal.grid;

import java.util.List;

/**
 * How a table lies in its text or sheet.
 *
 * @param delimiter between cells; {@link #SPACES} or {@link #SHEET} where it is no single character
 * @param line where the row of names starts; without such a row, the line before the first row of data
 * @param names of the columns, which may end in empty ones
 * @param written whether the source has a row of names
 * @param hashNames whether its first rows all start with #, which then belongs to their names and marks no comment
 */
public record Heading(char delimiter, int line, List<String> names, boolean written, boolean hashNames) {
    /** Any run of spaces and tabs. */
    public static final char SPACES = ' ';

    public static final char SHEET = '\uFFFF';

    /** The columns up to the last that has a name. */
    public int width() {
        return width(names);
    }

    static int width(List<String> names) {
        int width = names.size();
        while (width > 0 && names.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** What messages call a record. */
    String noun() {
        return delimiter == SHEET ? "row" : "line";
    }
}
