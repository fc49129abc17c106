package org.geoadjust.formats.internal.instrument;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.formats.internal.book.BookFormat;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.Sight;
import org.geoadjust.formats.internal.book.Tripod;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.NetworkFormat;
import org.geoadjust.formats.internal.draft.TextLines;
import org.geoadjust.jobs.internal.input.Cells;
import org.jspecify.annotations.Nullable;

/** Topcon GTS-7: a keyword in eight columns, then fields between commas. */
public final class Gts7Parser {
    private static final Pattern SETTING = Pattern.compile("UNITS {3}[MF],[DG]|STN {5}\\S+,");

    public static final NetworkFormat FORMAT =
            new BookFormat("Topcon GTS-7", head -> head.has(SETTING), Gts7Parser::read);

    private static final Pattern HEIGHT = Pattern.compile("\\d*\\.\\d{3,}");

    private static final Set<String> NAMING = Set.of("STN", "BS", "FS", "SS");

    private static final Set<String> HARMLESS = Set.of(
            "JOB", "DATE", "NAME", "INST", "SCALE", "TEMP", "ATMOS", "NOTE", "CTL", "PTL_OFF", "MLM", "RES_OBS",
            "BSCOORD", "REM");

    /** The first line of a download, which comes again where jobs are joined. */
    private static final Pattern TITLE = Pattern.compile("(?i)(?:GTS|GPT)-\\d|TTools|TopSURV");

    /** A keyword with its padding, after other text. */
    private static final Pattern JOINED =
            Pattern.compile("(?<=.)(?:(?:STN|BKB|XYZ) {5}|(?:[BFS]S|HV|[SH]D) {6}|UNITS {3}|OFFSET {2})\\S");

    private final FieldBook book;
    private final Tripod tripod;
    private final Gts7Coordinates coordinates;
    private String[] fields = {};
    private boolean first = true;
    private double unit = Double.NaN;
    private boolean gon;

    /** Names the lengths of the present record, with those that have the same decimals. */
    private String lengths = "";

    /** The point that the last record named, to which coordinates and measurements belong. */
    private String point = "";

    private String previous = "";

    /** Whether the last target is a backsight that is given by its coordinates, and need not be measured. */
    private boolean known;

    private boolean aimed;
    private @Nullable Sight last;

    private Gts7Parser(FieldBook book) {
        this.book = book;
        tripod = new Tripod(book);
        coordinates = new Gts7Coordinates(book);
    }

    private static void read(Document document, FieldBook book) {
        Gts7Parser parser = new Gts7Parser(book);
        book.eachLine(document, parser::read);
        parser.coordinates.enter();
    }

    private void read(TextLines line) {
        String keyword = line.columns(0, 8);
        fields = line.columns(8, Integer.MAX_VALUE).split(",", -1);
        boolean title = first && !keyword.equals("UNITS") && !keyword.equals("STN");
        first = false;
        if (JOINED.matcher(line.text()).find()) {
            line.suspectJoin();
        }
        if (title || TITLE.matcher(line.text()).lookingAt() || HARMLESS.contains(keyword)) {
            return;
        }
        if (Double.isNaN(unit) && !keyword.equals("UNITS")) {
            throw line.fault("it comes before the record UNITS. Add one, such as 'UNITS   M,D'.");
        }
        checkFields(line, keyword);
        switch (keyword) {
            case "UNITS" -> {
                if (!field(0).matches("[MF]") || !field(1).matches("[DG]")) {
                    throw line.fault("the units must be M or F, and D or G.");
                }
                unit = field(0).equals("M") ? 1 : book.foot(line.origin());
                gon = field(1).equals("G");
            }
            case "STN" -> {
                name(false, field(2));
                tripod.occupy(line.origin(), point);
                coordinates.occupy();
                tripod.heights(length(line, 1), Double.NaN);
            }
            case "BKB" -> {
                name(false, "");
                tripod.backsight(line.origin(), point, angle(line, 1), angle(line, 2));
                coordinates.backsight(angle(line, 1), angle(line, 2));
            }
            case "BS", "FS", "SS" -> {
                name(true, field(2));
                coordinates.aim();
                tripod.heights(Double.NaN, length(line, 1));
            }
            case "XYZ" ->
                coordinates.add(
                        line.origin(), point, new Vec3(length(line, 0), length(line, 1), length(line, 2)), last);
            case "HV", "SD", "HD" -> readSight(line, keyword);
            case "OFFSET" -> {
                if (last != null
                        && (Math.abs(length(line, 0)) > 0
                                || Math.abs(length(line, 1)) > 0
                                || Math.abs(length(line, 2)) > 0)) {
                    last.reject("eccentric");
                }
            }
            default ->
                throw line.fault("the record '" + Cells.shown(keyword)
                        + "' is not known. If nothing depends on it, delete the line.");
        }
    }

    private void checkFields(TextLines line, String keyword) {
        int expected =
                switch (keyword) {
                    case "HV" -> 2;
                    case "SD", "HD", "BKB" -> 3;
                    default -> 0;
                };
        boolean closingComma = fields.length == expected + 1 && field(expected).isEmpty();
        if (expected > 0
                ? fields.length != expected && !closingComma
                : fields.length < 2 && !keyword.equals("OFFSET")) {
            line.suspect("it has more or fewer fields than this record takes");
        } else if (expected == 0) {
            // A code and a string number may follow a target's height, or not. A second height may not.
            line.compareFields(
                    keyword,
                    NAMING.contains(keyword)
                            ? field(1).isEmpty() || HEIGHT.matcher(field(2)).matches()
                            : fields.length);
        }
        if (aimed && last == null && !known && !List.of("HV", "SD", "HD", "XYZ").contains(keyword)) {
            line.suspect("the target before it has no measurement");
        }
        known = keyword.equals("XYZ") && previous.equals("BS");
        previous = keyword;
        lengths = NAMING.contains(keyword) ? "height" : keyword;
    }

    private void name(boolean target, String code) {
        point = field(0);
        aimed = target;
        last = null;
        book.code(point, code);
    }

    private void readSight(TextLines line, String keyword) {
        if (!aimed) {
            throw line.fault("a measurement must follow BS, FS or SS, which names its target.");
        }
        last = tripod.sight(line.origin(), point, sight -> {
            if (keyword.equals("HD")) {
                sight.angles(angle(line, 0), Double.NaN).parts(length(line, 1), length(line, 2));
            } else {
                sight.angles(angle(line, 0), angle(line, 1)).slope(length(line, 2));
            }
        });
    }

    private double length(TextLines line, int index) {
        return line.optional(field(index), lengths) * unit;
    }

    private double angle(TextLines line, int index) {
        double written = line.optional(field(index), "angle");
        return gon ? written * AngleUnit.GON.radians() : FieldBook.packed(line.origin(), written);
    }

    private String field(int index) {
        return index < fields.length ? fields[index].strip() : "";
    }
}
