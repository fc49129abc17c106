package org.geoadjust.core.internal.engine;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.model.Effect;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.start.Start;
import org.geoadjust.core.internal.start.StartValues;

/**
 * Start values for a network in which some groups of azimuths have a north of their own, which may be anywhere. Such an
 * azimuth only tells the angles within its group, so it is taken as a direction from each of its ends.
 */
final class TurnedPlans {
    private TurnedPlans() {}

    /** Where those angles leave stations unplaced, the azimuths are taken as they are. */
    static Start start(Network network, Settings settings, Progress progress) {
        Set<String> turned = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        EstimatedGroups.all(network, settings, true).stream()
                .filter(parameter -> parameter.effect() == Effect.ROTATION)
                .forEach(parameter -> turned.add(parameter.group()));
        if (!turned.isEmpty()) {
            List<Observation> rows = network.observations().stream()
                    .flatMap(row -> row.role().isAzimuth() && turned.contains(row.group())
                            ? Stream.of(
                                    direction(row, row.from(), row.to(), 0),
                                    direction(row, row.to(), row.from(), Math.PI))
                            : Stream.of(row))
                    .toList();
            Start start =
                    StartValues.find(new Network(network.surface(), network.stations(), rows, List.of()), progress);
            if (start.unplaced().isEmpty()) {
                return start;
            }
        }
        return StartValues.find(network, progress);
    }

    private static Observation direction(Observation azimuth, int from, int to, double turn) {
        Reading reading = new Reading.Scalar(
                azimuth.reading().value(0) + turn, azimuth.reading().covariance(0, 0));
        // No session of the input starts with a line break.
        String set = "\n" + azimuth.group().toLowerCase(Locale.ROOT);
        return new Observation(
                azimuth.id(),
                ObservationType.DIRECTION,
                from,
                to,
                -1,
                reading,
                0,
                0,
                set,
                azimuth.group(),
                azimuth.active(),
                false,
                azimuth.origin());
    }
}
