package org.geoadjust.formats.internal.book;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.formats.internal.draft.GivenTables;
import org.geoadjust.jobs.internal.input.InputProblems;

/** Finds where the user's stations miss the field books, by their names or their unit, which no residual may show. */
final class ControlCheck {
    /** Coordinates that differ by less than this are the same numbers. */
    private static final double SAME = 1;

    /** Nearer to the origin than this, equal numbers say nothing of the unit. */
    private static final double NEAR_ORIGIN = 10;

    private ControlCheck() {}

    static void apply(FieldBook book, Places places) {
        GivenTables given = book.draft.givenTables();
        if (!given.hasStations() || book.rows.isEmpty()) {
            return;
        }
        Set<String> observed = new HashSet<>(given.observed());
        book.draft.eachObservation((source, row) -> observed.addAll(row.ends()));
        compareNames(given, observed, book.draft.findings());
        if (!book.inFeet.isEmpty() && !places.hasCrs() && !book.draft.settings().isGiven(Units.LENGTH_UNIT)) {
            compareUnits(book, places, given);
        }
    }

    private static void compareNames(GivenTables given, Set<String> observed, InputProblems findings) {
        Map<String, String> unused = new HashMap<>();
        given.names().stream().filter(name -> !observed.contains(name)).forEach(name -> unused.put(plain(name), name));
        List<String> pairs = new ArrayList<>();
        for (String name : unused.isEmpty() ? Set.<String>of() : observed) {
            String similar = given.has(name) ? null : unused.get(plain(name));
            if (similar != null) {
                pairs.add("'" + similar + "' for '" + name + "'");
            }
        }
        pairs.sort(null);
        if (!pairs.isEmpty()) {
            findings.warn(
                    "control-unused",
                    "Names are compared exactly, so some rows of --stations control nothing: it has "
                            + Words.list(pairs) + ". If they are the same marks, name them as the files do.");
        } else if (given.names().stream().noneMatch(observed::contains)) {
            findings.warn(
                    "control-unused", "The files observe none of the points of --stations, so it controls nothing.");
        }
    }

    /** Without what instruments and typists change: the letter case, blanks and leading zeros. */
    private static String plain(String name) {
        String text = name.toLowerCase(Locale.ROOT).replace(" ", "");
        int first = 0;
        while (first < text.length() - 1 && text.charAt(first) == '0') {
            first++;
        }
        return text.substring(first);
    }

    private static void compareUnits(FieldBook book, Places places, GivenTables given) {
        String files = Words.list(List.copyOf(book.inFeet));
        List<String> same = given.names().stream()
                .filter(name ->
                        isSame(given.coordinates(name), places.anyInFile(name).times(1 / LengthUnit.FT.metres())))
                .toList();
        if (given.names().stream().anyMatch(name -> isSame(given.coordinates(name), places.anyInFile(name)))) {
            return;
        }
        if (same.isEmpty()) {
            book.draft
                    .findings()
                    .warn(
                            "units",
                            "The coordinates of --stations are read as metres, although the lengths of " + files
                                    + " are feet. If they are feet too, the result is wrong: give --length-unit ft or --length-unit us-ft.");
        } else {
            book.draft
                    .findings()
                    .fault(
                            "units",
                            "The coordinates of --stations would be read as metres, but for " + Words.list(same)
                                    + " they are the numbers that stand as feet in " + files
                                    + ". Give --length-unit ft or --length-unit us-ft, or --length-unit m if they are metres.");
        }
    }

    /** In plan where both have that, else in height. The two feet differ by 2 ppm. */
    private static boolean isSame(Vec3 given, Vec3 stored) {
        int axes = Double.isNaN(given.x() + stored.x()) ? Axes.Z : Axes.XY;
        double size = Axes.pick(axes, stored, Vec3.ZERO).length();
        return size > NEAR_ORIGIN
                && Axes.pick(axes, given.minus(stored), Vec3.ZERO).length() < SAME + 3e-6 * size;
    }
}
