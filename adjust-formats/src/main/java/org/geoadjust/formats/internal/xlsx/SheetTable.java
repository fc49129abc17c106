package org.geoadjust.formats.internal.xlsx;

import java.io.IOException;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Words;
import org.geoadjust.formats.internal.grid.GridTable;
import org.geoadjust.formats.internal.grid.Heading;
import org.geoadjust.formats.internal.grid.HeadingSearch;
import org.geoadjust.formats.internal.grid.Records;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.jobs.internal.input.Cells;

/** The table in the sheet that the source names, or else in the first that is not hidden. */
final class SheetTable extends GridTable {
    private final ReadableWorkbook workbook;
    private final boolean uncomputed;
    private final Sheet sheet;
    private final List<String> others;

    private SheetTable(Source source, ReadableWorkbook workbook, boolean uncomputed, Sheet sheet, List<String> others)
            throws IOException {
        super(source, heading(source, workbook, sheet));
        this.workbook = workbook;
        this.uncomputed = uncomputed;
        this.sheet = sheet;
        this.others = others;
    }

    static SheetTable of(Source source) throws IOException {
        WorkbookGuard.Findings findings = WorkbookGuard.check(source);
        ReadableWorkbook workbook = SheetRecords.guarded(
                source.name(),
                () -> new ReadableWorkbook(source.path().toFile(), new ReadingOptions(findings.styled(), true)));
        try {
            List<Sheet> sheets = workbook.getSheets().toList();
            List<String> names = sheets.stream().map(SheetTable::nameOf).toList();
            if (!source.layer().isEmpty()) {
                return new SheetTable(
                        source,
                        workbook,
                        findings.uncomputed(),
                        sheets.get(names.indexOf(source.choose(source.layer(), names))),
                        List.of());
            }
            List<Sheet> shown = sheets.stream()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
            if (shown.isEmpty()) {
                throw Faults.of(source.name() + " has no sheet that is not hidden. Name one after a #.");
            }
            return new SheetTable(
                    source,
                    workbook,
                    findings.uncomputed(),
                    shown.get(0),
                    shown.stream().skip(1).map(SheetTable::nameOf).toList());
        } catch (IOException | RuntimeException e) {
            workbook.close();
            throw e;
        }
    }

    private static String nameOf(Sheet sheet) {
        return Cells.text(sheet.getName());
    }

    private static Heading heading(Source source, ReadableWorkbook workbook, Sheet sheet) throws IOException {
        return new HeadingSearch(source, delimiter -> new SheetRecords(source.name(), workbook, sheet, false))
                .find(String.valueOf(Heading.SHEET));
    }

    @Override
    public Records records() {
        return new SheetRecords(name(), workbook, sheet, uncomputed);
    }

    @Override
    public GeoAdjustException fault(IOException cause) {
        return Faults.reading(name(), cause);
    }

    @Override
    protected List<String> assumptions() {
        return others.isEmpty()
                ? List.of()
                : List.of(name() + ": its first sheet, " + nameOf(sheet) + ", is read, and not " + Words.list(others)
                        + ". To choose, put # and the sheet's name after the file's.");
    }

    @Override
    public void close() {
        try {
            workbook.close();
        } catch (IOException e) {
            throw fault(e);
        }
    }
}
