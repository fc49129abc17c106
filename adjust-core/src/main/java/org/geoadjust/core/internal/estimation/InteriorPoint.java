package org.geoadjust.core.internal.estimation;

import java.util.function.UnaryOperator;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.system.Linearisation;
import org.geoadjust.core.internal.system.Weights;

/**
 * Minimises Σ c·|v| in the linearised model, by Mehrotra's predictor and corrector. Residuals are in standard deviations
 * of their observations, correlations are ignored, and c = √Qvᵢᵢ/σ.
 *
 * <p>Write v = p − q with p, q ≥ 0, and let y be the dual variable, with |y| ≤ c and Aᵀy = 0. The steps drive (c − y)·p and
 * (c + y)·q to zero together. Newton's step for that is a least-squares problem on the usual sparse pattern, with weights
 * D, where 1/D = p/(c − y) + q/(c + y), and with a target for each residual. So the solver meets the conditions and the
 * datum as it always does. Rows that nothing checks keep their ordinary weight.
 *
 * <p>Rows that only check each other can share their misclosure in many ways at the same sum. The products are kept in
 * proportion to c², which picks the way in which least squares shares it.
 */
final class InteriorPoint {
    private static final int MOST_STEPS = 60;

    /** The share of the way to the nearest bound that a step goes. */
    private static final double REACH = 0.995;

    /** The sum is within this of its minimum at the end, or within {@link #ROW_GAP} for each row if that is more. */
    private static final double GAP = 1e-4;

    private static final double ROW_GAP = 1e-6;

    /** Added to 1/D, which bounds the weights. It damps the steps of y, and does not move the solution. */
    private static final double DAMPING = 1e-7;

    /** A direction in which to move; the arrays but the first run over the measure's rows. */
    private record Move(double[] step, double[] p, double[] q, double[] y) {}

    private final LeastSquares adjuster;
    private final ResidualMeasure measure;
    private final Linearisation equations;
    private final int[] rows;
    private final double[] c;
    private final double[] p;
    private final double[] q;
    private final double[] y;
    private final double[] step;

    /** @param start the adjuster's latest fit */
    InteriorPoint(LeastSquares adjuster, ResidualMeasure measure, Fit start) {
        this.adjuster = adjuster;
        this.measure = measure;
        equations = start.equations();
        rows = measure.rows();
        step = start.step().clone();
        c = new double[rows.length];
        p = new double[rows.length];
        q = new double[rows.length];
        y = new double[rows.length];
        double mean = 0;
        for (int k = 0; k < rows.length; k++) {
            mean += Math.abs(start.v()[rows[k]]) / measure.unit(k) / rows.length;
        }
        for (int k = 0; k < rows.length; k++) {
            double v = start.v()[rows[k]] / measure.sigma(k);
            c[k] = measure.unit(k) / measure.sigma(k);
            p[k] = Math.max(0, v) + c[k] * (mean + 0.001);
            q[k] = Math.max(0, -v) + c[k] * (mean + 0.001);
        }
    }

    /** Whether the minimum was reached. */
    boolean solve() {
        double tolerance = Math.max(GAP, ROW_GAP * rows.length);
        Move none = new Move(step, new double[rows.length], new double[rows.length], new double[rows.length]);
        for (int count = 0; count < MOST_STEPS; count++) {
            double gap = gap(none, 0, 0);
            if (gap < tolerance) {
                return true;
            }
            double[] factors = measure.original().factor().clone();
            for (int k = 0; k < rows.length; k++) {
                factors[rows[k]] = 1 / compliance(k);
            }
            UnaryOperator<double[]> solver =
                    adjuster.aiming(measure.original().withFactor(factors).withCoupling(Weights.Coupling.IGNORED));
            Move predictor = newton(solver, 0, none);
            double left = gap(predictor, Math.min(1, primalRoom(predictor)), Math.min(1, dualRoom(predictor))) / gap;
            take(newton(solver, left * left * left * gap / (2 * Doubles.dot(c, c)), predictor));
        }
        return false;
    }

    /** From the estimate of the linearisation to the solution. */
    double[] step() {
        return step;
    }

    /** The residuals of the solution, by row. */
    double[] residuals() {
        return residuals(step);
    }

    private double[] residuals(double[] at) {
        double[] v = equations.times(at);
        Doubles.add(v, -1, equations.misclosures());
        return v;
    }

    /** 1/D. */
    private double compliance(int k) {
        return p[k] / (c[k] - y[k]) + q[k] / (c[k] + y[k]) + DAMPING;
    }

    /** Newton's move towards products of μ·c², less the second-order terms that an earlier move foretells. */
    private Move newton(UnaryOperator<double[]> solver, double mu, Move earlier) {
        int n = rows.length;
        double[] nextP = new double[n];
        double[] nextQ = new double[n];
        double[] targets = new double[equations.misclosures().length];
        for (int k = 0; k < n; k++) {
            nextP[k] = (mu * c[k] * c[k] + earlier.y()[k] * earlier.p()[k]) / (c[k] - y[k]);
            nextQ[k] = (mu * c[k] * c[k] - earlier.y()[k] * earlier.q()[k]) / (c[k] + y[k]);
            targets[rows[k]] = (nextP[k] - nextQ[k] - y[k] * compliance(k)) * measure.sigma(k);
        }
        double[] to = solver.apply(targets).clone();
        double[] v = residuals(to);
        Doubles.add(to, -1, step);
        Move move = new Move(to, new double[n], new double[n], new double[n]);
        for (int k = 0; k < n; k++) {
            double dy = (v[rows[k]] / measure.sigma(k) - nextP[k] + nextQ[k]) / compliance(k);
            move.y()[k] = dy;
            move.p()[k] = nextP[k] - p[k] + p[k] * dy / (c[k] - y[k]);
            move.q()[k] = nextQ[k] - q[k] - q[k] * dy / (c[k] + y[k]);
        }
        return move;
    }

    private void take(Move move) {
        double primal = Math.min(1, REACH * primalRoom(move));
        double dual = Math.min(1, REACH * dualRoom(move));
        Doubles.add(step, primal, move.step());
        Doubles.add(p, primal, move.p());
        Doubles.add(q, primal, move.q());
        Doubles.add(y, dual, move.y());
    }

    /** The multiple of a move at which the first p or q reaches zero. */
    private double primalRoom(Move move) {
        double fastest = 0;
        for (int k = 0; k < rows.length; k++) {
            fastest = Math.max(fastest, Math.max(-move.p()[k] / p[k], -move.q()[k] / q[k]));
        }
        return 1 / fastest;
    }

    /** The multiple of a move at which the first y reaches its bound. */
    private double dualRoom(Move move) {
        double fastest = 0;
        for (int k = 0; k < rows.length; k++) {
            fastest = Math.max(fastest, Math.max(move.y()[k] / (c[k] - y[k]), -move.y()[k] / (c[k] + y[k])));
        }
        return 1 / fastest;
    }

    /** Σ (c − y)·p + (c + y)·q after some multiples of a move: by how much the sum may exceed its minimum. */
    private double gap(Move move, double primal, double dual) {
        double gap = 0;
        for (int k = 0; k < rows.length; k++) {
            double moved = y[k] + dual * move.y()[k];
            gap += (c[k] - moved) * (p[k] + primal * move.p()[k]) + (c[k] + moved) * (q[k] + primal * move.q()[k]);
        }
        return gap;
    }
}
