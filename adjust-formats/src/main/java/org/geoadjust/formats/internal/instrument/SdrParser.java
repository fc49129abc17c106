package org.geoadjust.formats.internal.instrument;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.formats.internal.book.BookFormat;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.Mark;
import org.geoadjust.formats.internal.book.Sight;
import org.geoadjust.formats.internal.book.Tripod;
import org.geoadjust.formats.internal.draft.NetworkFormat;
import org.geoadjust.formats.internal.draft.TextLines;
import org.geoadjust.jobs.internal.input.Cells;
import org.jspecify.annotations.Nullable;

/** Sokkia's SDR33, and SDR2x with its narrower fields. A record is a type, a derivation, and fields that touch. */
public final class SdrParser {
    private static final Pattern HEADER = Pattern.compile("00..SDR[23]");

    public static final NetworkFormat FORMAT = new BookFormat(
            "Sokkia SDR",
            head -> head.has(HEADER),
            (document, book) -> book.eachLine(document, new SdrParser(book)::read));

    private static final Pattern OPTIONS = Pattern.compile("([1-4])([1-3])..([1-3])([12])$");

    /** The type and derivation of a record that matters, after those of the line and before a name or a number. */
    private static final Pattern JOINED =
            Pattern.compile("(?<=.{4})(?:0[278](?:TP|KI|CO)|03NM|09(?:F[12]|MC))[ \\d]{2,}|(?<=.{4})03NM\\d");

    private static final int HEADER_LENGTH = 46;
    private static final int DESCRIPTION = 16;

    private final FieldBook book;
    private final Tripod tripod;

    /** The targets of the present setup that have raw sights, whose means are then not used. */
    private final Set<String> raw = new HashSet<>();

    private final Map<List<String>, Double> azimuths = new HashMap<>();
    private int nameWidth;
    private int width;
    private double angleUnit;

    /** 1 for metres, 2 for feet and 3 for US feet. A note after the header may say which foot that means. */
    private String statedUnit = "";

    private @Nullable Origin unitOrigin;
    private double unit;
    private boolean badSet;

    /** Whether a line of this job has ended in a blank, so that none was stripped. */
    private boolean keepsBlanks;

    /** The sight on the line before, whose coordinates may follow it. */
    private @Nullable Sight last;

    private String lastTarget = "";
    private boolean northFirst;
    private int sense;
    private boolean fromHorizon;

    private SdrParser(FieldBook book) {
        this.book = book;
        tripod = new Tripod(book);
    }

    private void read(TextLines line) {
        String type = line.columns(0, 2);
        if (HEADER.matcher(line.text()).lookingAt()) {
            readHeader(line);
            return;
        }
        if (width == 0 && !type.matches("\\d\\d")) {
            book.leaveOut(line.origin(), "text before the header");
            return;
        }
        if (width == 0) {
            throw line.fault("it comes before the header, which states the units.");
        }
        if (line.text().strip().matches("\\d{4,5}")) {
            return; // The checksum of the transfer.
        }
        if (type.equals("DD")) {
            book.leaveOut(line.origin(), "deleted");
            return;
        }
        checkColumns(line, type);
        if (!List.of("01", "06", "10", "13").contains(type)) {
            settleUnit();
        }
        Sight before = last;
        last = null;
        switch (type) {
            case "01" -> fromHorizon = line.columns(50, 51).equals("2");
            case "02" -> {
                tripod.occupy(
                        line.origin(),
                        name(line, 0),
                        position(line),
                        line.columns(2, 4).equals("KI"));
                tripod.heights(number(line, 1, 3) * unit, Double.NaN);
                book.code(name(line, 0), rest(line, 1, 4));
                raw.clear();
                badSet = false;
            }
            case "03" -> tripod.heights(Double.NaN, number(line, 0, 0) * unit);
            case "04" -> {
                if (Math.abs(number(line, 0, 0)) > 0 || Math.abs(number(line, 0, 1)) > 0) {
                    book.note(
                            line.origin(),
                            "not-applied",
                            "the collimation corrections are not applied. They cancel in sights in two faces.");
                }
            }
            case "07" -> readBacksight(line);
            case "08" -> readPoint(line, before);
            case "09" -> readSight(line);
            case "11" -> {
                azimuths.put(List.of(name(line, 0), name(line, 1)), number(line, 2, 0) * angleUnit);
                if (number(line, 2, 1) > 0) {
                    book.leaveOut(line.origin(), "a reduced line, and no measurement");
                }
            }
            case "05" ->
                book.note(
                        line.origin(),
                        "not-applied",
                        "distances are taken as recorded, with no correction for this pressure and temperature.");
            // A set's station, count and number come before the mark of a bad one, which SDR2x lacks.
            case "12" -> badSet = line.columns(26, 27).equals("2");
            case "13" -> readNote(line);
            case "06", "10" -> {}
            default ->
                throw line.fault("the record '" + Cells.shown(type)
                        + "' is not known. If nothing depends on it, delete the line.");
        }
    }

    /** The fields touch, so a lost or doubled character moves digits from one into the next. */
    private void checkColumns(TextLines line, String type) {
        int whole = 4
                + switch (type) {
                    case "02" -> nameWidth + 4 * width + DESCRIPTION;
                    case "03", "06" -> width;
                    case "07" -> 2 * nameWidth + 2 * width;
                    case "08" -> nameWidth + 3 * width + DESCRIPTION;
                    case "09", "11" -> 2 * nameWidth + 3 * width + DESCRIPTION;
                    default -> 0;
                };
        keepsBlanks |= line.text().endsWith(" ");
        if (JOINED.matcher(line.text()).find()) {
            line.suspectJoin();
        } else if (whole > 4) {
            line.compareWidth(
                    type, excess(line.text(), whole, !List.of("03", "06", "07").contains(type)));
        }
        if (!List.of("09", "13").contains(type) && List.of("F1", "F2").contains(line.columns(2, 4))) {
            line.suspect("it is marked as a sight, but its type is not 09");
        }
    }

    /** The sign of what a line is longer than its record, or 0 where blanks at its end or its description explain that. */
    private int excess(String text, int whole, boolean described) {
        int description = whole - DESCRIPTION;
        boolean hasDescription = described && text.stripTrailing().length() > description;
        boolean inPlace = hasDescription && text.charAt(description - 1) == ' ' && text.charAt(description) != ' ';
        boolean padded =
                text.length() > whole + DESCRIPTION / 2 && text.stripTrailing().length() <= whole;
        boolean stripped =
                !keepsBlanks && text.length() < whole && !(hasDescription && text.charAt(description) == ' ');
        return inPlace || padded || stripped ? 0 : Integer.signum(text.length() - whole);
    }

    private void readHeader(TextLines line) {
        keepsBlanks = false;
        if (line.text().strip().length() != HEADER_LENGTH) {
            line.suspect("the header does not have " + HEADER_LENGTH + " characters, so its units are in doubt");
        }
        Matcher options = OPTIONS.matcher(line.text().strip());
        if (!options.find()) {
            throw line.fault("the header must end in six digits that state the units.");
        }
        boolean wide = line.text().charAt(7) == '3';
        nameWidth = wide ? 16 : 4;
        width = wide ? 16 : 10;
        angleUnit = Angles.CIRCLE
                / switch (options.group(1)) {
                    case "2" -> 400;
                    case "3", "4" -> 6400; // Sokkia writes 3 for mils, and Nikon 4.
                    default -> 360;
                };
        statedUnit = options.group(2);
        unitOrigin = line.origin();
        northFirst = options.group(3).equals("1");
        sense = options.group(4).equals("1") ? 1 : -1;
    }

    /** Before the first length, since the notes up to there may name the foot. */
    private void settleUnit() {
        if (unitOrigin != null) {
            unit = switch (statedUnit) {
                case "1" -> 1;
                case "2" -> book.foot(unitOrigin);
                default -> book.unit(unitOrigin, LengthUnit.US_FT);
            };
            unitOrigin = null;
        }
    }

    /** @param before the sight on the line before, if there is one */
    private void readPoint(TextLines line, @Nullable Sight before) {
        boolean keyed = List.of("KI", "CO").contains(line.columns(2, 4));
        book.list(Mark.of(line.origin(), name(line, 0), keyed ? Mark.Kind.KEYED : Mark.Kind.COMPUTED, position(line)));
        book.code(name(line, 0), rest(line, 1, 3));
        if (before != null && line.columns(2, 4).equals("TP") && lastTarget.equals(name(line, 0))) {
            before.stored(position(line));
        }
    }

    private void readBacksight(TextLines line) {
        tripod.standAt(line.origin(), name(line, 0));
        double azimuth = number(line, 2, 0) * angleUnit;
        tripod.backsight(
                line.origin(),
                name(line, 1),
                Double.isNaN(azimuth) ? azimuths.getOrDefault(List.of(name(line, 0), name(line, 1)), azimuth) : azimuth,
                sense * number(line, 2, 1) * angleUnit);
    }

    private void readNote(TextLines line) {
        if (line.text().startsWith("13DU")) {
            String stated = line.columns(4, 5);
            if (!stated.matches("[123]") || stated.equals("1") != statedUnit.equals("1")) {
                throw line.fault("this note and the header state different units of length. Correct one of them.");
            }
            statedUnit = stated;
            unitOrigin = line.origin();
        }
    }

    private void readSight(TextLines line) {
        String derivation = line.columns(2, 4);
        String target = name(line, 1);
        boolean mean = derivation.equals("MC");
        if (!mean && !List.of("F1", "F2", "MD").contains(derivation)) {
            throw line.fault("a sight must be F1, F2, MD or MC.");
        }
        if (!mean) {
            raw.add(target);
        } else if (raw.contains(target)) {
            return;
        }
        tripod.standAt(line.origin(), name(line, 0));
        lastTarget = target;
        last = tripod.sight(line.origin(), target, sight -> {
            double vertical = number(line, 2, 1) * angleUnit;
            sight.angles(
                            (mean ? 1 : sense) * number(line, 2, 2) * angleUnit,
                            fromHorizon && !mean ? FieldBook.wrapped(Math.PI / 2 - vertical) : vertical)
                    .slope(number(line, 2, 0) * unit)
                    .faceTwo(derivation.equals("F2"));
            if (mean) {
                sight.asBearing().betweenMarks();
                book.note(
                        line.origin(),
                        "reduced",
                        "a corrected sight (MC) is taken to run from mark to mark, so the heights of instrument and target are not applied.");
            }
            if (badSet) {
                sight.reject("part of a set that is marked bad");
            }
        });
        book.code(target, rest(line, 2, 3));
    }

    private Vec3 position(TextLines line) {
        return new Vec3(number(line, 1, northFirst ? 1 : 0), number(line, 1, northFirst ? 0 : 1), number(line, 1, 2))
                .times(unit);
    }

    private String name(TextLines line, int index) {
        return line.columns(4 + index * nameWidth, 4 + (index + 1) * nameWidth);
    }

    /** @param names how many of them come before the numbers */
    private double number(TextLines line, int names, int index) {
        int start = 4 + names * nameWidth + index * width;
        String field = line.columns(0, 2) + ":" + index;
        String written = line.columns(start, start + width);
        if (!written.isEmpty()) {
            // A number touches one end of its field.
            line.compareWidth(
                    field,
                    line.text().charAt(start) != ' '
                                    || line.text().startsWith(written, start + width - written.length())
                            ? 0
                            : 1);
        }
        // A number that fills its field has as many decimals as its size leaves room for.
        return written.length() == width && written.contains(".")
                ? line.number(written)
                : line.optional(written, field);
    }

    private String rest(TextLines line, int names, int numbers) {
        return line.columns(4 + names * nameWidth + numbers * width, Integer.MAX_VALUE);
    }
}
