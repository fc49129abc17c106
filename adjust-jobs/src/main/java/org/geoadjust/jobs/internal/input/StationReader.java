package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.crs.AreaCheck;
import org.geoadjust.jobs.internal.crs.Frame;
import org.locationtech.jts.geom.Envelope;

/** Reads the stations. */
final class StationReader {
    private static final List<Column> SIGMAS = List.of(Column.SX, Column.SY, Column.SZ);
    private static final int SUGGESTIONS = 30;
    private static final double LONELY_METRES = 200_000;

    /** The geoid is within 110 m of a geocentric ellipsoid, and within a few hundred of any other. */
    private static final double LARGEST_GEOID = 1000;

    private static final InputProblems.Notice REPEATED = new InputProblems.Notice(
            "repeated-station", "station", "The stations table repeats %s with the same content; each is used once.");
    private static final InputProblems.Notice TOTAL = new InputProblems.Notice(
            "total-row", "station", "The table ends in %s whose name suggests a sum. If it is one, delete the row.");
    private static final InputProblems.Notice AT_ZERO = new InputProblems.Notice(
            "zero-position",
            "station",
            "The coordinates of %s are all 0, which is taken for an empty position: start values are computed.");
    private static final InputProblems.Notice ZERO_HEIGHT = new InputProblems.Notice(
            "zero-height",
            "station",
            "The geometry of %s has a Z of 0, which is taken for no height. If 0 is meant, put it in a column z.");

    private final List<Columns> tables;
    private final Frame frame;
    private final Units units;
    private final InputProblems findings;
    private final FrameFields frames;
    private final CentringField centring = new CentringField();
    private final NameIndex index = new NameIndex();
    private final List<Station> stations = new ArrayList<>();
    private final List<Vec3> coordinates = new ArrayList<>();
    private final BitSet zeroInGeometry = new BitSet();
    private final BitSet atOrigin = new BitSet();
    private final Map<String, String> suggestions = new HashMap<>();

    /** @param tables the user's, or those of network files, or both; all in one CRS */
    StationReader(List<Columns> tables, Frame frame, Units units, FrameFields frames, InputProblems findings) {
        this.frames = frames;
        this.tables = tables;
        this.frame = frame;
        this.units = units;
        this.findings = findings;
    }

    void read(Progress progress) {
        tables.forEach(columns -> read(columns, progress));

        String last =
                stations.isEmpty() ? "" : stations.get(stations.size() - 1).id();
        if (last.matches("(?i)(totals?|summe|sum|gesamt|mean|average):?")) {
            findings.note(TOTAL, last);
        }
        forgetLonelyOrigin();
        forgetZeroHeights();
    }

    private void read(Columns columns, Progress progress) {
        if (!columns.require(Column.STATION, findings)) {
            return;
        }
        CoordinateReader coordinateReader = new CoordinateReader(columns, frame, findings);
        ComponentLetters fixLetters = new ComponentLetters(Column.FIX);
        ComponentLetters datumLetters = new ComponentLetters(Column.DATUM);
        try (Row row = new Row(columns, findings, progress)) {
            while (row.next()) {
                readRow(row, coordinateReader, fixLetters, datumLetters);
            }
            if (row.count() == 0) {
                findings.fault("empty", columns.table().name() + " has no rows. It must list every station.");
            }
        }
        centring.apply(stations, columns, units.length().metres(), findings);
        fixLetters.reportDoubts(columns, findings);
        datumLetters.reportDoubts(columns, findings);
        if (columns.isInOtherUnit(Column.X) && coordinates.stream().allMatch(given -> Double.isNaN(given.x()))) {
            findings.fault(
                    "units", columns.table().name() + " has its coordinates in another unit than they are read in.");
        }
    }

    List<Station> stations() {
        return stations;
    }

    /** As they were given, in the stations' order. */
    List<Vec3> coordinates() {
        return coordinates;
    }

    /** The station that a field of an observation names; −1, with a fault, if there is none. */
    int named(Row row, Column field) {
        String name = row.text(field);
        int station = index.find(name);
        if (name.isEmpty()) {
            row.fault(field, "it is empty, and this type of observation needs a station here.");
        } else if (station < 0 && !stations.isEmpty()) {
            if (suggestions.size() < SUGGESTIONS && !suggestions.containsKey(name)) {
                suggestions.put(name, NearMatch.suggestion(name, index.names()));
            }
            row.fault(
                    field,
                    "station '" + Cells.shown(name) + "' is not in "
                            + tables.get(0).table().name() + "."
                            + suggestions.getOrDefault(name, "")
                            + " If it is a new station, list it there with an empty position.");
        }
        return station;
    }

    private void readRow(
            Row row, CoordinateReader coordinateReader, ComponentLetters fixLetters, ComponentLetters datumLetters) {
        String id = row.text(Column.STATION);
        row.identify("station", id);
        Vec3 given = coordinateReader.read(row, id);
        int fix = fixLetters.read(row, id);
        Vec3 sigma = sigmas(row, fix);
        int datum = datumLetters.read(row, id);
        int controlled = fix | Axes.known(sigma) | datum;
        boolean zeros = given.x() == 0 && given.y() == 0 && !(Math.abs(given.z()) > 0) && controlled == Axes.NONE;
        if (zeros && frame.onEllipsoid() && AreaCheck.excludes(frame, given)) {
            findings.note(AT_ZERO, id);
            given = Vec3.UNKNOWN;
        }
        Plumb plumb = plumb(row);
        Vec3 position = coordinateReader.position(row, given, plumb);
        if (!row.isFaulty()) {
            requireCoordinates(row, Axes.known(position), fix, sigma);
        }
        if (id.isEmpty()) {
            row.fault(Column.STATION, "it is empty, and every station needs a name.");
        } else if (add(
                row,
                new Station(id, position, fix, sigma, datum, plumb, row.origin(), row.remark(Column.CODE)),
                given)) {
            centring.read(row, stations.size() - 1);
            frames.readStation(row, stations.size() - 1);
            atOrigin.set(stations.size() - 1, zeros && given.x() == 0);
            boolean doubtful = coordinateReader.zFromGeometry() && given.z() == 0 && !frame.geocentric();
            zeroInGeometry.set(stations.size() - 1, doubtful && !Axes.has(controlled, 2));
        }
    }

    /** The origin is a place like any other, unless the rest of the network is far from it for its size. */
    private void forgetLonelyOrigin() {
        if (atOrigin.isEmpty()) {
            return;
        }
        double unit = Math.abs(frame.scale().x()) * (frame.geographic() ? Ellipsoid.GRS80.a() : 1);
        Envelope others = new Envelope();
        for (int i = atOrigin.nextClearBit(0); i < stations.size(); i = atOrigin.nextClearBit(i + 1)) {
            Vec3 given = coordinates.get(i).times(unit);
            if (!Double.isNaN(given.x())) {
                others.expandToInclude(given.x(), given.y());
            }
        }
        if (others.isNull() || others.distance(new Envelope(0, 0, 0, 0)) < LONELY_METRES + 10 * others.getDiameter()) {
            return;
        }
        for (int i = atOrigin.nextSetBit(0); i >= 0; i = atOrigin.nextSetBit(i + 1)) {
            stations.set(i, stations.get(i).withPosition(Vec3.UNKNOWN));
            coordinates.set(i, Vec3.UNKNOWN);
            zeroInGeometry.clear(i);
            findings.note(AT_ZERO, stations.get(i).id());
        }
    }

    private boolean add(Row row, Station station, Vec3 given) {
        int earlier = index.add(station.id());
        if (earlier < 0) {
            stations.add(station);
            coordinates.add(given);
            return true;
        }
        Station first = stations.get(earlier);
        if (!coordinates.get(earlier).equals(given)) {
            row.fault(
                    Column.STATION,
                    "the name is at two positions: " + show(given) + " here, and " + show(coordinates.get(earlier))
                            + " in " + first.origin() + ". Rename or delete one.");
        } else if (first.fix() != station.fix()
                || first.datum() != station.datum()
                || !first.sigma().equals(station.sigma())
                || !first.plumb().equals(station.plumb())) {
            row.fault(Column.STATION, "it is also in " + first.origin() + ", with other values. Delete one.");
        } else {
            findings.note(REPEATED, station.id());
        }
        return false;
    }

    private static String show(Vec3 given) {
        return Axes.known(given) == Axes.NONE
                ? "none"
                : (Cells.text(given.x()) + " " + Cells.text(given.y()) + " " + Cells.text(given.z())).strip();
    }

    /** A held component needs no weight. */
    private Vec3 sigmas(Row row, int fix) {
        Vec3 sigma = new Vec3(row.sigma(Column.SX), row.sigma(Column.SY), row.sigma(Column.SZ));
        return (Axes.known(sigma) & ~fix) == 0
                ? Vec3.UNKNOWN
                : Axes.pick(fix, Vec3.UNKNOWN, sigma.times(units.length().metres()));
    }

    private static void requireCoordinates(Row row, int known, int fix, Vec3 sigma) {
        if ((fix & ~known) != 0) {
            String letters = Axes.letters(fix & ~known);
            row.fault(Column.FIX, "it holds " + letters + ", which the station lacks. Give it, or take it out of fix.");
        }
        for (int axis = 0; axis < 3; axis++) {
            if (Axes.has(Axes.known(sigma) & ~known, axis)) {
                row.fault(
                        SIGMAS.get(axis),
                        "it weights " + Axes.letters(1 << axis) + ", which the station lacks. Give that coordinate,"
                                + " or leave this field empty.");
            }
        }
    }

    private Plumb plumb(Row row) {
        double geoid = row.number(Column.GEOID) * units.length().metres();
        double xi = row.number(Column.XI) * Angles.ARC_SECOND;
        double eta = row.number(Column.ETA) * Angles.ARC_SECOND;
        if (Math.abs(geoid) > LARGEST_GEOID) {
            row.fault(
                    Column.GEOID, row.text(Column.GEOID) + " is no geoid height. Leave it empty where there is none.");
        }
        return Double.isNaN(geoid) && Double.isNaN(xi) && Double.isNaN(eta)
                ? Plumb.NONE
                : new Plumb(geoid, Double.isNaN(xi) ? 0 : xi, Double.isNaN(eta) ? 0 : eta);
    }

    /**
     * A layer with Z must give every point one, and writes 0 for none. Among other heights on the plane, 0 is as likely
     * to be meant, and is kept.
     */
    private void forgetZeroHeights() {
        boolean otherHeights = coordinates.stream().anyMatch(given -> Math.abs(given.z()) > 0);
        if (otherHeights && !frame.onEllipsoid()) {
            return;
        }
        for (int i = zeroInGeometry.nextSetBit(0); i >= 0; i = zeroInGeometry.nextSetBit(i + 1)) {
            Station station = stations.get(i);
            stations.set(i, station.withPosition(Axes.pick(Axes.XY, station.position(), Vec3.UNKNOWN)));
            coordinates.set(i, Axes.pick(Axes.XY, coordinates.get(i), Vec3.UNKNOWN));
            if (otherHeights) {
                findings.note(ZERO_HEIGHT, station.id());
            }
        }
    }
}
