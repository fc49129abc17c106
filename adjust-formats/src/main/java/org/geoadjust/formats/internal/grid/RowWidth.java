package org.geoadjust.formats.internal.grid;

import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Words;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.Headings;

/** Decides whether a record has its cells in the table's columns, since values that slip give wrong figures. */
final class RowWidth {
    /** The fields that a point file may leave off the end of a row. */
    private static final List<Column> OPTIONAL = List.of(Column.Z, Column.FIX, Column.DATUM, Column.CODE);

    private final Heading heading;
    private final int width;

    /** Whether rows are as in a surveyor's point file: without their empty last fields, and without quotes. */
    private final boolean loose;

    private final boolean endsInText;
    private final boolean ofStations;
    /** The cell of the height where rows may be short, if another column follows it; else −1. */
    private final int height;

    private int fewest;
    private int firstRowSize;

    RowWidth(Heading heading, List<String> meanings) {
        this.heading = heading;
        width = heading.width();
        loose = !heading.written() || heading.delimiter() == Heading.SPACES;
        ofStations = meanings.stream().noneMatch(name -> Headings.names(name, Column.TO));
        String last = meanings.isEmpty() ? "" : meanings.get(width - 1);
        endsInText = Headings.names(last, Column.CODE) || (heading.written() && !Headings.isKnown(last));
        height = IntStream.range(1, loose && heading.delimiter() != Heading.SHEET ? width - 1 : 0)
                .filter(cell -> Headings.names(meanings.get(cell), Column.Z))
                .findFirst()
                .orElse(-1);
        fewest = width;
        while (loose && fewest > 1 && isOptional(meanings.get(fewest - 1))) {
            fewest--;
        }
    }

    private static boolean isOptional(String name) {
        return !Headings.isKnown(name) || OPTIONAL.stream().anyMatch(field -> Headings.names(name, field));
    }

    /** Whether a short row ends in a whole number after one with decimals, as when a code has slipped into the height. */
    boolean mayLackHeight(List<String> cells) {
        return height > 0
                && cells.size() == height + 1
                && cells.get(height).matches("[1-9]\\d*")
                && LineShape.hasDecimals(cells.get(height - 1));
    }

    /** Whether it fits, in which case it has a cell for every column afterwards. */
    boolean fit(List<String> cells) {
        if (firstRowSize == 0 && !LineShape.isCommented(cells)) {
            firstRowSize = cells.size();
        }
        if (heading.delimiter() == Heading.SHEET || (loose && fitsLoosely(cells))) {
            while (cells.size() < width) {
                cells.add("");
            }
            return true;
        }
        return !loose && fitsStrictly(cells);
    }

    /**
     * Empty cells past the last column are harmless, except after commas: there they may have been pushed out by a
     * decimal comma, so only one is let pass, and only if the rows have had it from the first.
     */
    private boolean fitsStrictly(List<String> cells) {
        int size = cells.size();
        if (size < width || !isBlankFrom(cells, width)) {
            return false;
        }
        int declared = heading.names().size();
        return heading.delimiter() != ','
                || (size == firstRowSize || firstRowSize == 0
                        ? size <= declared + 1
                        : size == width || size == declared);
    }

    /** A description may hold the delimiter, unless it looks like a value that has slipped there. */
    private boolean fitsLoosely(List<String> cells) {
        if (cells.size() <= width) {
            boolean whole = cells.size() >= fewest || (cells.size() == 1 && ofStations);
            return cells.size() == width || (whole && !LineShape.isCommented(cells));
        }
        if (isBlankFrom(cells, width)) {
            return fitsStrictly(cells);
        }
        List<String> rest = cells.subList(width - 1, cells.size());
        if (!endsInText || hasSlipped(cells) || LineShape.isCommented(cells)) {
            return false;
        }
        String text = String.join(String.valueOf(heading.delimiter()), rest);
        rest.clear();
        cells.add(text);
        return true;
    }

    /** "12 OAK" is a description where the values before it have their decimals, and so were not split. */
    private boolean hasSlipped(List<String> cells) {
        String first = Cells.text(cells.get(width - 1));
        return LineShape.isNumber(first)
                && (LineShape.hasDecimals(first) || width < 3 || !LineShape.hasDecimals(cells.get(1)));
    }

    /** Old DOS programs end a file with Ctrl-Z, which counts as blank like every control character. */
    static boolean isBlankFrom(List<String> cells, int first) {
        for (int i = first; i < cells.size(); i++) {
            if (!Cells.text(cells.get(i)).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** What is wrong with a record of this size, and the cure. */
    String complaint(int size) {
        String expected = heading.written()
                ? "the heading in line " + heading.line() + " has " + width + ". "
                : "the table has " + width + ". In --columns, - passes over a column. ";
        String advice;
        if (heading.delimiter() == Heading.SPACES) {
            advice = size < width ? "Write - for an empty field." : "Put quotation marks around text with a space.";
        } else if (size < width) {
            advice = "Give every row all its delimiters, also for empty fields.";
        } else {
            advice = "Put quotation marks around a field that holds the delimiter"
                    + (heading.delimiter() == ',' ? ", and write numbers with a decimal point." : ".");
        }
        return " has " + Words.count(size, "field") + ", but " + expected + advice;
    }
}
