package org.geoadjust.core.internal.fault;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.result.Fault;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.result.Findings;

/**
 * A suspect that the search has chosen, or a rival of one.
 *
 * @param sizes in the order of the suspect's axes, were it and the other chosen faults estimated; NaN for one that they
 *     would leave undetermined
 * @param probability of any fault in the same observation, of the same mark, or of this height
 * @param test what it takes off vtpv beside the other chosen faults, in the sigmas of the search
 * @param repairable false if its repair would take the last check of its part
 * @param rivals the likeliest first
 */
public record Culprit(
        SuspectedFault suspect,
        double[] sizes,
        double probability,
        double test,
        boolean repairable,
        List<Culprit> rivals) {

    /** The rows of a component or a vector that its repair takes out. */
    public IntStream rows() {
        return IntStream.range(0, sizes.length)
                .filter(k -> suspect.kind().rejects() && !Double.isNaN(sizes[k]))
                .map(k -> suspect.patterns().get(k).row(0));
    }

    /** The sizes by axis. */
    public Vec3 byAxis() {
        double[] all = {Double.NaN, Double.NaN, Double.NaN};
        for (int k = 0; k < sizes.length; k++) {
            all[suspect.axes()[k]] = sizes[k];
        }
        return new Vec3(all[0], all[1], all[2]);
    }

    /** As the result reports it. */
    Fault fault(Fit fit) {
        FaultKind kind = suspect.kind();
        Vec3 shift = kind == FaultKind.VECTOR || kind == FaultKind.HELD_MARK ? byAxis() : Vec3.UNKNOWN;
        Vec3 known = Axes.pick(Axes.known(shift), shift, Vec3.ZERO);
        Observation first = fit.layout().network().observations().get(suspect.observations()[0]);
        if (kind == FaultKind.VECTOR && suspect.sizes() == 3 && first.type() != ObservationType.CONTROL) {
            shift = fit.equations().estimate().sites()[first.from()].horizon().toLocal(known);
        }
        return new Fault(
                kind,
                suspect.station(),
                suspect.session(),
                Arrays.stream(suspect.observations()).boxed().toList(),
                kind == FaultKind.COMPONENT ? suspect.axes()[0] : -1,
                Axes.known(shift) == Axes.NONE ? sizes[0] : known.length(),
                shift,
                Math.min(Findings.MOST_PROBABLE, probability),
                test,
                repairable,
                rivals.stream().map(rival -> rival.fault(fit)).toList());
    }
}
