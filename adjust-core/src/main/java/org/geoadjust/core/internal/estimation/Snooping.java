package org.geoadjust.core.internal.estimation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;

/** Iterative data snooping: reject the worst component, adjust again, and repeat while one fails the test. */
record Snooping() implements OutlierSearch {

    @Override
    public Outcome run(Context context, Solution start) {
        Solution solution = start;
        for (int[] rejected = round(context, solution); rejected.length > 0; rejected = round(context, solution)) {
            solution = context.adjuster().solve(solution.fit().weights().rejecting(rejected));
            context.journal().step(solution);
        }
        return new Outcome(context.adjuster(), solution);
    }

    @Override
    public Optional<Shortcut> shortcut() {
        return Optional.of((start, criteria, rejected) -> {
            Misfit state = start;
            for (int worst = state.worst(criteria); worst >= 0; worst = state.worst(criteria)) {
                rejected.set(worst);
                state = state.without(worst);
            }
            return state;
        });
    }

    /** The checked rows that fail the test, ascending. */
    static int[] failing(Reliability reliability, Criteria criteria) {
        double limit = criteria.limitOnW(reliability.fit());
        IntList rows = new IntList();
        for (int row = 0; row < reliability.fit().v().length; row++) {
            if (reliability.isChecked(row) && Math.abs(reliability.w(row)) > limit) {
                rows.add(row);
            }
        }
        return rows.toArray();
    }

    /** The same as a set. */
    static BitSet failingRows(Solution solution, Criteria criteria) {
        BitSet rows = new BitSet();
        Arrays.stream(failing(solution.reliability(), criteria)).forEach(rows::set);
        return rows;
    }

    private static int[] round(Context context, Solution solution) {
        Criteria criteria = context.criteria();
        Rounds rounds = context.rounds();
        Reliability reliability = solution.reliability();
        Rounds.Round round = rounds.select(failing(reliability, criteria), row -> Math.abs(reliability.w(row)));
        int[] rows = round.rows();
        Misfit misfit = rounds.misfit(solution, rows, context.progress());
        IntList rejected = new IntList();
        for (int worst = misfit.worst(criteria); worst >= 0; worst = misfit.worst(criteria)) {
            if (!rejected.isEmpty() && misfit.statistic(worst) < round.bar()) {
                break;
            }
            rejected.add(rows[worst]);
            noteTies(context, solution, misfit, worst, rows);
            if (rounds.oneByOne(solution.fit())) {
                break;
            }
            misfit = misfit.without(worst);
        }
        return rejected.toArray();
    }

    private static void noteTies(Context context, Solution solution, Misfit misfit, int worst, int[] rows) {
        double least = misfit.statistic(worst) * (1 - Misfit.TIE);
        int[] tied = IntStream.range(worst, rows.length)
                .filter(index -> misfit.statistic(index) >= least)
                .toArray();
        if (tied.length > 1) {
            context.journal().tie(Tie.among(solution.fit(), misfit, rows, tied));
        }
    }
}
