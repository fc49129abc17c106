package org.geoadjust.core.internal.weight;

/** The damping of Guo (2014): the previous factor times min(1, c/u)². */
record Damped(double c) implements WeightFunction {
    @Override
    public double factor(double u) {
        return u <= c ? 1 : c * c / (u * u);
    }

    @Override
    public boolean accumulates() {
        return true;
    }

    /** A residual grows as its weight falls, so in the end a row has all its weight or none. */
    @Override
    public double loss() {
        WeightFunction limit = u -> u <= c ? 1 : 0;
        return limit.loss();
    }
}
