package org.geoadjust.core.internal.network;

import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.geodesy.Surface;

/**
 * What is to be adjusted. Whoever builds one has checked each row by itself: ids are unique, the ends of an
 * observation differ, and each active row that is no condition has a positive definite covariance.
 */
public record Network(
        Surface surface, List<Station> stations, List<Observation> observations, List<Covariance> covariances) {
    public Network {
        stations = List.copyOf(stations);
        observations = List.copyOf(observations);
        covariances = List.copyOf(covariances);
    }

    public Network withStations(List<Station> others) {
        return new Network(surface, others, observations, covariances);
    }

    /** The list must keep the indices that the covariances refer to. */
    public Network withObservations(List<Observation> others) {
        return new Network(surface, stations, others, covariances);
    }

    /** Per station, the {@link Axes} that active observations measure. */
    public int[] touched() {
        int[] touched = new int[stations.size()];
        for (Observation observation : observations) {
            touch(observation, touched);
        }
        return touched;
    }

    private static void touch(Observation observation, int[] touched) {
        if (observation.active()) {
            int axes = observation.touches();
            for (int end = observation.ends() - 1; end >= 0; end--) {
                touched[observation.station(end)] |= axes;
            }
        }
    }

    public List<String> stationIds(IntStream indices) {
        return indices.mapToObj(index -> stations.get(index).id()).toList();
    }
}
