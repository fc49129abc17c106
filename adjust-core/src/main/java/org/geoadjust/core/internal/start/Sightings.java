package org.geoadjust.core.internal.start;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The reading of each target of a {@link Bundle}, in the order in which the targets were entered. */
final class Sightings {
    /** Among up to so many targets, one is found soonest by looking at each. */
    private static final int FEW = 32;

    private int[] targets = new int[6];
    private double[] readings = new double[6];
    private int count;

    /** The place of each target after the first few. */
    private @Nullable Map<Integer, Integer> places;

    int count() {
        return count;
    }

    int target(int k) {
        return targets[k];
    }

    double reading(int k) {
        return readings[k];
    }

    IntStream targets() {
        return Arrays.stream(targets, 0, count);
    }

    boolean has(int target) {
        return placeOf(target) >= 0;
    }

    /** NaN for a station that is no target. */
    double of(int target) {
        int place = placeOf(target);
        return place < 0 ? Double.NaN : readings[place];
    }

    /** A target keeps its first reading. */
    void add(int target, double reading) {
        if (has(target)) {
            return;
        }
        if (count == targets.length) {
            targets = Arrays.copyOf(targets, 2 * count);
            readings = Arrays.copyOf(readings, 2 * count);
        }
        if (count >= FEW) {
            places = places == null ? new HashMap<>() : places;
            places.put(target, count);
        }
        targets[count] = target;
        readings[count++] = reading;
    }

    private int placeOf(int target) {
        for (int k = 0; k < Math.min(count, FEW); k++) {
            if (targets[k] == target) {
                return k;
            }
        }
        return places == null ? -1 : places.getOrDefault(target, -1);
    }
}
