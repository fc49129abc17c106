package org.geoadjust.core.internal.estimation;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueType;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.core.internal.system.Components;
import org.geoadjust.core.internal.system.Weights;
import org.geoadjust.core.internal.weight.RobustMethod;
import org.geoadjust.core.internal.weight.Tuning;
import org.geoadjust.core.internal.weight.WeightFunction;

/**
 * A robust method as the options define it.
 *
 * @param steps of the cumulative scheme, or 0 to iterate until the residuals settle
 * @param loss how many times more than least squares the method scatters; 1 where no formula gives that
 * @param permissible by type, in metres or radians; only for {@link RobustMethod#RESIDUAL}
 */
record RobustScheme(
        RobustMethod method,
        WeightFunction function,
        EstimationOptions.Scale scale,
        int steps,
        Weights.Coupling coupling,
        double loss,
        Map<ObservationType, Double> permissible) {

    static final int MOST_STEPS = 1000;

    /** @throws GeoAdjustException if an option does not belong to the method */
    static RobustScheme of(Settings settings) {
        RobustMethod method = settings.get(EstimationOptions.ROBUST);
        Map<String, String> constants = settings.get(EstimationOptions.TUNING);
        if (method == RobustMethod.NONE && !constants.isEmpty()) {
            throw Tuning.refusal("needs a method in --robust.");
        }
        Tuning tuning = new Tuning(constants);
        WeightFunction function = method.function(tuning);
        double steps = tuning.positive("steps", MOST_STEPS);
        if (steps != Math.rint(steps) || steps > MOST_STEPS) {
            throw Tuning.refusal("steps takes a whole number from 1 to " + MOST_STEPS + ".");
        }
        boolean counted = constants.containsKey("steps");
        Weights.Coupling coupling = coupling(method, counted, tuning.isOn("bifactor"));
        tuning.refuseUnknown(ValueTypes.word(method));
        EstimationOptions.Scale scale = settings.find(EstimationOptions.SCALE)
                .orElse(method == RobustMethod.DAMPED ? EstimationOptions.Scale.MAD : EstimationOptions.Scale.APRIORI);
        return new RobustScheme(
                method,
                function,
                scale,
                counted ? (int) steps : 0,
                coupling,
                counted || method == RobustMethod.NONE || method == RobustMethod.RESIDUAL ? 1 : function.loss(),
                permissible(settings, method));
    }

    /** The factors of l1 exceed 1, and a variance that shrank alone would leave no valid covariance matrix. */
    private static Weights.Coupling coupling(RobustMethod method, boolean counted, boolean bifactor) {
        if (method == RobustMethod.L1) {
            return counted ? Weights.Coupling.BIFACTOR : Weights.Coupling.IGNORED;
        }
        return bifactor ? Weights.Coupling.BIFACTOR : Weights.Coupling.KEPT;
    }

    /** The same method with the scale {@code apriori}. */
    RobustScheme onGivenSigmas() {
        return new RobustScheme(method, function, EstimationOptions.Scale.APRIORI, steps, coupling, loss, permissible);
    }

    /** Whether the options ask for the scheme of a paper, which then runs with no safeguard of ours. */
    boolean isAsPrinted() {
        return steps > 0 || coupling == Weights.Coupling.BIFACTOR || !permissible.isEmpty();
    }

    /** Whether it is solved as a linear programme, and not by reweighting. */
    boolean isExactL1() {
        return method == RobustMethod.L1 && steps == 0;
    }

    private static Map<ObservationType, Double> permissible(Settings settings, RobustMethod method) {
        Map<ObservationType, Double> sizes = new EnumMap<>(ObservationType.class);
        for (Map.Entry<String, Double> given :
                settings.get(EstimationOptions.PERMISSIBLE).entrySet()) {
            if (method != RobustMethod.RESIDUAL) {
                throw new GeoAdjustException(GeoAdjustException.Kind.USAGE, "--permissible needs --robust residual.");
            }
            ValueType<ObservationType> types = ValueTypes.choice(ObservationType.values());
            if (!types.choices().contains(given.getKey().toLowerCase(Locale.ROOT))) {
                throw new GeoAdjustException(
                        GeoAdjustException.Kind.USAGE,
                        "--permissible names '" + given.getKey() + "', but a type is " + types.expects() + ".");
            }
            ObservationType type = types.parse(given.getKey());
            sizes.put(type, given.getValue() * Units.of(settings).ofSigma(type.quantity()));
        }
        return sizes;
    }

    /** c₀ of a row. */
    double permissible(Components components, int row) {
        Double given = permissible.get(components.observation(row).type());
        return given != null ? given : 3 * Math.sqrt(components.variance(row));
    }
}
