package org.geoadjust.core.internal.estimation;

import java.util.Arrays;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.UpStretch;
import org.geoadjust.core.internal.system.WeightMatrix;

/**
 * Per group, the part of its shares that belongs to the heights of its vectors. With U the projection of each vector on
 * its up direction, a factor on those heights changes C by U·C + C·U. So the likelihood is greatest where gᵀ·U·C·g, their
 * share of vᵀPv, equals trace(U·C·M), their redundancy. What is left of a group's shares belongs to east and north.
 *
 * @param components how many of the used components count as heights
 * @param variance the sum of the variances of those heights
 */
public record UpShares(double[] components, double[] redundancy, double[] vtpv, double[] variance) {
    /** What follows a group's name in the name of its factor for east and north. */
    public static final String HORIZONTAL = ".horizontal";

    /** What follows a group's name in the name of its factor for heights. */
    public static final String UP = ".up";

    /** All zero unless the solution's weights are stretched. */
    public static UpShares of(Solution solution, Groups groups) {
        int count = groups.names().size();
        UpShares shares = new UpShares(new double[count], new double[count], new double[count], new double[count]);
        UpStretch stretch = solution.fit().weights().stretch();
        Clusters clusters = solution.fit().layout().clusters();
        for (int cluster = 0; stretch != null && cluster < clusters.measured(); cluster++) {
            double[] q = new double[clusters.width(cluster) * clusters.width(cluster)];
            solution.cofactors().ofCluster(cluster, q);
            for (int first = 0, end; first < clusters.size(cluster); first = end) {
                end = stretch.endOfObservation(cluster, first);
                double[] u = new double[clusters.size(cluster)];
                for (int slot = first; slot < end; slot++) {
                    u[slot] = stretch.up(clusters.row(cluster, slot));
                }
                if (Doubles.largest(u) > 0) {
                    shares.add(groups.of(clusters.row(cluster, first)), solution.fit(), cluster, u, q);
                }
            }
        }
        return shares;
    }

    /** Whether a group has a factor for heights. */
    public boolean splits(int group) {
        return components[group] > 0;
    }

    /** Adds one vector, whose up direction over the cluster's rows is u; q is the cluster's block of Q. */
    private void add(int group, Fit fit, int cluster, double[] u, double[] q) {
        Clusters clusters = fit.layout().clusters();
        WeightMatrix weights = fit.weightMatrix();
        double[] cu = times((a, b) -> weights.covariance(cluster, a, b), u);
        double[] pu = times((a, b) -> weights.get(cluster, a, b), u);
        double[] left = transposedTimes(fit, cluster, pu);
        double[] right = transposedTimes(fit, cluster, times((a, b) -> weights.get(cluster, a, b), cu));
        double[] g = new double[u.length];
        Arrays.setAll(g, slot -> fit.g()[clusters.row(cluster, slot)]);
        for (int slot = 0; slot < u.length; slot++) {
            components[group] += weights.uses(clusters.row(cluster, slot)) ? u[slot] * u[slot] : 0;
        }
        redundancy[group] += Doubles.dot(cu, pu) - Doubles.dot(left, times((a, b) -> q[a * right.length + b], right));
        vtpv[group] += Doubles.dot(u, g) * Doubles.dot(cu, g);
        variance[group] += Doubles.dot(u, cu);
    }

    private interface Square {
        double get(int row, int column);
    }

    private static double[] times(Square matrix, double[] vector) {
        double[] product = new double[vector.length];
        for (int column = 0; column < vector.length; column++) {
            for (int row = 0; vector[column] != 0 && row < vector.length; row++) {
                product[row] += matrix.get(row, column) * vector[column];
            }
        }
        return product;
    }

    /** Aᵀ times a vector over a cluster's rows, over its columns. */
    private static double[] transposedTimes(Fit fit, int cluster, double[] vector) {
        Clusters clusters = fit.layout().clusters();
        double[] product = new double[clusters.width(cluster)];
        for (int slot = 0; slot < vector.length; slot++) {
            Doubles.add(
                    product,
                    0,
                    vector[slot],
                    fit.equations().partials(),
                    clusters.partialsAt(cluster, slot),
                    product.length);
        }
        return product;
    }
}
