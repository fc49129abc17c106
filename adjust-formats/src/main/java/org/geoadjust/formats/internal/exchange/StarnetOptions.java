package org.geoadjust.formats.internal.exchange;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Sexagesimal;

/** The inline options of a STAR*NET file, which hold from their line on, and the values that depend on them. */
final class StarnetOptions {
    private static final List<String> READ = List.of(
            "2D",
            "3D",
            "3REDUCE",
            "DATA",
            "DELTA",
            "GPS",
            "INCLUDE",
            "INSTRUMENT",
            "LONGITUDE",
            "MAPMODE",
            "MULTIPLIER",
            "ORDER",
            "SCALE",
            "SEPARATOR",
            "UNITS");

    /** They choose what is listed or drawn. */
    private static final List<String> HARMLESS =
            List.of("ELLIPSE", "RELATIVE", "PTOLERANCE", "COPYINPUT", "ECHO", "LOSTSTATIONS", "NORMALIZE");

    private static final Pattern QUADRANT = Pattern.compile("([NS])([\\d.-]+)([EW])");

    boolean flat;
    boolean delta;
    boolean map;
    boolean off;
    boolean northFirst = true;
    boolean atFirst = true;
    boolean covariances;
    boolean westPositive = true;
    double scale = 1;
    double planFactor = 1;
    double heightFactor = 1;
    private final FieldBook book;
    private String separator = "-";
    private double unit;
    private double multiplier = 1;
    private boolean gon;

    /** The project's settings are not in the file, so the job's units stand for them. */
    StarnetOptions(FieldBook book, boolean flat) {
        this.book = book;
        this.flat = flat;
        unit = book.draft().settings().get(Units.LENGTH_UNIT).metres();
        gon = book.draft().settings().get(Units.ANGLE_UNIT) == AngleUnit.GON;
    }

    /** The option's full name, of which the line may have only the start. */
    static String name(StarnetLine line) {
        String start = line.code().substring(1);
        List<String> found = Rows.joined(READ, HARMLESS).stream()
                .filter(name -> name.startsWith(start))
                .toList();
        return found.size() == 1 || found.equals(List.of("3D", "3REDUCE")) ? found.get(0) : start;
    }

    void read(StarnetLine line) {
        String name = name(line);
        List<String> words = line.words.stream()
                .skip(1)
                .map(word -> word.toUpperCase(Locale.ROOT))
                .toList();
        switch (name) {
            case "2D", "3D" -> flat = name.equals("2D");
            case "DATA" -> off = !isOn(line, words, !off);
            case "DELTA" -> delta = isOn(line, words, delta);
            case "MAPMODE" -> map = isOn(line, words, map);
            case "SCALE" -> scale = factor(line, 1);
            case "MULTIPLIER" -> multiplier = factor(line, 1);
            case "SEPARATOR" -> separator = words.isEmpty() ? "-" : line.word(1);
            case "LONGITUDE" -> westPositive = choice(line, line.word(1), "POSITIVE", "NEGATIVE") == 0;
            case "ORDER" -> words.forEach(word -> readOrder(line, word));
            case "UNITS" -> words.forEach(word -> readUnit(line, word));
            case "GPS" -> readGps(line);
            case "INSTRUMENT" ->
                book.note(
                        line.origin(),
                        "instrument",
                        "the instrument's standard errors are in the STAR*NET project, so --sigma stands for them.");
            default -> {
                if (!HARMLESS.contains(name)) {
                    throw line.source.fault("the option " + Cells.shown(line.code())
                            + " is not read, and may change what later lines mean. If it does not, put # before it.");
                }
            }
        }
    }

    private void readOrder(StarnetLine line, String word) {
        int order = choice(line, word, "NE", "EN", "ATFROMTO", "FROMATTO");
        northFirst = order < 2 ? order == 0 : northFirst;
        atFirst = order < 2 ? atFirst : order == 2;
    }

    private void readUnit(StarnetLine line, String word) {
        String written = word.equals("FEET") ? "FEETUS" : word.replace("METRE", "METER");
        switch (choice(line, written, "METERS", "FEETUS", "FEETINT", "DMS", "GONS")) {
            case 0 -> unit = 1;
            case 1 -> unit = book.unit(line.origin(), LengthUnit.US_FT);
            case 2 -> unit = book.unit(line.origin(), LengthUnit.FT);
            case 3 -> gon = false;
            default -> gon = true;
        }
    }

    private void readGps(StarnetLine line) {
        switch (choice(line, line.word(1), "WEIGHT", "FACTOR", "NETWORK", "SIDESHOT")) {
            case 0 -> covariances = choice(line, line.word(2), "COVARIANCE", "STDERRCORR") == 0;
            case 1 -> {
                planFactor = factor(line, 2);
                heightFactor =
                        line.word(3).isEmpty() ? planFactor : factor(line, 4 + choice(line, line.word(3), "VERTICAL"));
            }
            default -> {}
        }
    }

    private static double factor(StarnetLine line, int index) {
        double factor = line.word(index).isEmpty() ? 1 : line.source.number(line.word(index));
        if (!(factor > 0)) {
            throw line.source.fault("a factor must be over 0.");
        }
        return factor;
    }

    /** An option without a word changes over. */
    private static boolean isOn(StarnetLine line, List<String> words, boolean was) {
        if (words.size() > 1) {
            throw line.source.fault("only ON and OFF are read here.");
        }
        return words.isEmpty() ? !was : choice(line, words.get(0), "ON", "OFF") == 0;
    }

    private static int choice(StarnetLine line, String word, String... choices) {
        for (int i = 0; i < choices.length && !word.isEmpty(); i++) {
            if (choices[i].startsWith(word.toUpperCase(Locale.ROOT))) {
                return i;
            }
        }
        throw line.source.fault(
                "'" + Cells.shown(word) + "' is not read here; " + Words.list(List.of(choices)) + " are.");
    }

    /** From and to, or at, from and to. */
    List<String> names(StarnetLine line, int count) {
        List<String> names = List.of(line.word(1).split(Pattern.quote(separator), -1));
        if (names.size() != count || names.contains("")) {
            throw line.source.fault("it needs " + count + " station names joined by '" + separator + "'.");
        }
        return count == 3 && !atFirst ? List.of(names.get(1), names.get(0), names.get(2)) : names;
    }

    /** In metres; NaN for a value that is left open, as in a plan. */
    double length(StarnetLine line, String word) {
        return isOpen(word) ? Double.NaN : line.source.number(word) * unit * multiplier;
    }

    /** In radians, of D-M-S, packed degrees or gon. */
    double angle(StarnetLine line, String word) {
        return gon && !isOpen(word) ? line.source.number(word) * AngleUnit.GON.radians() : degrees(line, word);
    }

    double degrees(StarnetLine line, String word) {
        if (isOpen(word) || word.indexOf('-', 1) < 0) {
            return isOpen(word) ? Double.NaN : FieldBook.packed(line.origin(), line.source.number(word));
        }
        try {
            return Math.toRadians(Sexagesimal.parse(word));
        } catch (IllegalArgumentException e) {
            throw line.source.fault("'" + Cells.shown(word) + "' " + e.getMessage() + ".");
        }
    }

    /** Of an azimuth, or of a bearing such as N45-30-40W. */
    double bearing(StarnetLine line, String word) {
        Matcher parts = QUADRANT.matcher(word.toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            return angle(line, word);
        }
        double angle = angle(line, parts.group(2)) * (parts.group(3).equals("E") ? 1 : -1);
        return FieldBook.wrapped(parts.group(1).equals("N") ? angle : Math.PI - angle);
    }

    /** Where a station may stand as well, only what has dashes is a bearing. */
    static boolean isBearing(String word) {
        return word.matches("(?i)[NS]?\\d+-\\d+(-[\\d.]+)?[EW]?");
    }

    /** Radians in the unit of an angle's standard error. */
    double small() {
        return (gon ? AngleUnit.GON : AngleUnit.DEG).smallRadians();
    }

    private static boolean isOpen(String word) {
        return word.isEmpty() || word.equals("?");
    }
}
