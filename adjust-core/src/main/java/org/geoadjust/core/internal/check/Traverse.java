package org.geoadjust.core.internal.check;

import java.util.stream.DoubleStream;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * The closure of a traverse, as a surveyor computes it. Metres and radians.
 *
 * @param stations indices, in the order of its legs; a loop ends with its first
 * @param observations indices of those that it is made of
 * @param angular the carried bearing less the known one; NaN where the angles have no check
 * @param gap east and north: where the traverse ends less where it should, once the angles are balanced
 * @param allowed how long the gap may be, along the way that it points
 */
public record Traverse(
        int[] stations,
        int[] observations,
        double length,
        double angular,
        double angularAllowed,
        Vec3 gap,
        double allowed) {
    public boolean isLoop() {
        return stations[0] == stations[stations.length - 1];
    }

    public double linear() {
        return gap.length();
    }

    /** The n of 1:n; infinite for a traverse that closes exactly. */
    public double ratio() {
        return length / linear();
    }

    /** The larger of its misclosures, each over its tolerance; NaN where it has none, as among conditions. */
    public double excess() {
        return DoubleStream.of(Math.abs(angular) / angularAllowed, linear() / allowed)
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
    }

    public boolean fails() {
        return excess() > 1;
    }

    public String status() {
        return Double.isNaN(excess()) ? "no_check" : fails() ? "fail" : "pass";
    }
}
