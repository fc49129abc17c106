package org.geoadjust.core.internal.lsq;

import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.system.Estimate;
import org.geoadjust.core.internal.system.Linearisation;
import org.geoadjust.core.internal.system.SystemLayout;
import org.geoadjust.core.internal.system.WeightMatrix;
import org.geoadjust.core.internal.system.Weights;

/**
 * A converged least-squares solution. Nobody changes the arrays, which run over the rows.
 *
 * @param step from the estimate of {@code equations} to the solution; small enough for them to hold
 * @param v adjusted minus observed, net of the shared errors; 0 in inactive rows
 * @param g P·v
 * @param used the measured components that have weight
 */
public record Fit(
        Linearisation equations,
        WeightMatrix weightMatrix,
        double[] step,
        double[] v,
        double[] g,
        double vtpv,
        int used,
        int dof) {

    public SystemLayout layout() {
        return equations.layout();
    }

    /** How estimation has changed the given covariances. */
    public Weights weights() {
        return weightMatrix.weights();
    }

    /** The rows that have weight, ascending. */
    public int[] usedRows() {
        return IntStream.range(0, v.length).filter(weightMatrix::uses).toArray();
    }

    /** The residuals against the adjusted marks, which include the errors of the setups. */
    public double[] wholeV() {
        if (layout().shared().weighted() == 0) {
            return v;
        }
        double[] whole = v.clone();
        Doubles.add(whole, -1, equations.times(equations.setupErrors(step)));
        return whole;
    }

    /** NaN at 0 degrees of freedom. */
    public double sigma0() {
        return dof == 0 ? Double.NaN : Math.sqrt(vtpv / dof);
    }

    public Estimate solution(Progress progress) {
        return equations.estimate().moved(layout(), step, progress);
    }
}
