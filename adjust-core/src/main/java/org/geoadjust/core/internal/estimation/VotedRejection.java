package org.geoadjust.core.internal.estimation;

import java.util.Optional;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;

/**
 * Adjusts without the outliers that the weight-increase method votes for.
 *
 * @param boost the share by which each weight is raised in its turn
 */
record VotedRejection(double boost) implements OutlierSearch {
    /** What the runs for one component cost, in passes over all components. */
    private static final double WORK = 0.05;

    @Override
    public Outcome run(Context context, Solution start) {
        WeightIncrease.Votes votes = WeightIncrease.vote(start, context.criteria(), boost, context.progress());
        return new Outcome(context.adjuster(), reject(context, start, votes), votes);
    }

    @Override
    public Optional<Shortcut> shortcut() {
        return Optional.of((start, criteria, rejected) -> {
            Misfit state = start;
            for (int voted : WeightIncrease.vote(start, start::column, criteria, boost, Progress.NONE)
                    .outliers()) {
                if (state.statistic(voted) > 0) {
                    rejected.set(voted);
                    state = state.without(voted);
                }
            }
            return state;
        });
    }

    @Override
    public double work(int components) {
        return 1 + WORK * components;
    }

    private static Solution reject(Context context, Solution start, WeightIncrease.Votes votes) {
        int[] rows = votes.outliers();
        if (rows.length == 0) {
            return start;
        }
        Misfit misfit = Misfit.of(start.reliability(), rows, MisfitColumns.solved(start, rows));

        IntList rejected = new IntList();
        for (int index = 0; index < rows.length; index++) {
            if (misfit.statistic(index) > 0) {
                noteTies(context, start, rows[index]);
                rejected.add(rows[index]);
                misfit = misfit.without(index);
            }
        }
        Solution solution = context.adjuster().solve(start.fit().weights().rejecting(rejected.toArray()));
        context.journal().step(solution);
        return solution;
    }

    private static void noteTies(Context context, Solution start, int blamed) {
        Reliability reliability = start.reliability();
        double size = Math.abs(reliability.w(blamed));
        IntStream equals = IntStream.range(0, start.fit().v().length)
                .filter(row -> row != blamed && reliability.isChecked(row))
                .filter(row -> Math.abs(Math.abs(reliability.w(row)) - size) <= Misfit.TIE * size);
        int[] tied = IntStream.concat(IntStream.of(blamed), equals).toArray();
        if (tied.length > 1) {
            Misfit misfit = Misfit.of(reliability, tied, MisfitColumns.solved(start, tied));
            context.journal()
                    .tie(Tie.among(
                            start.fit(),
                            misfit,
                            tied,
                            IntStream.range(0, tied.length).toArray()));
        }
    }
}
