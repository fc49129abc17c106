package org.geoadjust.formats.internal.instrument;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.formats.internal.book.BookFormat;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.LevelLine;
import org.geoadjust.formats.internal.book.Mark;
import org.geoadjust.formats.internal.book.Sight;
import org.geoadjust.formats.internal.book.Tripod;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.NetworkFormat;
import org.geoadjust.formats.internal.draft.TextLines;
import org.jspecify.annotations.Nullable;

/** Leica GSI-8 and GSI-16, from total stations and digital levels. */
public final class GsiParser {
    private static final Pattern WORD = Pattern.compile("\\s*(\\*[14]1.{4}[+-].{16}|[14]1.{4}[+-].{8})( |$)");

    public static final NetworkFormat FORMAT = new BookFormat(
            "Leica GSI",
            head -> head.startsWith(WORD),
            (document, book) -> book.eachLine(document, new GsiParser(book, feet(document, book))::read));

    private static final Pattern DISTANCE_UNIT = Pattern.compile(" 3[12]\\...([01678])[+-]\\d");

    private static final Map<Integer, LevelLine.Staff> STAFFS = new TreeMap<>(Map.of(
            331, LevelLine.Staff.BACK,
            332, LevelLine.Staff.FORE,
            333, LevelLine.Staff.INTERMEDIATE,
            335, LevelLine.Staff.BACK,
            336, LevelLine.Staff.FORE));

    private final FieldBook book;
    private final Tripod tripod;
    private final IntPredicate inFeet;

    /** The last sights, if they have no coordinates although the setup's earlier ones had. */
    private final List<Sight> uncomputed = new ArrayList<>();

    private @Nullable GsiWords cutter;
    private @Nullable LevelLine levelLine;
    private boolean computes;
    private Vec3 station = Vec3.UNKNOWN;

    private GsiParser(FieldBook book, IntPredicate inFeet) {
        this.book = book;
        this.inFeet = inFeet;
        tripod = new Tripod(book);
    }

    /** The heights in a code block have no unit, and take that of the next distance, or after the last one of that. */
    private static IntPredicate feet(Document document, FieldBook book) {
        NavigableMap<Integer, Boolean> fromLine = new TreeMap<>(Map.of(0, false));
        boolean feet = false;
        int before = -1;
        Matcher distance = DISTANCE_UNIT.matcher("");
        try (TextLines lines = book.lines(document)) {
            while (lines.next()) {
                // The pattern is slow to pass over the words before it.
                int from = lines.text().indexOf(" 3");
                if (from >= 0 && distance.reset(lines.text()).find(from)) {
                    if (feet != "17".contains(distance.group(1))) {
                        feet = !feet;
                        fromLine.put(before + 1, feet);
                    }
                    before = lines.origin().row();
                }
            }
        }
        return row -> Objects.requireNonNull(fromLine.floorEntry(row)).getValue();
    }

    private void read(TextLines line) {
        if (cutter == null) {
            cutter = new GsiWords(book, line, inFeet);
        }
        GsiWords words = cutter;
        words.cut();
        checkWords(line, words);
        if (words.has(41)) {
            readCodeBlock(line.origin(), words);
        } else if (!words.has(11)) {
            // Others are a level's closures and the instrument's settings.
            if (IntStream.of(21, 22, 31, 84, 87, 88, 331, 332, 333, 335, 336).anyMatch(words::has)) {
                throw line.fault("a line with a measurement must start with word 11.");
            }
        } else if (IntStream.of(21, 22, 31, 84, 86, 87, 88).anyMatch(words::has) || !readLevel(line.origin(), words)) {
            readStation(line.origin(), words);
        }
    }

    /** A line keeps its columns if a whole word is lost, or if an index changes. */
    private void checkWords(TextLines line, GsiWords words) {
        if (words.has(22) || words.has(31)) {
            boolean anglesAlone = words.present(30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 51, 81) == 0;
            line.compareFields(anglesAlone ? "angles" : "sight", words.present(21, 22, 31, 84, 86, 87, 88));
        } else if (words.has(84) || words.has(85) || words.has(86)) {
            line.compareFields("station", words.present(84, 85, 86, 87, 88));
        } else if (words.has(41) && words.has(42)) {
            line.compareFields(words.text(41), words.present(43, 44));
        } else if (levelLine != null && words.has(11)) {
            boolean staff = words.present(330, 331, 332, 333, 334, 335, 336) != 0;
            if (staff || words.has(32)) {
                line.compareFields("staff", staff && words.has(32));
            }
        }
    }

    private void readCodeBlock(Origin origin, GsiWords words) {
        String code = words.text(41);
        if (code.startsWith("?")) {
            levelLine = book.levelLine(origin);
        } else if (code.equals("2") || code.equals("21")) {
            occupy(origin, words.text(42), Vec3.UNKNOWN, false);
            tripod.heights(words.length(43), code.equals("2") ? words.length(44) : Double.NaN);
        } else if (code.equals("3") && words.has(42) && !words.has(43)) {
            tripod.heights(Double.NaN, words.length(42));
        } else if (words.has(42)) {
            book.note(
                    origin,
                    "code-block",
                    "a code block is not understood. If it starts a setup, make its word 41 a 2, with the name in 42 and the height in 43.");
        }
    }

    /** Whether the line is a level's. */
    private boolean readLevel(Origin origin, GsiWords words) {
        boolean reading = words.has(330) || words.has(334);
        for (Map.Entry<Integer, LevelLine.Staff> staff : STAFFS.entrySet()) {
            double value = words.length(staff.getKey());
            if (!Double.isNaN(value)) {
                levelLine = levelLine == null ? book.levelLine(origin) : levelLine;
                levelLine.read(origin, staff.getValue(), words.text(11), value, words.length(32));
                reading |= staff.getValue() == LevelLine.Staff.INTERMEDIATE;
            }
        }
        if (levelLine != null && words.has(83) && !words.has(81)) {
            boolean intermediate = levelLine.intermediateHeight(words.text(11), words.length(83));
            if (!intermediate && !reading) {
                levelLine.height(words.text(11), words.length(83));
            }
        }
        return reading || (levelLine != null && !words.has(81));
    }

    private void readStation(Origin origin, GsiWords words) {
        String name = words.text(11);
        boolean sighted = words.has(22) || words.has(31) || (words.has(21) && !words.has(84));
        String standpoint = sighted && !words.text(16).equals("0") ? words.text(16) : "";
        if (!standpoint.isEmpty()) {
            Vec3 position = words.position(84);
            if (!standpoint.equals(tripod.station()) || (words.has(84) && !position.equals(station))) {
                occupy(origin, standpoint, position, words.isKeyed(84));
            }
        } else if (words.has(84) || words.has(86)) {
            Vec3 position = words.position(84);
            if (!sighted) {
                occupy(origin, name, position, words.isKeyed(84));
            } else if (!position.equals(station)) {
                // Some formats repeat the station's coordinates with each sight, and never name it.
                occupy(origin, "station@" + book.place(origin), position, words.isKeyed(84));
            }
        }
        tripod.heights(words.length(88), words.length(87));
        Vec3 stored = words.position(81);
        book.list(Mark.of(
                origin,
                name,
                !sighted && words.isKeyed(words.has(81) ? 81 : 83) ? Mark.Kind.KEYED : Mark.Kind.COMPUTED,
                stored));
        book.code(name, words.text(71).equals("0") ? "" : words.text(71));
        if (sighted) {
            Sight sight = tripod.sight(origin, name, values -> values.angles(words.angle(21), words.angle(22))
                    .slope(words.length(31))
                    .level(words.length(31) > 0 ? 0 : words.length(32))
                    .stored(stored));
            if (words.has(31) && words.has(32)) {
                sight.checkHorizontal(words.length(32));
            }
            if (words.has(33) && words.has(22) && words.length(31) > 0) {
                sight.checkRise(words.length(33));
            }
            if (words.has(33) && !words.has(22)) {
                book.note(origin, "left-out", "the height difference in word 33 is not used.");
            }
            if (words.has(81)) {
                computes = true;
                uncomputed.clear();
            } else if (computes) {
                uncomputed.add(sight);
            }
        }
    }

    /** A resection records its sights before its station, and without coordinates. */
    private void occupy(Origin origin, String name, Vec3 position, boolean keyed) {
        if (!keyed && !Double.isNaN(position.x())) {
            uncomputed.forEach(sight -> sight.reject("probably the sights of the resection that follows"));
        }
        uncomputed.clear();
        computes = false;
        station = position;
        tripod.occupy(origin, name, position, keyed);
    }
}
