package org.geoadjust.core.internal.result;

import java.util.List;
import org.geoadjust.core.internal.option.QualityOptions;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a whole adjustment. NaN marks what does not exist.
 *
 * @param observations scalar components used, conditions aside
 * @param conditions scalar components held exactly
 * @param globalTest null at 0 degrees of freedom
 * @param variance the scaling that was used
 * @param iterations linear solutions
 * @param criticalValue of the outlier test in use
 * @param chanceOutliers how many components that test flags on average in a clean network of this size
 * @param f0 precision with snooping or reweighting over that without
 * @param boostThreshold the count above which the weight-increase method rejects
 */
public record Summary(
        int observations,
        int conditions,
        int unknowns,
        int defect,
        int dof,
        double vtpv,
        double sigma0,
        @Nullable GlobalTest globalTest,
        QualityOptions.Variance variance,
        int iterations,
        boolean converged,
        double criticalValue,
        double chanceOutliers,
        double f0,
        double boostThreshold,
        List<GroupResult> groups,
        List<ParameterResult> parameters) {

    /**
     * The bounds are on vtpv.
     *
     * @param trimmed whether vtpv is under the lower bound only because the outliers that chance gives were taken out
     */
    public record GlobalTest(boolean passed, double lower, double upper, boolean trimmed) {}
}
