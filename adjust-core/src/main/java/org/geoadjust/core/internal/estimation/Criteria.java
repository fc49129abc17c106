package org.geoadjust.core.internal.estimation;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.geoadjust.core.internal.fault.FaultFinder;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;

/** The critical values of Baarda's or Pope's test, for n components used and some degrees of freedom. Thread-safe. */
public final class Criteria {
    /** Residuals of a fit this good are rounding, and scaling them up to a tau would flag noise. */
    private static final double PERFECT_SIGMA0 = 1e-5;

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private final boolean pope;

    /** Whether alpha holds for all components together. */
    private final boolean overall;

    private final double alpha;
    private final double power;
    private final double baarda;
    private final Map<Long, Double> deltas = new ConcurrentHashMap<>();
    private final Map<Long, Double> popeValues = new ConcurrentHashMap<>();

    public Criteria(Settings settings) {
        pope = settings.get(QualityOptions.TEST) == QualityOptions.OutlierTest.POPE;
        overall = pope || settings.get(EstimationOptions.SNOOP) == EstimationOptions.Snoop.SEARCH;
        alpha = settings.find(QualityOptions.ALPHA).orElse(overall ? FaultFinder.ALPHA : 0.001);
        power = settings.get(QualityOptions.POWER);
        baarda = twoSided(alpha);
    }

    /** The normal quantile that a share α of the absolute values exceeds. */
    public static double twoSided(double alpha) {
        return NORMAL.inverseSurvivalProbability(alpha / 2);
    }

    /** As the user gave it: per component for Baarda, over all components for Pope and for the search for faults. */
    public double alpha() {
        return alpha;
    }

    /** α₀, the significance level for one component. */
    public double componentAlpha(int used) {
        return overall ? alpha / Math.max(1, used) : alpha;
    }

    /** z(1 − α₀/2). */
    public double normalLimit(int used) {
        return overall ? twoSided(componentAlpha(used)) : baarda;
    }

    /** δ: how many standard deviations a blunder must be to be found with the chosen power. */
    public double delta(int used) {
        return normalLimit(used) + NORMAL.inverseCumulativeProbability(power);
    }

    /** The same for a fault with several sizes, whose test is χ². */
    public double delta(int used, int sizes) {
        return deltas.computeIfAbsent(
                (long) used << 32 | sizes, key -> Math.sqrt(noncentrality(sizes, componentAlpha(used), power)));
    }

    /** The λ at which the χ² test has some power, by bisection on the Poisson mixture of central distributions. */
    public static double noncentrality(int p, double alpha, double power) {
        double limit = ChiSquaredDistribution.of(p).inverseSurvivalProbability(alpha);
        double[] exceeds = new double[400];
        Arrays.setAll(exceeds, j -> ChiSquaredDistribution.of(p + 2.0 * j).survivalProbability(limit));
        double low = 0;
        double high = 400;
        while (high - low > 1e-9) {
            double middle = (low + high) / 2;
            double weight = Math.exp(-middle / 2);
            double reached = 0;
            for (int j = 0; j < exceeds.length; j++) {
                reached += weight * exceeds[j];
                weight *= middle / 2 / (j + 1);
            }
            if (reached < power) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** For w under Baarda and for tau under Pope; NaN where Pope's test lacks its two degrees of freedom. */
    public double criticalValue(int used, int dof) {
        if (!pope) {
            return normalLimit(used);
        }
        if (dof < 2) {
            return Double.NaN;
        }
        return popeValues.computeIfAbsent((long) used << 32 | (used - dof), key -> {
            double t = TDistribution.of(dof - 1).inverseSurvivalProbability(componentAlpha(used) / 2);
            return t * Math.sqrt(dof / (dof - 1 + t * t));
        });
    }

    /** The |w| above which a component is an outlier; infinite where nothing can be tested. */
    public double limitOnW(int used, int dof, double vtpv) {
        if (!pope) {
            return normalLimit(used);
        }
        double sigma0 = Math.sqrt(vtpv / dof);
        return dof >= 2 && sigma0 > PERFECT_SIGMA0 ? criticalValue(used, dof) * sigma0 : Double.POSITIVE_INFINITY;
    }

    public double limitOnW(Fit fit) {
        return limitOnW(fit.used(), fit.dof(), fit.vtpv());
    }

    /** For the test of a setup's three error components. */
    public double setupLimit(int used) {
        return ChiSquaredDistribution.of(3).inverseSurvivalProbability(componentAlpha(used));
    }
}
