package org.geoadjust.core.internal.estimation;

import java.util.BitSet;
import java.util.List;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.result.TraceStep;
import org.jspecify.annotations.Nullable;

/**
 * What estimation decided, besides the weights of its final solution.
 *
 * @param outliers by row; not to be changed
 * @param baseline the run without snooping or reweighting
 * @param robust the reweighted adjustment, if there was one
 * @param votes of the weight-increase method by row, if that ran
 * @param findings of the search for faults, if that ran
 */
public record Decisions(
        BitSet outliers,
        Precision baseline,
        @Nullable RobustFit robust,
        WeightIncrease.@Nullable Votes votes,
        @Nullable Findings findings,
        boolean converged,
        List<TraceStep> trace,
        List<Problem> warnings) {

    /** @param trace of the cofactors of the coordinates */
    public record Precision(double vtpv, int dof, double trace) {
        public static Precision of(Solution solution) {
            return new Precision(
                    solution.fit().vtpv(),
                    solution.fit().dof(),
                    solution.cofactors().trace(Axes.XYZ));
        }

        /** Of two independent networks taken as one. */
        public Precision plus(Precision other) {
            return new Precision(vtpv + other.vtpv, dof + other.dof, trace + other.trace);
        }

        /** s₀²·trace(Q). */
        public double totalVariance() {
            return dof == 0 ? Double.NaN : vtpv / dof * trace;
        }
    }

    /** For a solution that nothing was searched in. */
    public static Decisions none(Solution solution) {
        return new Decisions(new BitSet(), Precision.of(solution), null, null, null, true, List.of(), List.of());
    }
}
