package org.geoadjust.core.internal.option;

import java.util.List;

/** Options for the tests and the figures of precision and reliability. */
public final class QualityOptions {
    public enum Variance {
        APOSTERIORI,
        APRIORI
    }

    public enum OutlierTest {
        BAARDA,
        POPE
    }

    public static final Option<Variance> VARIANCE = new Option<>(
            "variance",
            ValueTypes.choice(Variance.values()),
            "aposteriori",
            "Whether standard deviations are scaled by sigma0. With no degrees of freedom they never are.");
    public static final Option<OutlierTest> TEST = new Option<>(
            "test",
            ValueTypes.choice(OutlierTest.values()),
            "baarda",
            "The test that flags outliers: baarda trusts the given sigmas, pope scales them by sigma0.");
    public static final Option<Double> ALPHA = new Option<>(
            "alpha",
            ValueTypes.number(1e-12, 0.5),
            null,
            "Significance level: by default 0.001 per component for baarda, and 0.05 over all components for pope;"
                    + " with --snoop search, 0.05 for any false alarm in a connected part.");
    public static final Option<Double> POWER = new Option<>(
            "power",
            ValueTypes.number(0.5, 0.999999),
            "0.8",
            "Probability with which a blunder of the minimal detectable size is found.");
    public static final Option<Double> WEAK_BELOW = new Option<>(
            "weak-below",
            ValueTypes.number(0, 1),
            "0.1",
            "Redundancy number, or sensitivity of a setup, under which the status is weak.");
    public static final Option<Double> SETUP_PPM = new Option<>(
            "setup-ppm",
            ValueTypes.number(0.001, 10000),
            "10",
            "Accuracy class in ppm behind the allowed error of a GNSS setup.");
    public static final Option<ConstantPlusPpm> RELATIVE = new Option<>(
            "relative",
            ValueTypes.text("a constant plus ppm, such as 0.02+50ppm", ConstantPlusPpm::parse),
            null,
            "Tolerance for relative ellipses at the confidence level, such as 0.02+50ppm. Adds the layer"
                    + " relative, for stations that an"
                    + " observation joins.");
    public static final Option<List<String>> PAIRS = new Option<>(
            "pairs",
            ValueTypes.list("pairs of stations, such as A:B,A:C", pair -> pair),
            "",
            "More pairs of stations for the layer relative, such as A:B,A:C.");
    public static final Option<Double> RELATIVE_WITHIN = new Option<>(
            "relative-within",
            ValueTypes.number(0, 1e8),
            null,
            "Adds every pair of stations closer than this horizontal distance, in the length unit, to the layer relative.");
    public static final Option<AccuracyClasses> CLASSES = new Option<>(
            "classes",
            AccuracyClasses.TYPE,
            null,
            "Accuracy classes by the largest radius at the confidence level, in the length unit, such as A=0.02,B=0.10. Adds the field acc_class to the points that are checked.");

    public static final Option<Double> CONFIDENCE = new Option<>(
            "confidence",
            ValueTypes.number(0.3, 0.999999),
            "0.95",
            "Probability for the ellipses, the positional radius and the relative tolerance.");

    public static final List<Option<?>> ALL = List.of(
            VARIANCE, TEST, ALPHA, POWER, WEAK_BELOW, SETUP_PPM, RELATIVE, PAIRS, RELATIVE_WITHIN, CLASSES, CONFIDENCE);

    private QualityOptions() {}

    /** Whether a result has the layer relative. */
    public static boolean wantRelative(Settings settings) {
        return settings.isGiven(RELATIVE) || settings.isGiven(RELATIVE_WITHIN);
    }
}
