package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.internal.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Takes faults out of a misfit one by one. Each round takes the cheapest, by {@link Prices}, of those that remove more
 * of vtpv than chance could. {@link Explanation} decides how many of them to believe.
 *
 * @param whole the misfit before any was taken out
 * @param exhausted whether the rounds leave no more than the linear model's own error, in which nothing can be read
 */
record Search(Evidence evidence, SoughtFaults sought, Remainder whole, List<Round> rounds, boolean exhausted) {
    /** Rounding, on the scale of {@link Prices}. */
    static final double TIE = 1e-3;

    private static final int MOST_ROUNDS = 8;
    private static final int MOST_ROUNDS_IF_LARGE = 3;

    /** Where very many marks seem moved, another cause must explain this share of the misfit, as a wrong scale would. */
    private static final double BESIDE_MANY_MARKS = 0.5;

    /** @param trials all that were tried in it, the best too */
    record Round(Trial best, Remainder after, List<Trial> trials) {}

    static Search run(Evidence evidence, Progress progress) {

        Remainder whole = Remainder.of(evidence);
        double unreadable = evidence.unreadable();
        int most = evidence.isLarge() ? MOST_ROUNDS_IF_LARGE : MOST_ROUNDS;
        SoughtFaults sought = new SoughtFaults(evidence, whole, most, progress);
        Candidates candidates = new Candidates(evidence, sought);
        List<Round> rounds = new ArrayList<>();
        Remainder left = whole;
        while (rounds.size() < most && left.dof() > 0 && left.vtpv() >= unreadable) {
            Round next = round(
                    candidates.in(left), sought.blamesManyMarks() ? BESIDE_MANY_MARKS : 0, left, evidence, progress);
            if (next == null) {
                break;
            }
            rounds.add(next);
            left = next.after();
            sought.taken(next.best().hypothesis(), left, rounds.size() < most);
        }
        return new Search(evidence, sought, whole, rounds, left.vtpv() < unreadable);
    }

    /** @param share of the misfit, which a cause must explain unless the search for faults found it */
    private static @Nullable Round round(
            List<Hypothesis> hypotheses, double share, Remainder left, Evidence evidence, Progress progress) {
        List<Trial> trials = new ArrayList<>();
        Trial best = null;
        Remainder after = left;
        for (Hypothesis hypothesis : hypotheses) {
            progress.checkCancelled();
            Remainder then = left.without(hypothesis);
            Trial trial = Trial.of(hypothesis, left, then, evidence.chance).orElse(null);
            if (trial != null && (share == 0 || hypothesis.fault() != null || trial.drop() > share * left.vtpv())) {
                trials.add(trial);
                if (trial.isSignificant() && (best == null || trial.cost() < best.cost() - TIE)) {
                    best = trial;
                    after = then;
                }
            }
        }
        return best == null ? null : new Round(best, after, trials);
    }

    /** What the first so many faults leave. */
    Remainder after(int faults) {
        return faults == 0 ? whole : rounds.get(faults - 1).after();
    }

    /** What the best single fault leaves, if there is one. */
    Remainder afterOneFault() {
        return after(Math.min(1, rounds.size()));
    }
}
