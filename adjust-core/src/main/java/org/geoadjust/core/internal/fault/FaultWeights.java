package org.geoadjust.core.internal.fault;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.system.Components;
import org.geoadjust.core.internal.system.SystemLayout;

/**
 * How likely each kind of fault is beforehand, beside a blunder in one component. A vector or a height shows strongly in
 * several rows, and needs little of the false alarms. A moved mark goes mostly into the coordinates, and needs more.
 */
final class FaultWeights {
    static final double COMPONENT = 1;
    static final double VECTOR = 0.1;

    /** Also that of the height of a mark that vectors reach. With one session there, the two are the same fault. */
    private static final double ANTENNA_HEIGHT = 0.4;

    /** The marks of a part together weigh this share of its components, which bounds what they cost the search for blunders. */
    private static final double CONTROL_SHARE = 0.15;

    /** However many components there are, one mark is no likelier to be wrong than so many of them. */
    private static final double HEAVIEST_MARK = 8;

    private FaultWeights() {}

    /** Parallel to the suspects. */
    static double[] of(List<SuspectedFault> shared, Reliability reliability, Parts parts) {
        List<Observation> observations = reliability.fit().layout().network().observations();
        int[] marks = new int[parts.count()];
        Map<Integer, Integer> firstOfMark = new HashMap<>();
        Map<Integer, Integer> faultsOfMark = new HashMap<>();
        for (SuspectedFault suspect : shared) {
            if (suspect.kind() == FaultKind.HELD_MARK && faultsOfMark.merge(suspect.station(), 1, Integer::sum) == 1) {
                firstOfMark.put(suspect.station(), suspect.id());
                marks[part(suspect, parts)]++;
            }
        }
        return shared.stream()
                .mapToDouble(suspect -> switch (suspect.kind()) {
                    case ANTENNA_HEIGHT -> ANTENNA_HEIGHT;
                    case INSTRUMENT_HEIGHT -> 0.25;
                    case HELD_MARK -> {
                        int part = part(suspect, parts);
                        double allotted = CONTROL_SHARE * parts.size(part) / Math.max(1, marks[part]);
                        double ofMark = isTiedTwice(suspect, reliability)
                                ? Math.max(COMPONENT, Math.min(HEAVIEST_MARK, allotted))
                                : COMPONENT;
                        boolean whole = firstOfMark.getOrDefault(suspect.station(), -1) == suspect.id();
                        if (SharedSuspects.hasVector(suspect.observations(), observations)) {
                            yield whole ? ofMark : ANTENNA_HEIGHT;
                        }
                        // A mark that is also suspected in position alone and in height alone gives each a quarter.
                        yield !whole
                                ? ofMark / 4
                                : faultsOfMark.getOrDefault(suspect.station(), 1) > 1 ? ofMark / 2 : ofMark;
                    }
                    default -> 0.1;
                })
                .toArray();
    }

    private static int part(SuspectedFault suspect, Parts parts) {
        return parts.of(suspect.patterns().get(0).row(0));
    }

    /** The move of a mark with one checked tie looks like a blunder in that tie, and is no reason to release control. */
    private static boolean isTiedTwice(SuspectedFault mark, Reliability reliability) {
        SystemLayout layout = reliability.fit().layout();
        Components components = layout.components();
        return IntStream.of(mark.observations())
                        .filter(index -> IntStream.range(components.first(index), components.first(index + 1))
                                .anyMatch(reliability::isChecked))
                        .flatMap(index -> {
                            Observation row = layout.network().observations().get(index);
                            return IntStream.range(0, row.ends()).map(row::station);
                        })
                        .filter(station -> station != mark.station())
                        .distinct()
                        .count()
                > 1;
    }
}
