package org.geoadjust.core.internal.simulation;

import java.util.BitSet;
import java.util.List;
import org.geoadjust.core.internal.result.Findings;
import org.jspecify.annotations.Nullable;

/**
 * What a method made of one sample.
 *
 * @param flagged the rows that it calls outliers
 * @param rejected the rows that it takes out; null for a robust method, which changes all weights instead
 * @param findings of the search for faults, if that is the method
 */
record Answer(BitSet flagged, @Nullable BitSet rejected, @Nullable Findings findings) {

    /** The heights that it estimates and the marks that it releases. */
    List<Suspect> estimated() {
        return findings == null
                ? List.of()
                : findings.faults().stream()
                        .filter(fault -> fault.repaired() && !fault.kind().rejects())
                        .map(Suspect::of)
                        .toList();
    }
}
