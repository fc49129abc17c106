package org.geoadjust.formats.internal.csv;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.formats.internal.grid.GridTable;
import org.geoadjust.formats.internal.grid.Heading;
import org.geoadjust.formats.internal.grid.HeadingSearch;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.formats.internal.io.TextEncoding;
import org.jspecify.annotations.Nullable;

/** Delimited text. */
final class CsvTable extends GridTable {
    private static final String DELIMITERS = ",;\t|" + Heading.SPACES;

    private final Source source;
    private final TextEncoding encoding;
    private final @Nullable Alignment ruler;

    private CsvTable(Source source, TextEncoding encoding, Heading heading) throws IOException {
        super(source, heading);
        this.source = source;
        this.encoding = encoding;
        ruler = heading.delimiter() == Heading.SPACES ? ruler(source, encoding, heading) : null;
    }

    private static @Nullable Alignment ruler(Source source, TextEncoding encoding, Heading heading) throws IOException {
        try (CsvRecords records = records(source, encoding, Heading.SPACES)) {
            return records.fullestLine(heading);
        } catch (GeoAdjustException e) {
            // A ditto mark is known only to the pass over the rows, which also reports any real fault.
            return null;
        }
    }

    static CsvTable of(Source source) throws IOException {
        refuseBinary(source);
        TextEncoding encoding = TextEncoding.of(source.path(), source.encoding());
        try {
            HeadingSearch search = new HeadingSearch(source, delimiter -> records(source, encoding, delimiter));
            return new CsvTable(source, encoding, search.find(delimiters(source, encoding)));
        } catch (CharacterCodingException e) {
            throw undecodable(source, encoding);
        }
    }

    /** Spreadsheets declare the delimiter in a first line such as {@code sep=;}. */
    private static String delimiters(Source source, TextEncoding encoding) throws IOException {
        char[] head = new char[64];
        try (Reader in = encoding.open(source.path())) {
            String start = new String(head, 0, Math.max(0, in.read(head))).replace("\"", "");
            if (start.matches("(?s)\\s*<[?!]?[A-Za-z-].*") && !start.matches("(?s)\\s*<\\w+>[,;\t|].*")) {
                throw Faults.of(source.name() + " is XML, not a table. GNU Gama, DynaML and field books go with"
                        + " --network.");
            }
            if (start.startsWith("%=SNX")) {
                throw Faults.of(
                        source.name() + " is SINEX, not a table. Give it with --sinex; for compare, make tables of"
                                + " it with import.");
            }
            if (start.indexOf('\0') >= 0) {
                throw notText(source);
            }
            return start.matches("(?is)sep=[^\r\n\uFFFF].*") ? start.substring(4, 5) : DELIMITERS;
        }
    }

    @Override
    public CsvRecords records() throws IOException {
        return records(source, encoding, heading().delimiter()).alignedWith(ruler);
    }

    private static CsvRecords records(Source source, TextEncoding encoding, char delimiter) throws IOException {
        return new CsvRecords(encoding.open(source.path()), delimiter, source.name(), encoding.unknown());
    }

    TextEncoding encoding() {
        return encoding;
    }

    @Override
    protected List<String> assumptions() {
        return encoding.unknown()
                ? List.of(name() + " is not UTF-8, and is read as windows-1252. If that is wrong, so are its accented"
                        + " names: give its code page with --encoding, such as windows-1250 or windows-1251.")
                : List.of();
    }

    @Override
    public GeoAdjustException fault(IOException cause) {
        return cause instanceof CharacterCodingException
                ? undecodable(source, encoding)
                : Faults.reading(name(), cause);
    }

    private static GeoAdjustException undecodable(Source source, TextEncoding encoding) {
        return Faults.of(
                source.name() + " has bytes that are not " + encoding.charset() + " text. " + TextEncoding.ADVICE);
    }

    private static GeoAdjustException notText(Source source) {
        return Faults.of(source.name() + " is not a kind of file that can be read as a table. Give text such as CSV,"
                + " or a .xlsx, .shp, .dbf, .zip, .gpkg or .geojson, or a postgresql:// address.");
    }

    private static void refuseBinary(Source source) throws IOException {
        try (InputStream in = Files.newInputStream(source.path())) {
            String start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
            if (start.equals("PK\3\4")
                    || start.equals("\u00D0\u00CF\u0011\u00E0")
                    || start.startsWith("\u001F\u008B")) {
                throw Faults.of(source.name()
                        + " is a workbook or an archive, not text. Save it as .xlsx or CSV, or unpack it.");
            }
        }
    }
}
