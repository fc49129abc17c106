package org.geoadjust.jobs.internal.frames;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.Words;

/** Dates as decimal years. */
public final class Epochs {
    public static final String FORMS = "a date such as 2018.37 or 2018-05-17";

    /** Half a minute, in years: a plate moves by less than a micrometre in it. */
    private static final double SAME = 1e-6;

    private static final Pattern YEAR = Pattern.compile("(19|20|21)\\d\\d([.,]\\d*)?");

    /** Databases and GDAL also write a date with slashes, with nothing between its parts, or with a time. */
    private static final Pattern DAY =
            Pattern.compile("((?:19|20|21)\\d\\d)([-/]?)(\\d\\d)\\2(\\d\\d)([T ]\\d\\d:.*|Z)?");

    private Epochs() {}

    /** NaN if it is no date. A day counts from its noon. */
    public static double parse(String text) {
        if (YEAR.matcher(text).matches()) {
            return Double.parseDouble(text.replace(',', '.'));
        }
        Matcher parts = DAY.matcher(text);
        if (!parts.matches()) {
            return Double.NaN;
        }
        try {
            LocalDate day = LocalDate.parse(parts.group(1) + "-" + parts.group(3) + "-" + parts.group(4));
            return day.getYear() + (day.getDayOfYear() - 0.5) / day.lengthOfYear();
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    /** False if either is NaN. */
    public static boolean differ(double one, double other) {
        return Math.abs(one - other) > SAME;
    }

    /** For a message. */
    public static String show(double date) {
        return Words.format("%.3f", date);
    }
}
