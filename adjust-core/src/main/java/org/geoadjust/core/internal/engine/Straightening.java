package org.geoadjust.core.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.estimation.FaultSearch;
import org.geoadjust.core.internal.estimation.Straightened;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.system.Weights;

/**
 * A gross fault bends a solution so far that its linear tests blame good observations, or it keeps the adjustment from
 * converging. This finds the true shape by the repairs of the search for faults. Linearised there, the whole network shows the
 * fault as it is.
 */
public final class Straightening {
    private Straightening() {}

    /**
     * Empty if no repair can be adjusted.
     *
     * @param network as it is reported, with its control rows
     * @param positions where to start
     * @param gross observations, by index, that are known to be grossly wrong
     */
    public static Optional<Straightened> from(
            Network network, List<Vec3> positions, int[] gross, Settings settings, Progress progress) {
        return GrossRejection.attempt(() -> {
                    Prepared prepared =
                            Prepared.of(Control.given(network, settings), positions, settings, false, progress);
                    LeastSquares adjuster = prepared.adjuster(progress);
                    Weights weights = prepared.unitWeights()
                            .rejecting(Arrays.stream(gross)
                                    .map(prepared.layout().components()::first)
                                    .toArray());
                    Solution start = gross.length == 0 ? adjuster.solveLinear(weights) : adjuster.solve(weights);
                    return new FaultSearch(true).straighten(adjuster, start, progress);
                })
                .flatMap(found -> found);
    }
}
