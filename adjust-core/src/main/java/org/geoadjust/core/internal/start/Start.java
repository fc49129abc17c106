package org.geoadjust.core.internal.start;

import java.util.List;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * Start values for an adjustment.
 *
 * @param positions per station: given components as they are, computed ones added, and NaN for the rest
 * @param unplaced a problem for each station (its only one in {@link Problem#stations}) that active observations touch
 *     in a component for which no value could be found, saying why; azimuth marks and trigonometric levelling need no x and y
 */
public record Start(List<Vec3> positions, List<Problem> unplaced, List<Problem> warnings) {}
