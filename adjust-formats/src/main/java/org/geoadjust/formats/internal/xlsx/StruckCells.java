package org.geoadjust.formats.internal.xlsx;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Finds values that are struck through, which is how people cancel a row in a sheet. The library reads no fonts, so
 * this is shown the elements of every part, in whatever order the parts come (ECMA-376 part 1, 18.8).
 */
final class StruckCells {
    private static final int MOST_STYLES = 1 << 16;

    private final BitSet struckFonts = new BitSet();
    private final Map<Integer, Integer> fontOfStyle = new HashMap<>();
    private final Map<Integer, Integer> lastRowOfStyle = new HashMap<>();
    private String section = "";
    private int count;
    private int row;
    private int style;

    /** @param depth 1 for the root of a part */
    void open(XMLStreamReader xml, int depth) {
        if (depth == 2) {
            section = xml.getLocalName();
            count = 0;
            row = 0;
        } else if (section.equals("sheetData")) {
            openInSheet(xml);
        } else if (count < MOST_STYLES) {
            openInStyles(xml, depth);
        }
    }

    private void openInSheet(XMLStreamReader xml) {
        switch (xml.getLocalName()) {
            case "row" -> row = Math.max(row + 1, index(xml.getAttributeValue(null, "r")));
            case "c" -> style = index(xml.getAttributeValue(null, "s"));
            case "is" -> value();
            default -> {}
        }
    }

    private void openInStyles(XMLStreamReader xml, int depth) {
        if (section.equals("cellXfs") && depth == 3) {
            fontOfStyle.put(count++, index(xml.getAttributeValue(null, "fontId")));
        } else if (section.equals("fonts") && depth == 3) {
            count++;
        } else if (section.equals("fonts") && xml.getLocalName().equals("strike")) {
            struckFonts.set(
                    count - 1,
                    Objects.toString(xml.getAttributeValue(null, "val"), "1").matches("1|true"));
        }
    }

    /** The cell that was opened last is not empty. */
    void value() {
        if (style < MOST_STYLES) {
            lastRowOfStyle.merge(style, row, Math::max);
        }
    }

    /** 0 if no value is struck through. */
    int lastRow() {
        return lastRowOfStyle.entrySet().stream()
                .filter(used -> struckFonts.get(fontOfStyle.getOrDefault(used.getKey(), 0)))
                .mapToInt(Map.Entry::getValue)
                .max()
                .orElse(0);
    }

    private static int index(@Nullable String text) {
        boolean digits = text != null
                && !text.isEmpty()
                && text.length() < 10
                && text.chars().allMatch(c -> c >= '0' && c <= '9');
        return digits ? Integer.parseInt(text) : 0;
    }
}
