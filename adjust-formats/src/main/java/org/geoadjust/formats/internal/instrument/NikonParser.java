package org.geoadjust.formats.internal.instrument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.formats.internal.book.BookFormat;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.Mark;
import org.geoadjust.formats.internal.book.Sight;
import org.geoadjust.formats.internal.book.Tripod;
import org.geoadjust.formats.internal.draft.NetworkFormat;
import org.geoadjust.formats.internal.draft.TextLines;
import org.geoadjust.jobs.internal.input.Cells;

/** Nikon RAW, which other makers copy. Its settings are comments. */
public final class NikonParser {
    private static final Pattern UNITS = Pattern.compile("CO,\\s*(Dist|Angle) Units:");

    public static final NetworkFormat FORMAT = new BookFormat(
            "Nikon RAW",
            head -> head.has(UNITS),
            (document, book) -> book.eachLine(document, new NikonParser(book)::read));

    private static final Pattern TIME = Pattern.compile("\\d+:\\d+:\\d+");

    /** The start of a record with its first number, or of a comment, after other text. */
    private static final Pattern JOINED = Pattern.compile(
            "(?<=[^*\\s])(?:(?:SS|F[12]|ST|SO|CP|[UM]P|MC),(?:[^,]*,){1,4}-?\\d+\\.\\d+,|CO,[A-Z][\\w ]+:)");

    /** Either end of a setting that has a default, which would hold if the comment were passed over. */
    private static final Pattern SETTING = Pattern.compile(
            "^(?:coord o|zero va|ha raw)|(?:order|raw data):|\\b(?:enz|nez|zenith|horizon(?:tal)?)$|: azimuth$");

    /** How vertical angles count. Those of a compass rise from the horizon in both faces. */
    private enum Vertical {
        ZENITH,
        HORIZON,
        COMPASS
    }

    private final FieldBook book;
    private final Tripod tripod;

    /** The sights of a resection, which come before their station. */
    private final List<Sight> resection = new ArrayList<>();

    private String[] fields = {};
    private double unit = Double.NaN;
    private String angleUnit = "";
    private boolean northFirst = true;
    private Vertical verticalZero = Vertical.ZENITH;
    private boolean oriented;
    private boolean resecting;
    private String backsight = "";

    /** What the program that received the file wrote before it, and so before each job that is joined to it. */
    private String preamble = "";

    private double backReading = Double.NaN;

    /** From the circle before orientation, on which F1 and F2 are read, to that of the shots. */
    private double turn = Double.NaN;

    private NikonParser(FieldBook book) {
        this.book = book;
        tripod = new Tripod(book);
    }

    private void read(TextLines line) {
        fields = line.text().split(",", -1);
        boolean deleted = field(0).startsWith("*");
        String type = field(0).substring(deleted ? 1 : 0);
        // A point's name may end like a record's type, as POST does, so the search starts behind the names.
        if (JOINED.matcher(type.equals("CO") ? line.text() : tail()).find()) {
            line.suspectJoin();
        }
        if (type.equals("CO")) {
            readComment(line);
            return;
        }
        if (fields.length == 1 && (Double.isNaN(unit) || type.equals(preamble))) {
            preamble = type;
            book.leaveOut(line.origin(), "text before the header");
            return;
        }
        if (Double.isNaN(unit) || angleUnit.isEmpty()) {
            throw line.fault("it comes before the comments Dist Units and Angle Units, which state the units.");
        }
        // Where the time is in its place, so is every value, and further commas are part of the code.
        boolean timed = TIME.matcher(field(type.equals("CP") || type.equals("SO") ? 7 : 6))
                .matches();
        line.compareFields(type, timed ? 0 : fields.length);
        switch (type) {
            case "UP", "MP", "MC", "CC", "RE" -> {
                if (!deleted) {
                    Vec3 position = new Vec3(
                            line.optional(field(northFirst ? 4 : 3), "coordinate"),
                            line.optional(field(northFirst ? 3 : 4), "coordinate"),
                            line.optional(field(5), "coordinate"));
                    book.list(Mark.of(
                            line.origin(),
                            field(1),
                            type.endsWith("P") ? Mark.Kind.KEYED : Mark.Kind.COMPUTED,
                            position.times(unit)));
                    book.code(field(1), field(6));
                }
            }
            case "ST" -> readStation(line, deleted);
            case "SS", "F1", "F2" -> readSight(line, type, 2, deleted);
            case "CP", "SO" -> readSight(line, type, 3, deleted);
            default ->
                throw line.fault("the record '" + Cells.shown(type)
                        + "' is not known. If nothing depends on it, put CO, before it.");
        }
    }

    /** The line from its seventh field on, which is the last of the shortest records. */
    private String tail() {
        return "," + String.join(",", Arrays.asList(fields).subList(Math.min(6, fields.length), fields.length));
    }

    private void readComment(TextLines line) {
        String text = line.columns(3, Integer.MAX_VALUE).toLowerCase(Locale.ROOT);
        String value = text.substring(text.indexOf(':') + 1).strip();
        switch (text.substring(0, Math.max(0, text.indexOf(':')))) {
            case "dist units" ->
                unit = choice(line, value, "met", "f", "us", "i") == 0
                        ? 1
                        : value.contains("us") ? book.unit(line.origin(), LengthUnit.US_FT) : book.foot(line.origin());
            case "angle units" ->
                angleUnit = List.of("ddd", "gon", "mil", "de").get(choice(line, value, "ddd", "gon", "mil", "de"));
            case "coord order" -> northFirst = choice(line, value, "ne", "en") == 0;
            case "zero va", "va" ->
                verticalZero = Vertical.values()[choice(line, value, "zenith", "horizon", "compass")];
            case "zero azimuth" -> choice(line, value, "north");
            case "ha raw data" -> {
                oriented = value.startsWith("azimuth");
                if (!oriented && !value.contains("zero") && !value.contains("bs")) {
                    line.suspect("its setting is neither Azimuth nor Zero to BS, and is taken for the second");
                }
            }
            default -> {
                if (SETTING.matcher(text).find()) {
                    line.suspect("it looks like a setting, but is none that is known");
                }
                if (text.startsWith("start of resection")) {
                    resection.forEach(
                            sight -> book.leaveOut(sight.origin(), "part of a resection that was not finished"));
                    resection.clear();
                    resecting = true;
                }
            }
        }
    }

    private static int choice(TextLines line, String value, String... starts) {
        for (int i = 0; i < starts.length; i++) {
            if (value.startsWith(starts[i])) {
                return i;
            }
        }
        throw line.fault("the setting '" + Cells.shown(value) + "' is not read.");
    }

    private void readStation(TextLines line, boolean deleted) {
        if (deleted) {
            throw line.fault(
                    "the station record is deleted, so the station of the later sights is in doubt. Restore it, or delete the line.");
        }
        if (fields.length < 8) {
            throw line.fault("a station record has eight fields.");
        }
        tripod.occupy(line.origin(), field(1));
        tripod.heights(line.optional(field(5), "height") * unit, Double.NaN);
        if (!resection.isEmpty()) {
            tripod.adopt(resection, false);
        }
        resection.clear();
        resecting = false;
        backsight = field(3);
        backReading = angle(line, oriented ? 6 : 7);
        turn = oriented ? Double.NaN : 0;
        tripod.backsight(line.origin(), backsight, angle(line, 6), backReading);
    }

    /** @param first the field of the target's height, which the distance and the two angles follow */
    private void readSight(TextLines line, String type, int first, boolean deleted) {
        boolean facing = type.startsWith("F");
        if (facing && field(1).isEmpty()) {
            return;
        }
        Consumer<Sight> values = sight -> {
            double vertical = angle(line, first + 3);
            double reading = angle(line, first + 2);
            if (type.equals("F1") && Double.isNaN(turn) && field(1).equals(backsight) && !resecting) {
                turn = backReading - reading;
            }
            sight.angles(
                            facing && !resecting ? FieldBook.wrapped(reading + turn) : reading,
                            switch (verticalZero) {
                                case ZENITH -> vertical;
                                case HORIZON -> FieldBook.wrapped(Math.PI / 2 - vertical);
                                case COMPASS -> Double.NaN;
                            })
                    .slope(line.optional(field(first + 1), "distance") * unit)
                    .faceTwo(type.equals("F2"));
            if (verticalZero == Vertical.COMPASS) {
                sight.elevation(vertical);
            }
        };
        tripod.heights(Double.NaN, line.optional(field(first), "height") * unit);
        Sight sight;
        if (resecting && facing) {
            sight = tripod.loose(line.origin(), field(1));
            values.accept(sight);
            resection.add(sight);
        } else {
            sight = tripod.sight(line.origin(), field(1), values);
        }
        if (deleted) {
            sight.reject("deleted");
        } else if (fields.length < first + 4) {
            sight.reject("incomplete");
        } else {
            book.code(field(1), field(first + (TIME.matcher(field(first + 4)).matches() ? 5 : 4)));
        }
    }

    private double angle(TextLines line, int index) {
        double written = line.optional(field(index), field(0).equals("ST") ? "backsight" : "angle");
        return switch (angleUnit) {
            case "ddd" -> FieldBook.packed(line.origin(), written);
            case "gon" -> written * AngleUnit.GON.radians();
            case "mil" -> written * Angles.CIRCLE / 6400;
            default -> Math.toRadians(written);
        };
    }

    private String field(int index) {
        return index < fields.length ? fields[index].strip() : "";
    }
}
