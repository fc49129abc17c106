package org.geoadjust.core.internal.result;

import java.util.List;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;

/**
 * A fault that the search chose, or a rival of one. Metres and radians; NaN marks what does not exist.
 *
 * @param station index of the mark, or of the station whose height is wrong; -1 for a component or a vector
 * @param session of an antenna height, or the set of an instrument or target height; else empty
 * @param observations indices of those that it spoils: one for a component or a vector
 * @param axis which component of its observation, as in {@link ResidualResult}; -1 for the other kinds
 * @param size of a component, observed less true; of a height, true less recorded; of a vector or a mark, the length
 *     of {@code shift}
 * @param shift east, north and up: a vector's error, observed less true, or where a mark is less where it was held;
 *     NaN in an axis that takes no part, and for the other kinds
 * @param probability that this fault is real, 0.99 at most
 * @param test what it takes off vtpv beside the other chosen faults, in the sigmas of the search; a rival has that of the chosen one
 * @param repaired false for a rival, and where the repair would take the last check of its part, so that it is only flagged
 * @param rivals the faults that could stand in its place, likeliest first, each with the size that it would then have;
 *     they have no rivals of their own
 */
public record Fault(
        FaultKind kind,
        int station,
        String session,
        List<Integer> observations,
        int axis,
        double size,
        Vec3 shift,
        double probability,
        double test,
        boolean repaired,
        List<Fault> rivals) {

    /** The index of the control station, held or weighted, whose given position it puts in doubt; else -1. */
    public int mark(Network network) {
        Observation first = network.observations().get(observations.get(0));
        if (kind.rejects() && first.type() == ObservationType.CONTROL) {
            return first.from();
        }
        return kind == FaultKind.HELD_MARK ? station : -1;
    }
}
