package org.geoadjust.core.internal.engine;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.DisjointSets;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.system.SystemLayout;

/**
 * Stations whose heights are observed against each other, with no height given for any. On the ellipsoid that is more
 * than an open datum: lengths are reduced from the height that is assumed, so x and y depend on it too.
 */
final class MissingHeights {
    /** What 100 m of height changes lengths by: its share of the Earth's radius. */
    private static final double SCALE_PER_100_M = 100 / Surface.MEAN_RADIUS;

    private MissingHeights() {}

    static Optional<Problem> warning(SystemLayout layout, Site[] sites, Units units) {
        int[] floating = floating(layout);
        if (floating.length == 0) {
            return Optional.empty();
        }
        double height = 0;
        double reach = 0;
        for (int station : floating) {
            height += sites[station].position().z() / floating.length;
            reach = Math.max(
                    reach,
                    sites[station]
                            .cartesian()
                            .minus(sites[floating[0]].cartesian())
                            .length());
        }
        List<String> ids = layout.network().stationIds(IntStream.of(floating));
        return Optional.of(Problem.atStations(
                "height_assumed",
                Words.format(
                        "No height is given for %s, which are observed in three dimensions, so they were put at about"
                                + " %d m. Each 100 m of error changes their horizontal positions by 16 ppm, which is %s"
                                + " across them and is not in the ellipses. Give z for at least one.",
                        Words.list(ids), Math.round(height), units.describe(Quantity.LENGTH, SCALE_PER_100_M * reach)),
                ids));
    }

    private static int[] floating(SystemLayout layout) {
        Network network = layout.network();
        int count = network.stations().size();
        if (IntStream.range(0, count).noneMatch(station -> lacksHeight(layout, station))) {
            return new int[0];
        }
        // The set after the last station stands for the height datum.
        DisjointSets levels = new DisjointSets(count + 1);
        BitSet measured = new BitSet();
        for (Observation row : network.observations()) {
            if (row.active() && (row.touches() & Axes.Z) != 0) {
                levels.join(row.from(), row.ends() == 1 ? count : row.to());
            }
            if (row.active() && row.type().quantity() != Quantity.ANGLE && (row.touches() & Axes.XY) != 0) {
                IntStream.range(0, row.ends()).forEach(end -> measured.set(row.station(end)));
            }
        }
        for (int station = 0; station < count; station++) {
            if (!Double.isNaN(network.stations().get(station).position().z())) {
                levels.join(station, count);
            }
        }
        return measured.stream()
                .filter(station -> lacksHeight(layout, station) && levels.root(station) != levels.root(count))
                .toArray();
    }

    private static boolean lacksHeight(SystemLayout layout, int station) {
        return layout.unknowns().touched(station) == Axes.XYZ
                && Double.isNaN(
                        layout.network().stations().get(station).position().z());
    }
}
