package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Covariance;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.system.Clusters;

/**
 * The factors of {@code --covariance-factor}. Each observation is stretched by a matrix T, so that the covariance of
 * any two becomes Tₐ·Cₐᵦ·Tᵦᵀ. T is the root of the group's factor; for a vector it also has the roots of the factors
 * {@code GROUP.horizontal} and {@code GROUP.up}, along the axes of the horizon at its midpoint.
 */
public final class GroupFactors {
    /** What follows a group's name in the key of its factor for east and north. */
    public static final String HORIZONTAL = ".horizontal";

    /** What follows a group's name in the key of its factor for heights. */
    public static final String UP = ".up";

    private final Network network;
    private final Site[] sites;

    /** Per group, its factors on the variances east, north and up. A scalar has the first. */
    private final Map<String, Vec3> factors;

    private GroupFactors(Network network, Site[] sites, Map<String, Double> given) {
        this.network = network;
        this.sites = sites;
        factors = byGroup(network, given);
    }

    /** The network with its covariances scaled; the keys are those of the option. */
    public static Network apply(Network network, Site[] sites, Map<String, Double> given) {
        return given.isEmpty() ? network : new GroupFactors(network, sites, given).scaled();
    }

    /** @throws GeoAdjustException if a key names no group, or takes apart one that is not all vectors */
    static void check(Network network, Map<String, Double> given) {
        Map<String, Boolean> vectors = groups(network);
        for (String key : given.keySet()) {
            String group = groupOf(key, vectors.keySet());
            if (!vectors.containsKey(group)) {
                throw new GeoAdjustException(
                        GeoAdjustException.Kind.USAGE,
                        "--covariance-factor names the group '" + group + "', but the groups are "
                                + Words.list(List.copyOf(vectors.keySet())) + ".");
            }
            if (!group.equals(key) && !vectors.getOrDefault(group, false)) {
                throw new GeoAdjustException(
                        GeoAdjustException.Kind.USAGE,
                        "--covariance-factor " + key + " is for vectors, but the group '" + group
                                + "' has other observations. Give the vectors a grp of their own, or give one factor.");
            }
        }
    }

    /** Each group, and whether all that is active in it is vectors. */
    private static Map<String, Boolean> groups(Network network) {
        Map<String, Boolean> vectors = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Observation row : network.observations()) {
            vectors.merge(row.group(), !row.active() || row.reading().size() == 3, Boolean::logicalAnd);
        }
        return vectors;
    }

    /** A group whose own name ends like a key is meant as a whole. */
    private static String groupOf(String key, Set<String> groups) {
        String lower = key.toLowerCase(Locale.ROOT);
        boolean part = !groups.contains(key) && (lower.endsWith(HORIZONTAL) || lower.endsWith(UP));
        return part ? key.substring(0, key.lastIndexOf('.')) : key;
    }

    private static Map<String, Vec3> byGroup(Network network, Map<String, Double> given) {
        Set<String> groups = groups(network).keySet();
        Map<String, Vec3> factors = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        given.forEach((key, factor) -> {
            String group = groupOf(key, groups);
            int axes =
                    group.equals(key) ? Axes.XYZ : key.toLowerCase(Locale.ROOT).endsWith(UP) ? Axes.Z : Axes.XY;
            Vec3 before = factors.getOrDefault(group, new Vec3(1, 1, 1));
            factors.put(group, Axes.pick(axes, before.times(factor), before));
        });
        return factors;
    }

    private Network scaled() {
        List<Observation> rows = network.observations();
        List<Covariance> links = new ArrayList<>();
        Map<Long, double[]> blocks = new LinkedHashMap<>();
        for (Covariance link : network.covariances()) {
            Vec3 first = stretch(rows.get(link.a())).times(Vec3.unit(link.componentA()));
            Vec3 second = stretch(rows.get(link.b())).times(Vec3.unit(link.componentB()));
            double[] block = blocks.computeIfAbsent((long) link.a() * rows.size() + link.b(), pair -> new double[9]);
            for (int k = 0; k < 9; k++) {
                block[k] += first.get(k / 3) * link.value() * second.get(k % 3);
            }
        }
        blocks.forEach((pair, block) -> {
            for (int k = 0; k < 9; k++) {
                if (block[k] != 0) {
                    links.add(new Covariance(
                            (int) (pair / rows.size()), k / 3, (int) (pair % rows.size()), k % 3, block[k]));
                }
            }
        });
        return new Network(
                network.surface(),
                network.stations(),
                rows.stream().map(this::scaled).toList(),
                links);
    }

    private Observation scaled(Observation row) {
        Vec3 factor = factors.get(row.group());
        if (factor == null || !Clusters.isMeasurement(row)) {
            return row;
        }
        if (row.reading() instanceof Reading.Vector vector) {
            Sym3 t = stretch(row);
            return row.withReading(new Reading.Vector(
                    vector.value(),
                    vector.covariance()
                            .propagated(t.times(Vec3.unit(0)), t.times(Vec3.unit(1)), t.times(Vec3.unit(2)))));
        }
        return row.withReading(
                new Reading.Scalar(row.reading().value(0), row.reading().covariance(0, 0) * factor.x()));
    }

    /** T, which is symmetric. Weighted control is east, north and up already. */
    private Sym3 stretch(Observation row) {
        Vec3 factor = factors.getOrDefault(row.group(), new Vec3(1, 1, 1));
        Sym3 roots = Sym3.diagonal(Math.sqrt(factor.x()), Math.sqrt(factor.y()), Math.sqrt(factor.z()));
        if (factor.x() == factor.z() || !Clusters.isMeasurement(row) || row.type() == ObservationType.CONTROL) {
            return roots;
        }
        return horizon(network, sites, row).toCartesian(roots);
    }

    /** The horizon at the midpoint of a vector, or at the station of an observed position. */
    public static Horizon horizon(Network network, Site[] sites, Observation row) {
        Vec3 middle = sites[row.from()]
                .cartesian()
                .plus(sites[row.station(row.ends() - 1)].cartesian())
                .times(0.5);
        return network.surface()
                .site(network.surface().position(middle, Plumb.NONE), Plumb.NONE)
                .horizon();
    }
}
