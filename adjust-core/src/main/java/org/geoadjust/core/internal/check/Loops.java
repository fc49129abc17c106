package org.geoadjust.core.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;

/** The closures of short independent loops among the observations of one type. */
final class Loops {
    private Loops() {}

    static List<Closure> of(Network network, ObservationType type, Judge judge, Progress progress) {
        List<Observation> rows = network.observations();
        int[] stationOf = new int[2 * rows.size()];
        Arrays.setAll(
                stationOf,
                end -> rows.get(end / 2).active() && rows.get(end / 2).type() == type
                        ? rows.get(end / 2).station(end % 2)
                        : -1);
        List<Closure> closures = new ArrayList<>();
        Cycles.find(stationOf, network.stations().size(), progress, cycle -> {
            int[] signs = new int[cycle.lines().length];
            Arrays.setAll(signs, k -> rows.get(cycle.lines()[k]).from() == cycle.stations()[k] ? 1 : -1);
            closures.add(judge.sum(Closure.Kind.LOOP, cycle.lines(), signs, cycle.stations(), 0));
        });
        return closures;
    }
}
