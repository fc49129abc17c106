package org.geoadjust.core.internal.diagnosis;

/**
 * Puts explanations of a misfit on one scale, which is −2 times the logarithm of their probability, up to a constant.
 * The vtpv that an explanation leaves counts in full. On top of that, each thing that it assumes has a price.
 *
 * <p>A fault with k unknown sizes and a variance factor with the redundancy r are the same kind of assumption: that k,
 * or r, directions among the residuals have a larger variance than stated. If those hold Ω of vtpv, the most likely
 * variance is Ω/k, with which they count k·(1 + ln(Ω/k)) in place of Ω. So both prices grow with the logarithm of the
 * size, and neither kind wins only because the misfit is large.
 */
final class Prices {
    /** Explanations that differ by less than this have odds within about 12 to 1, and are not told apart. */
    static final double AS_GOOD = 5;

    /** Sigmas are never thought to be too small by more than the root of this. */
    static final double LARGEST_FACTOR = 30 * 30;

    /** Sigmas are often too small by up to the root of this, and a larger factor is charged for. */
    private static final double USUAL_FACTOR = 10 * 10;

    /** What a fault's price holds besides its size and its place: 10.8, the 0.1% point of χ²(1), less 1 + ln 15. */
    private static final double ANY_ASSUMPTION = 7;

    /** The 1 + ln 15 that a fault saves where it has no size to estimate. */
    private static final double KNOWN_SIZE = 3.7;

    private Prices() {}

    /**
     * @param limit what chance could give it, which is the price of the smallest fault that is believed
     * @param drop what it takes off vtpv
     */
    static double ofFault(double limit, int unknowns, double drop) {
        return unknowns == 0 ? limit - KNOWN_SIZE : limit + unknowns * Math.log(Math.max(1, drop / limit));
    }

    /**
     * What a variance factor takes off a share of vtpv, less its price; 0 where it does not pay.
     *
     * @param alternatives how many groups could have had it
     */
    static double savedByFactor(double vtpv, double redundancy, int alternatives) {
        if (redundancy <= 0 || vtpv <= redundancy) {
            return 0;
        }
        double factor = vtpv / redundancy;
        double price = ANY_ASSUMPTION
                + Math.log(Math.max(1, redundancy))
                + 2 * Math.log(alternatives)
                + 4 * Math.log(Math.max(1, factor / USUAL_FACTOR));
        return Math.max(0, vtpv - redundancy * (1 + Math.log(factor)) - price);
    }

    /** What an unexplained vtpv counts, with one variance factor for all of it if that is cheaper. */
    static double ofRest(double vtpv, int dof) {
        return vtpv - savedByFactor(vtpv, dof, 1);
    }
}
