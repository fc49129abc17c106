package org.geoadjust.formats.internal.instrument;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.Mark;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.formats.internal.draft.TextLines;
import org.geoadjust.jobs.internal.input.Column;
import org.jspecify.annotations.Nullable;

/** The GNSS records of RW5. A point is an observed position; its precision follows in later records or notes. */
final class Rw5Satellites {
    private static final Pattern PRECISION = Pattern.compile("\\b([HV])(?:RMS|SDV|SIG)(?: Avg)?: ?(\\d+\\.\\d+)");
    private static final Pattern NOT_FIXED = Pattern.compile("STATUS: ?(?!FIXED)");

    private final FieldBook book;
    private final Map<String, List<DraftRow>> byPoint = new HashMap<>();
    private @Nullable DraftRow row;
    private String point = "";
    private Horizon horizon = Horizon.PLANE;
    private double plan;
    private double height;
    private Vec3 variances = Vec3.UNKNOWN;
    private boolean hasMatrix;
    private double baseAntenna = Double.NaN;

    Rw5Satellites(FieldBook book) {
        this.book = book;
    }

    /** @param rod the height of the antenna's phase centre above the point */
    void read(Rw5Record record, double rod, double unit) {
        Origin origin = record.line.origin();
        switch (record.type) {
            case "BP" -> {
                baseAntenna = record.number("AG") * unit + record.number("PA");
                double below = record.text("AT").equals("APC") ? baseAntenna : 0;
                book.list(Mark.of(origin, record.text("PN"), Mark.Kind.GEODETIC, geodetic(record, below)));
            }
            case "GPS" -> {
                Vec3 position = geodetic(record, rod);
                begin(record, book.vector(origin, name(record, "PN"), "", FieldBook.WGS_84.toGeocentric(position)));
                horizon = Horizon.at(position.x(), position.y());
                book.list(Mark.of(origin, point, Mark.Kind.GEODETIC, position));
                book.code(point, record.description);
            }
            case "G1" -> {
                // After its position a vector is the same measurement again, and only lends it its covariance.
                if (row == null || hasMatrix || !point.equals(record.text("PN"))) {
                    if (Double.isNaN(baseAntenna)) {
                        throw record.line.fault(
                                "a vector needs the base's antenna height, from a BP record with AG and PA before it.");
                    }
                    begin(
                            record,
                            book.vector(
                                            origin,
                                            name(record, "BP"),
                                            name(record, "PN"),
                                            record.required("DX", "DY", "DZ"))
                                    .set(Column.HI, baseAntenna)
                                    .set(Column.HT, rod));
                }
            }
            case "G2" -> variances = record.required("VX", "VY", "VZ");
            default -> {
                Vec3 cross = record.required("XY", "XZ", "YZ");
                if (row == null || Double.isNaN(variances.x())) {
                    throw record.line.fault("G3 must follow G1 and G2.");
                }
                row.setCovariance(
                        new Sym3(variances.x(), cross.x(), cross.y(), variances.y(), cross.z(), variances.z()));
                hasMatrix = true;
            }
        }
    }

    void readNote(TextLines line, double unit) {
        if (row == null) {
            return;
        }
        if (NOT_FIXED.matcher(line.text()).find()) {
            book.note(line.origin(), "not-fixed", "the GNSS solution is not fixed, and may be decimetres off.");
        }
        for (Matcher found = PRECISION.matcher(line.text()); found.find(); ) {
            double value = line.number(
                            found.group(2),
                            found.group().substring(1, found.group().indexOf(':')))
                    * unit;
            plan = found.group(1).equals("H") && plan == 0 ? value : plan;
            height = found.group(1).equals("V") && height == 0 ? value : height;
        }
        if (plan > 0 && height > 0 && !hasMatrix && row.type() == ObservationType.POSITION) {
            // The horizontal figure is that of both axes together.
            row.setCovariance(horizon.toCartesian(Sym3.diagonal(plan * plan / 2, plan * plan / 2, height * height)));
        }
    }

    /** Leaves out what was measured of the point that a record deletes. */
    void delete(Rw5Record record) {
        for (DraftRow earlier : byPoint.getOrDefault(record.text("PN"), List.of())) {
            earlier.set(Column.ACTIVE, 0);
            book.leaveOut(new Origin(record.line.origin().source(), earlier.line()), "deleted");
        }
    }

    /** Any other record ends the notes of a point. */
    void end() {
        row = null;
    }

    private void begin(Rw5Record record, DraftRow next) {
        row = next;
        point = record.text("PN");
        byPoint.computeIfAbsent(point, name -> new ArrayList<>(1)).add(next);
        plan = 0;
        height = 0;
        variances = Vec3.UNKNOWN;
        hasMatrix = false;
    }

    private static String name(Rw5Record record, String tag) {
        if (!record.has(tag)) {
            throw record.line.fault("the point's name, " + tag + ", is missing.");
        }
        return record.text(tag);
    }

    /** Latitude and longitude are packed degrees, and the height is in metres in any job. */
    private static Vec3 geodetic(Rw5Record record, double below) {
        Vec3 written = record.required("LN", "LA", "EL");
        if (Math.abs(written.y()) > 90) {
            throw record.line.fault("a latitude is at most 90 degrees.");
        }
        return new Vec3(
                FieldBook.packed(record.line.origin(), written.x()),
                FieldBook.packed(record.line.origin(), written.y()),
                written.z() - below);
    }
}
