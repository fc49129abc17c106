package org.geoadjust.core.internal.estimation;

import java.util.stream.IntStream;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;

/** Iterative data snooping: reject the worst component, adjust again, and repeat while one fails the test. */
record Snooping(LeastSquares adjuster, Criteria criteria, Rounds rounds, Journal journal, Progress progress) {

    Solution run(Solution start) {
        Solution solution = start;
        for (int[] rejected = round(solution); rejected.length > 0; rejected = round(solution)) {
            solution = adjuster.solve(solution.fit().weights().rejecting(rejected));
            journal.step(solution);
        }
        return solution;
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

    private int[] round(Solution solution) {
        Reliability reliability = solution.reliability();
        Rounds.Round round = rounds.select(failing(reliability, criteria), row -> Math.abs(reliability.w(row)));
        int[] rows = round.rows();
        Misfit misfit = rounds.misfit(solution, rows, progress);
        IntList rejected = new IntList();
        for (int worst = misfit.worst(criteria); worst >= 0; worst = misfit.worst(criteria)) {
            if (!rejected.isEmpty() && misfit.statistic(worst) < round.bar()) {
                break;
            }
            rejected.add(rows[worst]);
            noteTies(misfit, worst, rows);
            if (rounds.oneByOne(solution.fit())) {
                break;
            }
            misfit = misfit.without(worst);
        }
        return rejected.toArray();
    }

    private void noteTies(Misfit misfit, int worst, int[] rows) {
        double least = misfit.statistic(worst) * (1 - Misfit.TIE);
        int[] tied = IntStream.range(worst, rows.length)
                .filter(index -> misfit.statistic(index) >= least)
                .map(index -> rows[index])
                .toArray();
        if (tied.length > 1) {
            journal.tie(adjuster.layout().components(), tied);
        }
    }
}
