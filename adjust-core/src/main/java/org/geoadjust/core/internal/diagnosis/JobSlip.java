package org.geoadjust.core.internal.diagnosis;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.Settings;

/**
 * A slip that spoils a whole job.
 *
 * @param name a phrase, by which it is mentioned beside another that fits as well
 * @param finding the sentence that states it
 * @param advice the sentence that says how to put it right
 * @param settings the options with which it is put right
 * @param undone makes the network as it was meant; empty if the job cannot have this slip
 * @param evident whether the values themselves show it, so that it is named even if no adjustment proves it
 */
record JobSlip(
        Cause cause,
        String name,
        String finding,
        String advice,
        Settings settings,
        Supplier<Optional<Network>> undone,
        boolean evident) {

    /** @param proof whole sentences, or nothing */
    Problem problem(String proof) {
        return cause.problem(finding + (proof.isEmpty() ? "" : " " + proof) + " " + advice, List.of(), List.of());
    }
}
