package org.geoadjust.core.internal.option;

import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.weight.RobustMethod;

/** Options that choose how blunders and wrong weights are dealt with. */
public final class EstimationOptions {
    public enum Snoop {
        NONE,
        ITERATIVE,
        BOOST,
        SEARCH
    }

    public enum Scale {
        APRIORI,
        APOSTERIORI,
        MAD
    }

    public enum Vce {
        NONE,
        BEFORE,
        JOINT
    }

    public static final Option<Snoop> SNOOP = new Option<>(
            "snoop",
            ValueTypes.choice(Snoop.values()),
            "none",
            "Data snooping: none only flags outliers, iterative rejects the worst and repeats, boost is the"
                    + " weight-increase method, search finds and repairs whole faults and says how sure it is.");
    public static final Option<Double> BOOST = new Option<>(
            "boost", ValueTypes.number(0.001, 100), "0.25", "The share by which --snoop boost raises each weight.");
    public static final Option<RobustMethod> ROBUST = new Option<>(
            "robust",
            ValueTypes.choice(RobustMethod.values()),
            "none",
            "Robust estimation: the function that lowers the weight of large residuals.");
    public static final Option<Map<String, String>> TUNING = new Option<>(
            "tuning",
            ValueTypes.pairs("name=value pairs, such as t=2.5,l=1/k", value -> value),
            "",
            "Constants of the robust method, such as t=2.5,l=1/k: t (huber, danish), l and g (danish), k0 and k1 (igg3), c (damped)."
                    + " steps=N selects the cumulative scheme with exactly N steps. bifactor=1 keeps the correlations of a down-weighted component.");
    public static final Option<Map<String, Double>> PERMISSIBLE = new Option<>(
            "permissible",
            ValueTypes.pairs("type=size pairs with positive sizes, such as angle=3", ValueTypes::positive),
            "",
            "Permissible residuals for --robust residual, such as angle=3, in the unit of the type's sigma; three sigmas for a type not"
                    + " named.");
    public static final Option<Scale> SCALE = new Option<>(
            "scale",
            ValueTypes.choice(Scale.values()),
            null,
            "What standardises residuals in --robust: by default mad for damped, and apriori for the others.");
    public static final Option<Vce> VCE = new Option<>(
            "vce",
            ValueTypes.choice(Vce.values()),
            "none",
            "Estimate a variance factor for each group, before the search for outliers, or jointly with --snoop or --robust so that outliers stay out of it.");
    public static final Option<Boolean> VCE_UP = new Option<>(
            "vce-up",
            ValueTypes.flag(),
            "false",
            "With --vce, give each group of vectors two factors: GROUP.horizontal and GROUP.up.");
    public static final Option<Boolean> TRACE = new Option<>(
            "trace",
            ValueTypes.flag(),
            "false",
            "Add the table trace: weights, reliability and dilution of precision at each step of reweighting.");

    public static final List<Option<?>> ALL =
            List.of(SNOOP, BOOST, ROBUST, TUNING, PERMISSIBLE, SCALE, VCE, VCE_UP, TRACE);

    private EstimationOptions() {}

    /** Whether outliers are rejected or down-weighted, and not only flagged. */
    public static boolean treatOutliers(Settings settings) {
        return settings.get(SNOOP) != Snoop.NONE || settings.get(ROBUST) != RobustMethod.NONE;
    }
}
