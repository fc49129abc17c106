package org.geoadjust.core.internal.estimation;

import java.util.stream.IntStream;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;

/** Adjusts without the outliers that the weight-increase method voted for. */
record VotedRejection(LeastSquares adjuster, Journal journal) {

    Solution reject(Solution start, WeightIncrease.Votes votes) {
        int[] rows = votes.outliers();
        if (rows.length == 0) {
            return start;
        }
        Misfit misfit = Misfit.of(start.reliability(), rows, MisfitColumns.solved(start, rows));

        IntList rejected = new IntList();
        for (int index = 0; index < rows.length; index++) {
            if (misfit.statistic(index) > 0) {
                noteTies(start, rows[index]);
                rejected.add(rows[index]);
                misfit = misfit.without(index);
            }
        }
        Solution solution = adjuster.solve(start.fit().weights().rejecting(rejected.toArray()));
        journal.step(solution);
        return solution;
    }

    private void noteTies(Solution start, int blamed) {
        Reliability reliability = start.reliability();
        double size = Math.abs(reliability.w(blamed));
        IntStream equals = IntStream.range(0, start.fit().v().length)
                .filter(row -> row != blamed && reliability.isChecked(row))
                .filter(row -> Math.abs(Math.abs(reliability.w(row)) - size) <= Misfit.TIE * size);
        int[] tied = IntStream.concat(IntStream.of(blamed), equals).toArray();
        if (tied.length > 1) {
            journal.tie(adjuster.layout().components(), tied);
        }
    }
}
