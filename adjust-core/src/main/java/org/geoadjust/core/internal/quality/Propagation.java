package org.geoadjust.core.internal.quality;

import java.util.Arrays;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.estimation.Decisions;
import org.geoadjust.core.internal.estimation.RobustFit;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.Summary;
import org.geoadjust.core.internal.system.Unknowns;

/**
 * The standard deviation of any linear function of the adjusted positions, such as an area, from their full covariance.
 * It is scaled, and widened after a robust run, as those of the stations are. Thread-safe.
 */
public final class Propagation {
    private final Solution solution;
    private final Unknowns unknowns;
    private final double scale;
    private final RobustScatter scatter;

    /** @param solution the one that gave the summary, with its factor still valid */
    public Propagation(Summary summary, Solution solution, Decisions decisions, Progress progress) {
        this.solution = solution;
        Fit fit = solution.fit();
        unknowns = fit.layout().unknowns();
        scale = summary.variance() == QualityOptions.Variance.APRIORI ? 1 : fit.sigma0();
        RobustFit robust = decisions.robust();
        scatter = robust == null
                ? RobustScatter.NONE
                : RobustScatter.of(robust.loss(), robust.fit().solution(progress), fit.solution(progress), unknowns);
    }

    /**
     * @param stations by index, each once
     * @param partials for each of them, the derivatives by metres east, north and up
     */
    public double sd(int[] stations, Vec3[] partials) {
        int[] columns = new int[3 * stations.length];
        double[] values = new double[columns.length];
        int count = 0;
        for (int k = 0; k < stations.length; k++) {
            for (int axis = 0; axis < 3; axis++) {
                int column = unknowns.column(stations[k], axis);
                if (column >= 0 && partials[k].get(axis) != 0) {
                    columns[count] = column;
                    values[count++] = partials[k].get(axis);
                }
            }
        }
        double cofactor = solution.cofactorOf(Arrays.copyOf(columns, count), Arrays.copyOf(values, count));
        return scatter.ofFunction(stations, partials, scale * Math.sqrt(cofactor));
    }
}
