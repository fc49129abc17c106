package org.geoadjust.core.internal.lsq;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Figure;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.system.SystemLayout;
import org.geoadjust.core.internal.system.Tour;
import org.geoadjust.core.internal.system.Unknowns;

/** The lengths of the sights, which say how far a station may move before its equations must be linearised anew. */
public final class Sights {
    /** A move under this share of the shortest sight changes no derivative by more than that share. */
    private static final double LINEAR_SHARE = 1e-6;

    /** Large residuals slow the iteration, so long sights must settle to this as well. */
    private static final double SETTLED_METRES = 1e-4;

    /** Equations of vectors and heights bend only with the Earth: by 3 µm over this distance. */
    private static final double STRAIGHT_METRES = 6;

    /** Some ten times the spacing of doubles at geocentric magnitudes. */
    private static final double ROUNDING_METRES = 2e-8;

    private static final double COINCIDENT_METRES = 1e-6;

    private final SystemLayout layout;
    private final double[] allowed;

    Sights(SystemLayout layout, Site[] sites) {
        this.layout = layout;
        Network network = layout.network();
        boolean flat = network.surface() instanceof Surface.Plane;
        allowed = Doubles.filled(sites.length, flat ? Double.POSITIVE_INFINITY : STRAIGHT_METRES);
        for (int index : layout.tour().scalars()) {
            limit(network.observations().get(index), sites);
        }
    }

    private void limit(Observation observation, Site[] sites) {
        if (observation.isProfile() || (observation.active() && isSight(observation))) {
            double move = observation.isProfile()
                    ? SETTLED_METRES
                    : Math.max(ROUNDING_METRES, Math.min(SETTLED_METRES, LINEAR_SHARE * shortest(observation, sites)));
            for (int end = 0; end < observation.ends(); end++) {
                allowed[observation.station(end)] = Math.min(allowed[observation.station(end)], move);
            }
        }
    }

    /** Infinite for what is no active sight. */
    private static double shortest(Observation observation, Site[] sites) {
        List<Figure.Line> lines = lines(observation);
        double shortest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < lines.size(); k++) {
            shortest = Math.min(shortest, length(observation, sites, lines.get(k)));
        }
        return shortest;
    }

    /** @throws GeoAdjustException if the ends of a sight coincide, so that it has no derivatives */
    public static void refuseCoincident(Network network, Tour tour, Site[] sites) {
        BitSet found = new BitSet();
        for (int index : tour.scalars()) {
            if (shortest(network.observations().get(index), sites) < COINCIDENT_METRES) {
                found.set(index);
            }
        }
        List<Problem> coincident = new ArrayList<>();
        for (int index = found.nextSetBit(0); index >= 0; index = found.nextSetBit(index + 1)) {
            Observation observation = network.observations().get(index);
            for (Figure.Line line : lines(observation)) {
                if (length(observation, sites, line) < COINCIDENT_METRES) {
                    coincident.add(coincident(network, observation, line));
                }
            }
        }
        if (!coincident.isEmpty()) {
            throw new GeoAdjustException(GeoAdjustException.Kind.UNSOLVABLE, coincident);
        }
    }

    private static List<Figure.Line> lines(Observation observation) {
        return observation.active() && isSight(observation)
                ? observation.figure().lines()
                : List.of();
    }

    static boolean isSight(Observation observation) {
        return observation.ends() > 1
                && observation.type().quantity() != Quantity.VECTOR
                && observation.touches() != Axes.Z;
    }

    /** Horizontal for a horizontal observation, else from instrument to target. */
    static double length(Observation observation, Site[] sites, Figure.Line ends) {
        Site from = sites[observation.station(ends.start())];
        Vec3 line = from.horizon()
                .toLocal(sites[observation.station(ends.finish())].cartesian().minus(from.cartesian()));
        double rise = observation.touches() == Axes.XY ? 0 : line.z() + observation.ht() - observation.hi();
        return new Vec3(line.x(), line.y(), rise).length();
    }

    private static Problem coincident(Network network, Observation observation, Figure.Line line) {
        List<String> ids =
                network.stationIds(IntStream.of(line.start(), line.finish()).map(observation::station));
        return new Problem(
                "coincident",
                "The " + observation.describe() + " joins " + ids.get(0) + " and " + ids.get(1)
                        + ", which are at the same place. Correct or clear the position of one, or set active to 0.",
                ids,
                List.of(observation.id()));
    }

    /** A station's move in a step, over what is allowed; NaN counts as too much. */
    double excess(int station, double[] step) {
        double excess = layout.unknowns().ofStation(station, step).length() / allowed[station];
        return Double.isNaN(excess) ? Double.POSITIVE_INFINITY : excess;
    }

    /** At most 1 if the linearised equations still hold after a step. */
    double excess(double[] step) {
        double excess = 0;
        for (int station : layout.tour().stations()) {
            excess = Math.max(excess, excess(station, step));
        }
        Unknowns unknowns = layout.unknowns();
        for (int k = 0; k < unknowns.parameters().size(); k++) {
            double settled =
                    switch (unknowns.parameters().get(k).effect().measure()) {
                        case NUMBER -> 1e-4;
                        case LENGTH -> SETTLED_METRES;
                        case RATIO, ANGLE -> 1e-8;
                    };
            excess = Math.max(excess, Math.abs(step[unknowns.start(unknowns.parameterBlock(k))]) / settled);
        }
        return excess;
    }
}
