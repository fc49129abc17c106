package org.geoadjust.formats.internal.xlsx;

import com.fasterxml.aalto.UncheckedStreamException;
import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Limits;
import org.geoadjust.formats.internal.io.Source;

/**
 * Goes through a workbook before the library does. The library trusts its input: it checks no checksum, sizes a row by
 * any cell's address, and never stops looking for a shared text that is not there.
 */
final class WorkbookGuard {
    static final String CONTENT_TYPES = "[Content_Types].xml";

    private static final Pattern ADDRESS = Pattern.compile("[A-Z]{1,3}\\d{1,7}");
    private static final Pattern RANGE = Pattern.compile("[A-Z]{1,3}(\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");
    private static final long FREE_BYTES = 1 << 24;
    private static final long ROW_BYTES = 1 << 23;
    private static final long SHARED_TEXT_BYTES = 1 << 28;
    private static final int CELL_CHARACTERS = 32_767;
    private static final int DEPTH = 100;

    /** The library pads each row to the widest, and tries each cell against each array formula. */
    private static final long STEPS = 1_000_000_000;

    /**
     * What the library does not tell.
     *
     * @param styled whether the workbook has number formats
     * @param uncomputed whether a program wrote it that stores nothing, or 0, as the value of a formula
     * @param lastMerged the last row, in any sheet, at which a cell starts that is merged with those below it; else 0
     * @param lastStruck the last row, in any sheet, with a value that is struck through; else 0
     */
    record Findings(boolean styled, boolean uncomputed, int lastMerged, int lastStruck) {}

    private final Source source;
    private final XMLInputFactory factory = new InputFactoryImpl();
    private final Map<String, Integer> textsByPart = new HashMap<>();
    private final List<String> textParts = new ArrayList<>();
    private final StruckCells strikes = new StruckCells();
    private final long mostBytes;
    private boolean styled;
    private boolean uncomputed;
    private int lastMerged;
    private long bytes;
    private long bytesAtRow;
    private long lastText = -1;

    private WorkbookGuard(Source source) throws IOException {
        this.source = source;
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        mostBytes = Math.min(Limits.UNZIPPED_BYTES, FREE_BYTES + Limits.ZIP_RATIO * Files.size(source.path()));
    }

    /** @throws GeoAdjustException if it is damaged, or beyond a limit */
    static Findings check(Source source) throws IOException {
        WorkbookGuard guard = new WorkbookGuard(source);
        try (ZipFile zip = new ZipFile(source.path().toFile())) {
            if (zip.size() > Limits.ZIP_ENTRIES) {
                throw Limits.exceeded(source.name(), Limits.ZIP_ENTRIES, "entries");
            }
            for (ZipEntry entry : Collections.list(zip.entries())) {
                guard.check(zip, entry);
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw Faults.of(
                    source.name() + " cannot be unzipped: it is damaged, has a password, or is no .xlsx workbook."
                            + " Save it again as .xlsx without a password, or as CSV.");
        }
        int texts = guard.textParts.stream()
                .mapToInt(part -> guard.textsByPart.getOrDefault(part, 0))
                .min()
                .orElse(0);
        if (guard.lastText >= texts) {
            throw Faults.damaged(source.name(), "a cell refers to a text that it lacks");
        }
        return new Findings(guard.styled, guard.uncomputed, guard.lastMerged, guard.strikes.lastRow());
    }

    private void check(ZipFile zip, ZipEntry entry) throws IOException {
        String name = entry.getName().toLowerCase(Locale.ROOT);
        if (textsByPart.put(name, 0) != null) {
            throw Faults.damaged(source.name(), "it holds a part twice");
        }
        try (Metered in = new Metered(zip.getInputStream(entry))) {
            try {
                new Part(name).scan(factory.createXMLStreamReader(in));
            } catch (XMLStreamException | UncheckedStreamException e) {
                // Pictures are no XML, and the drawings of notes often are not well-formed.
                if (name.endsWith(".xml") || name.endsWith(".rels")) {
                    throw Faults.damaged(source.name(), "a part is not well-formed XML");
                }
            }
            in.parsed = false;
            in.transferTo(OutputStream.nullOutputStream());
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw Faults.damaged(source.name(), "a part does not match its checksum");
            }
        }
    }

    /** Counts what is unpacked, so that no single text can fill the memory before the parser hands it over. */
    private final class Metered extends CheckedInputStream {
        private boolean parsed = true;

        Metered(InputStream in) {
            super(in, new CRC32());
            bytesAtRow = bytes;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            bytes += Math.max(0, count);
            if (bytes > mostBytes) {
                throw Limits.exceeded(source.name(), mostBytes, "bytes when unpacked");
            }
            if (parsed && bytes - bytesAtRow > ROW_BYTES) {
                throw Limits.exceeded(source.name(), ROW_BYTES, "bytes in one row");
            }
            return count;
        }
    }

    /** One XML document of the workbook, whatever it is for. */
    private final class Part {
        private final String name;
        private final long start = bytes;
        private long rows;
        private long cells;
        private long arrays;
        private int widest;
        private int texts;
        private boolean inRow;
        private String cellType = "";
        private boolean formula;

        Part(String name) {
            this.name = name;
        }

        void scan(XMLStreamReader xml) throws XMLStreamException {
            for (int depth = 0; xml.hasNext(); ) {
                xml.next();
                if (xml.isStartElement() && xml.getLocalName().equals("v") && inRow) {
                    value(xml.getElementText());
                    strikes.value();
                } else if (xml.isStartElement()) {
                    if (++depth > DEPTH) {
                        throw Limits.exceeded(source.name(), DEPTH, "levels of XML");
                    }
                    open(xml);
                    strikes.open(xml, depth);
                } else if (xml.isEndElement()) {
                    depth--;
                    inRow &= !xml.getLocalName().equals("row")
                            && !xml.getLocalName().equals("si");
                    bytesAtRow = inRow ? bytesAtRow : bytes;
                }
            }
            textsByPart.put(name, texts);
            if (rows * widest + cells * arrays > STEPS) {
                throw Faults.of(source.name() + " has too many rows for its width or its array formulas. Save the table"
                        + " as CSV.");
            }
        }

        private void open(XMLStreamReader xml) {
            switch (xml.getLocalName()) {
                case "row", "si" -> row(xml.getLocalName());
                case "c" -> cell(xml);
                case "f" -> {
                    formula = true;
                    arrays += "array".equals(xml.getAttributeValue(null, "t")) ? 1 : 0;
                }
                case "calcPr" ->
                    uncomputed |= Objects.toString(xml.getAttributeValue(null, "fullCalcOnLoad"))
                            .matches("1|true");
                case "mergeCell" -> merge(Objects.toString(xml.getAttributeValue(null, "ref"), ""));
                case "Override" -> declare(xml);
                default -> {}
            }
        }

        /** A shared text is held to the limits of a row. */
        private void row(String element) {
            if (inRow) {
                throw Faults.damaged(source.name(), "a row lies within another");
            }
            inRow = true;
            rows += element.equals("row") ? 1 : 0;
            texts += element.equals("si") ? 1 : 0;
            if (texts > 0 && bytes - start > SHARED_TEXT_BYTES) {
                throw Limits.exceeded(source.name(), SHARED_TEXT_BYTES, "bytes of text");
            }
        }

        private void cell(XMLStreamReader xml) {
            String address = Objects.toString(xml.getAttributeValue(null, "r"), "A1");
            if (!ADDRESS.matcher(address).matches()) {
                throw Faults.damaged(source.name(), "a cell has no proper address");
            }
            int column = 0;
            for (int i = 0; address.charAt(i) >= 'A'; i++) {
                column = 26 * column + address.charAt(i) - 'A' + 1;
            }
            widest = Math.max(widest, column);
            cells++;
            cellType = Objects.toString(xml.getAttributeValue(null, "t"), "");
            formula = false;
        }

        private void value(String text) {
            if (text.length() > CELL_CHARACTERS) {
                throw Limits.exceeded(source.name(), CELL_CHARACTERS, "characters in one cell");
            }
            uncomputed |= formula && text.isEmpty() && !cellType.equals("str");
            if (cellType.equals("s") && !text.isEmpty()) {
                boolean index = text.length() < 10 && text.chars().allMatch(c -> c >= '0' && c <= '9');
                lastText = Math.max(lastText, index ? Integer.parseInt(text) : Integer.MAX_VALUE);
            }
        }

        private void merge(String range) {
            Matcher rowsOf = RANGE.matcher(range);
            if (rowsOf.matches() && !rowsOf.group(1).equals(rowsOf.group(2))) {
                lastMerged = Math.max(lastMerged, Integer.parseInt(rowsOf.group(1)));
            }
        }

        private void declare(XMLStreamReader xml) {
            String type = Objects.toString(xml.getAttributeValue(null, "ContentType"), "");
            String part = Objects.toString(xml.getAttributeValue(null, "PartName"), "");
            styled |= type.endsWith("spreadsheetml.styles+xml");
            if (type.endsWith("spreadsheetml.sharedStrings+xml") && textParts.size() < Limits.ZIP_ENTRIES) {
                textParts.add(part.toLowerCase(Locale.ROOT).replaceFirst("^/", ""));
            }
        }
    }
}
