package org.geoadjust.jobs.internal.output;

import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.ValueTypes;

/** Options that change how a result is shown, and none of its figures. */
public final class OutputOptions {
    public static final Option<Double> ELLIPSE_SCALE = new Option<>(
            "ellipse-scale",
            ValueTypes.number(1e-6, 1e9),
            null,
            "How many times the ellipse polygons are enlarged; by default, so that they read well at the network's"
                    + " spacing.");

    private OutputOptions() {}
}
