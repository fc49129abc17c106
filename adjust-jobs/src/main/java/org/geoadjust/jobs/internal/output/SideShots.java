package org.geoadjust.jobs.internal.output;

import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.Figure;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Occupation;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.core.internal.result.SetupResult;

/**
 * The stations that one sight or one vector fixes and that nothing else depends on. A real job is mostly these, and
 * nobody expects them to be checked, so they are counted apart from the weaknesses of the network.
 */
public final class SideShots {
    private final BitSet stations = new BitSet();

    private final IntList observations = new IntList();
    private final Set<String> names = new LinkedHashSet<>();

    /** The GNSS setups whose baselines are all side shots. */
    private final Set<Occupation> idle = new HashSet<>();

    private SideShots() {}

    public static SideShots in(Adjustment adjustment) {
        Network network = adjustment.network();
        int count = network.stations().size();
        Observation[] first = new Observation[count];
        BitSet relied = new BitSet();
        for (Observation row : network.observations()) {
            for (int end = 0; row.active() && end < row.ends(); end++) {
                int station = row.station(end);
                if (!relied.get(station)) {
                    relied.set(
                            station,
                            !isShotAt(row, station) || (first[station] != null && !isSameSight(first[station], row)));
                    first[station] = row;
                }
            }
        }
        SideShots shots = new SideShots();
        for (int station = relied.nextClearBit(0); station < count; station = relied.nextClearBit(station + 1)) {
            Observation row = first[station];
            if (row != null
                    && network.stations().get(station).controlled() == Axes.NONE
                    && adjustment.points().get(station).status() != PointStatus.UNDETERMINED) {
                int other = row.from() == station ? row.to() : row.from();
                // Two stations that hang on each other alone are a network of their own.
                shots.stations.set(
                        station,
                        other < 0
                                || relied.get(other)
                                || network.stations().get(other).controlled() != Axes.NONE);
            }
        }
        shots.names.addAll(network.stationIds(shots.stations.stream()));
        shots.findObservations(network);
        shots.findIdleSetups(network);
        return shots;
    }

    private void findObservations(Network network) {
        for (int index = 0; index < network.observations().size() && !stations.isEmpty(); index++) {
            if (has(network.observations().get(index))) {
                observations.add(index);
            }
        }
    }

    private void findIdleSetups(Network network) {
        List<Observation> rows = network.observations();
        BitSet concerned = new BitSet();
        for (int index : observations()) {
            Observation row = rows.get(index);
            if (row.role() == Role.VECTOR) {
                idle.add(new Occupation(row.from(), row.session()));
                idle.add(new Occupation(row.to(), row.session()));
                concerned.set(row.from());
                concerned.set(row.to());
            }
        }
        for (int index = 0; index < rows.size() && !idle.isEmpty(); index++) {
            Observation row = rows.get(index);
            if (row.active()
                    && row.role() == Role.VECTOR
                    && (concerned.get(row.from()) || concerned.get(row.to()))
                    && !has(row)) {
                idle.remove(new Occupation(row.from(), row.session()));
                idle.remove(new Occupation(row.to(), row.session()));
            }
        }
    }

    /** The indices of the observations that are side shots. */
    public int[] observations() {
        return observations.toArray();
    }

    Set<String> names() {
        return names;
    }

    public boolean has(SetupResult setup) {
        return idle.contains(setup.occupation());
    }

    private static boolean isShotAt(Observation row, int station) {
        if (row.role() == Role.VECTOR || row.role() == Role.COORDINATES) {
            return true;
        }
        return row.to() == station && row.figure() != Figure.TWO_LINES && (!row.hold() || row.role() == Role.OFFSET);
    }

    /** The readings of one pointing, in any number of faces and rounds. */
    private static boolean isSameSight(Observation a, Observation b) {
        return b.type().quantity() != Quantity.VECTOR
                && a.type().quantity() != Quantity.VECTOR
                && a.ends() > 1
                && b.ends() > 1
                && a.from() == b.from()
                && (a.session().equals(b.session())
                        || a.session().isEmpty()
                        || b.session().isEmpty());
    }

    public boolean has(int station) {
        return stations.get(station);
    }

    public boolean has(Observation row) {
        return row.active() && (has(row.from()) || (row.to() >= 0 && has(row.to())));
    }
}
