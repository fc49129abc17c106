package org.geoadjust.core.internal.quality;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * How often a clean network fails its many single tests as badly as this one: in their number, or in the size of the worst.
 *
 * @param expected how many tests fail on average in a clean network
 * @param ofNumber the share of clean networks in which as many fail
 * @param ofWorst the share in which one fails by as much
 */
public record Rarity(double expected, double ofNumber, double ofWorst) {
    /** What fewer clean networks than this show is a failure. */
    public static final double RARE = 0.01;

    /** An error of one observation shows in the tests of its neighbours too, so failures come in clumps of up to about this many. */
    private static final double CLUMP = 3;

    /**
     * @param failures the statistic of each test that failed, as the root of a χ²; NaN for one too gross to be computed
     * @param freedom of that χ²
     */
    public static Rarity of(double[] failures, int freedom, double tests, double expected) {
        if (failures.length == 0) {
            return new Rarity(expected, 1, 1);
        }
        double worst = Arrays.stream(failures).max().orElseThrow();
        double asLarge = Double.isFinite(worst)
                ? tests * ChiSquaredDistribution.of(freedom).survivalProbability(worst * worst)
                : 0;
        // Observations in series, as along a levelling line, share one statistic and fail together.
        long distinct = Arrays.stream(failures)
                .map(each -> Math.rint(1e4 * each))
                .distinct()
                .count();
        double clump = Math.max(CLUMP, (double) failures.length / distinct);
        // A Poisson count of mean m reaches k as often as χ² with 2k degrees of freedom stays under 2m.
        double ofNumber =
                ChiSquaredDistribution.of(2 * failures.length / clump).cumulativeProbability(2 * expected / clump);
        return new Rarity(expected, ofNumber, -Math.expm1(-Math.min(asLarge, expected)));
    }

    /** The share of clean networks whose weighted sum of squares lies as far out, on either side. */
    public static double ofFit(double vtpv, int dof) {
        double below = ChiSquaredDistribution.of(dof).cumulativeProbability(vtpv);
        return 2 * Math.min(below, 1 - below);
    }

    public double probability() {
        return Math.min(ofNumber, ofWorst);
    }
}
