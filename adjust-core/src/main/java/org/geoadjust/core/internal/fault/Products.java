package org.geoadjust.core.internal.fault;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.solver.HalfSolution;
import org.geoadjust.core.internal.system.Clusters;

/**
 * Gives aᵀMb for any two patterns, as aᵀPb less the product of their half solutions. The cost does not grow with the
 * other parts of the job, and only slowly with the patterns' own. Thread-safe.
 *
 * @param taken vectors u over the rows, for causes that are estimated already; each takes u·uᵀ off M
 */
record Products(Solution solution, List<double[]> taken) {

    /** A pattern, solved halfway. */
    record Half(Pattern pattern, HalfSolution solved, double[] alongTaken) {}

    Half half(Pattern pattern) {
        Fit fit = solution.fit();
        Clusters clusters = fit.layout().clusters();
        Map<Integer, double[]> sums = new LinkedHashMap<>();
        int length = 0;
        for (int k = 0; k < pattern.size(); k++) {
            int cluster = clusters.of(pattern.row(k));
            double[] weighted = new double[clusters.width(cluster)];
            fit.equations().weightedRow(fit.weightMatrix(), cluster, clusters.slot(pattern.row(k)), weighted, 0);
            length += sums.containsKey(cluster) ? 0 : weighted.length;
            Doubles.add(sums.computeIfAbsent(cluster, each -> new double[weighted.length]), pattern.error(k), weighted);
        }
        int[] columns = new int[length];
        double[] values = new double[length];
        int at = 0;
        for (Map.Entry<Integer, double[]> sum : sums.entrySet()) {
            for (int place = 0; place < sum.getValue().length; place++, at++) {
                columns[at] = clusters.column(sum.getKey(), place);
                values[at] = sum.getValue()[place];
            }
        }
        double[] along = new double[taken.size()];
        Arrays.setAll(along, k -> pattern.dot(taken.get(k)));
        return new Half(pattern, solution.half(columns, values), along);
    }

    double of(Half a, Half b) {
        return weighted(a.pattern(), b.pattern())
                - a.solved().dot(b.solved())
                - Doubles.dot(a.alongTaken(), b.alongTaken());
    }

    /** aᵀPb. */
    double weighted(Pattern a, Pattern b) {
        Fit fit = solution.fit();
        return a.size() <= b.size()
                ? a.weighted(b, fit.weightMatrix(), fit.layout().clusters())
                : b.weighted(a, fit.weightMatrix(), fit.layout().clusters());
    }
}
