package org.geoadjust.formats.internal.draft;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The start of a document, by which its format is recognised.
 *
 * @param lines its first lines that are not blank
 * @param root the start tag of an XML document, or null for any other
 */
public record Head(List<String> lines, @Nullable XmlElement root) {
    private static final int LINES = 2000;

    /** @throws GeoAdjustException if it cannot be read, or starts like XML and is none */
    public static Head of(Document document, Progress progress) {
        List<String> lines = new ArrayList<>();
        try (TextLines text = new TextLines(document, null, progress)) {
            if (text.startsWithTag()) {
                try (XmlInput xml = XmlInput.open(document, progress)) {
                    return new Head(lines, xml.root());
                }
            }
            while (lines.size() < LINES && text.next()) {
                lines.add(text.text());
            }
        }
        return new Head(lines, null);
    }

    public boolean hasRoot(String name) {
        return root != null && root.name().equals(name);
    }

    /** Whether the first line starts with the pattern. */
    public boolean startsWith(Pattern pattern) {
        return !lines.isEmpty() && pattern.matcher(lines.get(0)).lookingAt();
    }

    /** Whether any line starts with the pattern. */
    public boolean has(Pattern pattern) {
        return lines.stream().anyMatch(line -> pattern.matcher(line).lookingAt());
    }
}
