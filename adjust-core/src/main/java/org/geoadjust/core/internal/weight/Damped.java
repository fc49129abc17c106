package org.geoadjust.core.internal.weight;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** The damping of Guo (2014): the previous factor times min(1, c/u)². */
record Damped(double c) implements WeightFunction {
    @Override
    public double factor(double u) {
        return u <= c ? 1 : c * c / (u * u);
    }

    @Override
    public boolean accumulates() {
        return true;
    }

    /**
     * A residual grows as its weight falls, so the rows beyond c in least squares end with no weight, and few others do.
     * Dropping them from a mean adds T/P² to its variance of 1, with P the chance that |u| ≤ c and T = E[u²; |u| > c].
     */
    @Override
    public double loss() {
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double kept = normal.probability(-c, c);
        double dropped = 1 - kept + 2 * c * normal.density(c);
        return Math.sqrt(1 + dropped / (kept * kept));
    }
}
