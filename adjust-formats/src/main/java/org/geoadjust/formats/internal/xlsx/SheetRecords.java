package org.geoadjust.formats.internal.xlsx;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.formats.internal.grid.Heading;
import org.geoadjust.formats.internal.grid.LineNotes;
import org.geoadjust.formats.internal.grid.Records;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Limits;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.Headings;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet. A formula counts with the value that the spreadsheet stored for it. */
final class SheetRecords implements Records {
    private static final List<String> ERRORS =
            List.of("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A", "#SPILL!", "#CALC!");
    private static final String HIDDEN = "hidden in the sheet, and used all the same.";
    private static final String DATED = "a station's name is a date, which a spreadsheet makes of names such as 1-2."
            + " Format the column as text, and type the name again.";

    /** A call into the library. */
    interface Step<T> {
        T run() throws IOException;
    }

    private final String name;
    private final boolean from1904;
    private final boolean uncomputed;
    private final Stream<Row> stream;
    private final Iterator<Row> rows;
    private final List<String> cells = new ArrayList<>();
    private final List<@Nullable Object> values = new ArrayList<>();
    private final Map<String, NumberStyle> styles = new HashMap<>();
    private final BitSet faulty = new BitSet();
    private final BitSet stationCells = new BitSet();
    private List<String> columns = List.of();
    private @Nullable LineNotes notes;
    private int headingLine;
    private int line;

    /** @param uncomputed whether a formula's empty or zero value only stands for one that is yet to be computed */
    SheetRecords(String name, ReadableWorkbook workbook, Sheet sheet, boolean uncomputed) {
        this.uncomputed = uncomputed;
        this.name = name;
        from1904 = workbook.isDate1904();
        stream = guarded(name, sheet::openStream);
        rows = stream.iterator();
    }

    /** The library meets a part that it does not expect with whatever exception comes first. */
    static <T> T guarded(String name, Step<T> step) {
        try {
            return step.run();
        } catch (GeoAdjustException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    name + " is damaged, or not an ordinary Excel workbook. Save it again as .xlsx, or as CSV.",
                    e);
        }
    }

    @Override
    public void expect(Heading heading, LineNotes lineNotes) {
        columns = heading.names();
        headingLine = heading.line();
        notes = lineNotes;
        for (int i = 0; i < columns.size(); i++) {
            String column = columns.get(i);
            stationCells.set(
                    i,
                    (i == 0 && !heading.written())
                            || Stream.of(Column.STATION, Column.FROM, Column.TO, Column.BACK)
                                    .anyMatch(field -> Headings.names(column, field)));
        }
    }

    @Override
    public boolean next() {
        return guarded(name, () -> {
            if (!rows.hasNext()) {
                return false;
            }
            read(rows.next());
            return true;
        });
    }

    private void read(Row row) {
        line = Math.max(line + 1, row.getRowNum());
        cells.clear();
        values.clear();
        faulty.clear();
        int count = row.getCellCount();
        while (count > 0 && isEmpty(row.getCell(count - 1))) {
            count--;
        }
        if (count > Limits.COLUMNS) {
            throw Limits.exceeded(name + ", row " + line, Limits.COLUMNS, "columns");
        }
        for (int i = 0; i < count; i++) {
            Object value = isEmpty(row.getCell(i)) ? null : read(row.getCell(i), i);
            values.add(value);
            cells.add(value instanceof String text ? text : Cells.text(value));
        }
        if (count > 0 && row.isHidden()) {
            note(HIDDEN);
        }
    }

    private static boolean isEmpty(@Nullable Cell cell) {
        return cell == null
                || cell.getType() == CellType.EMPTY
                || (cell.getType() == CellType.STRING && "".equals(cell.getRawValue()));
    }

    private @Nullable Object read(Cell cell, int index) {
        Object value = cell.getValue();
        boolean formula = cell.getType() == CellType.FORMULA;
        if (cell.getType() == CellType.ERROR || (formula && ERRORS.contains(String.valueOf(value)))) {
            faulty.set(index);
            return "the error " + Cells.shown(Objects.toString(cell.getRawValue(), ""));
        }
        if (formula
                && (cell.getRawValue() == null
                        || (uncomputed && cell.getRawValue().matches("0?")))) {
            faulty.set(index);
            return "a formula whose value was never computed";
        }
        if (!(value instanceof BigDecimal)) {
            return value;
        }
        double number = Double.parseDouble(cell.getRawValue());
        NumberStyle style = styles.computeIfAbsent(
                cell.getDataFormatId() + " " + cell.getDataFormatString(),
                key -> NumberStyle.of(cell.getDataFormatId(), cell.getDataFormatString()));
        if (style.kind() == NumberStyle.Kind.DATE && stationCells.get(index)) {
            note(DATED);
        }
        faulty.set(index, Double.isInfinite(number));
        return Double.isInfinite(number) ? "a number that is too large" : style.value(number, from1904);
    }

    private void note(String remark) {
        if (notes != null && line > headingLine) {
            notes.note(remark, line);
        }
    }

    @Override
    public @Nullable Object value(int cell) {
        if (faulty.get(cell)) {
            throw Faults.of(name + ", row " + line + ", field " + columns.get(cell) + ": the cell holds "
                    + cells.get(cell) + ". Correct it in a spreadsheet, and save the workbook.");
        }
        return cell < values.size() ? values.get(cell) : null;
    }

    @Override
    public List<String> cells() {
        return cells;
    }

    @Override
    public int line() {
        return line;
    }

    @Override
    public void close() {
        stream.close();
    }
}
