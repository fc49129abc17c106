package org.geoadjust.formats.internal.csv;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.formats.internal.grid.GridCursor;
import org.geoadjust.formats.internal.grid.Heading;
import org.geoadjust.formats.internal.grid.LineNotes;
import org.geoadjust.formats.internal.grid.Records;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Limits;
import org.geoadjust.formats.internal.io.TextEncoding;
import org.geoadjust.jobs.internal.input.Cells;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into records. Written here because the libraries read an unclosed quote as one long field, and we want
 * its line, a limit on every length, and spaces allowed around quotes.
 */
final class CsvRecords implements Records {
    private static final int END = -1;
    private static final int LOOKAHEAD = 2048;
    private static final String DITTO = "a lone quotation mark is taken for a ditto mark, which opens no quoted field.";
    private static final String SWALLOWED = "not used, being within a quoted field that an earlier line opens, though"
            + " there are as many fields as in a row. If these are rows, take the quotation marks away.";

    private static final String GAP = "a blank under a column is read as an empty field. Write - there to make sure.";
    private static final int TAB = 8;
    private static final int LINES_SEARCHED = 1000;

    private final Reader in;
    private final char delimiter;
    private final boolean spaced;
    private final boolean unknownEncoding;
    private final String name;
    private final char[] buffer = new char[1 << 16];
    private final StringBuilder pending = new StringBuilder();
    private final LineCells cells = new LineCells(buffer);
    private int position;
    private int limit;
    private int line = 1;
    private int firstLine;
    private String ending = "";
    private List<String> columns = List.of();
    private int width;
    private @Nullable LineNotes notes;
    private int headingLine;
    private int column;
    private Alignment alignment = new Alignment();
    private @Nullable Alignment ruler;

    /** @param unknownEncoding whether the text was read as Latin-1 for want of a code page */
    CsvRecords(Reader in, char delimiter, String name, boolean unknownEncoding) {
        this.unknownEncoding = unknownEncoding;
        spaced = delimiter == Heading.SPACES;
        this.in = in;
        this.delimiter = delimiter;
        this.name = name;
    }

    @Override
    public void expect(Heading heading, LineNotes lineNotes) {
        columns = heading.names();
        width = heading.width();
        headingLine = heading.line();
        notes = lineNotes;
    }

    /** Has blanks under the columns of this line read as empty fields. */
    CsvRecords alignedWith(@Nullable Alignment line) {
        ruler = line;
        return this;
    }

    /** The early row with a word in every column and the most numbers; else the heading, if each name is one word. */
    @Nullable
    Alignment fullestLine(Heading heading) throws IOException {
        Alignment best = null;
        long most = -1;
        while (line - heading.line() < LINES_SEARCHED && next()) {
            boolean names = firstLine == heading.line() && heading.written() && cells.size() == heading.width();
            boolean row = firstLine > heading.line() && cells.size() >= heading.width() && !GridCursor.isComment(cells);
            // A description of several words can make up the number, so an exact count wins a tie.
            long worth = 2 * GridCursor.numbers(cells.subList(0, Math.min(cells.size(), heading.width())))
                    + (row && cells.size() == heading.width() ? 1 : 0);
            if ((names || row) && worth > most) {
                best = alignment;
                most = worth;
            }
        }
        return best;
    }

    @Override
    public @Nullable Object value(int index) {
        String cell = cells.get(index);
        if (unknownEncoding) {
            String western = TextEncoding.asWestern(cell);
            if (western == null) {
                throw Faults.of(place() + ", field " + columns.get(index) + ": the file is neither UTF-8 nor"
                        + " windows-1252, so '" + Cells.shown(cell) + "' would be misread. " + TextEncoding.ADVICE);
            }
            cell = western;
        }
        return cell.isEmpty() || (spaced && cell.equals("-")) ? null : Formulas.restore(cell);
    }

    @Override
    public double decimal(int index) {
        return cells.decimal(index);
    }

    @Override
    public List<String> cells() {
        return cells;
    }

    @Override
    public int line() {
        return firstLine;
    }

    /** What ended the current record: CR, LF, both or nothing. */
    String ending() {
        return ending;
    }

    @Override
    public boolean next() throws IOException {
        cells.clear();
        firstLine = line;
        if (peek() == END) {
            return false;
        }
        // The last character is left out, so that a line feed after a carriage return is in the buffer too.
        int end = spaced ? -1 : cells.split(position, limit - 1, delimiter);
        if (end < 0) {
            readCells();
        } else {
            position = end + 1;
            endLine(buffer[end]);
        }
        return true;
    }

    private void readCells() throws IOException {
        if (spaced) {
            alignment = new Alignment();
            column = 0;
        }
        int characters = 0;
        int after;
        do {
            String cell = spaced ? word() : cell();
            cells.add(cell);
            characters += cell.length() + 1;
            if (characters > Limits.ROW_CHARACTERS) {
                throw Limits.exceeded(place(), Limits.ROW_CHARACTERS, "characters");
            }
            if (cells.size() > Limits.COLUMNS) {
                throw Limits.exceeded(place(), Limits.COLUMNS, "columns");
            }
            after = spaced && skipSpaces() ? delimiter : read();
        } while (after == delimiter);
        endLine(after);
        if (ruler != null
                && notes != null
                && firstLine > headingLine
                && !GridCursor.isComment(cells)
                && alignment.fillGaps(cells, ruler, width)) {
            notes.note(GAP, firstLine);
        }
    }

    private void endLine(int last) throws IOException {
        ending = last == END ? "" : last == '\n' ? "\n" : "\r";
        if (last == '\r' && peek() == '\n') {
            position++;
            ending = "\r\n";
        }
        line++;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** Most cells have no quote and lie within the buffer, and are made with one copy. */
    private String cell() throws IOException {
        for (int at = position; at < limit; at++) {
            char c = buffer[at];
            if (c == delimiter || c == '\n' || c == '\r') {
                String cell = at == position ? "" : new String(buffer, position, at - position);
                position = at;
                return cell;
            }
            if (c == '"') {
                break;
            }
        }
        return anyCell();
    }

    private String word() throws IOException {
        skipSpaces();
        int start = column;
        int quotes = peek() == '"' ? 2 : 0;
        String word = anyCell();
        column += word.length() + (word.equals("\"") ? 0 : quotes);
        alignment.add(start, column);
        return word;
    }

    /** Whether the line goes on after them. */
    private boolean skipSpaces() throws IOException {
        while (peek() == ' ' || peek() == '\t' || peek() == '\u001A') {
            column += peek() == '\t' ? TAB - column % TAB : 1;
            position++;
        }
        return !atCellEnd();
    }

    private String anyCell() throws IOException {
        pending.setLength(0);
        while (peek() == ' ') {
            append(read());
        }
        if (peek() == '"' && !isDitto()) {
            position++;
            pending.setLength(0);
            quoted();
        }
        // A quote within a cell is text, as in 45°00'08.41".
        while (!atCellEnd()) {
            append(read());
        }
        return pending.toString();
    }

    private void quoted() throws IOException {
        int opened = line;
        for (int c = read(); c != '"' || peek() == '"'; c = read()) {
            if (c == END) {
                throw unclosed(opened);
            }
            position += c == '"' ? 1 : 0;
            line += c == '\n' || (c == '\r' && peek() != '\n') ? 1 : 0;
            append(c);
        }
        while (peek() == ' ' && !spaced) {
            position++;
        }
        if (line > opened && !atCellEnd()) {
            throw unclosed(opened);
        }
        if (line > opened) {
            noteSwallowedRows(opened);
        }
    }

    /**
     * A quotation mark that is alone in its cell opens no field if its line is a whole row without one, and the next
     * line is a row too, or a comment.
     */
    private boolean isDitto() throws IOException {
        if (notes == null || width < 2 || (position + 1 < limit && !isGap(buffer[position + 1]))) {
            return false;
        }
        lookAhead();
        int end = lineEnd(position);
        int after = position + 1;
        while (after < end && buffer[after] == ' ' && !spaced) {
            after++;
        }
        if (after < end && !(spaced ? isGap(buffer[after]) : buffer[after] == delimiter)) {
            return false;
        }
        while (after < end && buffer[after] != '"') {
            after++;
        }
        boolean closed = after < end && !isGap(buffer[after - 1]);
        if (closed || cells.size() + fields(CharBuffer.wrap(buffer, position, end - position)) != width) {
            return false;
        }
        while (end < limit && end - position < LOOKAHEAD && buffer[end] <= ' ' && buffer[end] != delimiter) {
            end++;
        }
        boolean ditto = end == limit
                || GridCursor.isComment(List.of(new String(buffer, end, Math.min(2, limit - end))))
                || fields(CharBuffer.wrap(buffer, end, lineEnd(end) - end)) >= width;
        if (ditto) {
            notes.note(DITTO, line);
        }
        return ditto;
    }

    private boolean isGap(char c) {
        return c == delimiter || c <= ' ';
    }

    /** Has the text of two rows in the buffer. */
    private void lookAhead() throws IOException {
        if (limit - position < LOOKAHEAD) {
            System.arraycopy(buffer, position, buffer, 0, limit - position);
            limit -= position;
            position = 0;
            for (int count = 0; count >= 0 && limit < LOOKAHEAD; limit += Math.max(0, count)) {
                count = in.read(buffer, limit, buffer.length - limit);
            }
        }
    }

    private int lineEnd(int start) {
        int end = start;
        while (end < limit && end - start < LOOKAHEAD && buffer[end] != '\n' && buffer[end] != '\r') {
            end++;
        }
        return end;
    }

    /** How many fields a line has if no quotation mark counts. */
    private int fields(CharSequence text) {
        int count = spaced ? 0 : 1;
        for (int i = 0; i < text.length(); i++) {
            boolean wordStarts = spaced && text.charAt(i) > ' ' && (i == 0 || text.charAt(i - 1) <= ' ');
            count += wordStarts || (!spaced && text.charAt(i) == delimiter) ? 1 : 0;
        }
        return count;
    }

    /** The line that closes the field has only the cells up to it. */
    private void noteSwallowedRows(int opened) {
        String[] lines = pending.toString().split("\r\n|\r|\n", -1);
        for (int i = 1; i < lines.length && notes != null && width > 2; i++) {
            if (fields(lines[i]) >= (i + 1 < lines.length ? width : Math.max(3, cells.size() + 1))) {
                notes.lose(SWALLOWED, opened + i);
            }
        }
    }

    private GeoAdjustException unclosed(int opened) {
        return Faults.of(name + ", line " + opened + ": a quotation mark opens a field, and none closes it.");
    }

    private boolean atCellEnd() throws IOException {
        int c = peek();
        return c == delimiter || c == '\n' || c == '\r' || c == END || (spaced && c == '\t');
    }

    private void append(int c) {
        if (pending.length() == Limits.FIELD_CHARACTERS) {
            throw Limits.exceeded(place(), Limits.FIELD_CHARACTERS, "characters in one field");
        }
        pending.append((char) c);
    }

    private String place() {
        return name + ", line " + firstLine;
    }

    private int read() throws IOException {
        int c = peek();
        position += c == END ? 0 : 1;
        return c;
    }

    private int peek() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, in.read(buffer));
        }
        return position == limit ? END : buffer[position];
    }
}
