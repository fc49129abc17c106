package org.geoadjust.core.internal.movement;

import java.util.List;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.Adjustment;
import org.jspecify.annotations.Nullable;

/**
 * What moved between two epochs.
 *
 * @param before the earlier epoch alone, as a free network
 * @param displacements parallel to the stations
 * @param references how many marks the stable ones were chosen from
 * @param rival another group that might as well be the stable one; usually empty
 * @param congruence of all reference marks; null where they have nothing to spare for a test
 * @param stableTest the same for the stable marks
 * @param scaled whether standard deviations and tests use the pooled sigma0
 * @param joint both epochs adjusted together on the stable marks
 */
public record Comparison(
        Adjustment before,
        Adjustment after,
        List<Displacement> displacements,
        int references,
        List<String> stable,
        List<String> rival,
        @Nullable Congruence congruence,
        @Nullable Congruence stableTest,
        boolean scaled,
        Squares pooled,
        Squares joint,
        List<Problem> warnings) {

    private static final double DEFAULT_ALPHA = 0.001;

    /** The significance level of each station's test. Its default does not depend on how outliers are sought. */
    public static double alpha(Settings settings) {
        return settings.find(QualityOptions.ALPHA).orElse(DEFAULT_ALPHA);
    }

    /** The test that some marks kept their shape, with its h degrees of freedom. */
    public record Congruence(double test, double limit, int h) {
        public boolean passed() {
            return test <= limit;
        }
    }

    /** A weighted sum of squared residuals. */
    public record Squares(double vtpv, int dof) {
        /** NaN at 0 degrees of freedom. */
        public double sigma0() {
            return dof == 0 ? Double.NaN : Math.sqrt(vtpv / dof);
        }

        /** Whether sigma0 exceeds 1 by over a half, and by more than chance gives once in forty times. */
        public boolean isInflated() {
            return sigma0() > 1.5 && ChiSquaredDistribution.of(dof).survivalProbability(vtpv) < 0.025;
        }
    }

    /** The ids of the stations in one state. */
    public List<String> ids(Displacement.State state) {
        return displacements.stream()
                .filter(each -> each.state() == state)
                .map(each -> each.station().id())
                .toList();
    }
}
