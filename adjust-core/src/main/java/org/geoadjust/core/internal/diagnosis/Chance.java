package org.geoadjust.core.internal.diagnosis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** How much of vtpv chance alone can give to a fault. */
final class Chance {
    /** The share of clean networks in which one kind of cause may be named. */
    private static final double ALPHA = 0.001;

    /** A quantile takes far longer than a trial in a small network, and a search asks for the same few again and again. */
    private final Map<List<Integer>, Double> known = new HashMap<>();

    /** As {@link #limit}, remembered. Not for several threads. */
    double of(int unknowns, int alternatives) {
        return known.computeIfAbsent(List.of(unknowns, alternatives), key -> limit(unknowns, alternatives));
    }

    /** What the best of some alternatives, each with so many unknown sizes, exceeds that rarely. */
    static double limit(int unknowns, int alternatives) {
        return ChiSquaredDistribution.of(unknowns).inverseSurvivalProbability(ALPHA / Math.max(1, alternatives));
    }
}
