package org.geoadjust.core.internal.system;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;

/** The GNSS setups: each station in each named session, with the baselines that end there. */
public final class Setups {

    private final List<Observation> observations;

    /** Numbers 2·observation + end, by setup. */
    private final Buckets ends;

    public Setups(Network network) {
        observations = network.observations();
        Map<String, Integer> sessions = new HashMap<>();
        int[] sessionOfEnd = new int[2 * observations.size()];
        String name = "";
        int number = -1;
        for (int index = 0; index < observations.size(); index++) {
            Observation observation = observations.get(index);
            boolean counts = observation.type() == ObservationType.GNSS
                    && Clusters.isMeasurement(observation)
                    && !observation.session().isEmpty();
            // The rows of a session mostly follow each other, which spares the search.
            if (counts && !observation.session().equals(name)) {
                name = observation.session();
                number = sessions.computeIfAbsent(name, unused -> sessions.size());
            }
            sessionOfEnd[2 * index] = counts ? number : -1;
            sessionOfEnd[2 * index + 1] = counts ? number : -1;
        }

        Buckets bySession = new Buckets(sessionOfEnd, sessions.size());
        int[] setupOfEnd = sessionOfEnd;
        int[] latestSetup = new int[network.stations().size()];
        Arrays.fill(latestSetup, -1);
        int count = 0;
        for (int session = 0; session < bySession.count(); session++) {
            int firstOfSession = count;
            for (int k = 0; k < bySession.size(session); k++) {
                int end = bySession.member(session, k);
                int station = observations.get(end / 2).station(end % 2);
                if (latestSetup[station] < firstOfSession) {
                    latestSetup[station] = count++;
                }
                setupOfEnd[end] = latestSetup[station];
            }
        }
        ends = new Buckets(setupOfEnd, count);
    }

    public int count() {
        return ends.count();
    }

    public int station(int setup) {
        int end = ends.member(setup, 0);
        return observations.get(end / 2).station(end % 2);
    }

    public String session(int setup) {
        return observations.get(baseline(setup, 0)).session();
    }

    public int baselines(int setup) {
        return ends.size(setup);
    }

    /** The index among the observations of its k-th baseline. */
    public int baseline(int setup, int k) {
        return ends.member(setup, k) / 2;
    }

    /** +1 if its k-th baseline ends at the station, and −1 if it starts there. */
    public int sign(int setup, int k) {
        return ends.member(setup, k) % 2 == 1 ? 1 : -1;
    }

    /** The rows of its baselines: x, y and z of each in turn. */
    public int[] rows(int setup, Components components) {
        int[] rows = new int[3 * baselines(setup)];
        for (int k = 0; k < rows.length; k++) {
            rows[k] = components.first(baseline(setup, k / 3)) + k % 3;
        }
        return rows;
    }

    /** How the k-th of those rows changes when the antenna is off to the east, the north and upwards. */
    public Vec3 response(int setup, int k, Horizon horizon) {
        return horizon.toLocal(Vec3.unit(k % 3)).times(sign(setup, k / 3));
    }

    /** The setups in the order in which a tour meets their first baselines. */
    public int[] along(Tour tour) {
        int[] startedBy = new int[count() == 0 ? 0 : 2 * observations.size()];
        for (int setup = 0; setup < count(); setup++) {
            startedBy[ends.member(setup, 0)] = setup + 1;
        }
        int[] order = new int[count()];
        for (int k = 0, listed = 0; listed < order.length; k++) {
            int setup = startedBy[2 * tour.observations()[k / 2] + k % 2] - 1;
            if (setup >= 0) {
                order[listed++] = setup;
            }
        }
        return order;
    }
}
