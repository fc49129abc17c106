package org.geoadjust.core.internal.estimation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Medians;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.system.Components;
import org.geoadjust.core.internal.system.Weights;
import org.geoadjust.core.internal.weight.RobustMethod;
import org.geoadjust.core.internal.weight.WeightFunction;

/** How a robust method measures residuals, and the weights that follow. It rests on one least-squares solution. */
final class ResidualMeasure {
    private static final double LEAST_FACTOR = 1e-8;
    private static final double GREATEST_FACTOR = 1e6;

    private final RobustScheme scheme;
    private final Weights original;
    private final int[] rows;
    private final double[] sigmas;
    private final double[] units;

    ResidualMeasure(RobustScheme scheme, Reliability first) {
        this.scheme = scheme;
        Fit fit = first.fit();
        original = fit.weights();
        rows = IntStream.range(0, fit.v().length)
                .filter(row -> first.isChecked(row) && first.qv(row) > 0)
                .toArray();
        sigmas = byIndex(row -> Math.sqrt(fit.weightMatrix().variance(row)));
        units = units(first);
    }

    private double[] byIndex(IntToDoubleFunction ofRow) {
        return Arrays.stream(rows).mapToDouble(ofRow).toArray();
    }

    private double[] units(Reliability cofactors) {
        Components components = cofactors.fit().layout().components();
        return byIndex(row -> scheme.method() == RobustMethod.RESIDUAL
                ? scheme.permissible(components, row)
                : Math.sqrt(cofactors.qv(row)));
    }

    /** The rows that least squares found checked; no other is ever reweighted. Not to be changed. */
    int[] rows() {
        return rows;
    }

    /** The weights before any reweighting. */
    Weights original() {
        return original;
    }

    /** The standard deviation of the observation in {@code rows()[index]}. */
    double sigma(int index) {
        return sigmas[index];
    }

    /** What the residual in {@code rows()[index]} is divided by, besides the scale. */
    double unit(int index) {
        return units[index];
    }

    /** The largest difference between two sets of residuals, in standard deviations of the observations. */
    double distance(double[] v, double[] other) {
        double largest = 0;
        for (int k = 0; k < rows.length; k++) {
            largest = Math.max(largest, Math.abs(v[rows[k]] - other[rows[k]]) / sigmas[k]);
        }
        return largest;
    }

    /** The original weights times a function of some residuals. */
    Weights weights(WeightFunction function, double[] v, double sigma0) {
        return times(original, function, arguments(v, sigma0, units));
    }

    /** The weights of a fit times a function of its residuals. */
    Weights accumulated(WeightFunction function, Fit fit) {
        return times(fit.weights(), function, arguments(fit.v(), fit.sigma0(), units));
    }

    /** The same, but measured by the Qv of that fit. */
    Weights accumulated(WeightFunction function, Reliability current) {
        Fit fit = current.fit();
        return times(fit.weights(), function, arguments(fit.v(), fit.sigma0(), units(current)));
    }

    private Weights times(Weights weights, WeightFunction function, double[] u) {
        double[] factors = weights.factor().clone();
        for (int k = 0; k < rows.length; k++) {
            if (Double.isFinite(u[k])) {
                double factor = function.factor(u[k]) * factors[rows[k]];
                factors[rows[k]] = Math.max(LEAST_FACTOR, Math.min(GREATEST_FACTOR, factor));
            }
        }
        return weights.withFactor(factors).withCoupling(scheme.coupling());
    }

    /** For each of the rows, the size of its residual in the method's own measure; not finite where it has none. */
    private double[] arguments(double[] v, double sigma0, double[] divisors) {
        double[] u = new double[rows.length];
        for (int k = 0; k < rows.length; k++) {
            u[k] = Math.abs(v[rows[k]]) / divisors[k];
        }
        if (scheme.method() != RobustMethod.RESIDUAL && u.length > 0) {
            Doubles.scale(u, 1 / scale(sigma0, u));
        }
        return u;
    }

    private double scale(double sigma0, double[] standardised) {
        return switch (scheme.scale()) {
            case APRIORI -> 1;
            case APOSTERIORI -> sigma0;
            case MAD -> Math.max(1, Medians.TO_SIGMA * Medians.of(standardised.clone()));
        };
    }

    /** The rows whose residual exceeds a limit in the method's own measure. */
    BitSet exceeding(Fit fit, double limit) {
        BitSet found = new BitSet();
        double[] u = arguments(fit.v(), fit.sigma0(), units);
        for (int k = 0; k < rows.length; k++) {
            found.set(rows[k], u[k] > limit);
        }
        return found;
    }
}
