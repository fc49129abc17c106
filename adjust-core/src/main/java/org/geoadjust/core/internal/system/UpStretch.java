package org.geoadjust.core.internal.system;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Observation;

/**
 * Variance factors for the heights of vectors, apart from those for east and north. Each vector is stretched by T = I +
 * (√ratio − 1)·u·uᵀ, where u points up at its midpoint, so the covariance of any two becomes Tₐ·Cₐᵦ·Tᵦ. Immutable.
 */
public final class UpStretch {
    private final SystemLayout layout;
    private final double[] up;
    private final double[] ratio;
    private final BlockCovariances covariances;

    private UpStretch(SystemLayout layout, double[] up, double[] ratio, BlockCovariances covariances) {
        this.layout = layout;
        this.up = up;
        this.ratio = ratio;
        this.covariances = covariances;
    }

    /** No stretch yet, for the vectors that own some rows. */
    public static UpStretch none(SystemLayout layout, Site[] sites, IntPredicate rows) {
        Components components = layout.components();
        double[] up = new double[components.count()];
        Arrays.setAll(
                up,
                row -> rows.test(row) ? up(components.observation(row), sites).get(components.axis(row)) : 0);
        return new UpStretch(layout, up, Doubles.filled(up.length, 1), layout.covariances());
    }

    /** Weighted control is east, north and up already. */
    private static Vec3 up(Observation vector, Site[] sites) {
        if (vector.type() == ObservationType.CONTROL) {
            return Vec3.unit(2);
        }
        Vec3 sum = sites[vector.from()]
                .horizon()
                .up()
                .plus(sites[vector.station(vector.ends() - 1)].horizon().up());
        return sum.times(1 / sum.length());
    }

    /** A row's entry of u; 0 if its observation is not stretched. */
    public double up(int row) {
        return up[row];
    }

    /** By row, the factor on the variance up over that east and north. Not to be changed. */
    public double[] ratio() {
        return ratio;
    }

    public UpStretch withRatio(double[] other) {
        Clusters clusters = layout.clusters();
        double[] values = new double[clusters.matricesLength()];
        for (int cluster = 0; cluster < clusters.measured(); cluster++) {
            int m = clusters.size(cluster);
            int at = clusters.matrixAt(cluster, 0);
            for (int k = 0; k < m * m; k++) {
                values[at + k] = layout.covariances().get(cluster, k / m, k % m);
            }
            for (int row = 0; row < m; row++) {
                stretch(cluster, other, values, at + row * m, 1);
            }
            for (int column = 0; column < m; column++) {
                stretch(cluster, other, values, at + column, m);
            }
        }
        return new UpStretch(layout, up, other, layout.covariances().replaced(values));
    }

    /** Multiplies by T the vector over a cluster's rows whose entry for a slot is at {@code at + stride·slot}. */
    private void stretch(int cluster, double[] ratios, double[] values, int at, int stride) {
        Clusters clusters = layout.clusters();
        for (int first = 0, end; first < clusters.size(cluster); first = end) {
            end = endOfObservation(cluster, first);
            double along = 0;
            for (int slot = first; slot < end; slot++) {
                along += up[clusters.row(cluster, slot)] * values[at + stride * slot];
            }
            for (int slot = first; slot < end; slot++) {
                int row = clusters.row(cluster, slot);
                values[at + stride * slot] += (Math.sqrt(ratios[row]) - 1) * along * up[row];
            }
        }
    }

    /** The slot after the last of the observation that has a slot of a cluster. */
    public int endOfObservation(int cluster, int slot) {
        int row = layout.clusters().row(cluster, slot);
        return slot + layout.components().first(layout.components().owner(row) + 1) - row;
    }

    BlockCovariances covariances() {
        return covariances;
    }
}
