package org.geoadjust.core.internal.result;

import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.network.Observation;

/**
 * One scalar component of an observation. Metres and radians; NaN marks what does not exist.
 *
 * @param component 0, or the axis in a vector
 */
public record ResidualResult(
        Observation observation, int component, Value value, Weighting weighting, Check check, Status status) {

    /**
     * What was observed, and what the adjustment made of it.
     *
     * @param v adjusted minus observed
     */
    public record Value(double observed, double v, double sdV) {}

    /**
     * How much say the component had.
     *
     * @param sigma the a priori standard deviation in use, after centring and variance factors but before reweighting
     * @param factor final weight over initial weight
     * @param boostCount in how many runs the weight-increase method rejected it; −1 for other methods
     */
    public record Weighting(double sigma, double factor, int boostCount) {}

    /** How well the others check the component, and what they say of it. */
    public record Check(double r, double mdb, double bnr, Statistics statistics) {}

    /**
     * The tests of the component.
     *
     * @param blunder by how much the observed value is estimated to be too large
     */
    public record Statistics(double w, double tau, double blunder) {}

    public double observed() {
        return value.observed();
    }

    public double v() {
        return value.v();
    }

    public double sdV() {
        return value.sdV();
    }

    public double sigma() {
        return weighting.sigma();
    }

    public double factor() {
        return weighting.factor();
    }

    public int boostCount() {
        return weighting.boostCount();
    }

    public double r() {
        return check.r();
    }

    public double mdb() {
        return check.mdb();
    }

    public double bnr() {
        return check.bnr();
    }

    public double w() {
        return check.statistics().w();
    }

    public double tau() {
        return check.statistics().tau();
    }

    public double blunder() {
        return check.statistics().blunder();
    }

    /** "x", "y" or "z" in a vector, else empty. */
    public String comp() {
        return observation.reading().size() == 1 ? "" : Axes.letters(1 << component);
    }
}
