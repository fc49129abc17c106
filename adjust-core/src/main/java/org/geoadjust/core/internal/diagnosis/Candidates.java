package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.ObservationType;

/** The single faults that are worth trying: those that would touch the worst observations, and the common ones. */
final class Candidates {
    /** How many of the worst rows are tried as blunders, for a fault behind them and for a sign, and how many marks. */
    private record Budget(int blunders, int observations, int signs, int marks) {
        static final Budget SMALL = new Budget(4, 12, 8, 8);
        static final Budget LARGE = new Budget(1, 1, 1, 1);
    }

    private final Evidence evidence;
    private final Budget budget;
    private final Blunders blunders;
    private final Reversals reversals;
    private final StationFaults stations;
    private final SightFaults sights;
    private final LineFaults lines;
    private final List<Hypothesis> systematics;

    Candidates(Evidence evidence) {
        this.evidence = evidence;
        budget = evidence.isLarge() ? Budget.LARGE : Budget.SMALL;
        blunders = new Blunders(evidence);
        reversals = new Reversals(evidence);
        stations = new StationFaults(evidence);
        sights = new SightFaults(evidence);
        lines = new LineFaults(evidence);
        systematics = new Systematics(evidence).all();
    }

    /** Among those that fit equally, the earlier is the simpler. */
    List<Hypothesis> in(Remainder left) {
        double[] tests = left.tests();
        int[] worstRows = Ranking.top(tests, budget.observations());
        if (worstRows.length == 0) {
            return List.of();
        }
        List<Hypothesis> all = new ArrayList<>(reversals.in(left, tests, budget.signs()));
        for (int row : Arrays.copyOf(worstRows, Math.min(worstRows.length, budget.blunders()))) {
            if (evidence.components.observation(row).type() != ObservationType.CONTROL) {
                all.addAll(blunders.at(row));
            }
        }
        Set<String> named = new HashSet<>();
        Arrays.stream(worstRows)
                .map(evidence.components::owner)
                .mapToObj(observation -> Rows.joined(
                        stations.behind(observation), sights.behind(observation), lines.behind(observation)))
                .flatMap(List::stream)
                .filter(hypothesis -> named.add(hypothesis.name()))
                .forEach(all::add);
        double[] strain = IntStream.range(0, evidence.network.stations().size())
                .mapToDouble(station -> strain(station, tests))
                .toArray();
        Arrays.stream(Ranking.top(strain, budget.marks()))
                .filter(station -> !evidence.isLarge() || strain[station] > tests[worstRows[0]] / 4)
                .forEach(station -> all.addAll(stations.moved(station)));
        all.addAll(systematics);
        return all;
    }

    /** The worst test among the observations of a control mark; 0 for any other station. */
    private double strain(int station, double[] tests) {
        return stations.controlled(station) == Axes.NONE
                ? 0
                : evidence.at(station)
                        .flatMap(evidence::rows)
                        .mapToDouble(row -> tests[row])
                        .max()
                        .orElse(0);
    }
}
