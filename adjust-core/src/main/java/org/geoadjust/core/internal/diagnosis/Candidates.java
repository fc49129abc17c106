package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.internal.Rows;

/** The single faults that are worth trying: those of the search, others that would touch the worst observations, and the common ones. */
final class Candidates {
    /** How many of the worst rows are tried for a fault behind them, and how many for a sign. */
    private record Budget(int observations, int signs) {
        static final Budget SMALL = new Budget(12, 8);
        static final Budget LARGE = new Budget(1, 1);
    }

    private final Evidence evidence;
    private final Budget budget;
    private final SoughtFaults sought;
    private final Reversals reversals;
    private final HeightFaults heights;
    private final Reoccupations setups;
    private final SightFaults sights;
    private final LineFaults lines;
    private final WrongConditions conditions;
    private final List<Hypothesis> systematics;

    Candidates(Evidence evidence, SoughtFaults sought) {
        this.evidence = evidence;
        budget = evidence.isLarge() ? Budget.LARGE : Budget.SMALL;
        this.sought = sought;
        reversals = new Reversals(evidence);
        heights = new HeightFaults(evidence);
        setups = new Reoccupations(evidence);
        sights = new SightFaults(evidence);
        lines = new LineFaults(evidence);
        conditions = new WrongConditions(evidence);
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
        all.addAll(sought.open());
        Set<String> named = new HashSet<>();
        Arrays.stream(worstRows)
                .map(evidence.components::owner)
                .mapToObj(observation -> Rows.joined(
                        heights.behind(observation),
                        setups.behind(observation),
                        sights.behind(observation),
                        lines.behind(observation),
                        conditions.behind(observation)))
                .flatMap(List::stream)
                .filter(hypothesis -> named.add(hypothesis.name()))
                .forEach(all::add);
        all.addAll(systematics);
        return all;
    }
}
