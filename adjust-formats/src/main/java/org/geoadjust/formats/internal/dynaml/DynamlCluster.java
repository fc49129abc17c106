package org.geoadjust.formats.internal.dynaml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.DraftRow;
import org.geoadjust.formats.internal.draft.XmlElement;
import org.geoadjust.jobs.internal.input.Column;

/** A GNSS measurement of DynaML: one baseline (G), or a cluster of correlated baselines (X) or positions (Y). */
final class DynamlCluster {
    private static final List<String> SIGMAS =
            List.of("SigmaXX", "SigmaXY", "SigmaXZ", "SigmaYY", "SigmaYZ", "SigmaZZ");
    private static final List<String> CELLS = List.of("m11", "m12", "m13", "m21", "m22", "m23", "m31", "m32", "m33");
    private static final Set<String> PARTS = Stream.concat(
                    SIGMAS.stream(), Stream.of("X", "Y", "Z", "MeasurementID", "GPSCovariance", "PointCovariance"))
            .collect(Collectors.toSet());
    private static final List<Vec3> IDENTITY = List.of(Vec3.unit(0), Vec3.unit(1), Vec3.unit(2));

    /** @param map the rows of the matrix that takes the file's errors to geocentric ones, with the partial scalars */
    private record Member(XmlElement element, DraftRow row, List<Vec3> map) {}

    private final XmlElement measurement;
    private final Draft draft;
    private final DynamlStations stations;
    private final boolean positions;
    private final double scale;

    /** Factors on the standard deviations east, north and up. */
    private final Vec3 stretch;

    DynamlCluster(XmlElement measurement, boolean positions, Draft draft, DynamlStations stations) {
        this.measurement = measurement;
        this.positions = positions;
        this.draft = draft;
        this.stations = stations;
        scale = scalar("Vscale");
        stretch = new Vec3(Math.sqrt(scalar("Lscale")), Math.sqrt(scalar("Pscale")), Math.sqrt(scalar("Hscale")));
    }

    List<DraftRow> read() {
        List<XmlElement> vectors = measurement.all(positions ? "Clusterpoint" : "GPSBaseline");
        List<XmlElement> firsts = measurement.all("First");
        List<XmlElement> seconds = measurement.all("Second");
        int count = vectors.size();
        if (count == 0
                || firsts.size() != count
                || (!positions && seconds.size() != count)
                || measurement.childNumber("Total", count) != count) {
            throw measurement.fault("it has " + count + " of " + (positions ? "<Clusterpoint>" : "<GPSBaseline>")
                    + ", which does not fit its <Total> or its stations.");
        }
        List<Member> members = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            vectors.get(i).allowChildren(PARTS);
            members.add(
                    positions
                            ? position(vectors.get(i), firsts.get(i).text())
                            : baseline(
                                    vectors.get(i),
                                    firsts.get(i).text(),
                                    seconds.get(i).text()));
        }
        for (int i = 0; i < count; i++) {
            readCovariances(members.get(i), members.subList(i + 1, count));
        }
        return members.stream().map(Member::row).toList();
    }

    private Member baseline(XmlElement element, String from, String to) {
        DraftRow row = draft.addObservation(element.origin(), ObservationType.GNSS, from, to)
                .set(Column.DX, vector(element));
        return new Member(element, row, stretchedAt(from));
    }

    private Member position(XmlElement element, String station) {
        DraftRow row = draft.addObservation(element.origin(), ObservationType.POSITION, station, "");
        String kind = measurement.child("Coords").text();
        if (kind.equals("XYZ")) {
            return new Member(element, row.set(Column.DX, vector(element)), stretchedAt(station));
        }
        if (!kind.equals("LLH") && !kind.equals("LLh")) {
            throw measurement.child("Coords").fault("it must be XYZ, LLH or LLh.");
        }
        DynamlStations.Place place = stations.place(station);
        double height = element.childNumber("Z") + (place != null && kind.equals("LLH") ? place.geoid() : 0);
        Site site = stations.surface()
                .site(DynamlStations.geodetic(element.child("X"), element.child("Y"), height), Plumb.NONE);
        Horizon horizon = site.horizon();
        // Its covariances are of latitude and longitude in radians, and of height.
        List<Vec3> map = rowsOf(
                horizon.north().times(stretch.y() / site.northCurvature()),
                horizon.east().times(stretch.x() * horizon.north().z() / site.eastCurvature()),
                horizon.up().times(stretch.z()));
        return new Member(element, row.set(Column.DX, site.cartesian()), map);
    }

    private List<Vec3> stretchedAt(String station) {
        DynamlStations.Place place = stations.place(station);
        if (place == null || (stretch.x() == 1 && stretch.y() == 1 && stretch.z() == 1)) {
            return IDENTITY;
        }
        Sym3 map = Horizon.at(place.position().x(), place.position().y())
                .toCartesian(Sym3.diagonal(stretch.x(), stretch.y(), stretch.z()));
        return IDENTITY.stream().map(map::times).toList();
    }

    private void readCovariances(Member member, List<Member> later) {
        XmlElement element = member.element();
        double[] own = numbers(element, SIGMAS);
        setBlock(member, member, new double[] {own[0], own[1], own[2], own[1], own[3], own[4], own[2], own[4], own[5]});
        String name = positions ? "PointCovariance" : "GPSCovariance";
        List<XmlElement> blocks = element.all(name);
        if (blocks.size() != later.size()) {
            throw element.fault(
                    "it needs " + later.size() + " of <" + name + ">, one for each later member of its cluster.");
        }
        for (int j = 0; j < blocks.size(); j++) {
            setBlock(member, later.get(j), numbers(blocks.get(j), CELLS));
        }
    }

    private void setBlock(Member a, Member b, double[] block) {
        boolean own = a.row().equals(b.row());
        for (int i = 0; i < 3; i++) {
            for (int j = own ? i : 0; j < 3; j++) {
                double sum = 0;
                for (int k = 0; k < block.length; k++) {
                    sum += a.map().get(i).get(k / 3) * block[k] * b.map().get(j).get(k % 3);
                }
                draft.setCovariance(
                        a.element().origin(),
                        new Draft.Component(a.row(), i),
                        new Draft.Component(b.row(), j),
                        scale * sum);
            }
        }
    }

    /** A factor on variances, of which 0 is none. */
    private double scalar(String name) {
        double value = measurement.childNumber(name, 0);
        if (value < 0) {
            throw measurement.child(name).fault("it cannot be negative.");
        }
        return value == 0 ? 1 : value;
    }

    private static Vec3 vector(XmlElement element) {
        return new Vec3(element.childNumber("X"), element.childNumber("Y"), element.childNumber("Z"));
    }

    private static double[] numbers(XmlElement element, List<String> names) {
        double[] numbers = new double[names.size()];
        Arrays.setAll(numbers, i -> element.childNumber(names.get(i)));
        return numbers;
    }

    private static List<Vec3> rowsOf(Vec3 first, Vec3 second, Vec3 third) {
        return IDENTITY.stream()
                .map(axis -> new Vec3(first.dot(axis), second.dot(axis), third.dot(axis)))
                .toList();
    }
}
