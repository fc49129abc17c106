package org.geoadjust.core.internal.weight;

/** How a robust method weighs a residual. Register it in {@link RobustMethod}. */
public interface WeightFunction {
    /** The factor on a weight, for the size u ≥ 0 of a standardised residual. */
    double factor(double u);

    /** Whether it has several solutions, and so must start from Huber's. */
    default boolean redescends() {
        return false;
    }

    /** Whether each step multiplies the previous factor rather than replaces it. */
    default boolean accumulates() {
        return false;
    }

    /**
     * How many times more than least squares the estimator scatters on normal errors, in large samples: √E[ψ²]/E[uψ], with
     * ψ = u·f(u) and u standard normal. The midpoint rule gives it to three decimals, since the density vanishes by 8.
     */
    default double loss() {
        double width = 0.002;
        double squares = 0;
        double slope = 0;
        for (int k = 0; k < 4000; k++) {
            double u = (k + 0.5) * width;
            double probability = width * Math.sqrt(2 / Math.PI) * Math.exp(-u * u / 2);
            double psi = u * factor(u);
            squares += probability * psi * psi;
            slope += probability * u * psi;
        }
        return slope > 0 ? Math.max(1, Math.sqrt(squares) / slope) : 1;
    }
}
