package org.geoadjust.formats.internal.grid;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Geometries;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.Headings;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Remarks;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/**
 * The rows after the heading. Every other line that is not empty is named: in a warning, or, if it has the wrong width,
 * in a fault at the end.
 */
public final class GridCursor implements Cursor {
    static final String SPLIT_ADVICE = "Keep one table in a file; --observations takes several files.";

    private static final int MOST_FAULTS = 1000;
    private static final String TITLE = "skipped as titles or comments.";
    private static final String LIKE_DATA = "skipped above the heading, though there are numbers as in a row of data.";
    private static final String REPEATED = "skipped, as the heading again.";
    private static final String COMMENTED = "skipped, as rows that are commented out. To keep such a row in the results"
            + " without using it, take the mark away and set a column active to 0.";
    private static final String HASH_NAME =
            "used as rows, with the # or other mark as part of the name. To leave a row out, delete"
                    + " it; an observation can also have active set to 0.";
    private static final String WHOLE_HEIGHT =
            "the last field is read as the height, though it has no decimals. If it is"
                    + " a code, put an empty field before it (- between spaces).";
    private static final String BESIDE = "the cells to the right of the last named column are not used.";

    private final GridTable table;
    private final Records records;
    private final List<String> cells;
    private final Heading heading;
    private final RowWidth width;
    private final LineNotes notes;
    private final List<Problem> faults = new ArrayList<>();

    /** Whether a row with all its fields is a comment if it starts with #. A station may be called #5. */
    private final boolean hashComments;

    private boolean hashNames;
    private boolean ended;

    public GridCursor(GridTable table, Records records) {
        this.table = table;
        this.records = records;
        cells = records.cells();
        heading = table.heading();
        List<String> meanings = table.meanings();
        width = new RowWidth(heading, meanings);
        notes = new LineNotes(table.name(), heading.noun());
        hashNames = heading.hashNames();
        hashComments = !hashNames
                && meanings.stream()
                        .anyMatch(name -> Headings.names(name, Column.TO) || Headings.names(name, Column.TYPE))
                && meanings.stream().anyMatch(name -> Headings.names(name, Column.FROM))
                && Stream.of(Column.FROM, Column.TO, Column.BACK)
                        .noneMatch(end -> Headings.names(meanings.get(0), end));
        records.expect(heading, notes);
    }

    @Override
    public boolean next() {
        try {
            while (!ended && faults.size() < MOST_FAULTS && records.next()) {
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
    public boolean accept() {
        if (RowWidth.isBlankFrom(cells, 0)) {
            return false;
        }
        if (records.line() <= heading.line()) {
            noteAboveHeading();
            return false;
        }
        if (isHeadingAgain()) {
            notes.note(REPEATED, records.line());
            return false;
        }
        boolean commented = LineShape.isCommented(cells);
        if (!commented && width.mayLackHeight(cells)) {
            notes.note(WHOLE_HEIGHT, records.line());
        }
        if (!width.fit(cells)) {
            reject(commented);
            return false;
        }
        if (heading.delimiter() == Heading.SHEET && !RowWidth.isBlankFrom(cells, heading.width())) {
            notes.note(BESIDE, records.line());
        }
        hashNames &= commented;
        return !commented || acceptCommented();
    }

    /** Whether a record starts with the mark of a comment. */
    public static boolean isComment(List<String> cells) {
        return LineShape.isCommented(cells);
    }

    /** How many of these cells are numbers or angles. */
    public static long numbers(List<String> cells) {
        return cells.stream().filter(LineShape::isNumber).count();
    }

    private void noteAboveHeading() {
        if (records.line() == heading.line() && heading.written()) {
            return;
        }
        if (shape().isData()) {
            notes.lose(LIKE_DATA, records.line());
        } else if (records.line() > 1 || !cells.get(0).regionMatches(true, 0, "sep=", 0, 4)) {
            notes.note(TITLE, records.line());
        }
    }

    /** The second cell is compared first, because joining files can leave a byte order mark before the first. */
    public boolean isHeadingAgain() {
        return cells.size() > 1
                && heading.names().size() > 1
                && cells.get(1).equals(heading.names().get(1))
                && LineShape.names(cells).equals(heading.names());
    }

    private boolean acceptCommented() {
        boolean sentence = cells.get(0).strip().matches("(?s)[#!;%/*=-]+( .*)?");
        if (sentence && (RowWidth.isBlankFrom(cells, 1) || shape().numbers() == 0)) {
            notes.note(TITLE, records.line());
            return false;
        }
        if (hashComments || (sentence && heading.delimiter() == Heading.SPACES)) {
            notes.lose(COMMENTED, records.line());
            return false;
        }
        if (!hashNames) {
            notes.note(HASH_NAME, records.line());
        }
        return true;
    }

    private void reject(boolean commented) {
        if (commented && cells.size() > heading.width() && shape().numbers() > 1) {
            notes.lose(COMMENTED, records.line());
        } else if (commented) {
            notes.note(TITLE, records.line());
        } else if (heading.written() && shape().isHeading() && shape().numbers() == 0) {
            ended = true;
            faults.add(Problem.of(
                    "input",
                    place() + " is a second heading, unlike that in line " + heading.line() + ". " + SPLIT_ADVICE));
        } else {
            faults.add(Problem.of("input", place() + width.complaint(cells.size())));
        }
    }

    private LineShape shape() {
        return LineShape.of(records.line(), cells, Set.of());
    }

    @Override
    public Remarks remarks() {
        return notes.remarks(table.assumptions());
    }

    @Override
    public int row() {
        return records.line();
    }

    @Override
    public @Nullable Object value(int column) {
        return records.value(table.cellOf(column));
    }

    @Override
    public double decimal(int column) {
        return records.decimal(table.cellOf(column));
    }

    String geometryText() {
        return table.geometryCell() < 0 ? "" : Cells.text(cells.get(table.geometryCell()));
    }

    @Override
    public @Nullable Geometry geometry() {
        String written = geometryText();
        if (written.isEmpty()) {
            return null;
        }
        int srid = Wkt.srid(written);
        if (srid != 0 && srid != table.srid()) {
            throw Faults.of(place() + ": its geometry has SRID " + srid + ", but the first one has "
                    + (table.srid() == 0 ? "none" : table.srid()) + ". Transform them to one CRS.");
        }
        String text = Wkt.withoutSrid(written);
        // A collection is no station, and the reader would follow its nesting to any depth.
        if (!text.toUpperCase(Locale.ROOT).contains("COLLECTION")) {
            try {
                return new WKTReader(Geometries.FACTORY).read(Wkt.straightened(text));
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
        if (text.toUpperCase(Locale.ROOT).contains("CIRCULARSTRING")) {
            return Faults.of(place() + ": " + CURVED);
        }
        if (text.matches("(?is)GEOMETRYCOLLECTION.*")) {
            return Faults.of(place() + ": its geometry is a collection. Give points, lines or polygons, each alone.");
        }
        if (text.matches("(?is)((MULTI|CURVE)?POLYGON|MULTISURFACE).*")) {
            return Faults.of(place() + ": its polygon is cut short or misspelt, or has a ring that is not closed.");
        }
        return Faults.of(place() + ", field " + heading.names().get(table.geometryCell()) + ": '" + Cells.shown(text)
                + "' is not a geometry such as POINT (1 2). Correct it, or rename the column.");
    }

    private String place() {
        return table.name() + ", " + heading.noun() + " " + records.line();
    }
}
