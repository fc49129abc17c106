package org.geoadjust.core.internal;

import java.util.Arrays;

/** The middle value of some numbers, which one blunder cannot move far. */
public final class Medians {
    /** Times the median of absolute normal errors, this gives their standard deviation. */
    public static final double TO_SIGMA = 1.4826;

    private Medians() {}

    /** Of one or more values, which it leaves sorted. */
    public static double of(double[] values) {
        Arrays.sort(values);
        return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    }
}
