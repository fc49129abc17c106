package org.geoadjust.formats.internal.instrument;

import java.util.NavigableMap;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.Mark;
import org.geoadjust.formats.internal.draft.DamageSigns;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.formats.internal.draft.TextLines;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.Decimals;
import org.jspecify.annotations.Nullable;

/** The GNSS records of RW5. A point is an observed position; its precision follows in later records or notes. */
final class Rw5Satellites {
    private static final Pattern PRECISION = Pattern.compile("\\b([HV])(?:RMS|SDV|SIG)(?: Avg)?: ?(\\d+\\.\\d+)");
    private static final Pattern NOT_FIXED = Pattern.compile("STATUS: ?(?!FIXED)");

    /** Metres within which two heights above the geoid are the same. */
    private static final double SAME_HEIGHT = 0.02;

    /** Metres beyond which two heights of one point are in different systems. */
    private static final double OTHER_SYSTEM = 0.1;

    private final FieldBook book;
    private final Rw5Deletions deletions;
    private final Document document;

    /** The jobs by their first lines; null until the first GPS or BP. */
    private @Nullable NavigableMap<Integer, Rw5Notation> notations;

    /** The last BP, if it has the fields of TDS, and the EP that waits for the BL with its name. */
    private @Nullable Vec3 base;

    private @Nullable Fix fix;

    /** The point of the last BP or GPS until its grid coordinates come, with its height as written and what is taken off. */
    private String awaited = "";

    private double writtenHeight;
    private double lowered;

    /** The ellipsoidal height of the base less its height on the grid. */
    private double baseSeparation = Double.NaN;

    private @Nullable DraftRow row;
    private String point = "";
    private Horizon horizon = Horizon.PLANE;
    private double plan;
    private double height;
    private Vec3 variances = Vec3.UNKNOWN;
    private boolean hasMatrix;
    private double baseAntenna = Double.NaN;

    /** The first point whose height on the grid is not its ellipsoidal one, and by how much. */
    private @Nullable Origin otherHeights;

    private double heightsApart;

    /** @param written longitude, latitude and height as they stand in an EP record */
    private record Fix(Origin origin, Vec3 written, double plan, double height, boolean fixed) {}

    Rw5Satellites(Document document, FieldBook book, Rw5Deletions deletions) {
        this.document = document;
        this.book = book;
        this.deletions = deletions;
    }

    /** @param rod the height of the antenna's phase centre above the point */
    void read(Rw5Record record, double rod, double unit) {
        Origin origin = record.line.origin();
        switch (record.type) {
            case "BP" -> readBase(record, unit);
            case "GPS" -> {
                double below = isDecimal(record, unit) ? 0 : rod;
                observe(origin, record, geodetic(record, "EL", below, unit));
                await(record, "EL", below);
            }
            case "EP" -> {
                finish();
                fix = new Fix(
                        origin,
                        asWritten(record),
                        record.number("RH"),
                        record.number("RV"),
                        record.text("GM").equals("4"));
            }
            case "BL" -> readBaseline(record);
            case "G1" -> {
                // After its position a vector is the same measurement again, and only lends it its covariance.
                if (row == null || hasMatrix || !point.equals(record.text("PN"))) {
                    if (Double.isNaN(baseAntenna)) {
                        throw record.line.fault(
                                "a vector needs the base's antenna height, from a BP record with AG and PA before it.");
                    }
                    begin(
                            origin,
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

    private boolean isDecimal(Rw5Record record, double unit) {
        if (notations == null) {
            try (TextLines lines = book.lines(document)) {
                notations = Rw5Notation.ofJobs(lines, unit);
            }
        }
        Origin origin = record.line.origin();
        Vec3 written = new Vec3(record.line.number(record.text("LN")), record.line.number(record.text("LA")), 0);
        return Objects.requireNonNull(notations.floorEntry(origin.row()))
                .getValue()
                .isDecimal(book, origin, written);
    }

    private void readBase(Rw5Record record, double unit) {
        finish();
        awaited = "";
        baseSeparation = Double.NaN;
        base = record.has("HT") ? asWritten(record) : null;
        baseAntenna = base == null ? record.number("AG") * unit + record.number("PA") : Double.NaN;
        if (base == null) {
            String tag = record.has("ET") ? "ET" : "EL";
            double below = record.text("AT").equals("APC") ? baseAntenna : 0;
            book.list(Mark.of(
                    record.line.origin(), record.text("PN"), Mark.Kind.GEODETIC, geodetic(record, tag, below, unit)));
            await(record, tag, below);
        }
    }

    /**
     * SurvX and SurPad write the records of TDS with decimal degrees, and with the height of the ground point. Only the
     * vector from the base tells them from packed degrees.
     */
    private void readBaseline(Rw5Record record) {
        Fix own = fix;
        if (own == null
                || base == null
                || !Rw5Degrees.areDecimal(base, own.written(), record.required("DX", "DY", "DZ"))) {
            finish();
            book.leaveOut(record.line.origin(), "a kind of measurement that is not read (BL)");
            return;
        }
        fix = null;
        observe(own.origin(), record, Rw5Degrees.decimal(own.written()));
        plan = own.plan();
        height = own.height();
        weigh();
        if (!own.fixed()) {
            noteNotFixed(own.origin());
        }
    }

    private static Vec3 asWritten(Rw5Record record) {
        return new Vec3(record.number("LN"), record.number("LA"), record.number("HT"));
    }

    /** Says that a position is left out if no vector has named it. */
    void finish() {
        if (fix != null) {
            book.leaveOut(fix.origin(), "a kind of measurement that is not read (EP)");
            fix = null;
        }
    }

    private void observe(Origin origin, Rw5Record record, Vec3 position) {
        begin(origin, record, book.vector(origin, name(record, "PN"), "", FieldBook.WGS_84.toGeocentric(position)));
        horizon = Horizon.at(position.x(), position.y());
        Mark mark = Mark.of(origin, point, Mark.Kind.GEODETIC, position);
        book.list(mark);
        deletions.onDeleting(point, () -> book.unlist(mark));
        book.code(point, record.description);
    }

    private void await(Rw5Record record, String tag, double below) {
        awaited = record.text("PN");
        writtenHeight = record.number(tag);
        lowered = below;
    }

    /** Some programs write the ground's height in GPS. The height on the grid, in GS, then has no rod taken off. */
    void compareHeight(Rw5Record record, double unit) {
        if (awaited.isEmpty() || !awaited.equals(record.text("PN"))) {
            return;
        }
        awaited = "";
        double separation = writtenHeight - Decimals.parse(record.text("EL")) * unit;
        if (row == null) {
            baseSeparation = separation - lowered;
        } else if (lowered > 10 * SAME_HEIGHT
                && (Math.abs(separation) < 0.001 || Math.abs(separation - baseSeparation) < SAME_HEIGHT)) {
            book.note(
                    record.line.origin(),
                    "rod",
                    "the height on the grid suggests that GPS has the ground's height, but the rod is taken off it. If so, set HR to 0 in the LS records.");
        } else if (otherHeights == null && Math.abs(separation - lowered) > OTHER_SYSTEM) {
            otherHeights = record.line.origin();
            heightsApart = Math.abs(separation - lowered);
        }
    }

    /** For a file that also has setups, which bear the collector's heights. */
    void noteOtherHeights() {
        if (otherHeights != null) {
            book.note(
                    otherHeights,
                    "heights",
                    Words.format(
                            "GNSS gives ellipsoidal heights, which are %.1f m from the collector's. Setups that no sight ties to a GNSS point stay in the collector's, so the result may hold both.",
                            heightsApart));
        }
    }

    void readNote(TextLines line, double unit) {
        if (line.text().startsWith("--GS,")) {
            compareHeight(new Rw5Record(line, line.text()), unit);
        }
        if (row == null) {
            return;
        }
        if (NOT_FIXED.matcher(line.text()).find()) {
            noteNotFixed(line.origin());
        }
        for (Matcher found = PRECISION.matcher(line.text()); found.find(); ) {
            double value = line.number(
                            found.group(2),
                            DamageSigns.IN_NOTE
                                    + found.group().substring(1, found.group().indexOf(':')))
                    * unit;
            plan = found.group(1).equals("H") && plan == 0 ? value : plan;
            height = found.group(1).equals("V") && height == 0 ? value : height;
        }
        weigh();
    }

    private void noteNotFixed(Origin origin) {
        book.note(origin, "not-fixed", "the GNSS solution is not fixed, and may be decimetres off.");
    }

    private void weigh() {
        if (row != null && plan > 0 && height > 0 && !hasMatrix && row.type() == ObservationType.POSITION) {
            // The horizontal figure is that of both axes together.
            row.setCovariance(horizon.toCartesian(Sym3.diagonal(plan * plan / 2, plan * plan / 2, height * height)));
        }
    }

    /** Any other record ends the notes of a point. */
    void end() {
        row = null;
    }

    private void begin(Origin origin, Rw5Record record, DraftRow next) {
        row = next;
        point = record.text("PN");
        deletions.onDeleting(point, () -> {
            next.set(Column.ACTIVE, 0);
            book.leaveOut(origin, "deleted");
        });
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

    /** The height is in metres in any job. */
    private Vec3 geodetic(Rw5Record record, String heightTag, double below, double unit) {
        Vec3 written = record.required("LN", "LA", heightTag);
        if (Math.abs(written.y()) > 90) {
            throw record.line.fault("a latitude is at most 90 degrees.");
        }
        if (isDecimal(record, unit)) {
            return Rw5Degrees.decimal(written).minus(new Vec3(0, 0, below));
        }
        return new Vec3(
                FieldBook.packed(record.line.origin(), written.x()),
                FieldBook.packed(record.line.origin(), written.y()),
                written.z() - below);
    }
}
