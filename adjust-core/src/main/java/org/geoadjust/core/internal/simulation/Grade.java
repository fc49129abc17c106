package org.geoadjust.core.internal.simulation;

import java.util.BitSet;
import java.util.List;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.system.Components;

/**
 * A method's answer, held against what was planted.
 *
 * @param success it blamed exactly the planted components, heights and marks
 * @param wrong it blamed something that is sound
 * @param named as success, but by whole observations
 * @param found it blamed the first fault, or a component that this spoils
 * @param soundFlagged how many sound observations it flagged; those of a moved mark are sound
 */
record Grade(boolean success, boolean wrong, boolean named, boolean found, int soundFlagged) {

    static Grade of(Answer answer, Sampler.Sample sample, Components components) {
        List<Suspect> planted = sample.faults();
        BitSet blamed = new BitSet();
        answer.flagged().stream().forEach(row -> blamed.set(components.owner(row)));
        BitSet blundered = new BitSet();
        BitSet sound = (BitSet) blamed.clone();
        for (Suspect fault : planted) {
            if (fault.kind() != FaultKind.HELD_MARK) {
                fault.observations().forEach(sound::clear);
            }
            if (fault.kind().rejects()) {
                fault.observations().forEach(blundered::set);
            }
        }
        List<Suspect> estimated = answer.estimated();
        boolean invented = estimated.stream().anyMatch(each -> planted.stream().noneMatch(real -> real.matches(each)));
        boolean repaired = !invented
                && planted.stream()
                        .allMatch(real ->
                                real.kind().rejects() || estimated.stream().anyMatch(real::matches));
        boolean named = repaired && blamed.equals(blundered);
        boolean found = !planted.isEmpty()
                && (answer.flagged().intersects(sample.spoilt())
                        || estimated.stream().anyMatch(planted.get(0)::matches));
        return new Grade(
                named && (blundered.isEmpty() || answer.flagged().equals(sample.spoilt())),
                invented || !answer.flagged().stream().allMatch(sample.spoilt()::get),
                named,
                found,
                sound.cardinality());
    }
}
