package org.geoadjust.formats.internal.draft;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * A pass over the lines of a text document, as instruments write them: with CR, LF or both, among control characters of
 * the transfer, and in any code page. Blank lines are passed over.
 */
public final class TextLines implements AutoCloseable {
    private static final int MAX_LENGTH = 1 << 16;
    private static final int LINES_BETWEEN_CHECKS = 8192;

    /** Either closes a transfer, and so shows that a last line without a line end is whole. */
    private static final char END_OF_FILE = 0x1A;

    private static final char END_OF_TEXT = 0x03;

    /** Some terminal programs spell out the characters that open and close a transfer. */
    private static final String SPELT_START = "<STX>";

    private static final String SPELT_END = "<ETX>";

    private final String source;
    private final DamageSigns signs;
    private final Progress progress;
    private final Reader reader;
    private final Charset codePage;
    private final boolean wide;
    private final char[] buffer = new char[1 << 14];
    private final char[] line = new char[MAX_LENGTH];
    private int at;
    private int filled;
    private int number;
    private boolean afterReturn;
    private boolean ended = true;
    private String text = "";

    /** @param codePage of lines that are not Unicode; without one they are read as Latin-1, which loses no byte */
    public TextLines(Document document, @Nullable Charset codePage, Progress progress) {
        source = document.name();
        signs = DamageSigns.ofText(source);
        this.progress = progress;
        this.codePage = codePage == null ? StandardCharsets.ISO_8859_1 : codePage;
        try {
            InputStream bytes = new BufferedInputStream(document.opener().open());
            String mark = mark(bytes);
            wide = mark.startsWith("\u00FF\u00FE") || mark.startsWith("\u00FE\u00FF");
            bytes.skipNBytes(mark.equals("\u00EF\u00BB\u00BF") ? 3 : 0);
            reader = new InputStreamReader(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private static String mark(InputStream bytes) throws IOException {
        try {
            bytes.mark(3);
            String mark = new String(bytes.readNBytes(3), StandardCharsets.ISO_8859_1);
            bytes.reset();
            return mark;
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    /** Whether the first character that is not blank opens a tag. */
    boolean startsWithTag() {
        fill();
        int first = 0;
        while (first < filled && buffer[first] <= ' ') {
            first++;
        }
        return first < filled
                && buffer[first] == '<'
                && !new String(buffer, first, Math.min(SPELT_START.length(), filled - first)).equals(SPELT_START);
    }

    public boolean next() {
        while (at < filled || fill()) {
            if (++number % LINES_BETWEEN_CHECKS == 0) {
                progress.checkCancelled();
            }
            readLine();
            if (!text.isBlank()) {
                return true;
            }
        }
        return false;
    }

    public String text() {
        return text;
    }

    /** Whether the line has its line end, as the last one of a file that was cut has not. */
    public boolean isEnded() {
        return ended;
    }

    /** Says that the line's form shows it to be whole, even without a line end. */
    public void takeAsWhole() {
        ended = true;
    }

    public Origin origin() {
        return new Origin(source, number);
    }

    /** The characters from one column up to another, counted from 0, without the blanks around them. */
    public String columns(int start, int end) {
        return text.substring(Math.min(start, text.length()), Math.min(end, text.length()))
                .strip();
    }

    public GeoAdjustException fault(String reason) {
        return Draft.fault(origin(), reason);
    }

    /** A number that stands in this line. */
    public double number(String written) {
        double value = Decimals.parse(written.strip());
        if (!(Math.abs(value) < 1e15)) {
            throw fault(
                    written.isBlank()
                            ? "a number is missing."
                            : "'" + Cells.shown(written.strip()) + "' is not a number.");
        }
        return value;
    }

    /** As {@link #number}, but NaN where it is blank. */
    public double optional(String written) {
        return written.isBlank() ? Double.NaN : number(written);
    }

    /** As {@link #optional(String)}, for a number that the file writes with the same decimals wherever it has that field. */
    public double optional(String written, String field) {
        double value = optional(written);
        signs.number(number, field, written);
        return value;
    }

    /** As {@link #number(String)}, for one that is compared with the others of its field. */
    public double number(String written, String field) {
        double value = number(written);
        signs.number(number, field, written);
        return value;
    }

    /** Notes which fields this line has, or how many, to be compared with the other records of its kind. */
    public void compareFields(String kind, Object fields) {
        compare(kind, fields, "it has other fields than the rest of its kind in the file");
    }

    /** Notes the length of this line or of a part, to be compared with the others of its kind. */
    public void compareWidth(String kind, int width) {
        compare(kind, width, "its columns are not where the rest of its kind in the file have them");
    }

    /** See {@link DamageSigns#compare}. */
    public void compare(String field, Object form, String sign) {
        signs.compare(number, field, form, sign);
    }

    /** @param sign a clause that says why this line looks damaged */
    public void suspect(String sign) {
        signs.suspect(number, sign);
    }

    /** Says that a line end seems to be lost. */
    public void suspectJoin() {
        suspect("another record seems to be joined to its end, and that one is not read");
    }

    /** Of the lines so far. */
    public DamageSigns signs() {
        return signs;
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private void readLine() {
        int length = 0;
        int bits = 0;
        boolean gap = false;
        ended = false;
        while (at < filled || fill()) {
            char c = buffer[at++];
            boolean secondHalf = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (c >= ' ' || c == '\t') {
                if (length >= MAX_LENGTH - 1) {
                    throw fault("it has over " + MAX_LENGTH + " characters, which no line of a network file has.");
                }
                if (gap && length > 0) {
                    // Within a line, control characters are damage, and must not join the digits around them.
                    line[length++] = '?';
                }
                gap = false;
                ended = false;
                line[length++] = c;
                bits |= c;
            } else if ((c == '\r' || c == '\n') && !secondHalf) {
                ended = true;
                break;
            } else {
                gap = true;
                ended |= c == END_OF_FILE || c == END_OF_TEXT;
            }
        }
        text = new String(line, 0, length);
        if (bits > 0x7F && !wide) {
            byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
            String unicode = new String(bytes, StandardCharsets.UTF_8);
            text = unicode.indexOf('\uFFFD') < 0 ? unicode : new String(bytes, codePage);
        }
        // Files that were joined keep their byte order marks.
        text = text.startsWith("\uFEFF") ? text.substring(1) : text;
        if (text.startsWith(SPELT_START) || text.startsWith(SPELT_END)) {
            ended |= text.startsWith(SPELT_END);
            text = text.substring(SPELT_START.length());
        }
    }

    private boolean fill() {
        try {
            at = 0;
            filled = Math.max(0, reader.read(buffer));
            return filled > 0;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private GeoAdjustException unreadable(IOException e) {
        return XmlInput.unreadable(source, e);
    }
}
