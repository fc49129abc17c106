package org.geoadjust.core.internal.simulation;

import java.util.List;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.ValueTypes;

/** The options of a Monte Carlo simulation. */
public final class SimulationOptions {
    /** Blunders are uniform between these many standard deviations, of either sign. */
    public record Size(double least, double most) {}

    public static final Option<List<OutlierMethod>> METHODS = new Option<>(
            "methods",
            ValueTypes.list("some of " + String.join(", ", OutlierMethod.names()), OutlierMethod::named),
            "",
            "The methods to compare, side by side on the same samples. By default, the one that --snoop and --robust"
                    + " choose, or iterative.");
    public static final Option<Long> SAMPLES = new Option<>(
            "samples", ValueTypes.integer(10, 1_000_000), "10000", "Samples for each method and number of blunders.");
    public static final Option<Long> BLUNDERS = new Option<>(
            "blunders", ValueTypes.integer(0, 3), "3", "Simulate from no blunder up to this many in a sample.");
    public static final Option<Size> BLUNDER_SIZE = new Option<>(
            "blunder-size",
            ValueTypes.text("a size or a range, such as 3-6", SimulationOptions::size),
            "3-6",
            "Size of a blunder, in standard deviations of the components that it spoils: one figure, or a range.");
    public static final Option<Plantable> FAULT = new Option<>(
            "fault",
            ValueTypes.choice(Plantable.values()),
            null,
            "The kind of blunder to plant; by default a component. Where it is given, the rates also tell how far off the stations end up.");
    public static final Option<Double> NOISE = new Option<>(
            "noise",
            ValueTypes.number(0.1, 10),
            "1",
            "The random errors are this many times what their sigmas say. Over 1, the sigmas are optimistic.");
    public static final Option<Double> CALIBRATE = new Option<>(
            "calibrate",
            ValueTypes.number(0.001, 0.5),
            null,
            "Set each method's alpha so that this share of clean samples raises a false alarm. Only then is a"
                    + " comparison fair.");
    public static final Option<Long> SEED = new Option<>(
            "seed",
            ValueTypes.integer(0, Integer.MAX_VALUE),
            "1",
            "The same seed gives the same result, on any number of cores.");

    public static final List<Option<?>> ALL =
            List.of(METHODS, SAMPLES, BLUNDERS, BLUNDER_SIZE, FAULT, NOISE, CALIBRATE, SEED);

    private SimulationOptions() {}

    public static Plantable fault(Settings settings) {
        return settings.find(FAULT).orElse(Plantable.COMPONENT);
    }

    private static Size size(String text) {
        String[] bounds = text.split("-|\\.\\.", 2);
        Size size = new Size(
                ValueTypes.positive(bounds[0].strip()), ValueTypes.positive(bounds[bounds.length - 1].strip()));
        if (size.least() > size.most()) {
            throw new IllegalArgumentException("The smaller size comes first.");
        }
        return size;
    }
}
