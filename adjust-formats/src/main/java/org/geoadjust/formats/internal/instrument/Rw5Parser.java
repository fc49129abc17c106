package org.geoadjust.formats.internal.instrument;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.core.internal.option.Units;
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

/** The raw files of Carlson SurvCE and of TDS Survey Pro, and their copies in other programs. */
public final class Rw5Parser {
    private static final Pattern RECORD = Pattern.compile("(--)?(JB,NM|MO,AD|OC,OP|SP,PN|GPS,PN)");

    public static final NetworkFormat FORMAT =
            new BookFormat("Carlson and TDS RW5", head -> head.has(RECORD), (document, book) -> {
                Rw5Parser parser = new Rw5Parser(document, book);
                book.eachLine(document, parser::read);
                parser.finish();
            });

    /** Job data, results of computations, stake-out and the localisation of GNSS: none changes what a sight means. */
    private static final Set<String> HARMLESS = Set.of(
            "JB AP AT CF DE DL FC OE SD SL SR CG CS CT DG DT EQ ES GK GR GS GT HA PE PJ RP RX ST VA G0 G4 AH EE HCAT HCBS HCDP HCRV"
                    .split(" "));

    private static final Set<String> SIGHTS = Set.of("SS TR OB SK BD BR FD FR RB RF".split(" "));

    /** Measurements that are not read. */
    private static final Set<String> UNREAD = Set.of("RD RE MD RS SU BB BS BT CV GO GP".split(" "));

    private static final Pattern QUADRANT = Pattern.compile("([NS])\\s*([\\d.]+)\\s*([EW])");

    /** Carlson ends a file with the time of its last point, and no line end. */
    private static final Pattern TIME = Pattern.compile("--TM\\d\\d:\\d\\d:\\d\\d");

    /** LandStar names its grid in lines that lack the mark of a note. */
    private static final Pattern HEADER_TEXT = Pattern.compile("[A-Za-z]{3}[^,]*");

    private final FieldBook book;
    private final Tripod tripod;
    private final Rw5Satellites satellites;
    private final Rw5Resection resection;
    private final Rw5Deletions deletions = new Rw5Deletions();

    /** The point of the last record, if that stored one. A note may yet say that it was computed. */
    private @Nullable Mark stored;

    private double unit = Double.NaN;
    private boolean inHeader = true;
    private boolean gon;
    private double north;
    private double rod;
    private double backReading;
    private boolean eccentric;

    private Rw5Parser(Document document, FieldBook book) {
        this.book = book;
        tripod = new Tripod(book);
        satellites = new Rw5Satellites(document, book, deletions);
        resection = new Rw5Resection(book, tripod);
    }

    private void read(TextLines line) {
        String text = line.text().strip();
        Rw5Damage.checkJoin(line);
        if (text.startsWith("--MO,")) {
            readMode(new Rw5Record(line, text));
        } else if (text.startsWith("--") || text.startsWith("#")) {
            readNote(line, text);
        } else if (inHeader && HEADER_TEXT.matcher(text).matches()) {
            book.leaveOut(line.origin(), "text in the header");
        } else {
            inHeader &= text.startsWith("JB,") || text.startsWith("MO,");
            stored = null;
            resection.end();
            read(new Rw5Record(line, text));
        }
    }

    private void finish() {
        satellites.finish();
        if (!tripod.station().isEmpty()) {
            satellites.noteOtherHeights();
        }
    }

    private void readNote(TextLines line, String text) {
        Rw5Damage.checkNote(line);
        if (TIME.matcher(text).matches()) {
            line.takeAsWhole();
            return;
        }
        satellites.readNote(line, unit);
        deletions.readNote(text);
        if (text.startsWith("--Resection:")) {
            settleUnit(line.origin());
        }
        String station = resection.start(line, text, unit);
        if (stored != null && (stored.name().equals(station) || text.startsWith("--Averaged position"))) {
            book.unlist(stored);
            book.list(Mark.of(stored.origin(), stored.name(), Mark.Kind.COMPUTED, stored.position()));
            stored = null;
        }
        deletions.keep(resection.read(line, text, unit, written -> radians(line, written)));
    }

    private void settleUnit(Origin origin) {
        if (Double.isNaN(unit)) {
            unit = book.draft().settings().get(Units.LENGTH_UNIT).metres();
            book.note(
                    origin,
                    "units",
                    "no MO record states the units, so angles are taken as packed degrees and lengths in --length-unit.");
        }
    }

    private void read(Rw5Record record) {
        Origin origin = record.line.origin();
        if (HARMLESS.contains(record.type)) {
            Rw5Damage.checkPassedOver(record);
            if (record.type.equals("GS")) {
                satellites.compareHeight(record, unit);
            }
            return;
        }
        Rw5Damage.checkTags(record, SIGHTS.contains(record.type));
        if (!record.type.startsWith("G")) {
            satellites.end();
        }
        if (!record.type.equals("MO")) {
            settleUnit(origin);
        }
        if (SIGHTS.contains(record.type)) {
            readSight(record);
            return;
        }
        switch (record.type) {
            case "MO" -> readMode(record);
            case "SP" -> {
                Mark mark = Mark.of(origin, record.text("PN"), Mark.Kind.KEYED, position(record));
                book.list(mark);
                deletions.onDeleting(mark.name(), () -> book.unlist(mark));
                stored = mark;
                book.code(record.text("PN"), record.description);
            }
            case "OC" -> {
                tripod.occupy(origin, record.text("OP"), position(record), false);
                deletions.keep(record.text("OP"));
                book.code(record.text("OP"), record.description);
            }
            case "LS" -> {
                tripod.heights(record.number("HI") * unit, record.number("HR") * unit);
                rod = record.has("HR") ? record.number("HR") * unit : rod;
            }
            case "BK" -> {
                tripod.standAt(origin, record.text("OP"));
                deletions.keep(record.text("BP"));
                backReading = angle(record, "BC");
                tripod.backsight(
                        origin, record.text("BP"), FieldBook.wrapped(angle(record, "BS") + north), backReading);
            }
            case "OF" -> eccentric = true;
            case "DP" -> deletions.delete(record.text("PN"));
            case "GPS", "BP", "EP", "BL", "G1", "G2", "G3" -> satellites.read(record, rod, unit);
            default -> {
                if (!UNREAD.contains(record.type)) {
                    throw record.line.fault("the record '" + Cells.shown(record.type)
                            + "' is not known. If nothing depends on it, put -- before it.");
                }
                book.leaveOut(origin, "a kind of measurement that is not read (" + record.type + ")");
            }
        }
    }

    private void readMode(Rw5Record record) {
        unit = book.unit(
                record.line.origin(),
                switch (record.text("UN")) {
                    case "0" -> LengthUnit.FT;
                    case "1" -> LengthUnit.M;
                    case "2" -> LengthUnit.US_FT;
                    default -> throw record.line.fault("the unit UN must be 0, 1 or 2.");
                });
        if (!List.of("", "0", "1").containsAll(List.of(record.text("AU"), record.text("AD")))) {
            throw record.line.fault("the angle unit AU and the azimuth origin AD must each be 0 or 1.");
        }
        gon = record.text("AU").equals("1");
        north = record.text("AD").equals("1") ? Math.PI : 0;
        if (Math.abs(record.number("EO")) > 0) {
            book.note(record.line.origin(), "units", "the offset EO of the distance meter is not applied.");
        }
    }

    private void readSight(Rw5Record record) {
        Origin origin = record.line.origin();
        // FieldGenius writes its backsight reading as BR with BP, where Carlson means the reverse face and writes FP.
        boolean back = record.type.equals("RB") || (record.type.equals("BR") && !record.has("FP"));
        String target = record.text(back ? "BP" : "FP");
        tripod.standAt(origin, record.text("OP"));
        tripod.heights(Double.NaN, record.number("HR") * unit);
        Sight sight = tripod.sight(origin, target, values -> {
            double zenith = record.has("VA") ? Math.PI / 2 - angle(record, "VA") : angle(record, "ZE");
            double azimuth = azimuth(record);
            values.angles(Double.isNaN(azimuth) ? reading(record) : azimuth, zenith)
                    .slope(record.number("SD") * unit)
                    .faceTwo((record.type.equals("BR") && !back) || record.type.equals("FR"));
            if (!Double.isNaN(azimuth)) {
                values.asBearing();
            }
            if (record.has("HD")) {
                values.parts(record.number("HD") * unit, record.number("CE") * unit);
            } else if (Double.isNaN(zenith) && record.number("SD") > Math.abs(record.number("CE"))) {
                values.elevation(Math.asin(record.number("CE") / record.number("SD")));
            }
        });
        if (eccentric) {
            sight.reject("eccentric");
        }
        eccentric = false;
        deletions.onDeleting(target, () -> sight.reject("deleted"));
        book.code(target, record.description);
    }

    private double reading(Rw5Record record) {
        if (record.has("AL")) {
            return FieldBook.wrapped(-angle(record, "AL"));
        }
        if (record.has("DR") || record.has("DL")) {
            return FieldBook.wrapped(
                    backReading + Math.PI + (record.has("DR") ? angle(record, "DR") : -angle(record, "DL")));
        }
        return angle(record, "AR");
    }

    private double azimuth(Rw5Record record) {
        if (!record.has("BR")) {
            return FieldBook.wrapped(angle(record, "AZ") + north);
        }
        Matcher parts = QUADRANT.matcher(record.text("BR"));
        if (!parts.matches()) {
            throw record.line.fault("the bearing is not like N45.3000E.");
        }
        double angle = radians(record.line, record.line.number(parts.group(2)))
                * (parts.group(3).equals("E") ? 1 : -1);
        return FieldBook.wrapped(parts.group(1).equals("N") ? angle : Math.PI - angle);
    }

    private double angle(Rw5Record record, String tag) {
        return radians(record.line, record.number(tag));
    }

    private double radians(TextLines line, double written) {
        return gon ? written * AngleUnit.GON.radians() : FieldBook.packed(line.origin(), written);
    }

    private Vec3 position(Rw5Record record) {
        return new Vec3(record.number("E "), record.number("N "), record.number("EL")).times(unit);
    }
}
