package org.geoadjust.formats.internal.exchange;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.formats.internal.book.BookFormat;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.Mark;
import org.geoadjust.formats.internal.draft.DamageSigns;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.formats.internal.draft.NetworkFormat;
import org.geoadjust.formats.internal.draft.XmlElement;
import org.geoadjust.formats.internal.draft.XmlInput;
import org.geoadjust.jobs.internal.crs.CrsCatalog;
import org.geoadjust.jobs.internal.frames.Epochs;
import org.geoadjust.jobs.internal.frames.Realisation;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;

/** The GNSS Vector Exchange format of the US National Geodetic Survey. Its vectors are from mark to mark. */
public final class GvxParser {
    public static final NetworkFormat FORMAT = new BookFormat(
            "NGS GVX", head -> head.hasRoot("GVX"), (document, book) -> new GvxParser(book, document.name())
                    .read(document));

    private record Vector(DraftRow row, Vec3 sigmas) {}

    private final FieldBook book;
    private final DamageSigns signs;
    private final VectorEnds ends;
    private final Map<String, String> names = new HashMap<>();
    private final Map<String, Vector> vectors = new HashMap<>();

    private final Map<String, String> systems = new HashMap<>();
    private final Map<String, String> systemsOfPoints = new HashMap<>();
    private final Set<String> unknownSystems = new HashSet<>();

    private GvxParser(FieldBook book, String source) {
        this.book = book;
        signs = DamageSigns.ofXml(source);
        ends = new VectorEnds(book);
    }

    private void read(Document document) {
        try (XmlInput xml = XmlInput.open(document, book.draft().progress())) {
            xml.root();
            for (XmlElement start = xml.enter(); start != null; start = xml.enter()) {
                XmlElement element = xml.complete(start);
                switch (element.name()) {
                    case "REFERENCE_SYSTEM" -> readSystem(element);
                    case "POINT" -> readPoint(element);
                    case "GNSS_VECTOR" -> readVector(element);
                    case "SESSION" -> readSession(element);
                    default -> {}
                }
            }
        }
        signs.report(book.draft().findings());
    }

    private void readSystem(XmlElement system) {
        if (!system.child("LINEAR_UNIT")
                .childText("NAME")
                .toLowerCase(Locale.ROOT)
                .startsWith("met")) {
            throw system.fault("only files in metres are read.");
        }
        systems.put(system.childText("ID"), system.childText("NAME"));
        book.suggestCrs(CrsCatalog.geographicNamed(system.childText("NAME")));
    }

    private void readPoint(XmlElement point) {
        String name = point.child("NAME").text();
        names.put(point.child("ID").text(), name);
        XmlElement coordinates = point.find("COORDINATES");
        XmlElement geodetic = coordinates == null ? null : coordinates.find("GEODETIC_COORDINATES");
        if (coordinates != null) {
            systemsOfPoints.put(point.child("ID").text(), coordinates.childText("REFERENCE_SYSTEM_ID"));
        }
        if (geodetic != null) {
            ends.list(Mark.of(
                    point.origin(),
                    name,
                    Mark.Kind.GEODETIC,
                    new Vec3(
                            Math.toRadians(geodetic.childNumber("LONGITUDE")),
                            Math.toRadians(geodetic.childNumber("LATITUDE")),
                            geodetic.childNumber("ELLIPSOIDAL_HEIGHT"))));
        }
        book.code(name, point.childText("CODE"));
    }

    private void readVector(XmlElement vector) {
        XmlElement matrix = vector.child("CORRELATION_MATRIX");
        Vec3 sigmas = three(matrix, "SDX", "SDY", "SDZ");
        DraftRow row = book.vector(
                        vector.origin(),
                        station(vector.child("INITIAL_POINT_ID")),
                        station(vector.child("TERMINAL_POINT_ID")),
                        three(vector.child("ECEF_DELTAS"), "DX", "DY", "DZ"))
                .setCovariance(Correlations.covariance(sigmas, three(matrix, "PXY", "PXZ", "PYZ")));
        ends.check(vector.origin(), row, signs);
        stamp(vector, row);
        vectors.put(vector.child("ID").text(), new Vector(row, sigmas));
    }

    /** A vector is in the frame of its orbit where that is a known one, and else in that of its initial point. */
    private void stamp(XmlElement vector, DraftRow row) {
        XmlElement time = vector.find("OBSERVATION_TIME");
        String start = time == null ? "" : time.childText("START");
        if (!start.isEmpty() && Double.isNaN(Epochs.parse(start))) {
            signs.suspect(vector.line(), "its START is no date, so the vector has no epoch");
        }
        row.set(Column.EPOCH, Double.isNaN(Epochs.parse(start)) ? "" : start.replaceFirst("T.*", ""));
        XmlElement quality = vector.find("QUALITY_CONTROL");
        XmlElement orbit = quality == null ? null : quality.find("ORBIT");
        String ofOrbit = orbit == null ? "" : systems.getOrDefault(orbit.childText("REFERENCE_SYSTEM_ID"), "");
        String ofPoint =
                systems.getOrDefault(systemsOfPoints.getOrDefault(vector.childText("INITIAL_POINT_ID"), ""), "");
        Realisation frame = Realisation.named(Realisation.named(ofOrbit) == null ? ofPoint : ofOrbit);
        if (frame != null) {
            row.set(Column.FRAME, frame.label());
        } else if (!ofPoint.isEmpty() && unknownSystems.add(ofPoint)) {
            book.draft()
                    .findings()
                    .warn(
                            "frame",
                            vector.source() + ": its vectors in " + Cells.shown(ofPoint)
                                    + " are taken to be in the stations' frame, and are not transformed.");
        }
    }

    /** Each block has the nine correlations between two vectors, by rows. */
    private void readSession(XmlElement session) {
        XmlElement matrix = session.child("CROSS_CORRELATION_MATRIX");
        if (!List.of("", "XYZ").contains(matrix.attribute("ORDER"))) {
            throw matrix.fault("only the ORDER XYZ is read.");
        }
        String name = book.newSession(session.origin());
        for (XmlElement block : matrix.all("CCM_BLOCK")) {
            Vector first = vectors.get(block.attribute("VECTOR_ID_ROW"));
            Vector second = vectors.get(block.attribute("VECTOR_ID_COL"));
            String[] values = block.child("CORRELATIONS").text().split("[\\s,]+", -1);
            if (first == null || second == null || first.equals(second) || values.length != 9) {
                throw block.fault("it needs two earlier vectors and nine correlations.");
            }
            for (int i = 0; i < values.length; i++) {
                double covariance = block.parse(values[i])
                        * first.sigmas().get(i / 3)
                        * second.sigmas().get(i % 3);
                book.draft()
                        .setCovariance(
                                block.origin(),
                                new Draft.Component(first.row(), i / 3),
                                new Draft.Component(second.row(), i % 3),
                                covariance);
            }
            first.row().set(Column.SESSION, name);
            second.row().set(Column.SESSION, name);
        }
    }

    private String station(XmlElement id) {
        String name = names.getOrDefault(id.text(), "");
        if (name.isEmpty()) {
            throw id.fault("'" + Cells.shown(id.text()) + "' is not the ID of an earlier <POINT> with a name.");
        }
        return name;
    }

    private Vec3 three(XmlElement parent, String x, String y, String z) {
        for (String name : List.of(x, y, z)) {
            signs.number(parent.child(name).line(), x, parent.childText(name));
        }
        return new Vec3(parent.childNumber(x), parent.childNumber(y), parent.childNumber(z));
    }
}
