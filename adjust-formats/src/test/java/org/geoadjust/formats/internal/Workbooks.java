package org.geoadjust.formats.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Workbooks written part by part after ECMA-376, for the cells that GDAL does not write. */
final class Workbooks {
    static final String SHEET = "xl/worksheets/sheet1.xml";

    private static final String MAIN = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private Workbooks() {}

    /**
     * The parts of a workbook with the sheets Marks and Notes, and the shared texts "id" and "Mühle". The styles are 1
     * for 000, 2 for a date, 3 for [h]:mm:ss.00, and 4 for one decimal and a unit.
     */
    static Map<String, String> parts(String... rows) {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + TYPE + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/sharedStrings.xml' ContentType='" + TYPE + "sharedStrings+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + "<sheets><sheet name='Marks' sheetId='1' r:id='a'/><sheet name='Notes' sheetId='2' r:id='b'/>"
                        + "</sheets></workbook>");
        parts.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='worksheets/sheet1.xml'/>"
                        + "<Relationship Id='b' Target='worksheets/sheet2.xml'/></Relationships>");
        parts.put("xl/sharedStrings.xml", "<sst><si><t>id</t></si><si><r><t>Mü</t></r><r><t>hle</t></r></si></sst>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='000'/>"
                        + "<numFmt numFmtId='165' formatCode='[h]:mm:ss.00'/>"
                        + "<numFmt numFmtId='166' formatCode='[Red]0.0&quot; yd&quot;\\m'/></numFmts><cellXfs>"
                        + "<xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='14'/><xf numFmtId='165'/>"
                        + "<xf numFmtId='166'/></cellXfs></styleSheet>");
        parts.put(SHEET, sheet(rows));
        parts.put("xl/worksheets/sheet2.xml", sheet(row(text("id"), text("x")), row(text("second"), number(1))));
        return parts;
    }

    private static String sheet(String... rows) {
        return "<worksheet" + MAIN + "><sheetData>" + String.join("\n", rows) + "</sheetData></worksheet>";
    }

    static String row(String... cells) {
        return "<row>" + String.join("", cells) + "</row>";
    }

    static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    static String number(Object number) {
        return styled(number, 0);
    }

    static String styled(Object number, int style) {
        return "<c s='" + style + "'><v>" + number + "</v></c>";
    }

    static byte[] zipped(Map<String, String> parts) throws IOException {
        return zipped(parts, "", new byte[0]);
    }

    /** With other bytes in one part. */
    static byte[] zipped(Map<String, String> parts, String replaced, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(
                        part.getKey().equals(replaced)
                                ? content
                                : part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
