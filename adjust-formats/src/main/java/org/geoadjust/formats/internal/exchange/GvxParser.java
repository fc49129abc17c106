package org.geoadjust.formats.internal.exchange;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.formats.internal.book.BookFormat;
import org.geoadjust.formats.internal.book.FieldBook;
import org.geoadjust.formats.internal.book.Mark;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.formats.internal.draft.NetworkFormat;
import org.geoadjust.formats.internal.draft.XmlElement;
import org.geoadjust.formats.internal.draft.XmlInput;
import org.geoadjust.jobs.internal.crs.CrsCatalog;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;

/** The GNSS Vector Exchange format of the US National Geodetic Survey. Its vectors are from mark to mark. */
public final class GvxParser {
    public static final NetworkFormat FORMAT = new BookFormat(
            "NGS GVX", head -> head.hasRoot("GVX"), (document, book) -> new GvxParser(book).read(document));

    private record Vector(DraftRow row, Vec3 sigmas) {}

    private final FieldBook book;
    private final Map<String, String> names = new HashMap<>();
    private final Map<String, Vector> vectors = new HashMap<>();

    private GvxParser(FieldBook book) {
        this.book = book;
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
    }

    private void readSystem(XmlElement system) {
        if (!system.child("LINEAR_UNIT")
                .childText("NAME")
                .toLowerCase(Locale.ROOT)
                .startsWith("met")) {
            throw system.fault("only files in metres are read.");
        }
        book.suggestCrs(CrsCatalog.geographicNamed(system.childText("NAME")));
    }

    private void readPoint(XmlElement point) {
        String name = point.child("NAME").text();
        names.put(point.child("ID").text(), name);
        XmlElement coordinates = point.find("COORDINATES");
        XmlElement geodetic = coordinates == null ? null : coordinates.find("GEODETIC_COORDINATES");
        if (geodetic != null) {
            book.list(Mark.of(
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
        vectors.put(vector.child("ID").text(), new Vector(row, sigmas));
    }

    /** Each block has the nine correlations between two vectors, by rows. */
    private void readSession(XmlElement session) {
        XmlElement matrix = session.child("CROSS_CORRELATION_MATRIX");
        if (!List.of("", "XYZ").contains(matrix.attribute("ORDER"))) {
            throw matrix.fault("only the ORDER XYZ is read.");
        }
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
            first.row().set(Column.SESSION, book.session(session.origin()));
            second.row().set(Column.SESSION, book.session(session.origin()));
        }
    }

    private String station(XmlElement id) {
        String name = names.getOrDefault(id.text(), "");
        if (name.isEmpty()) {
            throw id.fault("'" + Cells.shown(id.text()) + "' is not the ID of an earlier <POINT> with a name.");
        }
        return name;
    }

    private static Vec3 three(XmlElement parent, String x, String y, String z) {
        return new Vec3(parent.childNumber(x), parent.childNumber(y), parent.childNumber(z));
    }
}
