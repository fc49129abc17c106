package org.geoadjust.jobs.internal.input;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.network.Station;

/**
 * Geocentric places that are good enough to evaluate a velocity at: an error of 5 km changes one by a thousandth. A
 * station without coordinates is placed by vectors, or else where a neighbour is.
 */
final class RoughPlaces {
    private RoughPlaces() {}

    /** By station; unknown where nothing ties it to a place. */
    static Vec3[] of(Network network) {
        Vec3[] places = new Vec3[network.stations().size()];
        Arrays.setAll(places, index -> given(network, network.stations().get(index)));
        if (Arrays.stream(places).allMatch(RoughPlaces::isKnown)) {
            return places;
        }
        List<List<Observation>> ties = new ArrayList<>();
        Arrays.stream(places).forEach(place -> ties.add(new ArrayList<>()));
        for (Observation row : network.observations()) {
            if (row.type() == ObservationType.POSITION && row.active() && !isKnown(places[row.from()])) {
                places[row.from()] = ((Reading.Vector) row.reading()).value();
            }
            for (int end = 0; row.active() && end < row.ends(); end++) {
                ties.get(row.station(end)).add(row);
            }
        }
        spread(places, ties, true);
        spread(places, ties, false);
        return places;
    }

    static boolean isKnown(Vec3 place) {
        return !Double.isNaN(place.x());
    }

    private static Vec3 given(Network network, Station station) {
        Vec3 position = station.position();
        return isKnown(position)
                ? network.surface()
                        .site(Axes.pick(Axes.known(position), position, Vec3.ZERO), station.plumb())
                        .cartesian()
                : Vec3.UNKNOWN;
    }

    private static void spread(Vec3[] places, List<List<Observation>> ties, boolean onlyVectors) {
        Deque<Integer> open = new ArrayDeque<>();
        for (int station = 0; station < places.length; station++) {
            if (isKnown(places[station])) {
                open.add(station);
            }
        }
        while (!open.isEmpty()) {
            int station = open.remove();
            for (Observation row : ties.get(station)) {
                boolean vector = row.type() == ObservationType.GNSS;
                Vec3 step = vector ? ((Reading.Vector) row.reading()).value() : Vec3.ZERO;
                for (int end = 0; (vector || !onlyVectors) && end < row.ends(); end++) {
                    if (!isKnown(places[row.station(end)]) && isKnown(step)) {
                        places[row.station(end)] = places[station].plus(step.times(end == 0 ? -1 : 1));
                        open.add(row.station(end));
                    }
                }
            }
        }
    }
}
