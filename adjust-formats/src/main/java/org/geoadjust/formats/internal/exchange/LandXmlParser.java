package org.geoadjust.formats.internal.exchange;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.formats.internal.book.BookFormat;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.Mark;
import org.geoadjust.formats.internal.book.Sight;
import org.geoadjust.formats.internal.book.Tripod;
import org.geoadjust.formats.internal.draft.DamageSigns;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.NetworkFormat;
import org.geoadjust.formats.internal.draft.XmlElement;
import org.geoadjust.formats.internal.draft.XmlInput;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.NearMatch;
import org.jspecify.annotations.Nullable;

/** The survey in a LandXML file: the bearings and distances of a cadastral plan, or raw sights. */
public final class LandXmlParser {
    public static final NetworkFormat FORMAT = new BookFormat(
            "LandXML", head -> head.hasRoot("LandXML"), (document, book) -> new LandXmlParser(book, document.name())
                    .read(document));

    /** They are streamed, since they may be large. */
    private static final Set<String> CONTAINERS = Set.of("Survey", "CgPoints", "ObservationGroup", "Units");

    private static final Set<String> OBSERVATIONS = Set.of(
            "ReducedObservation", "ReducedArcObservation", "RawObservation", "RedHorizontalPosition", "Backsight");

    private static final List<String> MEASURED = List.of(
            "azimuth",
            "chordAzimuth",
            "horizDistance",
            "length",
            "radius",
            "horizAngle",
            "zenithAngle",
            "slopeDistance",
            "targetHeight");

    private static final Pattern OTHER_NUMBERS =
            Pattern.compile("name|desc|oID|(vert|MSL|spher)Distance|.*(Accuracy|Factor|Survey)");

    /**
     * @param setup the one that it, its group or its parent names
     * @param backsight the last of that setup before it
     */
    private record Observed(XmlElement element, String setup, @Nullable XmlElement backsight) {}

    private final FieldBook book;
    private final Tripod tripod;
    private final DamageSigns signs;
    private final Map<String, XmlElement> setups = new HashMap<>();
    private final Map<String, XmlElement> backsights = new HashMap<>();
    private final List<XmlElement> points = new ArrayList<>();
    private final List<Observed> observed = new ArrayList<>();
    private @Nullable XmlElement units;
    private double unit = 1;
    private List<Object> standing = List.of();

    private LandXmlParser(FieldBook book, String source) {
        this.book = book;
        signs = DamageSigns.ofXml(source);
        tripod = new Tripod(book);
    }

    private void read(Document document) {
        XmlElement root;
        try (XmlInput xml = XmlInput.open(document, book.draft().progress())) {
            root = xml.root();
            gather(xml, root);
        }
        if (observed.isEmpty()) {
            book.note(
                    root.origin(),
                    "empty",
                    "the file has no observations, as most LandXML of surfaces and alignments has none.");
            return;
        }
        if (units == null) {
            throw root.fault("<Units> is missing.");
        }
        unit = switch (units.attribute("linearUnit")) {
            case "meter" -> 1;
            case "foot" -> book.unit(units.origin(), LengthUnit.FT);
            case "USSurveyFoot" -> book.unit(units.origin(), LengthUnit.US_FT);
            default -> throw units.fault("its linearUnit must be meter, foot or USSurveyFoot.");
        };
        boolean raw = observed.stream().allMatch(each -> each.element().name().equals("RawObservation"));
        points.forEach(point -> book.draft().attempt(() -> list(point, point.attribute("name"), raw)));
        String plan = book.place(root.origin()).replaceFirst("(\\.\\w+)?:\\d+$", "");
        observed.forEach(each -> book.draft().attempt(() -> read(each, plan)));
        signs.report(book.draft().findings());
    }

    private void gather(XmlInput xml, XmlElement parent) {
        String inherited = parent.attribute("setupID");
        for (XmlElement start = xml.enter(); start != null; start = xml.enter()) {
            if (CONTAINERS.contains(start.name())) {
                gather(xml, start);
            } else if (OBSERVATIONS.contains(start.name())) {
                add(xml.complete(start), inherited);
                // Civil 3D names a group's setup in its backsight alone.
                if (start.name().equals("Backsight")
                        && !start.attribute("setupID").isEmpty()) {
                    inherited = start.attribute("setupID");
                }
            } else if (start.name().equals("InstrumentSetup")) {
                XmlElement setup = xml.complete(start);
                setups.put(setup.requiredAttribute("id"), setup);
                gatherWithin(setup, setup.attribute("id"));
            } else if (start.name().equals("CgPoint")) {
                points.add(xml.complete(start));
            } else {
                units = parent.name().equals("Units") ? start : units;
                xml.skip();
            }
        }
    }

    private void gatherWithin(XmlElement parent, String setup) {
        for (XmlElement child : parent.children()) {
            if (OBSERVATIONS.contains(child.name())) {
                add(child, setup);
            } else {
                gatherWithin(child, setup);
            }
        }
    }

    private void add(XmlElement element, String inherited) {
        String setup = element.attribute("setupID").isEmpty() ? inherited : element.attribute("setupID");
        if (element.name().equals("Backsight")) {
            backsights.put(setup, element);
        } else {
            observed.add(new Observed(element, setup, backsights.get(setup)));
        }
    }

    /**
     * The text is north, east and perhaps the height.
     *
     * @param raw whether the file is a field book, whose control is held, and no plan, whose points only draw it
     */
    private void list(XmlElement point, String name, boolean raw) {
        String[] parts = point.text().split("\\s+", -1);
        if (parts.length > 1) {
            Vec3 position = new Vec3(
                    point.parse(parts[1]),
                    point.parse(parts[0]),
                    parts.length > 2 ? point.parse(parts[2]) : Double.NaN);
            boolean control = raw && point.attribute("pntSurv").equals("control");
            book.list(
                    Mark.of(point.origin(), name, control ? Mark.Kind.KEYED : Mark.Kind.LISTED, position.times(unit)));
        }
        book.code(name, point.attribute(point.attribute("code").isEmpty() ? "desc" : "code"));
    }

    private void read(Observed each, String plan) {
        XmlElement element = each.element();
        XmlElement setup = setup(element, each.setup());
        checkAttributes(element);
        switch (element.name()) {
            case "RedHorizontalPosition" ->
                book.note(
                        element.origin(),
                        "plan-control",
                        "the plan's control is not held, since its bearings and distances may be on a local datum. Give control in --stations.");
            case "RawObservation" -> readSight(each, setup);
            default -> readLine(element, station(setup), plan);
        }
    }

    /** Nearly all are optional, so one whose name is damaged would just be absent. */
    private void checkAttributes(XmlElement element) {
        List<String> attributes = element.attributes();
        boolean lacking = element.name().startsWith("Reduced")
                && MEASURED.stream()
                                .filter(name -> !element.attribute(name).isEmpty())
                                .count()
                        < (element.name().contains("Arc") ? 3 : 2);
        for (int i = 0; i < attributes.size(); i += 2) {
            String name = attributes.get(i);
            if (MEASURED.contains(name)) {
                signs.number(element.line(), name, attributes.get(i + 1));
            } else if (!NearMatch.suggestion(name, MEASURED).isEmpty()
                    || (lacking
                            && attributes.get(i + 1).matches("\\d+\\.\\d+")
                            && !OTHER_NUMBERS.matcher(name).matches())) {
                signs.suspect(
                        element.line(), "the attribute " + Cells.shown(name) + " is not known, and is passed over");
            }
        }
    }

    private void readLine(XmlElement element, String from, String plan) {
        String to = target(element);
        boolean arc = element.name().equals("ReducedArcObservation");
        double bearing = angle(element, arc ? "chordAzimuth" : "azimuth", "directionUnit");
        double distance = element.number(arc ? "length" : "horizDistance", Double.NaN) * unit;
        if (arc) {
            double radius = element.number("radius") * unit;
            if (!(radius > 0) || distance > Angles.CIRCLE * radius) {
                throw element.fault("an arc needs a radius over 0, and is at most a whole circle.");
            }
            distance = 2 * radius * Math.sin(distance / (2 * radius));
        }
        if (Double.isNaN(bearing) && !(distance > 0)) {
            book.leaveOut(element.origin(), "a line with neither an azimuth nor a horizontal distance");
        }
        if (!Double.isNaN(bearing)) {
            book.observe(element.origin(), ObservationType.BEARING, from, to)
                    .set(Column.VALUE, bearing)
                    .set(Column.GROUP, group(plan, element, arc ? "arcType" : "azimuthType"));
        }
        if (distance > 0) {
            book.observe(element.origin(), ObservationType.DISTANCE, from, to)
                    .set(Column.VALUE, distance)
                    .set(Column.GROUP, group(plan + "-distance", element, arc ? "arcType" : "distanceType"));
        }
    }

    /** Each plan has its own bearing datum, and lines that it adopts or computes are not as good as those it measures. */
    private static String group(String plan, XmlElement element, String attribute) {
        String kind = element.attribute(attribute).toLowerCase(Locale.ROOT);
        return kind.isEmpty() || kind.equals("measured") ? plan : plan + "-" + kind;
    }

    private void readSight(Observed each, XmlElement setup) {
        XmlElement element = each.element();
        XmlElement back = each.backsight() == null
                ? setup.all("Backsight").stream().findFirst().orElse(null)
                : each.backsight();
        List<Object> setting = List.of(each.setup(), back == null ? setup : back);
        if (!setting.equals(standing)) {
            standing = setting;
            tripod.occupy(setup.origin(), station(setup));
            tripod.heights(setup.number("instrumentHeight", 0) * unit, Double.NaN);
            if (back != null) {
                XmlElement point = back.find("BacksightPoint");
                tripod.backsight(
                        back.origin(),
                        point == null ? "" : name(point),
                        angle(back, "azimuth", "directionUnit"),
                        angle(back, "circle", "angularUnit"));
            }
        }
        tripod.heights(Double.NaN, element.number("targetHeight", 0) * unit);
        Sight sight = tripod.sight(element.origin(), target(element), values -> values.angles(
                        angle(element, "horizAngle", "angularUnit"), angle(element, "zenithAngle", "angularUnit"))
                .slope(element.number("slopeDistance", 0) * unit)
                .level(element.number("horizDistance", 0) * unit)
                .faceTwo(element.attribute("directFace").equals("false")));
        if (element.attribute("status").equals("deleted")) {
            sight.reject("deleted");
        } else if (element.find("OffsetVals") != null) {
            sight.reject("eccentric");
        }
    }

    private XmlElement setup(XmlElement element, String id) {
        XmlElement setup = setups.get(id);
        if (setup == null) {
            throw element.fault("'" + Cells.shown(id) + "' is not the id of an <InstrumentSetup>.");
        }
        return setup;
    }

    private String target(XmlElement element) {
        if (!element.attribute("targetSetupID").isEmpty()) {
            return station(setup(element, element.attribute("targetSetupID")));
        }
        String name = name(element.child("TargetPoint"));
        if (name.isEmpty()) {
            throw element.fault("its target has no name.");
        }
        return name;
    }

    private static String station(XmlElement setup) {
        XmlElement point = setup.find("InstrumentPoint");
        return point == null || point.attribute("pntRef").isEmpty()
                ? setup.requiredAttribute("stationName")
                : point.attribute("pntRef");
    }

    private static String name(XmlElement point) {
        return Stream.of("pntRef", "name", "desc")
                .map(point::attribute)
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** NaN where it is absent. */
    private double angle(XmlElement element, String attribute, String unitAttribute) {
        double written = element.number(attribute, Double.NaN);
        XmlElement stated = Objects.requireNonNull(units);
        return switch (stated.attribute(unitAttribute)) {
            case "", "radians" -> written;
            case "grads" -> written * AngleUnit.GON.radians();
            case "decimal degrees" -> Math.toRadians(written);
            case "decimal dd.mm.ss" -> FieldBook.packed(element.origin(), written);
            default -> throw stated.fault("its " + unitAttribute + " is not known.");
        };
    }
}
