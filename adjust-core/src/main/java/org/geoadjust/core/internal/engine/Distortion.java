package org.geoadjust.core.internal.engine;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.system.Components;

/** How far misfits bend a network. Tests on the linear model err by about that share of a blunder, which can hide it. */
final class Distortion {
    /** In radians, or as a share of a distance. */
    private static final double BENDING = 1e-3;
    /** Short taped lines bend that much by their ordinary errors, so a misfit must be this many sigmas too. */
    private static final double SIGMAS = 20;

    /** A chainage or an offset may be zero, so it is taken to bend a figure at least this large, such as a house. */
    private static final double SHORTEST_METRES = 10;

    private Distortion() {}

    /** The angle by which a misfit bends its sight; 0 for what is no sight. */
    static double share(Observation row, double misfit) {
        if (!row.active() || Double.isNaN(misfit)) {
            return 0;
        }
        if (row.role().isDistance()) {
            return Math.abs(misfit / row.reading().value(0));
        }
        if (row.role().isOrthogonal()) {
            return Math.abs(misfit)
                    / Math.max(SHORTEST_METRES, Math.abs(row.reading().value(0)));
        }
        return row.role().isHorizontalSight() || row.role() == Role.CROSSING ? Math.abs(misfit) : 0;
    }

    /**
     * The rows that bend their sights, the worst first.
     *
     * @param misfits residuals or misclosures, by row
     */
    static int[] rows(Components components, double[] misfits) {
        IntToDoubleFunction share = row -> share(components.observation(row), misfits[row]);
        return IntStream.range(0, misfits.length)
                .filter(row -> misfits[row] * misfits[row] > SIGMAS * SIGMAS * components.variance(row)
                        && share.applyAsDouble(row) > BENDING)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -share.applyAsDouble(row)))
                .mapToInt(row -> row)
                .toArray();
    }

    static int[] rows(Fit fit) {
        return rows(fit.layout().components(), fit.v());
    }
}
