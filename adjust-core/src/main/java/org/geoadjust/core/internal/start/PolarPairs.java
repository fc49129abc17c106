package org.geoadjust.core.internal.start;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.jspecify.annotations.Nullable;

/**
 * A chainage and an offset of one station on one line are a distance from the line's start and an angle there. In that
 * form they place the station, and also the ends of the line from stations that are placed.
 */
final class PolarPairs {
    private record Key(int from, int back, int to) {}

    /** The direction of a station from the start of a line, clockwise from the line. */
    record Turn(double angle, double sigma) {}

    /** By chainage. */
    private final Map<Observation, Turn> turns = new IdentityHashMap<>();

    /** The distances that stand in for offsets of pairs, and for chainages of a line's own end. */
    private final Map<Observation, Observation> distances = new IdentityHashMap<>();

    PolarPairs(List<Observation> rows) {
        Map<Key, Observation> offsets = new HashMap<>();
        for (Observation row : rows) {
            if (row.active() && row.role() == Role.OFFSET) {
                offsets.putIfAbsent(new Key(row.from(), row.third(), row.to()), row);
            }
        }
        for (Observation row : rows) {
            if (row.active() && row.role() == Role.CHAINAGE) {
                pair(row, offsets);
            }
        }
    }

    private void pair(Observation chainage, Map<Key, Observation> offsets) {
        double along = chainage.reading().value(0);
        if (chainage.to() == chainage.third()) {
            distances.put(chainage, distance(chainage, Math.abs(along), Ties.sigma(chainage)));
            return;
        }
        Observation offset = offsets.remove(new Key(chainage.from(), chainage.third(), chainage.to()));
        offset = offset != null ? offset : offsets.remove(new Key(chainage.third(), chainage.from(), chainage.to()));
        if (offset == null) {
            return;
        }
        double across = offset.reading().value(0) * (offset.from() == chainage.from() ? 1 : -1);
        double length = Math.hypot(along, across);
        double sigma = Math.max(Ties.sigma(chainage), Ties.sigma(offset));
        if (length > 0) {
            turns.put(chainage, new Turn(Math.atan2(across, along), sigma / length));
            distances.put(offset, distance(chainage, length, sigma));
        }
    }

    private static Observation distance(Observation row, double length, double sigma) {
        return new Observation(
                row.id(),
                ObservationType.DISTANCE,
                row.from(),
                row.to(),
                -1,
                new Reading.Scalar(length, sigma * sigma),
                0,
                0,
                "",
                row.group(),
                true,
                false,
                row.origin());
    }

    /** The row itself, or the distance that takes its place. */
    Observation standIn(Observation row) {
        return row.role().isOrthogonal() ? distances.getOrDefault(row, row) : row;
    }

    /** Null unless the row is the chainage of a pair. */
    @Nullable
    Turn turn(Observation row) {
        return row.role() == Role.CHAINAGE ? turns.get(row) : null;
    }

    /** Whether a stand-in is a {@link LineCondition}, which has only its own locus to offer. */
    boolean isCondition(Observation row) {
        return row.role() == Role.CROSSING || (row.role().isOrthogonal() && turn(row) == null);
    }
}
