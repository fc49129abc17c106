package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.system.Clusters;

/**
 * The directions, or the vertical angles, of one setup that has readings in face two, and the pairs among them.
 *
 * @param rows the indices of all its readings of that kind
 */
record FacePairs(int station, String session, String group, int[] rows, List<Pair> pairs) {

    /**
     * Two readings of one target.
     *
     * @param row the one in face one
     * @param half half of face one less face two, in radians
     * @param sigma the standard deviation of that
     */
    record Pair(int row, double half, double sigma) {}

    /** Vertical angles compare only between the same heights. */
    private record Aim(ObservationType type, int target, double hi, double ht) {}

    /** The setups of a network with the readings that a role selects. */
    static List<FacePairs> of(Network network, Predicate<Role> kind) {
        List<Observation> all = network.observations();
        Buckets standpoints = new Buckets(
                all.stream()
                        .mapToInt(row -> kind.test(row.role()) && Clusters.isMeasurement(row) ? row.from() : -1)
                        .toArray(),
                network.stations().size());
        List<FacePairs> setups = new ArrayList<>();
        for (int station = 0; station < standpoints.count(); station++) {
            for (IntList session : sessions(all, standpoints.members(station))) {
                int[] rows = session.toArray();
                if (faces(all, rows, true) > 0) {
                    Observation first = all.get(rows[0]);
                    setups.add(new FacePairs(station, first.session(), first.group(), rows, pairs(all, rows)));
                }
            }
        }
        return setups;
    }

    /** Some crews give each face a session. Vertical angles have no orientation to lose, so those sessions are joined. */
    private static List<IntList> sessions(List<Observation> all, int[] rows) {
        Map<String, IntList> named = new LinkedHashMap<>();
        for (int row : rows) {
            named.computeIfAbsent(all.get(row).session(), name -> new IntList()).add(row);
        }
        List<IntList> sessions = new ArrayList<>();
        IntList joined = new IntList();
        for (IntList session : named.values()) {
            int[] members = session.toArray();
            if (all.get(members[0]).role().isVerticalAngle()
                    && faces(all, members, true) * faces(all, members, false) == 0) {
                session.stream().forEach(joined::add);
            } else {
                sessions.add(session);
            }
        }
        sessions.add(joined);
        return sessions;
    }

    private static long faces(List<Observation> all, int[] rows, boolean two) {
        return Arrays.stream(rows).filter(row -> all.get(row).faceTwo() == two).count();
    }

    /** The k-th reading of a target in face one goes with its k-th in face two. */
    private static List<Pair> pairs(List<Observation> all, int[] rows) {
        Map<Aim, IntList[]> aims = new LinkedHashMap<>();
        for (int index : rows) {
            Observation row = all.get(index);
            Aim aim = row.role().isVerticalAngle()
                    ? new Aim(row.type(), row.to(), row.hi(), row.ht())
                    : new Aim(row.type(), row.to(), 0, 0);
            aims.computeIfAbsent(aim, key -> new IntList[] {new IntList(), new IntList()})[row.faceTwo() ? 1 : 0].add(
                    index);
        }
        List<Pair> pairs = new ArrayList<>();
        for (IntList[] faces : aims.values()) {
            for (int k = 0; k < Math.min(faces[0].size(), faces[1].size()); k++) {
                Reading one = all.get(faces[0].get(k)).reading();
                Reading two = all.get(faces[1].get(k)).reading();
                pairs.add(new Pair(
                        faces[0].get(k),
                        Angles.signed(one.value(0) - two.value(0)) / 2,
                        Math.sqrt(one.covariance(0, 0) + two.covariance(0, 0)) / 2));
            }
        }
        return pairs;
    }
}
