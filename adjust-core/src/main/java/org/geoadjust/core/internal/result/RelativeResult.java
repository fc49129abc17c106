package org.geoadjust.core.internal.result;

import org.geoadjust.core.internal.geodesy.Ellipse;
import org.jspecify.annotations.Nullable;

/**
 * The precision of one station relative to another. Metres; NaN marks what does not exist.
 *
 * @param from index into the points
 * @param distance horizontal
 * @param ellipse at the confidence level, its azimuth from north (true north on the ellipsoid); null in levelling
 * @param radius of the circle that holds the true difference at the confidence level
 * @param sdUp standard deviation of the height difference
 * @param passed whether the major semi-axis, or in levelling the height interval, is within {@code allowed};
 *     true if no tolerance is given
 */
public record RelativeResult(
        int from,
        int to,
        double distance,
        @Nullable Ellipse ellipse,
        double radius,
        double sdUp,
        double allowed,
        boolean passed) {}
