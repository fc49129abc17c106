package org.geoadjust.formats.internal.instrument;

import java.util.regex.Pattern;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.formats.internal.draft.TextLines;

/** One line of RW5: a type, fields that start with their tags, and a description after {@code --}. */
final class Rw5Record {
    /** After a height the description may lack its comma. */
    private static final Pattern HEIGHT_LAST = Pattern.compile(",EL-?[\\d.]++$");

    final TextLines line;
    final String type;
    final String description;
    private final String[] fields;

    Rw5Record(TextLines line, String text) {
        this.line = line;
        int note = text.indexOf("--", 1);
        if (note > 0 && !HEIGHT_LAST.matcher(text).region(0, note).find()) {
            note = text.indexOf(",--");
        }
        description =
                note < 0 ? "" : text.substring(text.indexOf("--", note) + 2).strip();
        fields = (note < 0 ? text : text.substring(0, note)).split(",", -1);
        type = fields[0].strip();
    }

    /** Empty where the field is absent. */
    String text(String tag) {
        for (int i = 1; i < fields.length; i++) {
            if (fields[i].startsWith(tag)) {
                return fields[i].substring(tag.length()).strip();
            }
        }
        return "";
    }

    boolean has(String tag) {
        return !text(tag).isEmpty();
    }

    /** NaN where the field is absent or empty. */
    double number(String tag) {
        return line.optional(text(tag), kind(tag));
    }

    /** The first two characters of each field that is not empty, each followed by a comma. */
    String tags() {
        StringBuilder tags = new StringBuilder();
        for (int i = 1; i < fields.length; i++) {
            if (!fields[i].isBlank()) {
                tags.append(fields[i], 0, Math.min(2, fields[i].length())).append(',');
            }
        }
        return tags.toString();
    }

    /** Names the numbers that a collector writes with the same decimals. */
    private String kind(String tag) {
        return switch (tag) {
            case "AR", "AL", "AZ", "DR", "DL", "ZE", "VA", "BS", "BC" -> "angle";
            case "N ", "E ", "LA", "LN" -> type + " plan";
            case "HI", "HR" -> "height";
            case "SD", "HD", "CE" -> tag;
            case "DX", "DY", "DZ", "VX", "VY", "VZ", "XY", "XZ", "YZ" -> type;
            default -> type + tag;
        };
    }

    Vec3 required(String x, String y, String z) {
        return new Vec3(line.number(text(x), kind(x)), line.number(text(y), kind(y)), line.number(text(z), kind(z)));
    }
}
