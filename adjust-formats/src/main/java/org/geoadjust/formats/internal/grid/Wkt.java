package org.geoadjust.formats.internal.grid;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Well-known text of the curve types, which JTS does not read. Cadastres declare them even for straight boundaries. */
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

    private Wkt() {}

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
