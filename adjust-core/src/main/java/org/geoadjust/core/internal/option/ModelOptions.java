package org.geoadjust.core.internal.option;

import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.model.Effect;

/** Options that shape the functional and the stochastic model. */
public final class ModelOptions {
    /** An extra unknown for a group of observations. */
    public record Estimated(Effect effect, String group) {}

    public static final Option<SetupSigma> CENTRING = new Option<>(
            "centring",
            SetupSigma.TYPE,
            "0",
            "Standard deviation of centring over a mark, per horizontal axis, in the length unit. The instrument and each"
                    + " target of a setup have one error, which all their readings share. The station field centring goes first."
                    + " One figure, or instrument=0.001,target=0.002.");
    public static final Option<SetupSigma> HEIGHT_SIGMA = new Option<>(
            "height-sigma",
            SetupSigma.TYPE,
            "0",
            "Standard deviation of an instrument, antenna or target height, in the length unit; shared like centring.");
    public static final Option<Map<String, Double>> COVARIANCE_FACTOR = new Option<>(
            "covariance-factor",
            ValueTypes.pairs("group=factor pairs with positive factors, such as gnss=10", ValueTypes::positive),
            "",
            "Factors on the variances of groups of observations, such as gnss=10, applied before centring is added. For vectors,"
                    + " GROUP.horizontal and GROUP.up scale those parts alone.");
    public static final Option<Refraction> REFRACTION = new Option<>(
            "refraction",
            Refraction.TYPE,
            "0",
            "Coefficient of refraction k for zenith and vertical angles, except on the plane; 0.13 is usual by day."
                    + " One for all, or GROUP=k.");
    public static final Option<List<Estimated>> ESTIMATE = new Option<>(
            "estimate",
            ValueTypes.list("scale=GROUP, constant=GROUP, rotation=GROUP or refraction=GROUP", ModelOptions::estimated),
            "",
            "Extra unknowns: scale=GROUP, constant=GROUP, rotation=GROUP or refraction=GROUP. Each is"
                    + " reported with its standard deviation and significance. A GROUP that ends in * is each group that starts so.");
    public static final Option<Boolean> SET_ASIDE = new Option<>(
            "set-aside",
            ValueTypes.flag(),
            "false",
            "Leave out stations that cannot be determined, with their observations, rather than fail.");
    public static final Option<Boolean> FREE =
            new Option<>("free", ValueTypes.flag(), "false", "Ignore fix, sx, sy and sz, and use inner constraints.");

    public static final List<Option<?>> ALL =
            List.of(CENTRING, HEIGHT_SIGMA, COVARIANCE_FACTOR, REFRACTION, ESTIMATE, SET_ASIDE, FREE);

    private ModelOptions() {}

    private static Estimated estimated(String text) {
        Map.Entry<String, String> pair = ValueTypes.pair(text);
        return new Estimated(ValueTypes.choice(Effect.values()).parse(pair.getKey()), pair.getValue());
    }
}
