package org.geoadjust.core.internal.start;

import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.network.Station;

/** Completes the given positions with those that are observed outright. */
final class ObservedPositions {
    private ObservedPositions() {}

    static List<Vec3> of(Network network) {
        List<Vec3> positions = new ArrayList<>(network.stations().size());
        for (Station station : network.stations()) {
            positions.add(station.position());
        }
        for (Observation row : network.observations()) {
            if (row.active() && row.role() == Role.COORDINATES) {
                Vec3 given = positions.get(row.from());
                Vec3 observed = row.reading() instanceof Reading.Vector vector
                        ? network.surface()
                                .position(
                                        vector.value(),
                                        network.stations().get(row.from()).plumb())
                        : new Vec3(Double.NaN, Double.NaN, row.reading().value(0));
                positions.set(row.from(), Axes.pick(Axes.known(given), given, observed));
            }
        }
        return positions;
    }
}
