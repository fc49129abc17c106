package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.system.Components;
import org.jspecify.annotations.Nullable;

/**
 * Explains a misfit fault by fault. Each round takes the hypothesis that removes most of vtpv beyond what chance could;
 * in the end only as many are kept as fit better than larger sigmas would.
 */
final class Search {
    /** Faults whose shares of vtpv differ by less than this have likelihoods within a factor of about 7. */
    private static final double AS_GOOD = 4;

    /** Rounding, as a share of a fault's vtpv. */
    private static final double TIE = 1e-6;

    /** Of vtpv. */
    private static final double NOTABLE_SHARE = 0.2;

    private static final int RIVALS_NAMED = 3;

    /** How many faults are sought, behind how many of the worst observations, and at how many control marks. */
    private record Budget(int rounds, int observations, int marks) {
        static final Budget SMALL = new Budget(8, 4, 8);
        static final Budget LARGE = new Budget(3, 1, 1);
    }

    /** @param drop in vtpv */
    private record Trial(Hypothesis hypothesis, double drop, int unknowns) {
        double limit() {
            return Chance.limit(unknowns, hypothesis.alternatives());
        }

        double score() {
            return drop - limit();
        }
    }

    /** @param equals other observations that could hold the blunder as well as that of the worst row */
    private record Finding(Trial trial, Remainder after, int worstRow, List<String> equals, List<String> rivals) {}

    private final Evidence evidence;
    private final Progress progress;
    private final Budget budget;
    private final Blunders blunders;
    private final StationFaults stations;
    private final List<Hypothesis> systematics;
    private final List<Finding> decisions = new ArrayList<>();
    private final Remainder whole;

    /** Whether the decisions leave no more than the linear model's own error, in which nothing can be read. */
    private boolean exhausted;

    Search(Evidence evidence, Progress progress) {
        this.evidence = evidence;
        this.progress = progress;
        budget = evidence.isLarge() ? Budget.LARGE : Budget.SMALL;
        blunders = new Blunders(evidence);
        stations = new StationFaults(evidence);
        systematics = new Systematics(evidence).all();
        whole = new Remainder(evidence.solution);
        double unreadable = whole.vtpv() * Math.min(0.05, Math.pow(10 * evidence.distortion(), 2));
        Remainder left = whole;
        while (decisions.size() < budget.rounds() && left.dof() > 0 && !exhausted) {
            Finding next = best(left);
            if (next == null) {
                break;
            }
            decisions.add(next);
            left = next.after();
            exhausted = left.vtpv() < unreadable;
        }
    }

    /** The vtpv that the best single fault leaves. */
    double afterOneFault() {
        return (decisions.isEmpty() ? whole : decisions.get(0).after()).vtpv();
    }

    List<Problem> diagnoses() {
        GroupFit groups = new GroupFit(evidence, whole);
        double least = groups.cost();
        double spent = 0;
        int kept = 0;
        for (int count = 1; count <= decisions.size(); count++) {
            spent += decisions.get(count - 1).trial().limit();
            GroupFit then = new GroupFit(evidence, decisions.get(count - 1).after());
            if (spent + then.cost() < least || (exhausted && count == 1)) {
                least = spent + then.cost();
                groups = then;
                kept = count;
            }
        }
        List<Problem> problems = new ArrayList<>();
        for (Finding finding : decisions.subList(0, kept)) {
            problems.add(problem(finding, decisions.get(kept - 1).after()));
        }
        return exhausted ? problems : Rows.joined(problems, groups.problems(caution(kept)));
    }

    /** Larger sigmas would hide blunders, so the user hears of the faults that were not kept but would explain much. */
    private String caution(int kept) {
        double left = (kept == 0 ? whole : decisions.get(kept - 1).after()).vtpv();
        List<String> names = decisions.stream()
                .skip(kept)
                .takeWhile(finding -> finding.trial().drop() > NOTABLE_SHARE * left)
                .map(finding -> finding.trial().hypothesis().name())
                .toList();
        return names.isEmpty()
                ? ""
                : " With so few checks, several faults would look the same: first rule out "
                        + String.join(", and ", names) + ".";
    }

    private Problem problem(Finding finding, Remainder last) {
        Hypothesis fault = finding.trial().hypothesis();
        double[] sizes = last.sizes(fault);
        Problem problem = finding.equals().isEmpty()
                ? fault.cause().problem(fault.words().apply(sizes), fault.stations(), fault.observations())
                : blunders.amongEquals(fault, sizes, finding.worstRow(), finding.equals());
        String rivals = finding.rivals().isEmpty()
                ? ""
                : " The residuals fit as well with " + String.join(", or ", finding.rivals()) + ".";
        return new Problem(problem.code(), problem.message() + rivals, problem.stations(), problem.observations());
    }

    private @Nullable Finding best(Remainder left) {
        double[] tests = IntStream.range(0, left.rows()).mapToDouble(left::test).toArray();
        int[] worstRows = Ranking.top(tests, budget.observations());
        List<Trial> trials = new ArrayList<>();
        Trial best = null;
        Remainder after = left;
        for (Hypothesis hypothesis : hypotheses(tests, worstRows)) {
            progress.checkCancelled();
            Remainder then = left.without(hypothesis);
            if (then.dof() < left.dof()) {
                Trial trial = new Trial(hypothesis, left.vtpv() - then.vtpv(), left.dof() - then.dof());
                trials.add(trial);
                if (trial.score() > (best == null ? 0 : best.score() + TIE * best.drop())) {
                    best = trial;
                    after = then;
                }
            }
        }
        if (best == null) {
            return null;
        }
        Hypothesis fault = best.hypothesis();
        int row = Arrays.stream(worstRows)
                .filter(each -> fault.observations()
                        .contains(evidence.components.observation(each).id()))
                .findFirst()
                .orElse(-1);
        List<String> equals = fault.cause() == Cause.BLUNDER ? equalsOf(row, best, tests, after) : List.of();
        return new Finding(best, after, row, equals, rivals(best, trials, after));
    }

    /** Among hypotheses that fit equally, the earlier one wins. */
    private List<Hypothesis> hypotheses(double[] tests, int[] worstRows) {
        List<Hypothesis> all = new ArrayList<>();
        for (int row : worstRows) {
            if (evidence.components.observation(row).type() != ObservationType.CONTROL) {
                all.addAll(blunders.at(row));
            }
        }
        Set<String> named = new HashSet<>();
        Arrays.stream(worstRows)
                .mapToObj(row -> stations.behind(evidence.components.owner(row)))
                .flatMap(List::stream)
                .filter(hypothesis -> named.add(hypothesis.name()))
                .forEach(all::add);
        double[] strain = IntStream.range(0, evidence.network.stations().size())
                .mapToDouble(station -> stations.controlled(station) == Axes.NONE
                        ? 0
                        : evidence.at(station)
                                .flatMap(evidence::rows)
                                .mapToDouble(row -> tests[row])
                                .max()
                                .orElse(0))
                .toArray();
        Arrays.stream(Ranking.top(strain, budget.marks()))
                .filter(station -> !evidence.isLarge() || strain[station] > tests[worstRows[0]] / 4)
                .forEach(station -> all.addAll(stations.moved(station)));
        all.addAll(systematics);
        return all;
    }

    /** Those that fail as badly as the blamed one, and that nothing is left to blame once it is excused. */
    private List<String> equalsOf(int blamed, Trial trial, double[] tests, Remainder after) {
        Components components = evidence.components;
        double least = tests[blamed] * (1 - TIE) - AS_GOOD;
        return components.ids(IntStream.range(0, tests.length)
                .filter(row -> tests[row] >= least && after.test(row) < tests[row] / 4)
                .filter(row -> trial.unknowns() == 1
                        || evidence.rows(components.owner(row)).allMatch(each -> after.m(each) == 0))
                .filter(row -> components.owner(row) != components.owner(blamed))
                .filter(row -> components.observation(row).type() != ObservationType.CONTROL));
    }

    /** Other faults that fit as well, and that explain the same misfit rather than another of the same size. */
    private List<String> rivals(Trial best, List<Trial> trials, Remainder after) {
        Hypothesis fault = best.hypothesis();
        double margin = AS_GOOD + TIE * best.drop();
        return trials.stream()
                .filter(trial -> trial.drop() >= best.drop() - margin)
                .filter(trial -> !trial.hypothesis().name().equals(fault.name()))
                .filter(trial -> trial.hypothesis().cause() != Cause.BLUNDER || fault.cause() != Cause.BLUNDER)
                .filter(trial ->
                        after.vtpv() - after.without(trial.hypothesis()).vtpv() < trial.drop() / 4)
                .map(trial -> trial.hypothesis().name())
                .distinct()
                .limit(RIVALS_NAMED)
                .toList();
    }
}
