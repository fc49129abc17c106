package org.geoadjust.core.internal.lsq;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.WeightMatrix;

/**
 * Finds the unchecked rows that seem checked. Mᵢᵢ is a difference of large numbers, so far out on an open traverse its
 * rounding alone passes the limit. But an unchecked row has no misfit whatever the errors are, and a misfit can be
 * computed to twice as many digits.
 */
final class UncheckedRows {
    /** Rounding that made a larger share of Pᵢᵢ would upset the sum of the redundancy numbers too. */
    private static final double DOUBTFUL = 0.01;

    /** A row with a redundancy of 10⁻⁶ shows no misfit in so many trials less than once in a million times. */
    private static final int TRIALS = 4;

    private static final double NO_MISFIT = Reliability.NO_CHECK / 10;

    private UncheckedRows() {}

    static int[] hiddenByRounding(Solution solution, Reliability reliability) {
        WeightMatrix weights = solution.fit().weightMatrix();
        int count = solution.fit().v().length;
        int[] rows = doubtful(solution.fit().layout().clusters(), weights, reliability);

        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < TRIALS && rows.length > 0; trial++) {
            double[] errors = new double[count];
            for (int row = 0; row < count; row++) {
                errors[row] = weights.uses(row) ? random.nextGaussian() / Math.sqrt(weights.diagonal(row)) : 0;
            }
            double[] misfit = solution.misfitOf(solution.unexplained(errors));
            rows = Arrays.stream(rows)
                    .filter(row -> misfit[row] * misfit[row] < NO_MISFIT * weights.diagonal(row))
                    .toArray();
        }
        return rows;
    }

    private static int[] doubtful(Clusters clusters, WeightMatrix weights, Reliability reliability) {
        IntList rows = new IntList();
        for (int cluster = 0; cluster < clusters.measured(); cluster++) {
            for (int slot = 0; slot < clusters.size(cluster); slot++) {
                int row = clusters.row(cluster, slot);
                if (reliability.isChecked(row) && reliability.m(row) < DOUBTFUL * weights.get(cluster, slot, slot)) {
                    rows.add(row);
                }
            }
        }
        return rows.toArray();
    }
}
