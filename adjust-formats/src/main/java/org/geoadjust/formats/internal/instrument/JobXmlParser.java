package org.geoadjust.formats.internal.instrument;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.formats.internal.book.BookFormat;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.Mark;
import org.geoadjust.formats.internal.book.Sight;
import org.geoadjust.formats.internal.book.Tripod;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.formats.internal.draft.NetworkFormat;
import org.geoadjust.formats.internal.draft.XmlElement;
import org.geoadjust.formats.internal.draft.XmlInput;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;

/** Trimble JobXML. Its values are metres and decimal degrees, whatever units the controller showed. */
public final class JobXmlParser {
    public static final NetworkFormat FORMAT =
            new BookFormat("Trimble JobXML", head -> head.hasRoot("JOBFile"), (document, book) -> new JobXmlParser(book)
                    .read(document));

    /** Other methods measure to one place and store another. */
    private static final Set<String> DIRECT =
            Set.of("", "DirectReading", "AverageMeasurements", "AngleOnly", "HorizontalAngleOnly");

    private static final Set<String> REFERRED = Set.of(
            "StationRecord",
            "BackBearingRecord",
            "TargetRecord",
            "AtmosphereRecord",
            "AntennaRecord",
            "ReferenceRecord");

    private static final Pattern NOT_FIXED = Pattern.compile("Float|Code|Autonomous");

    private final FieldBook book;
    private final Tripod tripod;
    private final Map<String, XmlElement> records = new HashMap<>();
    private final Map<List<String>, Double> azimuths = new HashMap<>();
    private List<String> setting = List.of();

    private JobXmlParser(FieldBook book) {
        this.book = book;
        tripod = new Tripod(book);
    }

    private void read(Document document) {
        try (XmlInput xml = XmlInput.open(document, book.draft().progress())) {
            xml.root();
            for (XmlElement part = xml.enter(); part != null; part = xml.enter()) {
                for (XmlElement start = xml.enter(); start != null; start = xml.enter()) {
                    XmlElement element = xml.complete(start);
                    if (part.name().equals("FieldBook")) {
                        readRecord(element);
                    } else if (element.name().equals("Point")) {
                        list(element, "Grid", Mark.Kind.COMPUTED);
                    }
                }
            }
        }
    }

    private void readRecord(XmlElement element) {
        if (REFERRED.contains(element.name())) {
            records.put(element.requiredAttribute("ID"), element);
        } else if (element.name().equals("PointRecord")) {
            readPoint(element);
        } else if (element.name().equals("CorrectionsRecord")
                && (element.childText("SouthAzimuth").equals("true")
                        || !List.of("", "IncreasingNorthEast").contains(element.childText("GridOrientation")))) {
            throw element.fault("only grids that increase north and east, with azimuths from north, are read.");
        }
    }

    private void readPoint(XmlElement point) {
        String name = point.childText("Name");
        boolean deleted = point.childText("Deleted").equals("true");
        if (!deleted && !List.of("", "false").contains(point.childText("Deleted"))) {
            throw point.child("Deleted").fault("it must be true or false.");
        }
        XmlElement circle = point.find("Circle");
        if (circle != null
                && !point.childText("Classification").equals("MTA")
                && !point.childText("Method").equals("MeanTurnedAngle")) {
            readSight(point, circle, deleted);
        } else if (point.find("ECEFDeltas") != null) {
            readVector(point, deleted);
        } else if (point.childText("Method").equals("AzimuthOnly") && !deleted) {
            azimuths.put(List.of(point.childText("SourcePoint"), name), angle(point, "Azimuth"));
        } else if (point.find("Polar") != null && !deleted) {
            book.leaveOut(point.origin(), "a point that was computed from another");
        }
        if (deleted) {
            return;
        }
        book.code(name, point.childText("Code"));
        boolean keyed = point.childText("Method").equals("Coordinates")
                && List.of("KeyedIn", "Copied").contains(point.childText("SurveyMethod"))
                && !point.childText("Classification").equals("Averaged");
        list(point, "Grid", keyed ? Mark.Kind.KEYED : Mark.Kind.COMPUTED);
        list(point, "ComputedGrid", Mark.Kind.COMPUTED);
        XmlElement global = point.find("WGS84");
        if (global != null) {
            book.list(Mark.of(
                    point.origin(),
                    name,
                    Mark.Kind.GEODETIC,
                    new Vec3(angle(global, "Longitude"), angle(global, "Latitude"), number(global, "Height"))));
        }
    }

    private void list(XmlElement point, String child, Mark.Kind kind) {
        XmlElement grid = point.find(child);
        if (grid != null) {
            book.list(Mark.of(
                    point.origin(),
                    point.childText("Name"),
                    kind,
                    new Vec3(number(grid, "East"), number(grid, "North"), number(grid, "Elevation"))));
        }
    }

    private void readSight(XmlElement point, XmlElement circle, boolean deleted) {
        XmlElement station = referred(point, "StationID");
        XmlElement target = referred(point, "TargetID");
        List<String> own = List.of(point.childText("StationID"), point.childText("BackBearingID"));
        if (!own.equals(setting)) {
            setting = own;
            tripod.occupy(station.origin(), station.childText("StationName"));
            if (!own.get(1).isEmpty()) {
                XmlElement back = referred(point, "BackBearingID");
                String backsight = back.childText("BackSight");
                tripod.backsight(
                        back.origin(),
                        backsight,
                        azimuths.getOrDefault(List.of(tripod.station(), backsight), Double.NaN),
                        angle(back, "Face1HorizontalCircle"));
            }
        }
        XmlElement air = station.childText("AtmosphereID").isEmpty() ? null : referred(station, "AtmosphereID");
        double ppm =
                air == null || air.childText("ApplyPPMToRawDistances").equals("false") ? 0 : air.childNumber("PPM", 0);
        double constant = target.childNumber("PrismConstant", 0);
        Sight sight = tripod.sight(point.origin(), point.childText("Name"), values -> {
            double raw = number(circle, "EDMDistance");
            values.angles(angle(circle, "HorizontalCircle"), angle(circle, "VerticalCircle"))
                    .slope(raw == 0 ? 0 : raw * (1 + ppm * 1e-6) + constant)
                    .faceTwo(circle.childText("Face").equals("Face2"))
                    .heights(number(station, "TheodoliteHeight"), number(target, "TargetHeight"))
                    .sigmas(
                            angle(circle, "HorizontalCircleStandardError"),
                            angle(circle, "VerticalCircleStandardError"),
                            number(circle, "EDMDistanceStandardError"));
        });
        if (deleted) {
            sight.reject("deleted");
        } else if (!DIRECT.contains(point.childText("Method"))) {
            sight.reject("eccentric (" + Cells.shown(point.childText("Method")) + ")");
        }
    }

    /** It runs from antenna to antenna. */
    private void readVector(XmlElement point, boolean deleted) {
        XmlElement deltas = point.child("ECEFDeltas");
        XmlElement reference = referred(point, "ReferenceRecordID");
        String base =
                point.childText("RTK_Base").isEmpty() ? reference.childText("PointName") : point.childText("RTK_Base");
        if (base.isEmpty() || point.childText("Name").isEmpty()) {
            throw point.fault("a vector needs the names of its base and its point.");
        }
        DraftRow row = book.vector(
                        point.origin(),
                        base,
                        point.childText("Name"),
                        new Vec3(
                                deltas.childNumber("DeltaX"),
                                deltas.childNumber("DeltaY"),
                                deltas.childNumber("DeltaZ")))
                .set(Column.SESSION, book.newSession(point.origin()))
                .set(Column.HI, referred(reference, "AntennaID").childNumber("ReducedHeight"))
                .set(Column.HT, referred(point, "AntennaID").childNumber("ReducedHeight"));
        XmlElement quality = point.find("QualityControl2");
        XmlElement precision = point.find("Precision");
        if (quality != null && number(quality, "VCVxx") > 0) {
            for (Column field : Column.COVARIANCE_MATRIX) {
                row.set(field, quality.childNumber("VCV" + field.label().substring(1)));
            }
        } else if (precision != null && number(precision, "Horizontal") > 0 && number(precision, "Vertical") > 0) {
            // The horizontal precision is that of both axes together.
            book.stretch(
                    point.origin(),
                    row.setCovariance(Sym3.diagonal(1, 1, 1)),
                    number(precision, "Horizontal") / Math.sqrt(2),
                    number(precision, "Vertical"));
        }
        if (deleted) {
            row.set(Column.ACTIVE, 0);
            book.leaveOut(point.origin(), "deleted");
        } else if (NOT_FIXED.matcher(point.childText("SurveyMethod")).find()) {
            book.note(point.origin(), "not-fixed", "the GNSS solution is not fixed, and may be decimetres off.");
        }
    }

    private XmlElement referred(XmlElement from, String child) {
        XmlElement found = records.get(from.childText(child));
        if (found == null) {
            throw from.fault("its " + child + " '" + Cells.shown(from.childText(child)) + "' names no earlier record.");
        }
        return found;
    }

    /** An empty element is no value, not 0. */
    private static double number(XmlElement parent, String child) {
        return parent.childNumber(child, Double.NaN);
    }

    private static double angle(XmlElement parent, String child) {
        return Math.toRadians(number(parent, child));
    }
}
