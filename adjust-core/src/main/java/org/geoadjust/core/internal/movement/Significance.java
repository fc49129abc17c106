package org.geoadjust.core.internal.movement;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.geoadjust.core.internal.estimation.Criteria;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.jspecify.annotations.Nullable;

/** The variance factor of two pooled epochs, and the limits of all tests on them. Arrays run over 1 to 3 components. */
final class Significance {
    /** A fit this good is rounding, and scaling by it would find movement in more rounding. */
    static final double PERFECT_SIGMA0 = 1e-3;

    /** Leaving a mark out of the stable set costs what its test would reach by chance this often. */
    private static final double PENALTY_LEVEL = 0.01;

    private final int dof;
    private final boolean scaled;
    private final double variance;
    private final double confidence;
    private final double[] limits = new double[4];
    private final double[] penalties = new double[4];
    private final double[] noncentralities = new double[4];

    Significance(Comparison.Squares pooled, Settings settings) {
        dof = pooled.dof();
        scaled = settings.get(QualityOptions.VARIANCE) == QualityOptions.Variance.APOSTERIORI
                && pooled.sigma0() > PERFECT_SIGMA0;
        variance = scaled ? pooled.vtpv() / dof : 1;
        confidence = settings.get(QualityOptions.CONFIDENCE);
        double alpha = Comparison.alpha(settings);
        for (int p = 1; p <= 3; p++) {
            limits[p] = quantile(alpha, p);
            penalties[p] = p * quantile(PENALTY_LEVEL, p);
            noncentralities[p] = Criteria.noncentrality(p, alpha, settings.get(QualityOptions.POWER));
        }
    }

    private double quantile(double alpha, int h) {
        return scaled
                ? FDistribution.of(h, dof).inverseSurvivalProbability(alpha)
                : ChiSquaredDistribution.of(h).inverseSurvivalProbability(alpha) / h;
    }

    boolean scaled() {
        return scaled;
    }

    double variance() {
        return variance;
    }

    double penalty(int components) {
        return penalties[components];
    }

    /** @param rise what holding some marks together adds to the sum of squares */
    Comparison.@Nullable Congruence congruence(double rise, int h) {
        return h <= 0
                ? null
                : new Comparison.Congruence(Math.max(0, rise) / (h * variance), quantile(1 - confidence, h), h);
    }

    /** Tests one station's movement. */
    Displacement judge(Station station, Vec3 position, StationShift shift, boolean stable) {
        int p = Integer.bitCount(shift.axes());
        double test = shift.square() / (p * variance);
        Displacement.State quiet = stable ? Displacement.State.STABLE : Displacement.State.UNMOVED;
        return new Displacement(
                station,
                position,
                Axes.pick(shift.axes(), shift.shift(), Vec3.UNKNOWN),
                shift.cofactors().times(variance),
                test,
                limits[p],
                Math.sqrt(noncentralities[p] * shift.largestCofactor()),
                test > limits[p] ? Displacement.State.MOVED : quiet);
    }
}
