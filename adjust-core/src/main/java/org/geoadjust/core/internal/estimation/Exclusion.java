package org.geoadjust.core.internal.estimation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.system.Weights;

/**
 * Adjusts with the original weights and without the outliers of a robust run. Outliers that only check each other cannot
 * all go, so the one with the smallest residual stays. As in snooping, the last degree of freedom stays too.
 */
record Exclusion(OutlierSearch.Context context, Weights original) {
    /** A relaxed row that still has this share in its own adjusted value may be needed to determine something. */
    private static final double NEEDED = 1e-3;

    /** @param relaxed the adjuster's latest solution, in which the outliers are relaxed */
    Solution without(BitSet outliers, Solution relaxed, Fit robust) {
        if (outliers.isEmpty()) {
            return relaxed;
        }
        Reliability reliability = relaxed.reliability();
        boolean room = outliers.cardinality() < robust.dof();
        int[] spare = outliers.stream()
                .filter(row -> room
                        && reliability.m(row)
                                > (1 - NEEDED) * relaxed.fit().weightMatrix().diagonal(row))
                .toArray();
        BitSet doubtful = (BitSet) outliers.clone();
        Arrays.stream(spare).forEach(doubtful::clear);
        Solution solution = context.adjuster().solve(original.rejecting(spare));
        IntToDoubleFunction size = row -> Math.abs(robust.v()[row])
                / Math.sqrt(relaxed.fit().weightMatrix().variance(row));
        while (!doubtful.isEmpty()) {
            int[] rows =
                    context.rounds().select(doubtful.stream().toArray(), size).rows();
            Arrays.stream(rows).forEach(doubtful::clear);
            solution = withoutChecked(solution, rows, size);
        }
        return solution;
    }

    private Solution withoutChecked(Solution solution, int[] rows, IntToDoubleFunction size) {
        Misfit misfit = context.rounds().misfit(solution, rows, context.progress());
        IntList rejected = new IntList();
        List<Integer> largestFirst = IntStream.range(0, rows.length)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -size.applyAsDouble(rows[index])))
                .toList();
        for (int index : largestFirst) {
            if (misfit.dof() > 1 && misfit.statistic(index) > 0) {
                rejected.add(rows[index]);
                misfit = misfit.without(index);
            }
        }
        return rejected.isEmpty()
                ? solution
                : context.adjuster().solve(solution.fit().weights().rejecting(rejected.toArray()));
    }
}
