package org.geoadjust.formats.internal.instrument;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.formats.internal.book.BookFormat;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.Mark;
import org.geoadjust.formats.internal.book.Sight;
import org.geoadjust.formats.internal.book.Tripod;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.NetworkFormat;
import org.geoadjust.formats.internal.draft.TextLines;
import org.geoadjust.jobs.internal.input.Cells;
import org.jspecify.annotations.Nullable;

/** M5 of Zeiss and Trimble: DiNi levels, and M3 and Elta total stations. */
public final class M5Parser {
    private static final Pattern START = Pattern.compile("For[ _]M5\\|Adr");

    public static final NetworkFormat FORMAT =
            new BookFormat("Trimble and Zeiss M5", head -> head.startsWith(START), M5Parser::read);

    private static final Pattern STATIONING = Pattern.compile("\\b(STAT|S-POINT|RESECT)");
    private static final List<String> OFFSETS = List.of("Tv", "Th", "Tl", "Tr", "Ts");

    private final FieldBook book;
    private final Tripod tripod;
    private final M5Levels levels;

    /** The backsights of a stationing, which come before their station and before the circle is oriented. */
    private final List<Sight> backsights = new ArrayList<>();

    /** Where the header puts a point's name and its code in the text, counted from 0; else −1. */
    private int nameAt = -1;

    private int codeAt = -1;
    private int lastAddress = -1;
    private boolean northIsY;
    private boolean stationing;
    private double orientation = Double.NaN;
    private @Nullable M5Record offset;
    private @Nullable Sight last;
    private String lastName = "";

    private M5Parser(FieldBook book) {
        this.book = book;
        tripod = new Tripod(book);
        levels = new M5Levels(book);
    }

    private static void read(Document document, FieldBook book) {
        M5Parser parser = new M5Parser(book);
        book.eachLine(document, parser::read);
        parser.endStationing();
    }

    private void read(TextLines line) {
        if (line.text().strip().equals("END")) {
            return;
        }
        M5Record record = new M5Record(line, book);
        if (record.address() > 1 && lastAddress >= 0) {
            line.compare(
                    "Adr",
                    record.address() == lastAddress + 1,
                    "its address does not follow the one before, so a line may be lost or doubled");
        }
        lastAddress = record.address();
        if (record.kind.startsWith("KD") || record.kind.startsWith("KN")) {
            levels.read(record);
            return;
        }
        boolean point = record.kind.startsWith("PI");
        if (!point && !record.kind.startsWith("T")) {
            throw line.fault("the kind of record '" + Cells.shown(record.kind) + "' is not known.");
        }
        if (!point && STATIONING.matcher(record.text).find() && !record.text.contains("EL-STAT")) {
            endStationing();
            stationing = true;
        }
        tripod.heights(record.length("ih"), record.length("th"));
        orientation = record.has("Om") ? record.angle("Om") : orientation;
        if (point) {
            readPoint(record);
        } else {
            if (record.has("SD") && record.has("Hz")) {
                line.suspect("a line of text holds a sight, which is passed over");
            }
            readHeader(record);
            levels.readText(record);
        }
    }

    /** The tags are those of the Trimble M3 user guide, appendix B: the axes, and the places of code and name. */
    private void readHeader(M5Record record) {
        northIsY = record.has("05") ? record.block("05").equals("2") : northIsY;
        if (record.block("21").matches("[1-9]|1\\d|2[0-3]")
                && record.block("22").matches("[1-9]|1[0-6]")) {
            codeAt = Integer.parseInt(record.block("21")) - 1;
            nameAt = Integer.parseInt(record.block("22")) - 1;
        }
    }

    /** Unless a header says otherwise, an M3 writes the code and then the name up to the last column; an Elta the name first. */
    private void readPoint(M5Record record) {
        Origin origin = record.line.origin();
        boolean nameLast = record.text.charAt(26) != ' ';
        int nameStart = nameAt >= 0 ? nameAt : nameLast ? 15 : 7;
        int codeStart = codeAt >= 0 ? codeAt : nameLast ? 10 : 19;
        String name = record.text(nameStart, nameStart + 12);
        String code = record.text(codeStart, codeStart + 5);
        Vec3 position = new Vec3(
                record.length(northIsY ? "X" : "Y", "e"), record.length(northIsY ? "Y" : "X", "n"), record.length("Z"));
        if (record.has("Hz") || record.has("SD") || record.has("HD")) {
            readSight(record, name);
            book.code(name, stationing ? "" : code);
        } else if (OFFSETS.stream().anyMatch(record::has)) {
            offset = record;
        } else if (code.equals("S") && !Double.isNaN(position.x()) && (stationing || !name.equals(lastName))) {
            tripod.occupy(origin, name, position, false);
            stationing = false;
        } else if (last != null && name.equals(lastName)) {
            last.stored(position);
            book.list(Mark.of(origin, name, Mark.Kind.COMPUTED, position));
            last = null;
        } else if (stationing) {
            // A backsight's coordinates are recalled from memory, whether they were keyed in or measured.
            book.list(Mark.of(origin, name, Mark.Kind.COMPUTED, position));
        }
    }

    private void readSight(M5Record record, String name) {
        if (record.has("V2") || record.has("V4")) {
            throw record.line.fault("only zenith angles (V1) and height angles (V3) are read.");
        }
        Consumer<Sight> values = sight -> sight.angles(
                        record.angle("Hz"), record.has("V3") ? Math.PI / 2 - record.angle("V3") : record.angle("V1"))
                .slope(record.length("SD"))
                .level(record.length("HD"));
        if (stationing) {
            Sight backsight = tripod.loose(record.line.origin(), name);
            values.accept(backsight);
            // A backsight by angles alone is often aimed at no known height.
            backsights.add(
                    record.has("SD") || record.has("HD") ? backsight : backsight.heights(Double.NaN, Double.NaN));
            return;
        }
        endStationing();
        Sight sight = tripod.sight(record.line.origin(), name, values);
        if (record.has("h")) {
            book.note(record.line.origin(), "left-out", "the height difference h is not used.");
        }
        if (offset != null && offset.has("Ts")) {
            sight.reject("eccentric");
        } else if (offset != null) {
            // The tags say where the prism stands: in front of the point, behind it, or to its left or right.
            sight.offset(
                    orZero(offset.length("Tv")) - orZero(offset.length("Th")),
                    orZero(offset.length("Tl")) - orZero(offset.length("Tr")));
        }
        offset = null;
        last = sight;
        lastName = name;
    }

    /** The rotation Om brings the backsights into the set of the later sights. Without it they are a set of their own. */
    private void endStationing() {
        if (stationing) {
            backsights.forEach(sight -> book.leaveOut(sight.origin(), "part of a stationing that was not finished"));
        } else if (!backsights.isEmpty()) {
            backsights.forEach(sight -> sight.turn(orZero(orientation)));
            tripod.adopt(backsights, !Double.isNaN(orientation));
        }
        backsights.clear();
        orientation = Double.NaN;
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
