package org.geoadjust.core.internal.estimation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;

/**
 * How many decisions a loop over components may take between two real adjustments. A small network is adjusted after
 * each. In a large one, rank-one updates carry the statistics of the foremost candidates through many decisions.
 *
 * @param oneByOneUpTo components used
 */
record Rounds(int oneByOneUpTo) {
    static final Rounds DEFAULT = new Rounds(5000);

    /** The updates cost the cube of this. */
    private static final int MOST_CANDIDATES = 2000;

    /**
     * @param rows ascending
     * @param bar the priority of the foremost candidate that was left for a later round; else minus infinity
     */
    record Round(int[] rows, double bar) {}

    boolean oneByOne(Fit fit) {
        return fit.used() <= oneByOneUpTo;
    }

    Round select(int[] candidates, IntToDoubleFunction priority) {
        if (candidates.length <= MOST_CANDIDATES) {
            return new Round(candidates, Double.NEGATIVE_INFINITY);
        }
        List<Integer> ranked = Arrays.stream(candidates)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -priority.applyAsDouble(row)))
                .toList();
        int[] rows = ranked.stream()
                .limit(MOST_CANDIDATES)
                .mapToInt(row -> row)
                .sorted()
                .toArray();
        return new Round(rows, priority.applyAsDouble(ranked.get(MOST_CANDIDATES)));
    }

    /** One by one, a column is asked for only to confirm a tie. */
    Misfit misfit(Solution solution, int[] rows, Progress progress) {
        Misfit.Columns columns = oneByOne(solution.fit())
                ? MisfitColumns.solved(solution, rows)
                : MisfitColumns.sparse(solution, rows, progress);
        return Misfit.of(solution.reliability(), rows, columns);
    }
}
