package org.geoadjust.formats.internal.instrument;

import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.Sight;
import org.geoadjust.formats.internal.book.Tripod;
import org.geoadjust.formats.internal.draft.TextLines;
import org.jspecify.annotations.Nullable;

/** Carlson's resections, whose sights stand in notes alone. They are a set of their own, since the circle is turned afterwards. */
final class Rw5Resection {
    private static final String START = "--Resection:";

    /** The target's description stands between the values and the height of the rod. */
    private static final Pattern READING = Pattern.compile("--Reading ?\\d+ ?\\(([DR])\\):(FP.*?)(?:--.*)?(,HR[^,]*)");

    private final FieldBook book;
    private final Tripod tripod;
    private boolean open;
    private @Nullable Sight last;

    Rw5Resection(FieldBook book, Tripod tripod) {
        this.book = book;
        this.tripod = tripod;
    }

    /** The station of the resection that this note starts; empty for any other note. */
    String start(TextLines line, String text, double unit) {
        if (!text.startsWith(START)) {
            return "";
        }
        Rw5Record record = new Rw5Record(line, "Resection," + text.substring(START.length()));
        open = record.has("PN") && record.has("HI");
        last = null;
        if (!open) {
            return "";
        }
        tripod.occupy(line.origin(), record.text("PN"));
        tripod.heights(line.number(record.text("HI")) * unit, Double.NaN);
        return record.text("PN");
    }

    /**
     * @param radians converts an angle as it is written
     * @return the target of the sight in this note; empty for any other note
     */
    String read(TextLines line, String text, double unit, DoubleUnaryOperator radians) {
        if (last != null && text.startsWith("--Used XY:")) {
            if (text.contains("XY: No")) {
                last.reject("not used by the resection");
            } else if (text.contains("Z: No")) {
                last.heights(Double.NaN, Double.NaN);
            }
        }
        if (!text.startsWith("--Reading") || !text.contains(":FP")) {
            return "";
        }
        last = null;
        Matcher reading = READING.matcher(text);
        if (!open || !reading.matches()) {
            book.leaveOut(line.origin(), "a sight of a resection that cannot be read");
            return "";
        }
        Rw5Record record = new Rw5Record(line, "Reading," + reading.group(2) + reading.group(3));
        // These notes have decimals of their own, so their numbers are not compared with those of the records.
        tripod.heights(Double.NaN, line.optional(record.text("HR")) * unit);
        last = tripod.sight(line.origin(), record.text("FP"), sight -> sight.angles(
                        radians.applyAsDouble(line.number(record.text("AR"))),
                        radians.applyAsDouble(line.optional(record.text("ZE"))))
                .slope(line.optional(record.text("SD")) * unit)
                .faceTwo(reading.group(1).equals("R")));
        return record.text("FP");
    }

    /** Any record ends the notes of a resection. */
    void end() {
        open = false;
        last = null;
    }
}
