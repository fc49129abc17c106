package org.geoadjust.formats.internal.grid;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Well-known text that JTS does not read: with the SRID that PostGIS puts before it, or of the curve types, which
 * cadastres declare even for straight boundaries.
 */
final class Wkt {
    private static final Map<String, String> STRAIGHT = Map.of(
            "COMPOUNDCURVE", "LINESTRING",
            "CURVEPOLYGON", "POLYGON",
            "MULTICURVE", "MULTILINESTRING",
            "MULTISURFACE", "MULTIPOLYGON");
    private static final Pattern HEAD = Pattern.compile("(" + String.join("|", STRAIGHT.keySet()) + ")([ZM\\s]*+)");
    private static final Pattern INNER_NAME = Pattern.compile("(CURVEPOLYGON|POLYGON|LINESTRING)[ZM\\s]*+");
    private static final Pattern COMPOUND =
            Pattern.compile("COMPOUNDCURVE[ZM\\s]*+\\(((?:[\\s,]*+\\([^()]*+\\))++)\\s*+\\)");

    /** The end of one piece of a compound curve, and the first vertex of the next, which repeats it. */
    private static final Pattern JOINT = Pattern.compile("\\)\\s*+,\\s*+\\([^,()]*+");

    private static final Pattern SRID = Pattern.compile("(?i)SRID\\s*+=\\s*+(-?\\d{1,9})\\s*+;\\s*+");

    private Wkt() {}

    /** The SRID that a text starts with, or 0 if it has none or says that it is unknown. */
    static int srid(String text) {
        Matcher prefix = SRID.matcher(text);
        return prefix.lookingAt() ? Math.max(0, Integer.parseInt(prefix.group(1))) : 0;
    }

    static String withoutSrid(String text) {
        Matcher prefix = SRID.matcher(text);
        return prefix.lookingAt() ? text.substring(prefix.end()) : text;
    }

    /** The same geometry as lines or polygons, if it is of a curve type; it must have no arc. */
    static String straightened(String text) {
        String upper = text.toUpperCase(Locale.ROOT);
        Matcher head = HEAD.matcher(upper);
        if (!head.lookingAt()) {
            return text;
        }
        String body = head.group(1).equals("COMPOUNDCURVE") ? upper : upper.substring(head.end());
        return STRAIGHT.get(head.group(1)) + " " + head.group(2)
                + COMPOUND.matcher(INNER_NAME.matcher(body).replaceAll(""))
                        .replaceAll(curve -> Matcher.quoteReplacement(
                                JOINT.matcher(curve.group(1)).replaceAll("")));
    }
}
