package org.geoadjust.formats.internal.xlsx;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.geoadjust.core.internal.Words;
import org.jspecify.annotations.Nullable;

/**
 * What the format of a cell says about its number (ECMA-376 part 1, 18.8.30 and 18.8.31). A sheet stores the name 007 as
 * 7 with the format 000, a date as a count of days, and the angle 45:00:08.41 as a time.
 *
 * @param digits how many a whole number is padded to with zeros
 */
record NumberStyle(Kind kind, int digits) {
    private static final int LONGEST_FORMAT = 255;
    private static final int LAST_DAY = 2_958_465;

    enum Kind {
        NUMBER,
        DATE,
        TIME
    }

    static NumberStyle of(@Nullable Integer id, @Nullable String format) {
        if (format == null || format.length() > LONGEST_FORMAT) {
            // These are the dates of east Asian versions, whose formats are implied.
            boolean date = id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
            return new NumberStyle(date ? Kind.DATE : Kind.NUMBER, 0);
        }
        String codes = format.toLowerCase(Locale.ROOT)
                .replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general", "");
        if (codes.matches(".*[dy].*") || codes.matches("[^hs0#]*m[^hs0#]*")) {
            return new NumberStyle(Kind.DATE, 0);
        }
        if (codes.matches("[^0#]*[hs].*")) {
            return new NumberStyle(Kind.TIME, 0);
        }
        return new NumberStyle(Kind.NUMBER, format.matches("0{2,15}") ? format.length() : 0);
    }

    /** A number with all its stored digits, however few are shown; else text. */
    Object value(double number, boolean from1904) {
        if (kind == Kind.NUMBER || Math.abs(number) > LAST_DAY) {
            boolean padded =
                    digits > 0 && number >= 0 && number == Math.rint(number) && number < Math.pow(10, digits - 1);
            return padded ? Words.format("%0" + digits + "d", (long) number) : (Object) number;
        }
        return kind == Kind.DATE ? date(number, from1904) : time(number);
    }

    /** Day 60 is 29 February 1900, which never was, so the days before it count from a day later. */
    private static String date(double days, boolean from1904) {
        LocalDate start = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 60 ? 31 : 30);
        LocalDateTime moment = start.atStartOfDay().plus(Math.round(days * 86_400), ChronoUnit.SECONDS);
        return moment.toLocalTime().toSecondOfDay() == 0 ? moment.toLocalDate().toString() : moment.toString();
    }

    /** The hours do not wrap at 24, so that it reads as degrees, minutes and seconds. */
    private static String time(double days) {
        long micros = Math.round(Math.abs(days) * 86_400e6);
        String seconds = Words.format("%09.6f", micros % 60_000_000 / 1e6).replaceFirst("\\.?0{1,6}$", "");
        return Words.format(
                "%s%d:%02d:%s", days < 0 ? "-" : "", micros / 3_600_000_000L, micros / 60_000_000 % 60, seconds);
    }
}
