package org.geoadjust.formats.internal.gama;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.formats.internal.draft.XmlElement;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.Decimals;
import org.geoadjust.jobs.internal.input.Sexagesimal;
import org.jspecify.annotations.Nullable;

/** One group of observations in a Gama file, with the band of its covariance matrix. */
final class GamaCluster {
    private static final double MILLIMETRE = 0.001;
    private static final double CENTESIMAL_SECOND = AngleUnit.GON.radians() / 10_000;
    private static final String MATRIX = "cov-mat";

    private static final Map<String, ObservationType> SIGHTS = Map.of(
            "direction", ObservationType.DIRECTION,
            "distance", ObservationType.DISTANCE,
            "angle", ObservationType.ANGLE,
            "s-distance", ObservationType.SLOPE,
            "z-angle", ObservationType.ZENITH,
            "azimuth", ObservationType.AZIMUTH);
    private static final List<String> OF_SIGHT = List.of("from", "to", "val", "stdev", "from_dh", "to_dh", "extern");
    private static final List<String> OF_ANGLE =
            List.of("from", "bs", "fs", "val", "stdev", "from_dh", "bs_dh", "fs_dh", "extern");
    private static final List<String> OF_LEVELLING = List.of("from", "to", "val", "stdev", "dist", "extern");
    private static final List<String> OF_VECTOR = List.of("from", "to", "dx", "dy", "dz", "from_dh", "to_dh", "extern");

    /** @param unit metres or radians in the unit of its row of the matrix; negative if its sense was reversed */
    private record Member(Draft.Component component, double unit) {}

    private final GamaReader file;
    private final GamaAxes axes;
    private final GamaDefaults defaults;
    private final XmlElement group;
    private final List<Member> members = new ArrayList<>();
    private @Nullable XmlElement matrix;

    GamaCluster(GamaReader file, GamaAxes axes, GamaDefaults defaults, XmlElement group) {
        this.file = file;
        this.axes = axes;
        this.defaults = defaults;
        this.group = group;
        group.allowAttributes(
                group.name().equals("obs") ? List.of("from", "orientation", "from_dh") : List.of("extern"));
    }

    /** @param set tells this group's directions from others at the same station */
    void add(XmlElement element, String set, GamaPoints points) {
        element.allowChildren(Set.of());
        ObservationType sight = group.name().equals("obs") ? SIGHTS.get(element.name()) : null;
        if (sight != null) {
            addSight(element, sight, set);
        } else if (element.name().equals(MATRIX) && matrix == null) {
            matrix = element;
        } else {
            switch (group.name() + "/" + element.name()) {
                case "height-differences/dh", "obs/dh" -> addLevelling(element);
                case "vectors/vec" -> addVector(element);
                case "coordinates/point" -> addPosition(element, points.read(element));
                default -> throw element.unexpected();
            }
        }
    }

    /** The matrix, where there is one, replaces the standard deviations. */
    void finish() {
        if (matrix == null) {
            return;
        }
        matrix.allowAttributes(List.of("dim", "band"));
        double band = matrix.number("band");
        if (matrix.number("dim") != members.size() || band < 0 || band % 1 != 0) {
            throw matrix.fault(
                    "dim must be " + members.size() + ", the number of values observed, and band 0 or more.");
        }
        StringTokenizer numbers = new StringTokenizer(matrix.text());
        for (int i = 0; i < members.size(); i++) {
            for (int j = i; j <= i + band && j < members.size(); j++) {
                if (!numbers.hasMoreTokens()) {
                    throw matrix.fault("it has too few numbers for its dim and band.");
                }
                Member a = members.get(i);
                Member b = members.get(j);
                double covariance = matrix.parse(numbers.nextToken()) * a.unit() * b.unit();
                file.draft().setCovariance(matrix.origin(), a.component(), b.component(), covariance);
            }
        }
        if (numbers.hasMoreTokens()) {
            throw matrix.fault("it has too many numbers for its dim and band.");
        }
    }

    private void addSight(XmlElement element, ObservationType type, String set) {
        boolean angle = type == ObservationType.ANGLE;
        element.allowAttributes(angle ? OF_ANGLE : OF_SIGHT);
        String text = element.requiredAttribute("val");
        boolean angular = type.quantity() == Quantity.ANGLE;
        boolean sexagesimal = angular && Double.isNaN(Decimals.parse(text));
        double value =
                sexagesimal ? degrees(element, text) : element.parse(text) * (angular ? AngleUnit.GON.radians() : 1);
        double unit = sexagesimal ? Angles.ARC_SECOND : angular ? CENTESIMAL_SECOND : MILLIMETRE;
        boolean reversed = angular && type != ObservationType.ZENITH && !axes.clockwise();
        DraftRow row = file.add(element, type, from(element), element.requiredAttribute(angle ? "fs" : "to"))
                .set(Column.BACK, angle ? element.requiredAttribute("bs") : "")
                .set(Column.SESSION, type == ObservationType.DIRECTION ? set : "")
                .set(Column.VALUE, reversed ? Angles.positive(-value) : value)
                .set(Column.SIGMA, element.number("stdev", defaults.of(type, value)) * unit)
                .set(Column.HI, element.number("from_dh", group.number("from_dh", 0)))
                .set(Column.HT, element.number(angle ? "fs_dh" : "to_dh", 0));
        if (angular && !sexagesimal) {
            file.noteGon();
        }
        members.add(new Member(new Draft.Component(row, 0), reversed ? -unit : unit));
    }

    private void addLevelling(XmlElement element) {
        element.allowAttributes(OF_LEVELLING);
        double km = element.number("dist", 0);
        DraftRow row = file.add(element, ObservationType.DH, from(element), element.requiredAttribute("to"))
                .set(Column.VALUE, element.number("val"))
                .set(Column.LENGTH, km)
                .set(Column.SIGMA, element.number("stdev", file.unitSigma() * Math.sqrt(km)) * MILLIMETRE);
        members.add(new Member(new Draft.Component(row, 0), MILLIMETRE));
    }

    private void addVector(XmlElement element) {
        element.allowAttributes(OF_VECTOR);
        Vec3 vector = axes.eastNorthUp(new Vec3(element.number("dx"), element.number("dy"), element.number("dz")));
        DraftRow row = file.add(element, ObservationType.GNSS, from(element), element.requiredAttribute("to"))
                .set(Column.HI, element.number("from_dh", 0))
                .set(Column.HT, element.number("to_dh", 0));
        addComponents(row, vector);
    }

    private void addPosition(XmlElement element, Vec3 position) {
        if (Axes.known(position) == Axes.NONE) {
            throw element.fault("an observed point needs x and y, or z.");
        }
        addComponents(file.add(element, ObservationType.POSITION, element.attribute("id"), ""), position);
    }

    private void addComponents(DraftRow row, Vec3 value) {
        row.set(Column.DX, value);
        for (int fileAxis = 0; fileAxis < 3; fileAxis++) {
            int axis = axes.axis(fileAxis);
            if (Axes.has(Axes.known(value), axis)) {
                members.add(new Member(new Draft.Component(row, axis), axes.sign(fileAxis) * MILLIMETRE));
            }
        }
    }

    private String from(XmlElement element) {
        return element.attribute("from").isEmpty() && !group.attribute("from").isEmpty()
                ? group.attribute("from")
                : element.requiredAttribute("from");
    }

    private static double degrees(XmlElement element, String text) {
        try {
            if (text.indexOf('-', 1) < 0) {
                throw new IllegalArgumentException("is not an angle");
            }
            return Math.toRadians(Sexagesimal.parse(text));
        } catch (IllegalArgumentException e) {
            throw element.fault(
                    "'" + Cells.shown(text) + "' " + e.getMessage() + ". Write gon, or degrees as in 45-00-08.41.");
        }
    }
}
