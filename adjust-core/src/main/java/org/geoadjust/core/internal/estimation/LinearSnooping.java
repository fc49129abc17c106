package org.geoadjust.core.internal.estimation;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.fault.FaultFinder;
import org.geoadjust.core.internal.lsq.Solution;

/** Snoops many sets of errors on one network by rank-one updates alone, with no adjustment. Thread-safe. */
public final class LinearSnooping {
    /** Columns of M are kept while they fill no more than this many doubles. */
    private static final int KEPT_ENTRIES = 8_000_000;

    private final Solution solution;
    private final int[] rows;
    private final Misfit.Columns columns;
    private final Misfit clean;
    private final Map<Double, FaultFinder> finders = new ConcurrentHashMap<>();

    /** @param solution its factor must stay valid */
    public LinearSnooping(Solution solution) {
        this.solution = solution;
        rows = solution.fit().usedRows();
        Misfit.Columns solved = MisfitColumns.solved(solution, rows);
        Map<Integer, double[]> kept = new ConcurrentHashMap<>();
        columns = index -> {
            double[] column = kept.get(index);
            if (column == null) {
                column = solved.of(index);
                if (kept.size() < KEPT_ENTRIES / rows.length) {
                    kept.put(index, column);
                }
            }
            return column;
        };
        clean = Misfit.of(solution.reliability(), rows, columns);
    }

    /** The rows that an adjustment of observations with these errors would call outliers. */
    BitSet outliers(double[] errors, OutlierSearch.Shortcut search, Criteria criteria) {
        return outliers(errors, search, criteria, new BitSet());
    }

    /** @param takenOut receives the rows among them that it would reject */
    public BitSet outliers(double[] errors, OutlierSearch.Shortcut search, Criteria criteria, BitSet takenOut) {
        double[] misfit = solution.misfitOf(errors);
        double[] g = new double[rows.length];
        for (int i = 0; i < g.length; i++) {
            g[i] = -misfit[rows[i]];
        }
        BitSet rejected = new BitSet();
        Misfit state = search.apply(clean.withResiduals(g, Doubles.dot(errors, misfit)), criteria, rejected);
        rejected.stream().forEach(i -> takenOut.set(rows[i]));
        BitSet outliers = new BitSet();
        double limit = state.limit(criteria);
        for (int i = 0; i < rows.length; i++) {
            if (rejected.get(i) || state.statistic(i) > limit) {
                outliers.set(rows[i]);
            }
        }
        return outliers;
    }

    Solution solution() {
        return solution;
    }

    /** All samples share it, and with it the columns that it has solved for. */
    FaultFinder finder(double alpha) {
        return finders.computeIfAbsent(alpha, each -> new FaultFinder(solution, alpha, true));
    }
}
