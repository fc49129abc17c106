package org.geoadjust.core.internal.fault;

import java.util.stream.IntStream;
import org.geoadjust.core.internal.Medians;

/** Statistics of a large part, from a sample of it. */
final class PartSamples {
    /** The median of χ²(1), and the standard error of a variance from it times the root of the count. */
    private static final double MEDIAN = 0.454936;

    private static final double MEDIAN_ERROR = 2.33;

    /** Where there are more than so many of something, a statistic is taken from a sample of them. */
    private static final int SAMPLED = 100_000;

    /** With no more checks than this, one fault can spoil most tests, so that their median says nothing of the sigmas. */
    private static final int FEW_CHECKS = 8;

    private PartSamples() {}

    /** The step of a sample. A prime meets all the components of vectors and of sights alike. */
    static int stride(int count) {
        return count > SAMPLED ? 7 : 1;
    }

    /**
     * The factor on a part's sigmas that its median test asks for, or 1 where chance could give that median.
     *
     * @param tests by suspect
     */
    static double sigmaFactor(int part, Parts parts, FaultCatalogue suspects, double[] tests) {
        if (parts.dof(part) <= FEW_CHECKS) {
            return 1;
        }
        int stride = stride(parts.size(part));
        double[] sample = IntStream.range(0, parts.size(part) / stride)
                .map(k -> parts.row(part, k * stride))
                .filter(row -> suspects.part(row) >= 0)
                .mapToDouble(row -> tests[row])
                .toArray();
        double variance = sample.length == 0 ? 1 : Medians.of(sample) / MEDIAN;
        double chance = 2 * MEDIAN_ERROR / Math.sqrt(Math.min(sample.length, parts.dof(part)));
        return variance > 1 + Math.max(0.05, chance) ? Math.sqrt(variance) : 1;
    }
}
