package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.system.SystemLayout;

/** Finds the pairs of stations for {@code --relative-within}, by sorting them into cubes as large as that distance. */
final class NearPairs {
    /** Each pair takes room in the factor, so a distance that joins everything must not be tried. */
    private static final int MOST_PAIRS = 5_000_000;

    /** Start positions are rough and heights lengthen a line, so the search reaches further by this share and a metre. */
    private static final double MARGIN = 0.05;

    private record Cube(long x, long y, long z) {
        static Cube of(Vec3 point, double side) {
            return new Cube((long) Math.floor(point.x() / side), (long) Math.floor(point.y() / side), (long)
                    Math.floor(point.z() / side));
        }

        /** One of the 27 around it, itself included. */
        Cube neighbour(int k) {
            return new Cube(x + k % 3 - 1, y + k / 3 % 3 - 1, z + k / 9 - 1);
        }
    }

    private NearPairs() {}

    /** The pairs that may be close enough once adjusted, the earlier station first. */
    static List<SystemLayout.Pair> of(Network network, Site[] sites, Settings settings) {
        List<SystemLayout.Pair> pairs = new ArrayList<>();
        if (!settings.isGiven(QualityOptions.RELATIVE_WITHIN)) {
            return pairs;
        }
        double within = settings.get(QualityOptions.RELATIVE_WITHIN)
                * settings.get(Units.LENGTH_UNIT).metres();
        double reach = within * (1 + MARGIN) + 1;
        int[] touched = network.touched();
        Vec3[] feet = new Vec3[sites.length];
        Map<Cube, IntList> cubes = new HashMap<>();
        for (int station = 0; station < sites.length; station++) {
            if (((touched[station] | Axes.known(network.stations().get(station).position())) & Axes.XY) != Axes.XY) {
                continue;
            }
            feet[station] = network.surface()
                    .site(Axes.pick(Axes.XY, sites[station].position(), Vec3.ZERO), Plumb.NONE)
                    .cartesian();
            Cube home = Cube.of(feet[station], reach);
            for (int k = 0; k < 27; k++) {
                IntList others = cubes.get(home.neighbour(k));
                for (int n = 0; others != null && n < others.size(); n++) {
                    if (feet[others.get(n)].minus(feet[station]).length() < reach) {
                        pairs.add(new SystemLayout.Pair(others.get(n), station, within));
                    }
                }
            }
            cubes.computeIfAbsent(home, cube -> new IntList()).add(station);
            if (pairs.size() > MOST_PAIRS) {
                throw new GeoAdjustException(
                        GeoAdjustException.Kind.USAGE,
                        "--relative-within joins over " + MOST_PAIRS + " pairs of stations. Give a shorter distance.");
            }
        }
        pairs.sort(Comparator.comparingInt(SystemLayout.Pair::from).thenComparingInt(SystemLayout.Pair::to));
        return pairs;
    }
}
