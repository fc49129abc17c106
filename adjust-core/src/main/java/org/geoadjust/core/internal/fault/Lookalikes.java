package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Suspects in the order of their tests, to find the rivals of a seed that no chain of failing tests leads to. Two control marks, two
 * azimuths or two lines between the same braced blocks check only each other, however far apart they lie. A rival explains about
 * as much as the seed does, so only a few need the solve that tells.
 */
final class Lookalikes {
    private static final int MOST = 12;

    /** The test of a rival is within this factor of the seed's, even if both are rough. */
    private static final double ALIKE = 2;

    private final FaultCatalogue suspects;
    private final double[] tests;
    private final Comparator<Integer> order;
    private final List<Integer> sorted;

    /** @param tests by suspect; they must not change while this is used */
    Lookalikes(IntStream ids, double[] tests, FaultCatalogue suspects) {
        this.suspects = suspects;
        this.tests = tests;
        order = Comparator.comparingInt(suspects::part)
                .thenComparingDouble(id -> tests[id])
                .thenComparing(id -> id);
        sorted = ids.boxed().sorted(order).toList();
    }

    /** Those in the seed's part whose tests are nearest to its own, the nearest first. */
    List<Integer> of(int seed, Set<Integer> except) {
        int found = Collections.binarySearch(sorted, seed, order);
        int above = found < 0 ? -found - 1 : found + 1;
        int below = (found < 0 ? above : found) - 1;
        List<Integer> nearest = new ArrayList<>();
        while (nearest.size() < MOST && Math.min(ratio(seed, below), ratio(seed, above)) <= ALIKE) {
            int id = sorted.get(ratio(seed, below) <= ratio(seed, above) ? below-- : above++);
            if (!except.contains(id)) {
                nearest.add(id);
            }
        }
        return nearest;
    }

    /** The larger of two tests over the smaller; infinite beyond the seed's part. */
    private double ratio(int seed, int place) {
        if (place < 0 || place >= sorted.size() || suspects.part(sorted.get(place)) != suspects.part(seed)) {
            return Double.POSITIVE_INFINITY;
        }
        double other = tests[sorted.get(place)];
        return Math.max(other, tests[seed]) / Math.min(other, tests[seed]);
    }
}
