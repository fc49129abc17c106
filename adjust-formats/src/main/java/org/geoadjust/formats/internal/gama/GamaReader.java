package org.geoadjust.formats.internal.gama;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.formats.internal.draft.XmlElement;
import org.geoadjust.formats.internal.draft.XmlInput;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.jspecify.annotations.Nullable;

/** Reads the XML input of GNU Gama's gama-local, into x east, y north and clockwise angles. */
final class GamaReader {
    private static final List<String> GROUPS = List.of("obs", "height-differences", "coordinates", "vectors");

    /** The first five bear on the result; the others choose how Gama computes and prints it. */
    private static final List<String> PARAMETERS = List.of(
            "sigma-apr",
            "sigma-act",
            "conf-pr",
            "latitude",
            "ellipsoid",
            "tol-abs",
            "algorithm",
            "language",
            "encoding",
            "angular",
            "angles",
            "cov-band",
            "update-constrained-coordinates");

    private final XmlInput xml;
    private final Draft draft;
    private final List<DraftRow> observations = new ArrayList<>();
    private @Nullable XmlElement reduction;
    private double unitSigma = 10;
    private boolean gon;
    private int sets;

    private GamaReader(XmlInput xml, Draft draft) {
        this.xml = xml;
        this.draft = draft;
    }

    /** The file's own conventions fill the options that are not given. */
    static void read(Document document, Draft draft) {
        try (XmlInput xml = XmlInput.open(document, draft.progress())) {
            GamaReader reader = new GamaReader(xml, draft);
            xml.root();
            int networks = 0;
            for (XmlElement network = xml.enter(); network != null; network = xml.enter()) {
                if (!network.name().equals("network") || ++networks > 1) {
                    throw network.unexpected();
                }
                reader.readNetwork(network);
            }
            if (!draft.isMixed() || draft.crs() == null) {
                draft.fallBack(InputOptions.MODEL, "plane");
            }
            if (!draft.isMixed()) {
                draft.fallBack(Units.ANGLE_UNIT, reader.gon ? "gon" : "deg");
            }
        }
    }

    Draft draft() {
        return draft;
    }

    /** Gama's sigma-apr, which is also the standard deviation of a kilometre of levelling in mm. */
    double unitSigma() {
        return unitSigma;
    }

    void noteGon() {
        gon = true;
    }

    DraftRow add(XmlElement element, ObservationType type, String from, String to) {
        DraftRow row = draft.addObservation(element.origin(), type, from, to);
        observations.add(row);
        return row;
    }

    private void readNetwork(XmlElement network) {
        GamaAxes axes = GamaAxes.of(network);
        GamaPoints points = new GamaPoints(draft, axes);
        for (XmlElement part = xml.enter(); part != null; part = xml.enter()) {
            switch (part.name()) {
                case "description" -> xml.complete(part);
                case "parameters" -> readParameters(xml.complete(part));
                case "points-observations" -> readSection(new GamaDefaults(part), axes, points);
                default -> throw part.unexpected();
            }
        }
        refuseReduction();
        leaveOutUnused(network, points);
    }

    private void readParameters(XmlElement element) {
        element.allowAttributes(PARAMETERS);
        unitSigma = element.number("sigma-apr", unitSigma);
        if (!(unitSigma > 0)) {
            throw element.fault("sigma-apr must be over 0.");
        }
        if (!element.attribute("latitude").isEmpty()
                || !element.attribute("ellipsoid").isEmpty()) {
            reduction = element;
        }
        adopt(element, "sigma-act", QualityOptions.VARIANCE);
        adopt(element, "conf-pr", QualityOptions.CONFIDENCE);
    }

    private void adopt(XmlElement element, String attribute, Option<?> option) {
        try {
            if (!element.attribute(attribute).isEmpty()) {
                draft.fallBack(option, element.attribute(attribute));
            }
        } catch (GeoAdjustException e) {
            throw element.fault(attribute + " must be " + option.type().expects() + ".");
        }
    }

    private void readSection(GamaDefaults defaults, GamaAxes axes, GamaPoints points) {
        for (XmlElement start = xml.enter(); start != null; start = xml.enter()) {
            if (GROUPS.contains(start.name())) {
                readGroup(new GamaCluster(this, axes, defaults, start), "S" + ++sets, points);
            } else if (start.name().equals("point")) {
                XmlElement point = xml.complete(start);
                draft.attempt(() -> points.read(point));
            } else {
                throw start.unexpected();
            }
        }
    }

    private void readGroup(GamaCluster cluster, String set, GamaPoints points) {
        for (XmlElement start = xml.enter(); start != null; start = xml.enter()) {
            XmlElement member = xml.complete(start);
            draft.attempt(() -> cluster.add(member, set, points));
        }
        if (!draft.findings().hasFaults()) {
            draft.attempt(cluster::finish);
        }
    }

    private void refuseReduction() {
        if (reduction != null
                && observations.stream()
                        .anyMatch(row ->
                                row.type() == ObservationType.ZENITH || row.type() == ObservationType.DIRECTION)) {
            throw reduction.fault(
                    "latitude and ellipsoid ask for Gama's reduction of directions and zenith angles to an"
                            + " ellipsoid, which is not supported. Remove them to adjust on the plane, or also give --crs and"
                            + " --model ellipsoid.");
        }
    }

    /** Gama passes over observations of coordinates that are neither fixed nor adjusted. Here they stay in the report. */
    private void leaveOutUnused(XmlElement network, GamaPoints points) {
        Set<String> unused = new LinkedHashSet<>();
        // An undeclared point is more often a typing error, and is reported as one unless it may be set aside.
        int undeclared = draft.settings().get(ModelOptions.SET_ASIDE) ? Axes.NONE : Axes.XYZ;
        for (DraftRow row : observations) {
            int needed = row.type() == ObservationType.POSITION
                    ? Axes.known(row.vector(Column.DX))
                    : row.type() == ObservationType.ZENITH
                            ? Axes.Z
                            : row.type().traits().touches();
            for (Column end : List.of(Column.FROM, Column.TO, Column.BACK)) {
                if (row.type() == ObservationType.ZENITH) {
                    points.holdUnusedPlace(row.text(end));
                }
                int used = row.text(end).isEmpty() ? needed : points.used(row.text(end), undeclared) & needed;
                if (used != needed && used != Axes.NONE && row.type().quantity() == Quantity.VECTOR) {
                    throw network.fault(
                            "point " + row.text(end) + " is observed in x, y and z together, but is fixed or"
                                    + " adjusted only in " + Axes.letters(used) + ". Name all three in fix or adj.");
                }
                if (used != needed) {
                    row.set(Column.ACTIVE, 0);
                    unused.add(row.text(end));
                }
            }
        }
        if (!unused.isEmpty()) {
            List<String> ids = List.copyOf(unused);
            String message =
                    network.source() + ": observed coordinates of " + Words.list(ids) + " are in neither fix nor"
                            + " adj, so those observations are unused. Add adj to the points to use them.";
            draft.findings().warn(Problem.atStations("unused-points", message, ids));
        }
    }
}
