package org.geoadjust.core.internal.estimation;

import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;

/**
 * The last reweighted adjustment. It gives the coordinates, the residuals and their reliability. Its weights are not the
 * true ones, so tests and standard deviations come from least squares without the outliers.
 *
 * @param precision with the robust weights taken as true; only for {@code f0}
 * @param loss how many times more than least squares the method scatters
 */
public record RobustFit(Fit fit, Reliability reliability, Decisions.Precision precision, double loss) {
    /** Takes what it needs from a solution, whose factor may then be replaced. */
    public static RobustFit of(Solution solution, double loss) {
        return new RobustFit(solution.fit(), solution.reliability(), Decisions.Precision.of(solution), loss);
    }

    RobustFit at(Fit other) {
        return new RobustFit(other, reliability, precision, loss);
    }
}
