package org.geoadjust.formats.internal.xlsx;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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

/** The table in the sheet that the source names, or else in the first that has one and is not hidden. */
final class SheetTable extends GridTable {
    private static final int SHEETS_SEARCHED = 20;

    private final ReadableWorkbook workbook;
    private final WorkbookGuard.Findings findings;
    private final Sheet sheet;
    private final boolean named;

    private SheetTable(Source source, ReadableWorkbook workbook, WorkbookGuard.Findings findings, Sheet sheet)
            throws IOException {
        super(source, heading(source, workbook, sheet));
        this.workbook = workbook;
        this.findings = findings;
        this.sheet = sheet;
        named = !source.layer().isEmpty();
    }

    static SheetTable of(Source source) throws IOException {
        WorkbookGuard.Findings findings = WorkbookGuard.check(source);
        ReadingOptions options = new ReadingOptions(findings.styled(), true);
        ReadableWorkbook workbook = SheetRecords.guarded(
                source.name(), () -> new ReadableWorkbook(source.path().toFile(), options));
        try {
            return new SheetTable(source, workbook, findings, choose(source, workbook));
        } catch (IOException | RuntimeException e) {
            workbook.close();
            throw e;
        }
    }

    private static Sheet choose(Source source, ReadableWorkbook workbook) throws IOException {
        if (!source.layer().isEmpty()) {
            List<Sheet> sheets = workbook.getSheets().toList();
            List<String> names = sheets.stream().map(SheetTable::nameOf).toList();
            return sheets.get(names.indexOf(source.choose(source.layer(), names)));
        }
        List<Sheet> shown = shown(workbook).limit(SHEETS_SEARCHED).toList();
        if (shown.isEmpty()) {
            throw Faults.of(source.name() + " has no sheet that is not hidden. Name one after a #.");
        }
        for (Sheet sheet : shown.size() > 1 ? shown : List.<Sheet>of()) {
            if (search(source, workbook, sheet).seesTable(Heading.SHEET)) {
                return sheet;
            }
        }
        return shown.get(0);
    }

    private static Stream<Sheet> shown(ReadableWorkbook workbook) {
        return workbook.getSheets().filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE);
    }

    private static String nameOf(Sheet sheet) {
        return Cells.text(sheet.getName());
    }

    private static HeadingSearch search(Source source, ReadableWorkbook workbook, Sheet sheet) {
        return new HeadingSearch(source, delimiter -> new SheetRecords(source.name(), workbook, sheet, false));
    }

    private static Heading heading(Source source, ReadableWorkbook workbook, Sheet sheet) throws IOException {
        return search(source, workbook, sheet).find(String.valueOf(Heading.SHEET));
    }

    @Override
    public Records records() {
        return new SheetRecords(name(), workbook, sheet, findings.uncomputed());
    }

    @Override
    public GeoAdjustException fault(IOException cause) {
        return Faults.reading(name(), cause);
    }

    @Override
    protected List<String> assumptions() {
        List<String> warnings = new ArrayList<>();
        List<String> others = shown(workbook)
                .filter(other -> other.getIndex() != sheet.getIndex())
                .map(SheetTable::nameOf)
                .toList();
        if (!named && !others.isEmpty()) {
            warnings.add(name() + ": the sheet " + nameOf(sheet) + " is read, and not " + Words.list(others)
                    + ". To choose, put # and the sheet's name after the file's.");
        }
        if (findings.lastMerged() > heading().line()) {
            warnings.add(name() + " has a sheet with cells that are merged over several rows, as from row "
                    + findings.lastMerged()
                    + ". Only the first of those rows has the value; in the others it is empty.");
        }
        if (findings.lastStruck() > heading().line()) {
            warnings.add(name() + " has a sheet with cells that are struck through, as in row " + findings.lastStruck()
                    + ". They are used like any other. To leave a row out, delete it; an observation can also have"
                    + " active set to 0.");
        }
        return warnings;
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
