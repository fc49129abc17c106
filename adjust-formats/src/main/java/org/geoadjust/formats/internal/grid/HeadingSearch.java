package org.geoadjust.formats.internal.grid;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.ColumnOrder;
import org.geoadjust.jobs.internal.input.Headings;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.jspecify.annotations.Nullable;

/** Finds the delimiter and the row of column names, which may come after titles and comments, or be missing. */
public final class HeadingSearch {
    private static final int RECORDS_SEARCHED = 100;

    /** Starts a pass over the source, with cells split at a delimiter. */
    public interface Opener {
        Records open(char delimiter) throws IOException;
    }

    /** The first records that are not empty, as one delimiter splits them. */
    private record Split(char delimiter, List<LineShape> lines) {
        @Nullable
        LineShape first(Predicate<LineShape> test) {
            return lines.stream().filter(test).findFirst().orElse(null);
        }

        long count(Predicate<LineShape> test) {
            return lines.stream().filter(test).count();
        }

        /** The first of the rows that name the most fields, unless it is commented out and another comes next. */
        @Nullable
        LineShape heading() {
            LineShape best = lines.stream()
                    .filter(LineShape::isHeading)
                    .max(Comparator.comparingInt(LineShape::known))
                    .orElse(null);
            LineShape next = best == null || !best.commented()
                    ? null
                    : first(line -> line.line() > best.line() && !line.commented());
            return next != null && next.known() > 2 && next.numbers() == 0 ? next : best;
        }
    }

    /** The delimiter that frees the most numbers. Spaces also split the words of a remark, so they lose a tie. */
    private static final Comparator<Split> BY_NUMBERS = Comparator.<Split>comparingLong(
                    split -> split.count(line -> line.numbers() > 1))
            .thenComparingLong(split -> split.count(line -> line.numbers() > 0 && line.size() > 1))
            .thenComparing(split -> split.delimiter() != Heading.SPACES)
            .thenComparingInt(
                    split -> split.lines().stream().mapToInt(LineShape::numbers).sum())
            .thenComparingLong(split -> split.count(line -> line.size() > 1));

    private final Source source;
    private final Opener opener;
    private final List<String> order;
    private final Set<String> mapped = new HashSet<>();
    private @Nullable GeoAdjustException fault;

    public HeadingSearch(Source source, Opener opener) {
        this.source = source;
        this.opener = opener;
        order = ColumnOrder.of(source.settings());
        source.settings().get(InputOptions.FIELD).values().forEach(column -> mapped.add(Column.key(column)));
        mapped.remove("");
    }

    /** @param delimiters those that the source may have, the likeliest first */
    public Heading find(String delimiters) throws IOException {
        List<Split> splits = new ArrayList<>();
        Split best = null;
        LineShape heading = null;
        for (char delimiter : delimiters.toCharArray()) {
            // Three names in the first line leave no doubt, and nor does any heading against spaces.
            if (heading != null
                    && (delimiter == Heading.SPACES
                            || (heading.line() == 1 && heading.known() > 2 && !heading.commented()))) {
                break;
            }
            Split split = split(delimiter);
            splits.add(split);
            LineShape found = split.heading();
            if (found != null && (heading == null || isBetter(found, heading))) {
                best = split;
                heading = found;
            }
        }
        if (best != null && heading != null) {
            refuseRowsAbove(best, heading);
            return written(best, heading);
        }
        return withoutKnownNames(splits);
    }

    /** Whether there is a heading or a row of data, and not only notes. */
    public boolean seesTable(char delimiter) throws IOException {
        return split(delimiter).first(line -> line.isHeading() || line.isData()) != null;
    }

    private static boolean isBetter(LineShape one, LineShape other) {
        return one.known() > other.known() || (one.known() == other.known() && one.line() < other.line());
    }

    private Split split(char delimiter) throws IOException {
        List<LineShape> lines = new ArrayList<>();
        try (Records records = opener.open(delimiter)) {
            for (int count = 0; count < RECORDS_SEARCHED && records.next(); count++) {
                List<String> cells = delimiter == Heading.SPACES ? rejoined(records.cells()) : records.cells();
                LineShape shape = LineShape.of(records.line(), cells, mapped);
                if (shape.filled() > 0) {
                    lines.add(shape);
                }
            }
        } catch (GeoAdjustException e) {
            // The wrong delimiter may trip over quotes; the right one meets its faults again when the rows are read.
            fault = fault == null ? e : fault;
        }
        return new Split(delimiter, lines);
    }

    /** Names such as "Point Number" and "Northing (m)", and a # before them, which spaces have split. */
    private static List<String> rejoined(List<String> words) {
        List<String> names = new ArrayList<>();
        for (String word : words) {
            String last = names.isEmpty() ? "" : names.get(names.size() - 1);
            if (last.equals("#") || (!last.isEmpty() && Headings.continues(last.replaceFirst("^#", ""), word))) {
                names.set(names.size() - 1, last + " " + word);
            } else {
                names.add(word);
            }
        }
        return names;
    }

    /** Rows above the heading are a table of their own, or rows that sorting has moved; neither may pass for titles. */
    private void refuseRowsAbove(Split split, LineShape heading) {
        LineShape below = split.first(line -> line.line() > heading.line() && line.isData());
        LineShape earlier = null;
        List<Integer> rows = new ArrayList<>();
        for (LineShape line : split.lines().subList(0, split.lines().indexOf(heading))) {
            boolean sibling = line.size() == heading.size()
                    && line.filled() >= Math.min(4, heading.filled())
                    && (below == null || line.isLike(below));
            if (line.isHeading() && line.numbers() == 0 && rows.isEmpty()) {
                earlier = line;
            } else if (line.isData() && (sibling || (earlier != null && line.size() == earlier.size()))) {
                rows.add(line.line());
            }
        }
        if (rows.isEmpty()) {
            return;
        }
        String noun = split.delimiter() == Heading.SHEET ? "row" : "line";
        int last = rows.get(rows.size() - 1);
        throw Faults.of(source.name() + ", " + noun + (rows.size() > 1 ? "s " + rows.get(0) + " to " : " ") + last
                + ": there is data above the heading in " + noun + " " + heading.line() + ". "
                + (earlier == null
                        ? "Move the heading to the top, or start a title with #."
                        : "Another heading is in " + noun + " " + earlier.line() + ". " + GridCursor.SPLIT_ADVICE));
    }

    /** The row of names is then the one just above the data, if there is one and the user has named no columns. */
    private Heading withoutKnownNames(List<Split> splits) throws IOException {
        for (Split split : order.isEmpty() ? splits : List.<Split>of()) {
            LineShape named = split.first(line -> line.known() == 1 && line.numbers() == 0 && line.size() > 1);
            if (named != null && split.delimiter() != Heading.SPACES && isAboveItsRows(split, named)) {
                return written(split, named);
            }
        }
        Split split = splits.stream().max(BY_NUMBERS).orElseThrow();
        if (split.lines().isEmpty()) {
            throw fault != null ? fault : Faults.of(source.name() + " is empty. It needs a row of column names.");
        }
        LineShape data = split.first(LineShape::isData);
        data = data != null ? data : split.first(line -> line.numbers() > 0 && line.size() > 1 && !line.commented());
        if (data == null && order.isEmpty()) {
            LineShape named = split.first(line -> line.known() > 0);
            return written(split, named != null ? named : split.lines().get(0));
        }
        int start = data == null ? 0 : split.lines().indexOf(data);
        LineShape above = split.lines().get(Math.max(0, start - 1));
        int width = order.isEmpty() ? commonWidth(split, start) : order.size();
        if (order.isEmpty() && above.numbers() == 0 && above.filled() >= Math.max(2, width - 1)) {
            return written(split, above);
        }
        // A new station has a name and no numbers.
        while (start > 0 && isOnlyAName(split.lines().get(start - 1), width)) {
            start--;
        }
        int line = split.lines().get(start).line() - 1;
        return new Heading(split.delimiter(), line, ColumnOrder.numberedNames(width), false, false);
    }

    private static boolean isAboveItsRows(Split split, LineShape named) {
        LineShape next = split.first(line -> line.line() > named.line());
        return named.filled() > 1
                && named.filled() >= named.size() - 1
                && split.first(line -> line.line() < named.line() && line.isData()) == null
                && (next == null || next.size() == named.size());
    }

    private static boolean isOnlyAName(LineShape line, int width) {
        return line.filled() == 1 && line.size() == width && line.kinds().charAt(0) != ' ' && !line.commented();
    }

    private static int commonWidth(Split split, int start) {
        Map<Integer, Long> counts = split.lines().subList(start, split.lines().size()).stream()
                .collect(Collectors.groupingBy(LineShape::size, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    private Heading written(Split split, LineShape heading) throws IOException {
        List<String> names = List.of();
        try (Records records = opener.open(split.delimiter())) {
            while (names.isEmpty() && records.next()) {
                if (records.line() == heading.line()) {
                    boolean spaced = split.delimiter() == Heading.SPACES;
                    names = LineShape.names(spaced ? rejoined(records.cells()) : records.cells());
                }
            }
        }
        boolean hashNames = split.first(line -> line.line() > heading.line() && !line.commented()) == null;
        return new Heading(split.delimiter(), heading.line(), names, true, hashNames);
    }
}
