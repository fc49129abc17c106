package org.geoadjust.formats.internal.instrument;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.LevelLine;

/** The records of a DiNi level. Their text is a name (8 characters), a code (5), a time and the line's number (4). */
final class M5Levels {
    private static final String REJECTED = "#####";

    private final FieldBook book;

    /** By number, since a line may be resumed after others. */
    private final Map<String, LevelLine> lines = new HashMap<>();

    private boolean inverted;

    /** Whether the file has shown that it writes the readings of an inverted staff as negative. */
    private boolean signed;

    M5Levels(FieldBook book) {
        this.book = book;
    }

    void readText(M5Record record) {
        inverted = record.text.contains("Inverted rod") || (inverted && !record.text.contains("Normal rod"));
        if (record.text.contains("Start-Line") || record.text.contains("Zugbeginn")) {
            lines.put(number(record), book.levelLine(record.line.origin()));
        }
    }

    void read(M5Record record) {
        Origin origin = record.line.origin();
        String name = record.text(0, 8);
        double back = record.length("Rb", "Lr");
        double fore = record.length("Rf", "Lv");
        double side = record.length("Rz", "Lz");
        double value = !Double.isNaN(back) ? back : !Double.isNaN(fore) ? fore : side;
        if (record.text.contains(REJECTED)) {
            if (!Double.isNaN(value)) {
                book.leaveOut(origin, "repeated");
            }
            return;
        }
        LevelLine line = lines.computeIfAbsent(number(record), number -> book.levelLine(origin));
        if (!Double.isNaN(value)) {
            LevelLine.Staff staff = !Double.isNaN(back)
                    ? LevelLine.Staff.BACK
                    : !Double.isNaN(fore) ? LevelLine.Staff.FORE : LevelLine.Staff.INTERMEDIATE;
            line.read(origin, staff, name, withSign(origin, value), record.length("HD", "E"));
            book.code(name, record.text(8, 13));
        } else if (record.has("R") || record.has("L")) {
            book.leaveOut(origin, "a staff reading outside any line");
        }
        if (!Double.isNaN(side)) {
            line.intermediateHeight(name, record.length("Z"));
        }
        // The Z beside a line's totals or an intermediate sight is no running height.
        if (record.has("Z")
                && Double.isNaN(side)
                && Stream.of("Sh", "dz", "Db", "Sr", "R", "L").noneMatch(record::has)) {
            line.height(name, record.length("Z"));
        }
    }

    /** An inverted staff hangs from a point above the line of sight. */
    private double withSign(Origin origin, double value) {
        signed |= value < 0;
        if (!inverted || signed) {
            return value;
        }
        book.note(origin, "inverted", "the staff is inverted until 'Normal rod', so its reading counts as negative.");
        return -value;
    }

    private static String number(M5Record record) {
        return record.text(23, 27);
    }
}
