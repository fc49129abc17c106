package org.geoadjust.formats.internal;

import static org.geoadjust.formats.internal.Workbooks.number;
import static org.geoadjust.formats.internal.Workbooks.row;
import static org.geoadjust.formats.internal.Workbooks.styled;
import static org.geoadjust.formats.internal.Workbooks.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.xlsx.XlsxFormat;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XlsxTest {
    private static final String HEADING = row("<c t='s'><v>0</v></c>", text("x"));

    @TempDir
    Path folder;

    private Path book(String... rows) throws IOException {
        return Files.write(folder.resolve("marks.xlsx"), Workbooks.zipped(Workbooks.parts(rows)));
    }

    private static String warnings(Object source) {
        try (Table table = Sources.open(source.toString(), Settings.DEFAULTS);
                Cursor cursor = table.open()) {
            while (cursor.next()) {
                cursor.value(0);
            }
            return cursor.remarks().warnings().stream()
                    .map(Problem::message)
                    .toList()
                    .toString();
        }
    }

    @Test
    void readsWhatGdalWrites() throws IOException {
        Path book = folder.resolve("gdal.xlsx");
        Gdal.convert(Files.writeString(folder.resolve("plain.csv"), Fixtures.STATIONS), book.toString());
        List<Fixtures.Read> rows = Fixtures.read(book);
        assertEquals(List.of("A", "007", "Mühle Č", "=D"), Fixtures.column(rows, "id"));
        assertEquals(5813000.54321, rows.get(0).number("y"));
        assertTrue(XlsxFormat.isWorkbook(book));
        assertFalse(XlsxFormat.isWorkbook(folder.resolve("plain.csv")));
    }

    @Test
    void heedsTheTypesAndFormatsOfCells() throws IOException {
        Path book = book(
                HEADING,
                row(styled(7, 1), styled("5400200.2500000009", 4)),
                row(number("7.0"), styled(45.0 / 24 + 8.41 / 86_400, 3)),
                row(text("007"), styled(45_429, 2)),
                row("<c t='s'><v>1</v></c>", "<c><f>1+1.5</f><v>2.5</v></c>"),
                row("<c t='str'><f>\"P\"&amp;1</f><v>P1</v></c>", "<c t='b'><v>1</v></c>"),
                row(styled(1234, 1), styled(0.5, 3)),
                row(text("new"), "<c t='str'><f>\"\"</f><v></v></c>"));
        List<Fixtures.Read> rows = Fixtures.read(book);
        assertEquals(List.of("007", "7", "007", "Mühle", "P1", "1234", "new"), Fixtures.column(rows, "id"));
        assertEquals(
                List.of("5400200.250000001", "45:00:08.41", "2024-05-17", "2.5", "true", "12:00:00", ""),
                Fixtures.column(rows, "x"));
    }

    @Test
    void choosesASheetAndNamesTheOthers() throws IOException {
        Path book = book(HEADING, row(text("first"), number(1)));
        assertTrue(warnings(book).contains("Marks is read, and not Notes"), warnings(book));
        assertEquals(List.of("second"), Fixtures.column(Fixtures.read(book + "#notes"), "id"));
        assertEquals("[]", warnings(book + "#Marks"));
        Fixtures.refusal(() -> Fixtures.read(book + "#Sheet1"), "Marks, Notes");
        Path covered = book(row(text("Survey of the mill")), "<row/>");
        assertEquals(List.of("second"), Fixtures.column(Fixtures.read(covered), "id"));
    }

    @Test
    void namesTheRowsThatDeserveAWord() throws IOException {
        Path book = book(
                "<row r='2'>" + text("Survey of the mill") + "</row>",
                HEADING,
                "<row r='7' hidden='1'>" + text("A") + number(1) + "</row>",
                row(styled(45_293, 2), number(2)),
                row(text("B"), number(3), "<c r='F9' t='inlineStr'><is><t>see page 2</t></is></c>"));
        assertEquals(
                List.of(7, 8, 9),
                Fixtures.read(book).stream().map(Fixtures.Read::row).toList());
        for (String words :
                List.of("row 2: skipped", "row 7: hidden", "row 8: a station's name is a date", "row 9: the cells")) {
            assertTrue(warnings(book).contains(words), warnings(book));
        }
    }

    @Test
    void warnsOfCellsMergedOverRows() throws IOException {
        Map<String, String> parts = Workbooks.parts(HEADING, row(text("A"), number(1)), "<row/>", row(text("B")));
        String merged = "<mergeCells><mergeCell ref='B2:B4'/></mergeCells></worksheet>";
        parts.put(Workbooks.SHEET, parts.get(Workbooks.SHEET).replace("</worksheet>", merged));
        Path book = Files.write(folder.resolve("marks.xlsx"), Workbooks.zipped(parts));
        assertTrue(warnings(book).contains("merged over several rows, as from row 2"), warnings(book));
    }

    @Test
    void refusesACellWithoutAValue() throws IOException {
        for (String cell : List.of(
                "<c t='e'><v>#N/A</v></c>",
                "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>",
                "<c><f>B1</f></c>",
                "<c><f>B1</f><v></v></c>")) {
            Path book = book(HEADING, row(text("A"), cell));
            Fixtures.refusal(() -> Fixtures.read(book), "marks.xlsx, row 2, field x: the cell holds");
        }
    }

    @Test
    void refusesWhatWouldExhaustTheLibrary() throws IOException {
        for (String cell :
                List.of("<c t='s'><v>2000000000</v></c>", "<c t='s'><v>2</v></c>", "<c r='ZZZZZZ2'><v>1</v></c>")) {
            Path book = book(HEADING, row(cell));
            Fixtures.refusal(() -> Fixtures.read(book), "marks.xlsx is damaged");
        }
        Path wide = book(HEADING, row(text("a".repeat(9_000_000))));
        Fixtures.refusal(() -> Fixtures.read(wide), "marks.xlsx has more than");
        Path text = Files.writeString(folder.resolve("text.xlsx"), "id,x\nA,1\n");
        Fixtures.refusal(() -> Fixtures.read(text), "text.xlsx cannot be unzipped");
    }

    @Test
    void readsNoFileThatAnEntityNames() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "elsewhere");
        Map<String, String> parts = Workbooks.parts(HEADING, row(text("&e;"), number(1)));
        parts.put(
                Workbooks.SHEET,
                "<!DOCTYPE worksheet [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>" + parts.get(Workbooks.SHEET));
        Path book = Files.write(folder.resolve("marks.xlsx"), Workbooks.zipped(parts));
        assertFalse(Fixtures.refusal(() -> Fixtures.read(book), "marks.xlsx").contains("elsewhere"));
    }

    @Test
    void tellsOfValuesThatAreStruckThrough() throws IOException {
        Map<String, String> parts = Workbooks.parts(
                HEADING, row(text("A"), styled(1, 1)), row(text("B"), styled(2, 2)), row(text("C"), "<c s='2'/>"));
        parts.put(
                "xl/styles.xml",
                "<styleSheet><fonts><font/><font><strike val='0'/></font><font><strike/></font></fonts>"
                        + "<cellStyleXfs><xf numFmtId='0' fontId='2'/></cellStyleXfs><cellXfs><xf numFmtId='0'/>"
                        + "<xf numFmtId='0' fontId='1'/><xf numFmtId='0' fontId='2'/></cellXfs></styleSheet>");
        Path book = Files.write(folder.resolve("struck.xlsx"), Workbooks.zipped(parts));
        assertTrue(warnings(book).contains("struck through, as in row 3."), warnings(book));
        parts.put(
                Workbooks.SHEET,
                Workbooks.parts(HEADING, row(text("A"), styled(1, 1))).get(Workbooks.SHEET));
        assertFalse(warnings(Files.write(book, Workbooks.zipped(parts))).contains("struck through"));
    }

    @Test
    void theNamesOfAFileAndItsSheetMayHoldAHash() throws IOException {
        Map<String, String> parts = Workbooks.parts(HEADING, row(text("A"), number(1)));
        parts.replaceAll((name, xml) -> xml.replace("'Notes'", "'Day #2'"));
        Path book = Files.write(folder.resolve("job #7.xlsx"), Workbooks.zipped(parts));
        assertEquals(List.of("second"), Fixtures.column(Fixtures.read(book + "#Day #2"), "id"));
    }
}
