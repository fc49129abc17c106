package org.geoadjust.core.internal.lsq;

import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.Equations;
import org.geoadjust.core.internal.system.Linearisation;
import org.geoadjust.core.internal.system.WeightMatrix;

/** Shortens a Gauss-Newton step that would make the fit worse. */
record LineSearch(Equations equations, WeightMatrix weights, Progress progress) {
    private static final int MOST_HALVINGS = 10;

    /** Steps within this many times the linear range are too small to do harm, or to be judged through rounding. */
    private static final double HARMLESS_EXCESS = 100;

    /** Until this iteration the fit may get somewhat worse, as it must when constraints pull against it. */
    private static final int PATIENT_ITERATIONS = 10;

    /** In judging a step, a condition counts like a measurement of this precision, in metres. */
    private static final double CONDITION_SIGMA = 1e-4;

    /** The equations after the step, or after the longest halving of it that helps; if none does, the whole step. */
    Linearisation advance(Linearisation from, double[] step, double excess, int iteration) {
        Linearisation whole = after(from, step);
        if (excess <= HARMLESS_EXCESS) {
            return whole;
        }
        double before = misfit(from);
        double tolerated = iteration <= PATIENT_ITERATIONS ? 2 * before + from.misclosures().length : before;
        if (misfit(whole) <= tolerated) {
            return whole;
        }
        double[] shorter = step.clone();
        for (int halving = 0; halving < MOST_HALVINGS; halving++) {
            Doubles.scale(shorter, 0.5);
            Linearisation trial = after(from, shorter);
            if (misfit(trial) < before) {
                return trial;
            }
        }
        return whole;
    }

    Linearisation after(Linearisation from, double[] step) {
        return new Linearisation(equations, from.estimate().moved(equations.layout(), step, progress), progress);
    }

    private double misfit(Linearisation at) {
        double[] misclosures = at.misclosures();
        double misfit = Doubles.dot(misclosures, weights.times(misclosures))
                + at.setupSquares(new double[at.layout().unknowns().columns()]);
        Clusters clusters = equations.layout().clusters();
        for (int cluster = clusters.measured(); cluster < clusters.count(); cluster++) {
            int row = clusters.row(cluster, 0);
            double sigmas = misclosures[row] / at.sensitivity(row) / CONDITION_SIGMA;
            misfit += sigmas * sigmas;
        }
        return misfit;
    }
}
