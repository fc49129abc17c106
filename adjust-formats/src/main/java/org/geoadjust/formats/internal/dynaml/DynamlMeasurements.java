package org.geoadjust.formats.internal.dynaml;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.formats.internal.draft.XmlElement;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;

/** The measurements of DynaML files. */
final class DynamlMeasurements {
    private static final Set<String> PARTS = Set.of(("Type Ignore ReferenceFrame Epoch First Second Third Value StdDev"
                    + " InstHeight TargHeight Total Directions Vscale Pscale Lscale Hscale GPSBaseline Clusterpoint Coords"
                    + " Source MeasurementID ClusterID")
            .split(" "));
    private static final Map<String, ObservationType> SCALARS = Map.ofEntries(
            Map.entry("A", ObservationType.ANGLE),
            Map.entry("B", ObservationType.GEOAZIMUTH),
            Map.entry("C", ObservationType.ARC),
            Map.entry("E", ObservationType.ARC),
            Map.entry("H", ObservationType.HEIGHT),
            Map.entry("I", ObservationType.LATITUDE),
            Map.entry("J", ObservationType.LONGITUDE),
            Map.entry("K", ObservationType.AZIMUTH),
            Map.entry("L", ObservationType.DH),
            Map.entry("M", ObservationType.MSL),
            Map.entry("P", ObservationType.LATITUDE),
            Map.entry("Q", ObservationType.LONGITUDE),
            Map.entry("R", ObservationType.HEIGHT),
            Map.entry("S", ObservationType.SLOPE),
            Map.entry("V", ObservationType.ZENITH),
            Map.entry("Z", ObservationType.VERTICAL));

    private final Draft draft;
    private final DynamlStations stations;
    private final List<String> undeflected = new ArrayList<>();
    private final ReferenceFrame networkFrame;
    private final boolean implied;
    private int sessions;

    /** @param implied whether rows in the stations' frame leave it unnamed, and so are in whatever the CRS says */
    DynamlMeasurements(Draft draft, DynamlStations stations, ReferenceFrame networkFrame, boolean implied) {
        this.implied = implied;
        this.draft = draft;
        this.stations = stations;
        this.networkFrame = networkFrame;
    }

    void read(XmlElement measurement, ReferenceFrame fileFrame) {
        measurement.allowChildren(PARTS);
        String letter = measurement.child("Type").text().toUpperCase(Locale.ROOT);
        boolean ignored = isIgnored(measurement);
        List<DraftRow> rows =
                switch (letter) {
                    case "G", "X", "Y" -> gnss(measurement, letter, fileFrame);
                    case "D" -> directions(measurement);
                    default -> scalar(measurement, letter);
                };
        if (ignored) {
            rows.forEach(row -> row.set(Column.ACTIVE, 0));
        }
    }

    void warnOfDeflections() {
        if (!undeflected.isEmpty()) {
            draft.findings()
                    .warn(
                            "deflection",
                            "Astronomic latitudes and longitudes are taken as geodetic, though each arc second of deflection is 30 m: "
                                    + Words.list(undeflected)
                                    + ". Give --geoid an NTv2 grid, which has the deflections.");
        }
    }

    private static boolean isIgnored(XmlElement element) {
        return !element.childText("Ignore").isEmpty();
    }

    private List<DraftRow> gnss(XmlElement measurement, String letter, ReferenceFrame fileFrame) {
        ReferenceFrame own =
                fileFrame.overridden(measurement.childText("ReferenceFrame"), measurement.childText("Epoch"));
        String frame = implied && own.hasFrameOf(networkFrame) ? "" : own.name();
        String epoch = own.hasDate() || !own.epoch().equals(networkFrame.epoch()) ? own.epoch() : "";
        List<DraftRow> rows = new DynamlCluster(measurement, letter.equals("Y"), draft, stations).read();
        rows.forEach(row -> row.set(Column.FRAME, frame).set(Column.EPOCH, epoch));
        if (letter.equals("X")) {
            String session = "X" + ++sessions;
            rows.forEach(row -> row.set(Column.SESSION, session));
        }
        return rows;
    }

    /** The measurement itself is the first direction of its set. */
    private List<DraftRow> directions(XmlElement measurement) {
        String from = measurement.child("First").text();
        List<DraftRow> rows = new ArrayList<>();
        rows.add(measured(
                measurement,
                ObservationType.DIRECTION,
                from,
                measurement.child("Second").text()));
        int used = 0;
        for (XmlElement direction : measurement.all("Directions")) {
            direction.allowChildren(Set.of("Ignore", "Target", "Value", "StdDev", "MeasurementID"));
            DraftRow row = measured(
                    direction,
                    ObservationType.DIRECTION,
                    from,
                    direction.child("Target").text());
            rows.add(row.set(Column.ACTIVE, isIgnored(direction) ? 0 : 1));
            used += isIgnored(direction) ? 0 : 1;
        }
        double total = measurement.childNumber("Total", used);
        if (total != used && total != rows.size() - 1) {
            throw measurement.fault(
                    "it has " + (rows.size() - 1) + " of <Directions>, which does not fit its <Total>.");
        }
        String session = "D" + ++sessions;
        rows.forEach(row -> row.set(Column.SESSION, session));
        return rows;
    }

    private List<DraftRow> scalar(XmlElement measurement, String letter) {
        ObservationType type = SCALARS.get(letter);
        if (type == null) {
            throw measurement.fault("'" + Cells.shown(letter) + "' is not a type of DynaML measurement.");
        }
        boolean angle = type == ObservationType.ANGLE;
        String from = measurement.child("First").text();
        String to = type.traits().ends() == 1
                ? ""
                : measurement.child(angle ? "Third" : "Second").text();
        DraftRow row = measured(measurement, type, from, to);
        DynamlStations.Place start = stations.place(from);
        DynamlStations.Place end = stations.place(to);
        if (angle) {
            row.set(Column.BACK, measurement.child("Second").text());
        } else if ("SVZ".contains(letter)) {
            row.set(Column.HI, measurement.childNumber("InstHeight", 0))
                    .set(Column.HT, measurement.childNumber("TargHeight", 0));
        } else if ("IJ".contains(letter) && start != null) {
            reduceToNormal(measurement, row, start);
        } else if (letter.equals("R") && start != null) {
            row.set(Column.VALUE, row.number(Column.VALUE) - start.geoid());
        } else if (letter.equals("C") && start != null && end != null && !from.equals(to)) {
            row.set(Column.VALUE, arc(row.number(Column.VALUE), start.position(), end.position()));
        }
        return List.of(row);
    }

    /** An astronomic latitude is the geodetic one plus ξ, and an astronomic longitude plus η / cos φ. */
    private void reduceToNormal(XmlElement measurement, DraftRow row, DynamlStations.Place place) {
        double seconds = row.type() == ObservationType.LATITUDE
                ? place.row().number(Column.XI)
                : place.row().number(Column.ETA) / Math.cos(place.position().y());
        if (!Double.isNaN(seconds)) {
            row.set(Column.VALUE, row.number(Column.VALUE) - seconds * Angles.ARC_SECOND);
        } else if (!isIgnored(measurement)) {
            undeflected.add(Draft.place(measurement.origin()));
        }
    }

    private DraftRow measured(XmlElement element, ObservationType type, String from, String to) {
        boolean angular = type.quantity() == Quantity.ANGLE;
        return draft.addObservation(element.origin(), type, from, to)
                .set(
                        Column.VALUE,
                        angular ? DynamlStations.angle(element.child("Value")) : element.childNumber("Value"))
                .set(Column.SIGMA, element.childNumber("StdDev", 0) * (angular ? Angles.ARC_SECOND : 1));
    }

    /** The arc over a chord of the ellipsoid, with Euler's curvature in the middle of the line. */
    private double arc(double chord, Vec3 from, Vec3 to) {
        Surface surface = stations.surface();
        Vec3 start =
                surface.site(Axes.pick(Axes.XY, from, Vec3.ZERO), Plumb.NONE).cartesian();
        Vec3 end = surface.site(Axes.pick(Axes.XY, to, Vec3.ZERO), Plumb.NONE).cartesian();
        Vec3 between = surface.position(start.plus(end).times(0.5), Plumb.NONE);
        Site middle = surface.site(Axes.pick(Axes.XY, between, Vec3.ZERO), Plumb.NONE);
        Vec3 line = middle.horizon().toLocal(end.minus(start));
        double sin = Math.sin(Math.atan2(line.x(), line.y()));
        double curvature = sin * sin * middle.eastCurvature() + (1 - sin * sin) * middle.northCurvature();
        return 2 * Math.asin(chord * curvature / 2) / curvature;
    }
}
