package org.geoadjust.core.internal.system;

import java.util.Arrays;

/** A buffer that grows to the largest size asked of it, for one thread's loop over clusters. */
public final class ClusterBuffer {
    private double[] values = new double[64];

    /** At least this long, holding anything. */
    public double[] of(int size) {
        if (values.length < size) {
            values = new double[size];
        }
        return values;
    }

    /** At least this long, and zero that far. */
    public double[] zeros(int size) {
        Arrays.fill(of(size), 0, size, 0);
        return values;
    }
}
