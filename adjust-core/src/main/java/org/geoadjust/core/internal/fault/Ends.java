package org.geoadjust.core.internal.fault;

import java.util.Arrays;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.model.Figure;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;

/** The active observations at each station. */
final class Ends {
    /** The numbers 4·observation + end, by station. */
    private final Buckets ends;

    Ends(Network network) {
        int[] stations = new int[Figure.MOST_ENDS * network.observations().size()];
        Arrays.fill(stations, -1);
        for (int index = 0; index < network.observations().size(); index++) {
            Observation row = network.observations().get(index);
            for (int end = 0; row.active() && end < row.ends(); end++) {
                stations[Figure.MOST_ENDS * index + end] = names(row, end) ? row.station(end) : -1;
            }
        }
        ends = new Buckets(stations, network.stations().size());
    }

    /** Whether an end is the first to name its station. */
    private static boolean names(Observation row, int end) {
        for (int earlier = 0; earlier < end; earlier++) {
            if (row.station(earlier) == row.station(end)) {
                return false;
            }
        }
        return true;
    }

    /** Their indices, ascending. */
    int[] at(int station) {
        int[] found = ends.members(station);
        Arrays.setAll(found, k -> found[k] / Figure.MOST_ENDS);
        return found;
    }
}
