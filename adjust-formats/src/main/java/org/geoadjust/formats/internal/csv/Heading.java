package org.geoadjust.formats.internal.csv;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.formats.internal.io.TextEncoding;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.jspecify.annotations.Nullable;

/**
 * The row of column names, which may come after titles, comments and empty rows.
 *
 * @param line where it starts
 * @param known how many of the names are fields of the input
 */
record Heading(char delimiter, int line, List<String> names, int known) {
    private static final String DELIMITERS = ",;\t|";
    private static final int RECORDS_SEARCHED = 100;

    /** The first of the rows that name the most fields, with whichever delimiter makes it so. */
    static Heading find(Source source, TextEncoding encoding) throws IOException {
        Set<String> mapped = new HashSet<>();
        for (String column : source.settings().get(InputOptions.FIELD).values()) {
            mapped.add(Column.key(column));
        }
        Heading best = null;
        GeoAdjustException fault = null;
        for (char delimiter : delimiters(source, encoding).toCharArray()) {
            try (CsvRecords records = new CsvRecords(encoding.open(source.path()), delimiter, source.name())) {
                for (int count = 0; count < RECORDS_SEARCHED && records.next(); count++) {
                    Heading candidate = of(delimiter, records, mapped);
                    best = candidate.isBetterThan(best) ? candidate : best;
                }
            } catch (GeoAdjustException e) {
                // The wrong delimiter may trip over quotes; the right one meets its faults again when the rows are
                // read.
                fault = fault == null ? e : fault;
            }
        }
        if (best == null) {
            throw fault != null ? fault : Faults.of(source.name() + " is empty. It needs a row of column names.");
        }
        return best;
    }

    private static Heading of(char delimiter, CsvRecords records, Set<String> mapped) {
        List<String> names = new ArrayList<>();
        Set<String> known = new HashSet<>();
        for (String cell : records.cells()) {
            String name = Cells.text(names.isEmpty() && cell.startsWith("#") ? cell.substring(1) : cell);
            names.add(name);
            if (Column.isKnown(name) || mapped.contains(Column.key(name))) {
                known.add(Column.key(name));
            }
        }
        return new Heading(delimiter, records.line(), names, known.size());
    }

    /** Spreadsheets declare the delimiter in a first line such as {@code sep=;}. */
    private static String delimiters(Source source, TextEncoding encoding) throws IOException {
        char[] head = new char[8];
        try (Reader in = encoding.open(source.path())) {
            String start = new String(head, 0, Math.max(0, in.read(head))).replace("\"", "");
            return start.length() > 4 && start.regionMatches(true, 0, "sep=", 0, 4)
                    ? start.substring(4, 5)
                    : DELIMITERS;
        }
    }

    /** The columns up to the last that has a name. */
    int width() {
        int width = names.size();
        while (width > 0 && names.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** One known name proves nothing, since a station may be called N. */
    private boolean isBetterThan(@Nullable Heading other) {
        if (other == null) {
            return width() > 0;
        }
        if (Math.max(known, other.known) > 1) {
            return known > other.known || (known == other.known && line < other.line);
        }
        return line <= other.line ? width() > other.width() : other.known == 0 && other.width() == 1 && width() > 1;
    }
}
