package org.geoadjust.core.internal.diagnosis;

import java.util.List;
import java.util.Optional;
import org.geoadjust.core.internal.engine.Solved;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.Settings;

/** Proves swapped names, by adjusting with those that {@link Swaps} suspects exchanged. */
record SwapSearch(Network network, Settings settings, Retrials retrials) {
    private static final int MOST_SWAPS = 8;

    /** The ends of so many of the worst observations are suspects. */
    private static final int WORST = 10;

    private static final int FEW = 3;

    record Undone(Swap swap, Solved solved) {
        Fit fit() {
            return solved.solution().fit();
        }
    }

    /**
     * @param others sets of positions to compare the observations with, besides the start values
     * @param explained whether one fault in a few observations fits, so that a swap could only be in those
     */
    Optional<Undone> best(List<List<Vec3>> others, boolean explained) {
        Swaps swaps = new Swaps(network, settings, retrials, explained ? FEW : WORST);
        retrials.startValues(network).ifPresent(swaps::screen);
        others.forEach(swaps::screen);
        int affordable = Math.max(
                1,
                Math.min(
                        explained ? FEW : MOST_SWAPS,
                        Evidence.LARGE / network.observations().size()));
        swaps.screenControl(explained ? 0 : affordable - 1);
        Undone best = null;
        for (Swap swap : swaps.likely(affordable)) {
            Undone undone = retrials.solve(network.withObservations(swap.undone(network.observations())), settings)
                    .map(solved -> new Undone(swap, solved))
                    .orElse(null);
            if (undone != null
                    && (best == null || undone.fit().vtpv() < best.fit().vtpv() - 1)) {
                best = undone;
            }
        }
        return Optional.ofNullable(best).filter(undone -> undone.fit().sigma0() < Retrials.PLAUSIBLE_SIGMA0);
    }
}
