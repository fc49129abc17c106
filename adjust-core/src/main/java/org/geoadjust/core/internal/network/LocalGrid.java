package org.geoadjust.core.internal.network;

import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Surface;

/** Lays a network that is given in x, y and z on a curved Earth. */
public final class LocalGrid {
    private LocalGrid() {}

    /** Its distances are true at the mean height of the control, or failing that of all stations that have one. */
    public static Network of(Network network) {
        double level = meanHeight(network, station -> station.controlled() != Axes.NONE)
                .orElseGet(() -> meanHeight(network, station -> true).orElse(0));
        return new Network(
                new Surface.Plane(1 / Surface.MEAN_RADIUS, level),
                network.stations(),
                network.observations(),
                network.covariances());
    }

    private static OptionalDouble meanHeight(Network network, Predicate<Station> chosen) {
        return network.stations().stream()
                .filter(chosen)
                .mapToDouble(station -> station.position().z())
                .filter(Double::isFinite)
                .average();
    }
}
