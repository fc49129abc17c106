package org.geoadjust.core.internal.diagnosis;

import java.util.Arrays;
import java.util.Optional;

/**
 * How well one fault explains a misfit.
 *
 * @param drop what it takes off vtpv
 * @param unknowns how many of its sizes are estimated
 * @param limit the drop that chance could give it
 * @param evenLimit the same, had it not been picked among others
 * @param rest what the vtpv that it leaves counts, on the scale of {@link Prices}
 */
record Trial(Hypothesis hypothesis, double drop, int unknowns, double limit, double evenLimit, double rest) {

    /** Empty if the residuals cannot show the fault, or would give it a size that it cannot have. */
    static Optional<Trial> of(Hypothesis hypothesis, Remainder before, Remainder after, Chance chance) {
        int unknowns = before.dof() - after.dof();
        if ((unknowns == 0 && !hypothesis.exact())
                || Arrays.stream(after.sizes(hypothesis)).anyMatch(size -> Math.abs(size) > hypothesis.largest())) {
            return Optional.empty();
        }
        return Optional.of(new Trial(
                hypothesis,
                before.vtpv() - after.vtpv(),
                unknowns,
                chance.of(Math.max(1, unknowns), hypothesis.alternatives()),
                chance.of(Math.max(1, unknowns), 1),
                Prices.ofRest(after.vtpv(), after.dof())));
    }

    boolean isSignificant() {
        return drop > limit;
    }

    double price() {
        return Prices.ofFault(limit, unknowns, drop);
    }

    double cost() {
        return price() + rest;
    }

    /** The cost if no fault were likelier than another beforehand, so that the observations alone decide. */
    double evenCost() {
        return Prices.ofFault(evenLimit, unknowns, drop) + rest;
    }
}
