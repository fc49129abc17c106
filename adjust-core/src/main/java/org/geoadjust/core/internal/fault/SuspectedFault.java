package org.geoadjust.core.internal.fault;

import java.util.List;
import org.geoadjust.core.internal.result.FaultKind;

/**
 * A fault that a network could have. Nobody changes the arrays.
 *
 * @param id its number among the {@link FaultCatalogue}
 * @param station the mark, or the station whose height is wrong; -1 for a component or a vector
 * @param session empty unless it is a height
 * @param observations indices of those that it spoils
 * @param axes for each size, the component of the observation, or the axis of the station
 * @param patterns for each size, what a metre or a radian of it does to the rows
 * @param spread by rows, a square matrix: the sizes are its transpose times independent values with a standard
 *     deviation of τ
 */
public record SuspectedFault(
        int id,
        FaultKind kind,
        int station,
        String session,
        int[] observations,
        int[] axes,
        List<Pattern> patterns,
        double[] spread) {

    /** How many unknown sizes it has. */
    public int sizes() {
        return axes.length;
    }

    /** Names what a user would check, which the faults of one observation, and those of one mark, have in common. */
    long place() {
        int number = kind.rejects() ? observations[0] : kind == FaultKind.HELD_MARK ? station : id;
        return (long) (kind.rejects() ? FaultKind.COMPONENT : kind).ordinal() << Integer.SIZE | number;
    }
}
