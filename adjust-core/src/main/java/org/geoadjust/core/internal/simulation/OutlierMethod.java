package org.geoadjust.core.internal.simulation;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.core.internal.weight.RobustMethod;

/** A way of finding outliers: what {@code --snoop} and {@code --robust} choose. */
public record OutlierMethod(EstimationOptions.Snoop snoop, RobustMethod robust) {

    static List<String> names() {
        return Stream.concat(
                        EstimationOptions.SNOOP.type().choices().stream(),
                        EstimationOptions.ROBUST.type().choices().stream())
                .distinct()
                .toList();
    }

    static OutlierMethod named(String name) {
        return EstimationOptions.SNOOP.type().choices().contains(name.toLowerCase(Locale.ROOT))
                ? new OutlierMethod(EstimationOptions.SNOOP.type().parse(name), RobustMethod.NONE)
                : new OutlierMethod(
                        EstimationOptions.Snoop.NONE,
                        EstimationOptions.ROBUST.type().parse(name));
    }

    static List<OutlierMethod> chosen(Settings settings) {
        List<OutlierMethod> listed = settings.get(SimulationOptions.METHODS);
        boolean single = settings.isGiven(EstimationOptions.SNOOP) || settings.isGiven(EstimationOptions.ROBUST);
        if (single && !listed.isEmpty()) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.USAGE, "Give either --methods, or --snoop and --robust.");
        }
        if (single) {
            return List.of(
                    new OutlierMethod(settings.get(EstimationOptions.SNOOP), settings.get(EstimationOptions.ROBUST)));
        }
        return listed.isEmpty()
                ? List.of(new OutlierMethod(EstimationOptions.Snoop.ITERATIVE, RobustMethod.NONE))
                : listed.stream().distinct().toList();
    }

    public String name() {
        if (robust == RobustMethod.NONE) {
            return ValueTypes.word(snoop);
        }
        return (snoop == EstimationOptions.Snoop.NONE ? "" : ValueTypes.word(snoop) + "+") + ValueTypes.word(robust);
    }

    /**
     * The settings of an adjustment by this method.
     *
     * @param alone whether it is the only one; if not, it ignores the constants that are meant for another
     */
    Settings in(Settings settings, boolean alone) {
        Settings own = settings.with(EstimationOptions.SNOOP, ValueTypes.word(snoop))
                .with(EstimationOptions.ROBUST, ValueTypes.word(robust));
        if (!alone && robust == RobustMethod.NONE) {
            own = own.without(EstimationOptions.TUNING);
        }
        return alone || robust == RobustMethod.RESIDUAL ? own : own.without(EstimationOptions.PERMISSIBLE);
    }
}
