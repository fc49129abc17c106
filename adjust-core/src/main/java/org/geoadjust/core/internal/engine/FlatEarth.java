package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;

/** Warns where the plane model ignores a curvature that the sights can feel. */
final class FlatEarth {
    /** A smaller drop of the horizon, in metres, is lost in the heights of instrument and target. */
    private static final double NOTICED_METRES = 0.002;

    private FlatEarth() {}

    /** Over a distance d the horizon drops by d²/2R, which changes a vertical angle by d/2R. */
    static Optional<Problem> warning(Network network, Site[] sites, Settings settings) {
        List<String> ids = new ArrayList<>();
        double largest = 0;
        for (Observation sight : network.observations()) {
            if (sight.active() && sight.role().isVerticalAngle()) {
                Vec3 line = sites[sight.to()].cartesian().minus(sites[sight.from()].cartesian());
                double distance = Math.hypot(line.x(), line.y());
                double angle = distance / (2 * Surface.MEAN_RADIUS);
                if (angle * distance > NOTICED_METRES
                        && !(2 * angle < Math.sqrt(sight.reading().covariance(0, 0)))) {
                    ids.add(sight.id());
                    largest = Math.max(largest, angle * distance);
                }
            }
        }
        return ids.isEmpty()
                ? Optional.empty()
                : Optional.of(Problem.atObservations(
                        "curvature",
                        "The plane ignores the Earth's curvature, which changes the heights from "
                                + Words.count(ids.size(), "zenith or vertical angle")
                                + " by up to " + Units.of(settings).describe(Quantity.LENGTH, largest)
                                + ". Use --model local, unless they were reduced for it.",
                        ids));
    }
}
