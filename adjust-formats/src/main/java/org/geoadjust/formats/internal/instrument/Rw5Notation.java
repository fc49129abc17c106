package org.geoadjust.formats.internal.instrument;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.TextLines;
import org.geoadjust.jobs.internal.input.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * What one job of an RW5 file shows of whether its GPS and BP records have packed or decimal degrees. The user's note
 * counts most, then the distances on the grid, then the program that wrote the job, and last the digits.
 */
final class Rw5Notation {
    /** Metres of the shortest line that is compared with the grid. */
    private static final double SHORTEST = 1;

    private static final Pattern STATED = Pattern.compile("(?i)--\\s*(decimal|packed) degrees");
    private static final Pattern CARLSON = Pattern.compile("--[^,:]*\\bSurv(?:CE|PC) Version.*");

    /** LandStar also gives itself away by naming its grid without the mark of a note. */
    private static final Pattern LANDSTAR = Pattern.compile("(?i)--.*\\bLandStar.*|User Defined:.*");

    private static final String ADVICE =
            " Add the line --Decimal degrees or --Packed degrees to the job, before its first position.";

    private @Nullable Boolean stated;
    private @Nullable Boolean byGrid;
    private boolean hasPosition;
    private boolean carlson;
    private boolean landStar;
    private boolean canBePacked = true;
    private @Nullable Boolean decimal;

    private String name = "";
    private Vec3 written = Vec3.UNKNOWN;
    private Vec3 writtenBefore = Vec3.UNKNOWN;
    private Vec3 gridBefore = Vec3.UNKNOWN;

    private Rw5Notation() {}

    /**
     * The jobs of a file by their first lines, since those of several programs may be joined.
     *
     * @param firstUnit metres in the unit of the grid, until a record MO names one
     */
    static NavigableMap<Integer, Rw5Notation> ofJobs(TextLines lines, double firstUnit) {
        NavigableMap<Integer, Rw5Notation> jobs = new TreeMap<>();
        Rw5Notation job = new Rw5Notation();
        jobs.put(0, job);
        double unit = firstUnit;
        while (lines.next()) {
            String text = lines.text().strip();
            if (text.startsWith("JB,") && job.hasPosition) {
                job = new Rw5Notation();
                jobs.put(lines.origin().row(), job);
            } else if (text.startsWith("MO,") || text.startsWith("--MO,")) {
                // Either foot will do.
                unit = new Rw5Record(lines, text).text("UN").equals("1") ? 1 : LengthUnit.FT.metres();
            } else {
                job.read(lines, text, unit);
            }
        }
        return jobs;
    }

    private void read(TextLines line, String text, double unit) {
        Matcher note = STATED.matcher(text);
        if (note.matches()) {
            stated = note.group(1).equalsIgnoreCase("decimal");
        } else if (byGrid != null) {
            return;
        } else if (text.startsWith("GPS,") || text.startsWith("BP,")) {
            Rw5Record record = new Rw5Record(line, text);
            name = record.text("PN");
            written = record.has("HT") ? Vec3.UNKNOWN : pair(record, "LN", "LA");
            hasPosition = true;
            canBePacked &= Double.isNaN(written.length()) || Rw5Degrees.canBePacked(written);
        } else if (text.startsWith("GS,") || text.startsWith("--GS,")) {
            Rw5Record record = new Rw5Record(line, text);
            if (record.text("PN").equals(name) && !Double.isNaN(written.length())) {
                compare(pair(record, "E ", "N ").times(unit));
            }
        } else if (!hasPosition) {
            carlson |= CARLSON.matcher(text).matches();
            landStar |= LANDSTAR.matcher(text).matches();
        }
    }

    /** A line that crosses a whole minute can fit both forms, and then shows nothing. */
    private void compare(Vec3 grid) {
        double length = grid.minus(gridBefore).length();
        if (length < SHORTEST) {
            return;
        }
        boolean fitsDecimal = Rw5Degrees.fitAsDecimal(writtenBefore, written, length);
        if (fitsDecimal != Rw5Degrees.fitAsPacked(writtenBefore, written, length)) {
            byGrid = fitsDecimal;
        }
        writtenBefore = written;
        gridBefore = grid;
    }

    private static Vec3 pair(Rw5Record record, String east, String north) {
        return new Vec3(Decimals.parse(record.text(east)), Decimals.parse(record.text(north)), 0);
    }

    /** The first call of a job tells the user what was found, or that nothing was. */
    boolean isDecimal(FieldBook book, Origin origin, Vec3 position) {
        if (decimal == null) {
            decimal = settle(book, origin, position);
        }
        return decimal;
    }

    private boolean settle(FieldBook book, Origin origin, Vec3 position) {
        if (stated != null && byGrid != null && !stated.equals(byGrid)) {
            throw Draft.fault(
                    origin,
                    "the distances between the grid coordinates contradict the job's note on its degrees. Take the note out.");
        }
        Boolean shown = stated != null ? stated : byGrid;
        if (shown != null) {
            return shown && noteDecimal(book, origin, stated != null ? "a note shows" : "the grid coordinates show");
        }
        if (carlson && !landStar) {
            return false;
        }
        if (!canBePacked) {
            return noteDecimal(book, origin, "minutes or seconds of over 60 show");
        }
        String open = Words.format(
                "nothing shows whether latitudes and longitudes are packed degrees (D.MMSS), as RW5 prescribes, or decimal ones, as LandStar writes them. The two places are %.3f km apart.",
                Rw5Degrees.doubt(position) / 1000);
        if (landStar) {
            throw Draft.fault(origin, open + ADVICE);
        }
        book.note(origin, "units", open + " They are read as packed." + ADVICE);
        return false;
    }

    private static boolean noteDecimal(FieldBook book, Origin origin, String evidence) {
        book.note(
                origin,
                "units",
                evidence
                        + " latitudes and longitudes to be decimal degrees, as LandStar writes them. Its heights are those of the ground, so no rod is taken off.");
        return true;
    }
}
