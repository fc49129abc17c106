package org.geoadjust.core.internal.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.network.Network;

/**
 * By how much a quantity that is derived from observations differs from what the start values imply, with the share
 * that each error has in it. Reductions to the grid or the ellipsoid are in both, and so they cancel.
 *
 * @param shares by observation; negative keys stand for the given coordinates of control, see {@link #ofControl}
 */
record Derived(double value, Map<Integer, Double> shares) {
    static final Derived ZERO = new Derived(0, Map.of());

    static Derived ofObservation(int index, double misclosure) {
        return new Derived(misclosure, Map.of(index, 1.0));
    }

    /** The error of a given coordinate, east or north, which is expected to be 0. */
    static Derived ofControl(int station, int axis) {
        return new Derived(0, Map.of(-1 - 2 * station - axis, 1.0));
    }

    /** The sum of some quantities, each times its factor. */
    static Derived sum(List<Derived> terms, double... factors) {
        double value = 0;
        Map<Integer, Double> shares = new HashMap<>();
        for (int k = 0; k < terms.size(); k++) {
            double factor = factors[k];
            value += factor * terms.get(k).value;
            terms.get(k).shares.forEach((key, share) -> shares.merge(key, factor * share, Double::sum));
        }
        return new Derived(value, shares);
    }

    /** Of angles, or of ratios near 0. It is taken about the first, so that it does not jump at half a turn. */
    static Derived mean(List<Derived> terms, boolean angles) {
        double first = terms.get(0).value;
        return terms.size() == 1
                ? terms.get(0)
                : sum(
                        terms.stream()
                                .map(term -> angles ? term.withValue(first + Angles.signed(term.value - first)) : term)
                                .toList(),
                        Doubles.filled(terms.size(), 1.0 / terms.size()));
    }

    Derived plus(double factor, Derived other) {
        return sum(List.of(this, other), 1, factor);
    }

    Derived withValue(double other) {
        return new Derived(other, shares);
    }

    /** An angle, brought within half a turn. */
    Derived wrapped() {
        return withValue(Angles.signed(value));
    }

    double variance(Network network, Judge judge) {
        double control = 0;
        Map<Integer, Double> observed = new HashMap<>();
        for (Map.Entry<Integer, Double> share : shares.entrySet()) {
            int key = share.getKey();
            if (key >= 0) {
                observed.put(key, share.getValue());
            } else {
                double sigma = network.stations().get((-1 - key) / 2).sigma().get((-1 - key) % 2);
                control += Double.isNaN(sigma) ? 0 : Math.pow(sigma * share.getValue(), 2);
            }
        }
        return control + judge.variance(observed);
    }
}
