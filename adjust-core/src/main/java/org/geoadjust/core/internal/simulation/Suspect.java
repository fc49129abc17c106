package org.geoadjust.core.internal.simulation;

import java.util.HashSet;
import java.util.List;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.result.Fault;
import org.geoadjust.core.internal.result.FaultKind;

/**
 * Where a fault is planted, or where a method says that one is.
 *
 * @param station the mark, or the station whose height is wrong; −1 for a component or a vector
 * @param axes in which that station is displaced
 * @param observations indices of those that it spoils
 */
record Suspect(FaultKind kind, int station, int axes, List<Integer> observations) {

    static Suspect of(Fault fault) {
        int axes = fault.kind() == FaultKind.HELD_MARK ? Axes.known(fault.shift()) : Axes.Z;
        return new Suspect(fault.kind(), fault.station(), axes, fault.observations());
    }

    /** Whether both blame the same thing. A component and its vector do, since both blame one observation. */
    boolean matches(Suspect other) {
        if (kind.rejects() && other.kind.rejects()) {
            return observations.equals(other.observations);
        }
        return kind == other.kind
                && station == other.station
                && (kind == FaultKind.HELD_MARK || !new HashSet<>(observations).addAll(other.observations));
    }
}
