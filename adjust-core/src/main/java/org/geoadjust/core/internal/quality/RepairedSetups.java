package org.geoadjust.core.internal.quality;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Occupation;
import org.geoadjust.core.internal.result.Fault;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.result.SetupResult;
import org.geoadjust.core.internal.result.Status;

/**
 * The setups after the search for faults. An antenna height that was estimated leaves no residual to test, so its size
 * and its verdict are those of the search. The other setups are tested with the sigmas that the search took.
 */
final class RepairedSetups {
    private RepairedSetups() {}

    /** @param limit of a setup's test */
    static List<SetupResult> of(List<SetupResult> tested, Findings findings, double limit, double weakBelow) {
        Map<Occupation, Fault> antennas = new HashMap<>();
        findings.faults().stream()
                .filter(fault -> fault.kind() == FaultKind.ANTENNA_HEIGHT)
                .forEach(fault -> antennas.put(new Occupation(fault.station(), fault.session()), fault));
        double raised = limit * findings.sigmaFactor() * findings.sigmaFactor();
        return Rows.of(tested.size(), index -> {
            SetupResult setup = tested.get(index);
            Fault fault = antennas.isEmpty() ? null : antennas.get(setup.occupation());
            if (fault != null) {
                return changed(setup, new Vec3(setup.error().x(), setup.error().y(), fault.size()), Status.OUTLIER);
            }
            if (setup.status() != Status.OUTLIER || setup.test() > raised) {
                return setup;
            }
            Vec3 sensitivity = setup.sensitivity();
            boolean weak = Math.min(sensitivity.x(), Math.min(sensitivity.y(), sensitivity.z())) < weakBelow;
            return changed(setup, setup.error(), weak ? Status.WEAK : Status.OK);
        });
    }

    private static SetupResult changed(SetupResult setup, Vec3 error, Status status) {
        return new SetupResult(
                setup.station(), setup.session(), setup.sensitivity(), error, setup.test(), setup.allowed(), status);
    }
}
