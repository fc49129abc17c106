package org.geoadjust.formats.internal.csv;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import org.geoadjust.formats.internal.io.Limits;
import org.geoadjust.jobs.internal.input.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * The cells of the current record. Those of a line without quotation marks stay in the reader's buffer, so that a number
 * is read from there and never becomes a string. They are copied out as soon as the list is changed.
 */
final class LineCells extends AbstractList<String> implements RandomAccess {
    /** A longer number is left to the reader of text, which knows the limit of a field. */
    private static final int LONGEST_NUMBER = 40;

    private final char[] buffer;
    private final List<String> copied = new ArrayList<>();

    /** Where each cell starts in the buffer; the next starts one delimiter after its end. */
    private final int[] starts = new int[Limits.COLUMNS + 1];

    /** The last string made of each column. Types, sessions and standpoints repeat from line to line. */
    private final @Nullable String[] made = new String[Limits.COLUMNS];

    /** How many cells are in the buffer; 0 if they are copied. */
    private int count;

    LineCells(char[] buffer) {
        this.buffer = buffer;
    }

    /**
     * Takes the cells of the line that starts at a place in the buffer, which must then stay as it is. The list must be
     * empty.
     *
     * @return where the line ends; −1 if it has a quotation mark or too many cells, or does not end before the limit
     */
    int split(int from, int limit, char delimiter) {
        char[] text = buffer;
        int cells = 0;
        starts[0] = from;
        for (int at = from; at < limit; at++) {
            char c = text[at];
            if (c == delimiter) {
                if (++cells == Limits.COLUMNS) {
                    return -1;
                }
                starts[cells] = at + 1;
            } else if (c <= '"' && (c == '\n' || c == '\r' || c == '"')) {
                starts[cells + 1] = at + 1;
                count = c == '"' ? 0 : cells + 1;
                return c == '"' ? -1 : at;
            }
        }
        return -1;
    }

    /** NaN unless the cell is still in the buffer, and is a number as {@link Decimals} reads one. */
    double decimal(int index) {
        if (index >= count || starts[index + 1] - starts[index] > LONGEST_NUMBER) {
            return Double.NaN;
        }
        return Decimals.parse(buffer, starts[index], starts[index + 1] - 1);
    }

    @Override
    public int size() {
        return count > 0 ? count : copied.size();
    }

    @Override
    public String get(int index) {
        if (index >= count) {
            return copied.get(index);
        }
        int start = starts[index];
        int length = starts[index + 1] - 1 - start;
        if (length == 0) {
            return "";
        }
        String cell = made[index];
        if (cell == null || cell.length() != length || !standsAt(cell, start)) {
            cell = new String(buffer, start, length);
            made[index] = cell;
        }
        return cell;
    }

    @Override
    public String set(int index, String cell) {
        return copy().set(index, cell);
    }

    @Override
    public void add(int index, String cell) {
        copy().add(index, cell);
    }

    @Override
    public String remove(int index) {
        return copy().remove(index);
    }

    @Override
    public void clear() {
        count = 0;
        copied.clear();
    }

    /** From the end, where names that are counted up differ. */
    private boolean standsAt(String cell, int start) {
        int at = cell.length() - 1;
        while (at >= 0 && cell.charAt(at) == buffer[start + at]) {
            at--;
        }
        return at < 0;
    }

    private List<String> copy() {
        for (int index = 0; index < count; index++) {
            copied.add(get(index));
        }
        count = 0;
        return copied;
    }
}
