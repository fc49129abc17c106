package org.geoadjust.formats.internal.csv;

import java.util.ArrayList;
import java.util.List;

/**
 * Where the words of a line stand, in text that is set apart by spaces. A printed list leaves a missing height blank,
 * and only the place of the next word shows that it is the code and not the height.
 */
final class Alignment {
    /** From the first character of a word to the one after its last. */
    private record Span(int start, int end) {
        boolean overlaps(Span other) {
            return start < other.end && other.start < end;
        }

        boolean isFlushWith(Span other) {
            return start == other.start || end == other.end;
        }
    }

    private final List<Span> words = new ArrayList<>();

    void add(int start, int end) {
        words.add(new Span(start, end));
    }

    /**
     * Puts an empty cell wherever this line is blank under a whole column of another.
     *
     * @param ruler a line with a word in each of the columns
     * @return whether there was such a place
     */
    boolean fillGaps(List<String> cells, Alignment ruler, int width) {
        boolean filled = false;
        for (int word = 1, column = 1; word < words.size() && column < width; word++, column++) {
            Span before = words.get(word - 1);
            Span here = words.get(word);
            if (!before.overlaps(ruler.words.get(column - 1)) || before.end >= ruler.words.get(column).start) {
                continue;
            }
            int under = column;
            while (under < width && ruler.words.get(under).end < here.start) {
                under++;
            }
            // A line with enough words may only be spaced more widely, unless the word is exactly in a later column.
            boolean lacking = cells.size() + under - column <= width;
            if (under < width
                    && here.overlaps(ruler.words.get(under))
                    && (lacking || here.isFlushWith(ruler.words.get(under)))) {
                for (; column < under; column++) {
                    cells.add(column, "");
                    filled = true;
                }
            }
        }
        return filled;
    }
}
