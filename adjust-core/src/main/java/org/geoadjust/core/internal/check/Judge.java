package org.geoadjust.core.internal.check;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Covariance;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.system.SharedErrors;
import org.geoadjust.core.internal.system.SmallInverse;

/** Tests sums of observations against their covariance, correlations between observations included. */
final class Judge {
    /** For one, two and three components. */
    private final double[] limits = new double[3];

    private final Network network;
    private final SharedErrors shared;
    private final Misclosures misclosures;

    /** The covariances, by their first observation. */
    private final Buckets links;

    Judge(Network network, SharedErrors shared, Misclosures misclosures, double alpha) {
        this.network = network;
        this.shared = shared;
        this.misclosures = misclosures;
        Arrays.setAll(limits, k -> ChiSquaredDistribution.of(k + 1).inverseSurvivalProbability(alpha));
        links = new Buckets(
                network.covariances().stream().mapToInt(Covariance::a).toArray(),
                network.observations().size());
    }

    /** The signed sum of some observations' misclosures, from which the positions cancel. */
    Closure sum(Closure.Kind kind, int[] observations, int[] signs, int[] stations, double addedVariance) {
        Vec3 sum = Vec3.ZERO;
        Sym3 covariance = Sym3.diagonal(addedVariance, 0, 0).plus(ofSetups(observations, signs));
        for (int k = 0; k < observations.length; k++) {
            Observation row = network.observations().get(observations[k]);
            sum = sum.plus(misclosures.of(row).times(signs[k]));
            covariance = covariance.plus(covariance(row));
        }
        if (!network.covariances().isEmpty()) {
            covariance = covariance.plus(correlated(observations, signs));
        }
        return test(
                kind,
                observations,
                stations,
                Misclosures.wrapped(network.observations().get(observations[0]), sum),
                covariance);
    }

    /** The variance of a sum of scalar observations, given the factor on each. */
    double variance(Map<Integer, Double> factors) {
        double variance = 0;
        Map<Integer, Double> bySetupError = new HashMap<>();
        for (Map.Entry<Integer, Double> term : factors.entrySet()) {
            Observation row = network.observations().get(term.getKey());
            double factor = term.getValue();
            variance += factor * factor * covariance(row).xx();
            for (int member : links.members(term.getKey())) {
                Covariance link = network.covariances().get(member);
                variance += 2 * factor * factors.getOrDefault(link.b(), 0.0) * link.value();
            }
            if (shared.weighted() > 0 && shared.entering(term.getKey()) > 0) {
                shared.partials(
                        term.getKey(),
                        misclosures.equation(row, 0),
                        (column, partial) -> bySetupError.merge(column, factor * partial, Double::sum));
            }
        }
        for (Map.Entry<Integer, Double> error : bySetupError.entrySet()) {
            variance += error.getValue() * error.getValue() / shared.weight(error.getKey());
        }
        return variance;
    }

    /** How large a misclosure of some components may be, where it has this variance; NaN without one. */
    double allowed(int components, double variance) {
        return variance > 0 ? Math.sqrt(limits[components - 1] * variance) : Double.NaN;
    }

    /** A scalar's variance is in xx. A condition has none. */
    static Sym3 covariance(Observation row) {
        if (row.hold()) {
            return Sym3.diagonal(0, 0, 0);
        }
        return row.reading() instanceof Reading.Vector vector
                ? vector.covariance()
                : Sym3.diagonal(row.reading().covariance(0, 0), 0, 0);
    }

    /** What the shared errors of setups add to a signed sum. They cancel between two rounds of one sight. */
    Sym3 ofSetups(int[] observations, int[] signs) {
        Sym3 sum = Sym3.diagonal(0, 0, 0);
        if (shared.weighted() == 0) {
            return sum;
        }
        Map<Integer, Vec3> partials = new TreeMap<>();
        for (int k = 0; k < observations.length; k++) {
            Observation row = network.observations().get(observations[k]);
            for (int axis = 0; axis < row.reading().size() && shared.entering(observations[k]) > 0; axis++) {
                Vec3 unit = Vec3.unit(axis).times(signs[k]);
                shared.partials(
                        observations[k],
                        misclosures.equation(row, axis),
                        (column, partial) -> partials.merge(column, unit.times(partial), Vec3::plus));
            }
        }
        for (Map.Entry<Integer, Vec3> entry : partials.entrySet()) {
            Vec3 p = entry.getValue();
            sum = sum.plus(Sym3.square(p).times(1 / shared.weight(entry.getKey())));
        }
        return sum;
    }

    private Sym3 correlated(int[] observations, int[] signs) {
        Map<Integer, Integer> signOf = new HashMap<>();
        for (int k = 0; k < observations.length; k++) {
            signOf.put(observations[k], signs[k]);
        }
        double[] c = new double[9];
        for (int k = 0; k < observations.length; k++) {
            for (int member : links.members(observations[k])) {
                Covariance link = network.covariances().get(member);
                double term = signs[k] * signOf.getOrDefault(link.b(), 0) * link.value();
                c[3 * link.componentA() + link.componentB()] += term;
                c[3 * link.componentB() + link.componentA()] += term;
            }
        }
        return new Sym3(c[0], c[1], c[2], c[4], c[5], c[8]);
    }

    Closure test(Closure.Kind kind, int[] observations, int[] stations, Vec3 value, Sym3 covariance) {
        Observation first = network.observations().get(observations[0]);
        if (!(first.reading() instanceof Reading.Vector vector)) {
            return new Closure(kind, observations, stations, value.x(), Vec3.UNKNOWN, allowed(1, covariance.xx()));
        }
        int axes = Axes.known(vector.value());
        double size = value.length();
        Vec3 way = size > 0 ? value.times(1 / size) : Vec3.unit(Integer.numberOfTrailingZeros(axes));
        double allowed = Math.sqrt(limits[Integer.bitCount(axes) - 1] / weight(covariance, axes, way));
        Vec3 local = Axes.pick(axes, misclosures.site(stations[0]).horizon().toLocal(value), Vec3.UNKNOWN);
        return new Closure(kind, observations, stations, size, local, allowed);
    }

    /** uᵀC⁻¹u over some axes; NaN if the covariance is singular. */
    private static double weight(Sym3 covariance, int axes, Vec3 u) {
        double[] c = new double[9];
        Arrays.setAll(
                c,
                k -> Axes.has(axes, k / 3) && Axes.has(axes, k % 3)
                        ? covariance.get(k / 3, k % 3)
                        : k / 3 == k % 3 ? 1 : 0);
        return SmallInverse.invert(c, 0, 3) ? u.dot(new Sym3(c[0], c[1], c[2], c[4], c[5], c[8]).times(u)) : Double.NaN;
    }
}
