package org.geoadjust.core.internal.start;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Figure;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.model.Scene;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.jspecify.annotations.Nullable;

/** The active observations between stations that have a {@link Role}, looked up by station. */
final class Ties {
    private final Network network;

    /** Numbers 4·observation + end, by station. */
    private final Buckets ends;

    final PolarPairs pairs;

    private final Map<Long, Observation> verticalAngles = new HashMap<>();
    private final Map<Long, Observation> slopes = new HashMap<>();
    private final List<@Nullable List<Bundle>> bundles;
    private final int[][] neighbours;

    /** Per station, one more than the last station whose neighbours it was found among. */
    private final int[] listedFor;

    Ties(Network network) {
        this.network = network;
        pairs = new PolarPairs(network.observations());
        bundles = new ArrayList<>(Collections.nCopies(network.stations().size(), null));
        neighbours = new int[network.stations().size()][];
        listedFor = new int[neighbours.length];
        int[] stations = new int[Figure.MOST_ENDS * network.observations().size()];
        for (int index = 0; index < network.observations().size(); index++) {
            Observation row = pairs.standIn(network.observations().get(index));
            boolean ties = row.active() && row.ends() > 1 && row.role() != Role.NONE;
            for (int end = 0; end < Figure.MOST_ENDS; end++) {
                stations[Figure.MOST_ENDS * index + end] =
                        ties && end < row.ends() && !row.repeats(end) ? row.station(end) : -1;
            }
            if (ties && row.role().isVerticalAngle()) {
                verticalAngles.putIfAbsent(pair(row), row);
            } else if (ties && row.role() == Role.SLOPE_DISTANCE) {
                slopes.putIfAbsent(pair(row), row);
            }
        }
        ends = new Buckets(stations, network.stations().size());
    }

    private static long pair(Observation row) {
        return (long) Math.min(row.from(), row.to()) * 0x7fff_ffe7L + Math.max(row.from(), row.to());
    }

    static double zenith(Observation row) {
        double value = row.reading().value(0);
        return row.role() == Role.ZENITH_ANGLE ? value : Math.PI / 2 - value;
    }

    static double sigma(Observation row) {
        return Math.sqrt(row.reading().covariance(0, 0));
    }

    /** What turns the value of a distance into a length in the horizon of a site, which differs on a grid or at sea level. */
    double toGround(Observation row, Site near) {
        if (row.role() != Role.LEVEL_DISTANCE || near.eastCurvature() == 0) {
            return 1;
        }
        Surface surface = network.surface();
        return 100
                / row.type()
                        .evaluate(new Scene(surface, near, surface.moved(near, new Vec3(0, 100, 0)), near, 0, 0), 0)
                        .value();
    }

    /** The far end of an observation between two stations. */
    static int other(Observation row, int station) {
        return row.from() == station ? row.to() : row.from();
    }

    Network network() {
        return network;
    }

    List<Observation> at(int station) {
        return Rows.of(
                ends.size(station),
                k -> pairs.standIn(network.observations().get(ends.member(station, k) / Figure.MOST_ENDS)));
    }

    /** The stations that share a horizontal observation with one, each once; not to be changed. */
    int[] neighbours(int station) {
        if (neighbours[station] == null) {
            neighbours[station] = findNeighbours(station);
        }
        return neighbours[station];
    }

    private int[] findNeighbours(int station) {
        IntList found = new IntList();
        listedFor[station] = station + 1;
        for (Observation row : at(station)) {
            for (int end = 0, count = row.touches() == Axes.Z ? 0 : row.ends(); end < count; end++) {
                if (listedFor[row.station(end)] != station + 1) {
                    listedFor[row.station(end)] = station + 1;
                    found.add(row.station(end));
                }
            }
        }
        return found.toArray();
    }

    /** The sights from a station. */
    List<Bundle> bundles(int station) {
        List<Bundle> known = bundles.get(station);
        if (known == null) {
            known = Bundle.of(station, at(station), pairs);
            bundles.set(station, known);
        }
        return known;
    }

    /** The horizontal length that a distance gives, with a vertical angle of its line if need be; else NaN. */
    double range(Observation row) {
        if (row.role() == Role.SLOPE_DISTANCE) {
            Observation angle = verticalAngles.get(pair(row));
            return angle == null ? Double.NaN : row.reading().value(0) * Math.abs(Math.sin(zenith(angle)));
        }
        return row.role() == Role.LEVEL_DISTANCE ? row.reading().value(0) : Double.NaN;
    }

    /** A slope distance that no vertical angle reduces. */
    boolean isBareSlope(Observation row) {
        return row.role() == Role.SLOPE_DISTANCE && !verticalAngles.containsKey(pair(row));
    }

    /** A slope distance of the same line; NaN if none was measured. */
    double slope(Observation row) {
        Observation slope = slopes.get(pair(row));
        return slope == null ? Double.NaN : slope.reading().value(0);
    }
}
