package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.model.Scene;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.start.AzimuthMarks;
import org.geoadjust.core.internal.start.HeightLines;

/**
 * A network in which stations that have no position get one that only the equations see.
 *
 * <p>An azimuth mark stands far off along its azimuth. One of its coordinates is held, so that its direction is its only
 * unknown. A line of trigonometric levelling is computed in its own vertical plane, and its horizontal length is an
 * unknown: the height of an extra station, appended to the real ones.
 *
 * @param nominal per station, the {@link Axes} that stand for nothing on the ground, and so have no part in the datum
 * @param marks by station index, why it gets no coordinates
 */
record StandIns(
        Network network,
        List<Vec3> positions,
        Map<Integer, Integer> nominal,
        Map<Integer, String> marks,
        List<Problem> warnings) {
    /** In metres, for a mark without an approximate position. Only the effects of centring and of a grid's curvature depend on it. */
    private static final double MARK_DISTANCE = 1000;

    static StandIns of(Network network, List<Vec3> start) {
        return new StandIns(network, start, Map.of(), Map.of(), List.of())
                .withHeightLines()
                .withMarks();
    }

    private StandIns withHeightLines() {
        if (network.observations().stream()
                .noneMatch(row -> row.active()
                        && row.role().isVerticalAngle()
                        && Double.isNaN(positions.get(row.from()).x()
                                + positions.get(row.to()).x()))) {
            return this;
        }
        HeightLines lines = new HeightLines(network);
        BitSet unplaced = new BitSet();
        IntStream.range(0, positions.size())
                .filter(station -> Double.isNaN(positions.get(station).x()) && lines.suffice(station))
                .forEach(unplaced::set);
        if (unplaced.isEmpty()) {
            return this;
        }
        // The place matters only for the Earth's radius.
        Vec3 near = positions.stream()
                .filter(position -> !Double.isNaN(position.x()))
                .findFirst()
                .orElse(new Vec3(0, Math.PI / 4, 0));
        List<Station> stations = new ArrayList<>(network.stations());
        List<Vec3> places = new ArrayList<>(positions);
        Map<Integer, Integer> axes = new HashMap<>();
        unplaced.stream().forEach(station -> {
            places.set(station, Axes.pick(Axes.XY, near, positions.get(station)));
            axes.put(station, Axes.XY);
        });
        Map<HeightLines.Line, Integer> lengths = new HashMap<>();
        List<Observation> rows = new ArrayList<>(network.observations());
        rows.replaceAll(row -> {
            if (!row.active()
                    || row.ends() != 2
                    || row.touches() == Axes.Z
                    || !(unplaced.get(row.from()) || unplaced.get(row.to()))) {
                return row;
            }
            return row.inProfile(lengths.computeIfAbsent(HeightLines.Line.of(row), line -> {
                String id = String.join(" to ", network.stationIds(IntStream.of(line.low(), line.high())));
                axes.put(stations.size(), Axes.XYZ);
                places.add(new Vec3(near.x(), near.y(), lines.length(line)));
                stations.add(new Station(
                        id, places.get(stations.size()), Axes.NONE, Vec3.UNKNOWN, Axes.NONE, Plumb.NONE, row.origin()));
                return stations.size() - 1;
            }));
        });
        List<String> ids = network.stationIds(unplaced.stream());
        Problem warning = Problem.atStations(
                "heights_only",
                "The observations give " + Words.count(ids.size(), "station") + " a height but no x and y: "
                        + Words.list(ids)
                        + ". Their vertical angles and distances count as trigonometric levelling. For positions, add directions.",
                ids);
        return new StandIns(
                new Network(network.surface(), stations, rows, network.covariances()),
                places,
                axes,
                marks,
                List.of(warning));
    }

    private StandIns withMarks() {
        Map<Integer, AzimuthMarks.Mark> found = AzimuthMarks.in(network);
        if (found.isEmpty()) {
            return this;
        }
        List<Station> stations = new ArrayList<>(network.stations());
        List<Vec3> places = new ArrayList<>(positions);
        Map<Integer, Integer> axes = new HashMap<>(nominal);
        Map<Integer, String> reasons = new HashMap<>();
        Site[] sites = Assumptions.sites(network, positions, Progress.NONE);
        Map<Integer, Observation> inclined = new HashMap<>();
        network.observations().stream()
                .filter(row -> row.active() && row.role().isVerticalAngle() && found.containsKey(row.to()))
                .forEach(row -> inclined.put(row.to(), row));
        found.forEach((index, mark) -> {
            Site setup = sites[mark.setup()];
            Vec3 line = line(mark, setup, sites[index]);
            Observation angle = inclined.get(index);
            double elevation = angle == null
                    ? 0
                    : angle.role() == Role.ZENITH_ANGLE
                            ? Math.PI / 2 - angle.reading().value(0)
                            : angle.reading().value(0);
            Vec3 place = network.surface()
                    .moved(setup, line.plus(new Vec3(0, 0, line.length() * Math.tan(elevation))))
                    .position();
            Station given = stations.get(index);
            int held = Math.abs(line.x()) > Math.abs(line.y()) ? Axes.X : Axes.Y;
            stations.set(
                    index,
                    new Station(given.id(), place, held, Vec3.UNKNOWN, Axes.NONE, given.plumb(), given.origin()));
            places.set(index, place);
            axes.put(index, Axes.XYZ);
            reasons.put(
                    index,
                    "It is an azimuth mark: it orients the sights from "
                            + stations.get(mark.setup()).id() + ", and nothing gives its distance.");
        });
        return new StandIns(network.withStations(stations), places, axes, reasons, warnings);
    }

    /** East and north from the setup to where its mark is to stand. A plan may have no azimuth yet, and any will do. */
    private Vec3 line(AzimuthMarks.Mark mark, Site setup, Site approximate) {
        double apart = approximate.cartesian().minus(setup.cartesian()).length();
        double distance = Double.isNaN(positions.get(mark.station()).x()) || apart < 1 ? MARK_DISTANCE : apart;
        Surface surface = network.surface();
        Scene northwards = new Scene(surface, setup, surface.moved(setup, new Vec3(0, 100, 0)), setup, 0, 0);
        double azimuth =
                mark.direction() - mark.azimuth().type().evaluate(northwards, 0).value();
        return new Vec3(Math.sin(azimuth), Math.cos(azimuth), 0).times(distance);
    }
}
