package org.geoadjust.formats.internal.instrument;

import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.formats.internal.draft.TextLines;

/** One line of RW5: a type, fields that start with their tags, and a description after {@code --}. */
final class Rw5Record {
    final TextLines line;
    final String type;
    final String description;
    private final String[] fields;

    Rw5Record(TextLines line, String text) {
        this.line = line;
        int note = text.indexOf(",--");
        description = note < 0 ? "" : text.substring(note + 3).strip();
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
        return line.optional(text(tag));
    }

    Vec3 required(String x, String y, String z) {
        return new Vec3(line.number(text(x)), line.number(text(y)), line.number(text(z)));
    }
}
