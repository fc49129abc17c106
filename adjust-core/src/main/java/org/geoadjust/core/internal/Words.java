package org.geoadjust.core.internal;

import java.util.List;
import java.util.Locale;

/** Pieces of messages. */
public final class Words {
    private static final int NAMES_LISTED = 20;
    private static final int ALTERNATIVES_LISTED = 10;

    private Words() {}

    /** The first few names, and how many more there are. */
    public static String list(List<String> names) {
        return list(names, NAMES_LISTED);
    }

    public static String list(List<String> names, int most) {
        int shown = Math.min(names.size(), most);
        String first = String.join(", ", names.subList(0, shown));
        return shown == names.size() ? first : first + " and " + (names.size() - shown) + " more";
    }

    /** "a, b or c"; of many, the first few "or one of 12 more". */
    public static String either(List<String> names) {
        int last = names.size() - 1;
        int shown = Math.min(last, ALTERNATIVES_LISTED);
        return (last == 0 ? "" : String.join(", ", names.subList(0, shown)) + " or ")
                + (shown == last ? names.get(last) : "one of " + (names.size() - shown) + " more");
    }

    /** "1 station" or "2 stations". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** {@link String#format} with a decimal point in every locale. */
    public static String format(String pattern, Object... arguments) {
        return String.format(Locale.ROOT, pattern, arguments);
    }

    /** Such as " (45%)". */
    public static String chance(double probability) {
        return probability < 0.005 ? " (under 1%)" : " (" + Math.round(100 * probability) + "%)";
    }
}
