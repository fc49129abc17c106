package org.geoadjust.core.internal.estimation;

import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Solution;

/** The solution with the least sum of absolute residuals, linearised anew until the linear model holds there. */
record ExactL1(LeastSquares adjuster, RobustScheme scheme, ResidualMeasure measure, Journal journal) {
    private static final int MOST_LINEARISATIONS = 10;

    /** In standard deviations: the linear model holds if no residual differs from its exact value by more. */
    private static final double LINEAR = 1e-3;

    /** A new linearisation that lowers the sum by less than this share has only found another solution as good. */
    private static final double NO_GAIN = 1e-4;

    /**
     * Reweighting by 1/u has the exact solution for its fixed point, but for the cap on the weights. So one such
     * adjustment stays beside it, moves the linearisation there, and gives the redundancy numbers.
     */
    RobustFit run(Solution leastSquares) {
        Solution solution = leastSquares;
        for (int round = 1; ; round++) {
            Fit start = solution.fit();
            InteriorPoint programme = new InteriorPoint(adjuster, measure, start);
            boolean solved = programme.solve();
            double[] v = programme.residuals();
            solution = adjuster.solve(measure.weights(scheme.function(), v, sum(v) / start.dof()));
            journal.step(solution);
            Fit near = solution.fit();
            Fit exact = new Fit(
                    start.equations(),
                    near.weightMatrix(),
                    programme.step(),
                    v,
                    near.g(),
                    near.vtpv(),
                    near.used(),
                    near.dof());
            boolean linear = measure.distance(v, adjuster.exactResiduals(exact)) <= LINEAR;
            boolean stalled = round > 1 && sum(solution.fit().v()) > (1 - NO_GAIN) * sum(start.v());
            if (linear || stalled || round == MOST_LINEARISATIONS) {
                if (!solved || !(linear || stalled)) {
                    journal.unsettled("The least sum of absolute residuals was not reached, so the result is not final."
                            + " Try --snoop iterative.");
                }
                return RobustFit.of(solution, scheme.loss()).at(linear ? exact : solution.fit());
            }
        }
    }

    /** Σ c·|v|/σ. */
    private double sum(double[] v) {
        double sum = 0;
        int[] rows = measure.rows();
        for (int k = 0; k < rows.length; k++) {
            sum += Math.abs(v[rows[k]]) * measure.unit(k) / (measure.sigma(k) * measure.sigma(k));
        }
        return sum;
    }
}
