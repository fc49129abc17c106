package org.geoadjust.jobs.internal.input;

import java.util.List;
import org.geoadjust.core.internal.option.AngleUnit;

/** Reads angles in degrees, minutes and seconds. A faulty one is an {@link IllegalArgumentException} with the reason. */
public final class Sexagesimal {
    /** What may follow the degrees, the minutes and the seconds, besides a space, a hyphen or a colon. */
    private static final List<String> SIGNS =
            List.of("d\u00B0\u00BA\u02DA^*", "m'\u2032\u2019\u00B4`", "s\"\u2033\u201D'\u2032\u2019\u00B4`");

    private static final String MINUS = "-\u2212\u2013";

    /** A double holds D.MMSS to these many parts of a degree, and rounding to them undoes its binary fraction. */
    private static final long PACKED_DEGREE = 1_000_000_000_000L;

    private static final long PACKED_MINUTE = PACKED_DEGREE / 100;
    private static final long PACKED_SECOND = PACKED_MINUTE / 100;
    private static final double LARGEST_PACKED = 1e6;

    private Sexagesimal() {}

    /** Degrees of a number that reads D.MMSSss. */
    public static double unpack(double packed) {
        if (!(Math.abs(packed) < LARGEST_PACKED)) {
            throw new IllegalArgumentException("is too large for an angle");
        }
        long parts = Math.round(Math.abs(packed) * PACKED_DEGREE);
        long degrees = parts / PACKED_DEGREE;
        long minutes = parts % PACKED_DEGREE / PACKED_MINUTE;
        return Math.copySign(sum(degrees, minutes, (double) (parts % PACKED_MINUTE) / PACKED_SECOND), packed);
    }

    /** Degrees of text such as 45-00-08.41, 45°00'08.41" or -0 13 25, where the sign belongs to the whole. */
    public static double parse(String text) {
        boolean negative = !text.isEmpty() && MINUS.indexOf(text.charAt(0)) >= 0;
        int at = skipBlanks(text, negative || text.startsWith("+") ? 1 : 0);
        double[] parts = new double[3];
        int count = 0;
        do {
            int end = at;
            while (end < text.length() && "0123456789.,".indexOf(text.charAt(end)) >= 0) {
                end++;
            }
            double part = Decimals.parse(text.substring(at, end).replace(',', '.'));
            if (Double.isNaN(part) || count == 3 || (count > 0 && parts[count - 1] % 1 != 0)) {
                throw new IllegalArgumentException("is not an angle");
            }
            at = skipSeparator(text, end, SIGNS.get(count));
            parts[count++] = part;
        } while (at < text.length());
        // Programs that round seconds for printing write 59.999 as 60.00, which can mean only one thing.
        double degrees = parts[2] == 60 ? sum(parts[0], parts[1], 0) + 1 / 60.0 : sum(parts[0], parts[1], parts[2]);
        return negative ? -degrees : degrees;
    }

    /** A latitude or longitude, whose sign may be a letter before or after it: "NS" or "EW". */
    static double parseCoordinate(String text, String letters) {
        int first = letters.indexOf(text.charAt(0));
        int last = letters.indexOf(text.charAt(text.length() - 1));
        if (first < 0 && last < 0) {
            return parse(text);
        }
        double degrees = parse(Cells.strip(first < 0 ? text.substring(0, text.length() - 1) : text.substring(1)));
        if (degrees < 0) {
            throw new IllegalArgumentException("has both a sign and a hemisphere");
        }
        return Math.max(first, last) == 1 ? -degrees : degrees;
    }

    /**
     * As {@link #parse}, or a quadrant bearing such as S 45°30' W. A bare number between the letters, as in N45.3000W, is
     * in the job's unit like any other number.
     *
     * @return gon if that is the unit, else degrees
     */
    static double parseDirection(String text, AngleUnit unit) {
        int from = "NSns".indexOf(text.charAt(0));
        int towards = "EWew".indexOf(text.charAt(text.length() - 1));
        boolean quadrant = from >= 0 && towards >= 0;
        String inner = quadrant ? Cells.strip(text.substring(1, text.length() - 1)) : text;
        double number = quadrant ? Decimals.parse(inner.replace(',', '.')) : Double.NaN;
        if (Double.isNaN(number) && unit == AngleUnit.GON) {
            throw new IllegalArgumentException("is not a number of gon, which --angle-unit gon asks for");
        }
        double angle = Double.isNaN(number) ? parse(inner) : unit == AngleUnit.DMS ? unpack(number) : number;
        if (!quadrant) {
            return angle;
        }
        int right = unit == AngleUnit.GON ? 100 : 90;
        if (angle < 0 || angle > right) {
            throw new IllegalArgumentException(
                    "is not a quadrant bearing of 0 to " + (unit == AngleUnit.GON ? "100 gon" : "90 degrees"));
        }
        double eastern = from % 2 == 0 ? angle : 2 * right - angle;
        return towards % 2 == 0 ? eastern : 4 * right - eastern;
    }

    private static double sum(double degrees, double minutes, double seconds) {
        if (minutes >= 60 || seconds >= 60) {
            throw new IllegalArgumentException("has 60 or more " + (minutes >= 60 ? "minutes" : "seconds"));
        }
        return (degrees * 3600 + minutes * 60 + seconds) / 3600;
    }

    private static int skipSeparator(String text, int start, String signs) {
        int at = skipBlanks(text, start);
        while (at < text.length() && signs.indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        at = skipBlanks(text, at);
        boolean joined = at + 1 < text.length() && (text.charAt(at) == ':' || MINUS.indexOf(text.charAt(at)) >= 0);
        return joined ? skipBlanks(text, at + 1) : at;
    }

    private static int skipBlanks(String text, int start) {
        int at = start;
        while (at < text.length() && Cells.isBlank(text.charAt(at))) {
            at++;
        }
        return at;
    }
}
