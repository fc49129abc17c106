package org.geoadjust.core.internal.estimation;

import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.solver.HalfSolution;
import org.geoadjust.core.internal.system.Clusters;

/** Two ways to get columns of M = P − P·A·Q·Aᵀ·P from a solution's factor, restricted to some rows. */
final class MisfitColumns {
    private MisfitColumns() {}

    /** One full solve for each column: for most of the rows of a modest network. */
    static Misfit.Columns solved(Solution solution, int[] rows) {
        return index -> {
            double[] unit = new double[solution.fit().v().length];
            unit[rows[index]] = 1;
            double[] all = solution.misfitOf(unit);
            double[] column = new double[rows.length];
            for (int i = 0; i < rows.length; i++) {
                column[i] = all[rows[i]];
            }
            return column;
        };
    }

    /** Products of sparse half solutions, whose cost hardly grows with the network: for a few rows of a large one. */
    static Misfit.Columns sparse(Solution solution, int[] rows, Progress progress) {
        Fit fit = solution.fit();
        Clusters clusters = fit.layout().clusters();
        HalfSolution[] halves = new HalfSolution[rows.length];
        Parallel.ranges(rows.length, 64, progress, (from, to) -> {
            for (int i = from; i < to; i++) {
                int cluster = clusters.of(rows[i]);
                double[] weighted = new double[clusters.width(cluster)];
                fit.equations().weightedRow(fit.weightMatrix(), cluster, clusters.slot(rows[i]), weighted, 0);
                halves[i] = solution.half(clusters.columns(cluster), weighted);
            }
        });
        return index -> {
            int cluster = clusters.of(rows[index]);
            double[] column = new double[rows.length];
            Parallel.ranges(rows.length, 512, progress, (from, to) -> {
                for (int i = from; i < to; i++) {
                    double weight = clusters.of(rows[i]) == cluster
                            ? fit.weightMatrix().get(cluster, clusters.slot(rows[i]), clusters.slot(rows[index]))
                            : 0;
                    column[i] = weight - halves[i].dot(halves[index]);
                }
            });
            return column;
        };
    }
}
