package org.geoadjust.core.internal.start;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.network.Station;

/**
 * Places a rigid piece that holds too few placed stations, from single sights and distances between it and such stations.
 * The piece is reduced to its stations that have those ties, joined by made-up sights, and solved as a small network.
 */
final class Mooring {
    private static final int MOST_KEYS = 6;
    /** How true to its shape a piece is taken to be, in radians and as a share of a length. */
    private static final double RIGIDITY = 1e-4;

    private final Board world;
    private final Board piece;
    private final Site origin;
    private final Map<Integer, Integer> numbers = new LinkedHashMap<>();
    private final List<Observation> rows = new ArrayList<>();
    /** The stations of the piece that are placed or tied. */
    private final List<Integer> keys = new ArrayList<>();

    /** @param origin of the piece's frame */
    Mooring(Board world, Board piece, Site origin) {
        this.world = world;
        this.piece = piece;
        this.origin = origin;
    }

    /**
     * The positions of two or more stations of the piece; none unless the ties leave one way to place it.
     *
     * @param refusals takes the reason for each station that has no position or two
     */
    Map<Integer, Vec3> positions(Effort effort, Consumer<Problem> refusals) {
        piece.stations().stream().filter(world::has).forEach(keys::add);
        for (int station : piece.stations()) {
            int before = rows.size();
            if (keys.size() < MOST_KEYS && !world.has(station)) {
                addTies(station);
            }
            if (rows.size() > before) {
                keys.add(station);
            }
        }
        if (keys.size() < 2 || keys.size() == piece.stations().size()) {
            return Map.of();
        }
        keys.subList(1, keys.size()).forEach(key -> join(keys.get(0), key));
        if (numbers.keySet().stream().filter(world::has).count() < 2) {
            return Map.of();
        }
        Start start = StartValues.within(
                new Network(
                        world.ties.network().surface(),
                        numbers.keySet().stream().map(this::station).toList(),
                        rows,
                        List.of()),
                effort);
        Map<Integer, Vec3> positions = new LinkedHashMap<>();
        start.unplaced().forEach(refusals);
        if (start.unplaced().isEmpty()) {
            keys.forEach(key -> positions.put(key, start.positions().get(number(key))));
        }
        return positions;
    }

    private void addTies(int station) {
        for (Observation row : world.ties.at(station)) {
            int other = Ties.other(row, station);
            double range = world.ties.range(row);
            if (range > 0 && isOutside(other)) {
                add(
                        ObservationType.DISTANCE,
                        station,
                        other,
                        range * world.ties.toGround(row, origin),
                        Ties.sigma(row));
            }
        }
        for (int other : world.ties.neighbours(station)) {
            if (isOutside(other)) {
                addSights(piece, ObservationType.DIRECTION, station, other);
                addSights(world, ObservationType.AZIMUTH, other, station);
            }
        }
    }

    private boolean isOutside(int station) {
        return world.has(station) && !piece.has(station);
    }

    private void addSights(Board board, ObservationType type, int from, int to) {
        for (Bundle bundle : board.ties.bundles(from)) {
            double azimuth = board.orientation(bundle) + bundle.readings.of(to);
            if (!Double.isNaN(azimuth)) {
                add(type, from, to, azimuth, bundle.sigma + RIGIDITY);
            }
        }
    }

    private void join(int a, int b) {
        double length = piece.offset(piece.site(a), b).length();
        add(ObservationType.DISTANCE, a, b, length, RIGIDITY * length);
        add(ObservationType.DIRECTION, a, b, piece.azimuth(a, b), RIGIDITY);
        add(ObservationType.DIRECTION, b, a, piece.azimuth(b, a), RIGIDITY);
    }

    private void add(ObservationType type, int from, int to, double value, double sigma) {
        Origin source = world.ties.network().stations().get(from).origin();
        rows.add(new Observation(
                "",
                type,
                number(from),
                number(to),
                -1,
                new Reading.Scalar(value, sigma * sigma),
                0,
                0,
                "",
                type.label(),
                true,
                false,
                source));
    }

    private int number(int station) {
        return numbers.computeIfAbsent(station, key -> numbers.size());
    }

    private Station station(int index) {
        Station station = world.ties.network().stations().get(index);
        boolean placed = world.has(index);
        double sigma = placed ? Roughness.of(world, index) : Double.NaN;
        return new Station(
                station.id(),
                placed ? world.site(index).position() : Vec3.UNKNOWN,
                Axes.NONE,
                new Vec3(sigma, sigma, Double.NaN),
                Axes.NONE,
                station.plumb(),
                station.origin());
    }
}
