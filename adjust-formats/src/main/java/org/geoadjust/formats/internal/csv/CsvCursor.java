package org.geoadjust.formats.internal.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Geometries;
import org.geoadjust.formats.internal.io.TextEncoding;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.table.Cursor;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** The rows after the heading. Rows of the wrong width are passed over, and reported together at the end. */
final class CsvCursor implements Cursor {
    private static final int MOST_FAULTS = 1000;

    private final CsvTable table;
    private final CsvRecords records;
    private final List<String> cells;
    private final Heading heading;
    private final int width;
    private final boolean unknownEncoding;
    private final List<Problem> faults = new ArrayList<>();
    private int firstRowSize;

    CsvCursor(CsvTable table, CsvRecords records) {
        this.table = table;
        this.records = records;
        cells = records.cells();
        heading = table.heading();
        width = heading.width();
        unknownEncoding = table.encoding().unknown();
    }

    @Override
    public boolean next() {
        try {
            while (faults.size() < MOST_FAULTS && records.next()) {
                if (accept()) {
                    return true;
                }
            }
        } catch (IOException e) {
            throw table.fault(e);
        }
        if (!faults.isEmpty()) {
            throw new GeoAdjustException(GeoAdjustException.Kind.INPUT, faults);
        }
        return false;
    }

    /** Whether the current record is a row of the table. */
    boolean accept() {
        if (records.line() <= heading.line() || isBlankFrom(0)) {
            return false;
        }
        if (fits()) {
            return true;
        }
        if (!cells.get(0).startsWith("#")) {
            String advice = cells.size() < width
                    ? "Give every row all its delimiters, also for empty fields."
                    : "Put quotation marks around a field that holds the delimiter"
                            + (heading.delimiter() == ',' ? ", and write numbers with a decimal point." : ".");
            faults.add(Problem.of(
                    "input",
                    place() + " has " + Words.count(cells.size(), "field") + ", but the heading in line "
                            + heading.line() + " has " + width + ". " + advice));
        }
        return false;
    }

    @Override
    public int row() {
        return records.line();
    }

    @Override
    public @Nullable Object value(int column) {
        String cell = cells.get(table.cellOf(column));
        if (unknownEncoding && !TextEncoding.isCertain(cell)) {
            throw Faults.of(place() + ", field " + table.columns().get(column) + ": the file is not UTF-8, so '"
                    + Cells.shown(cell) + "' may be misread. " + TextEncoding.ADVICE);
        }
        return cell.isEmpty() ? null : Formulas.restore(cell);
    }

    @Override
    public @Nullable Geometry geometry() {
        String text = table.geometryCell() < 0 ? "" : Cells.text(cells.get(table.geometryCell()));
        if (text.isEmpty()) {
            return null;
        }
        // A collection is no station, and the reader would follow its nesting to any depth.
        if (!text.toUpperCase(Locale.ROOT).contains("COLLECTION")) {
            try {
                return new WKTReader(Geometries.FACTORY).read(text);
            } catch (ParseException | IllegalArgumentException e) {
                throw notWkt(text);
            }
        }
        throw notWkt(text);
    }

    @Override
    public void close() {
        try {
            records.close();
        } catch (IOException e) {
            throw table.fault(e);
        }
    }

    private GeoAdjustException notWkt(String text) {
        return Faults.of(place() + ", field " + heading.names().get(table.geometryCell()) + ": '" + Cells.shown(text)
                + "' is not a geometry such as POINT (1 2). Correct it, or rename the column.");
    }

    /**
     * Empty cells past the last column are harmless, except after commas: there they may have been pushed out by a
     * decimal comma, so only one is let pass, and only if the rows have had it from the first.
     */
    private boolean fits() {
        int size = cells.size();
        firstRowSize = firstRowSize == 0 ? size : firstRowSize;
        if (size < width || !isBlankFrom(width)) {
            return false;
        }
        int declared = heading.names().size();
        return heading.delimiter() != ','
                || (size == firstRowSize ? size <= declared + 1 : size == width || size == declared);
    }

    /** Old DOS programs end a file with Ctrl-Z, which counts as blank like every control character. */
    private boolean isBlankFrom(int first) {
        for (int i = first; i < cells.size(); i++) {
            if (!Cells.text(cells.get(i)).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private String place() {
        return table.name() + ", line " + records.line();
    }
}
