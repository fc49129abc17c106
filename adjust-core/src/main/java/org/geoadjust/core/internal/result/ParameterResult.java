package org.geoadjust.core.internal.result;

import org.geoadjust.core.internal.model.Effect;

/**
 * An estimated systematic effect or error of the instrument, in metres or radians where it has a unit.
 *
 * @param effect its name, such as {@code scale} or {@code collimation}
 * @param significant whether it differs from zero at the confidence level
 */
public record ParameterResult(
        String effect, Effect.Measure measure, String group, double value, double sd, boolean significant) {}
