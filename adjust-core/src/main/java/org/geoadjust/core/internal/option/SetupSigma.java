package org.geoadjust.core.internal.option;

import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A standard deviation of setting up, for instruments and for targets, in the length unit. */
public record SetupSigma(double instrument, double target) {
    /** A plain number holds for whichever of the two is not named. */
    static final ValueType<SetupSigma> TYPE = ValueTypes.numberOrPairs(
            "a number from 0 to 100, or instrument=NUMBER,target=NUMBER", ValueTypes.number(0, 100), SetupSigma::of);

    private static SetupSigma of(Map<String, Double> given) {
        for (String key : given.keySet()) {
            if (!Set.of("", "instrument", "target").contains(key.toLowerCase(Locale.ROOT))) {
                throw new IllegalArgumentException("'" + key + "' is neither instrument nor target.");
            }
        }
        double plain = given.getOrDefault("", 0.0);
        return new SetupSigma(given.getOrDefault("instrument", plain), given.getOrDefault("target", plain));
    }
}
