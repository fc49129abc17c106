package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Medians;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.system.FaceError;

/**
 * Finds the errors of the instrument that readings in two faces reveal. In face one, a collimation error c and a tilt t
 * of the trunnion axis add c/sin z + t·cot z to a direction, and an index error i adds i to a zenith angle z. In face
 * two they subtract as much.
 *
 * <p>The setups of a group share these errors, so that a blunder in one face stands out against all other pairs. Setups
 * whose pairs agree on another value, as after a change of instrument, get errors of their own.
 */
final class FaceErrors {
    /** One pair cannot tell the instrument's error from a blunder, and is believed only up to this size. */
    private static final double LARGEST_FROM_ONE_PAIR = 60 * Angles.ARC_SECOND;

    /** A setup stands apart at three standard deviations of its median, which is 1.25 times as uncertain as a mean. */
    private static final double APART = 3 * 1.25;

    /** The tilt is estimated if two pairs differ from the usual sight by this much in cot z, which is about 10°. */
    private static final double STEEP = 0.18;

    /** Within a degree of the zenith, the errors are no longer linear. */
    private static final double LEAST_SINE = 0.02;

    private record Sight(int from, int to) {}

    private final Network network;

    /** The measured zenith angle of each sight that has one. */
    private final Map<Sight, Double> zeniths = new HashMap<>();

    private final List<FaceError> found = new ArrayList<>();

    private FaceErrors(Network network) {
        this.network = network;
        for (Observation row : network.observations()) {
            double value = row.reading().value(0);
            if (row.active() && row.role().isVerticalAngle() && value != 0) {
                zeniths.putIfAbsent(
                        new Sight(row.from(), row.to()), row.role() == Role.ZENITH_ANGLE ? value : Math.PI / 2 - value);
            }
        }
    }

    static List<FaceError> of(Network network) {
        if (network.observations().stream().noneMatch(Observation::faceTwo)) {
            return List.of();
        }
        FaceErrors errors = new FaceErrors(network);
        errors.find(role -> role == Role.CIRCLE_READING, "collimation");
        errors.find(Role::isVerticalAngle, "index");
        return errors.found;
    }

    private void find(Predicate<Role> kind, String name) {
        Map<String, List<FacePairs>> groups = new LinkedHashMap<>();
        for (FacePairs setup : FacePairs.of(network, kind)) {
            groups.computeIfAbsent(setup.group(), group -> new ArrayList<>()).add(setup);
        }
        groups.forEach((group, setups) -> {
            List<List<FacePairs>> parts = pairs(setups).isEmpty() ? List.of() : split(setups);
            for (List<FacePairs> part : parts) {
                add(name, parts.size() == 1 ? group : group + " at " + describe(part), part);
            }
        });
    }

    /** Takes off, again and again, the setups that agree with the median pair of those that are left. */
    private List<List<FacePairs>> split(List<FacePairs> setups) {
        double scatter = scatter(setups);
        List<List<FacePairs>> parts = new ArrayList<>();
        List<FacePairs> left = setups;
        while (!left.isEmpty()) {
            double[] sizes = sizes(pairs(left));
            Arrays.sort(sizes);
            double centre = sizes[sizes.length / 2];
            List<FacePairs> near = new ArrayList<>();
            List<FacePairs> far = new ArrayList<>();
            left.forEach(setup -> (standsApart(setup, centre, scatter) ? far : near).add(setup));
            if (pairs(near).isEmpty()) {
                near.add(far.remove(0));
            }
            parts.add(near);
            left = far;
        }
        return parts;
    }

    /** Most of its pairs must lie on one side, so that a single blunder never earns a setup an error of its own. */
    private boolean standsApart(FacePairs setup, double centre, double scatter) {
        double[] sizes = sizes(setup.pairs());
        int n = sizes.length;
        Arrays.sort(sizes);
        return n > 1 && Math.max(sizes[(n - 1) / 2] - centre, centre - sizes[n / 2]) > APART * scatter / Math.sqrt(n);
    }

    /** The standard deviation of a pair: as stated, or as the pairs within setups show it if that is more. */
    private double scatter(List<FacePairs> setups) {
        double stated = Medians.of(
                pairs(setups).stream().mapToDouble(FacePairs.Pair::sigma).toArray());
        double[] steps = setups.stream()
                .map(setup -> sizes(setup.pairs()))
                .flatMapToDouble(
                        sizes -> IntStream.range(1, sizes.length).mapToDouble(k -> Math.abs(sizes[k] - sizes[k - 1])))
                .toArray();
        return steps.length == 0 ? stated : Math.max(stated, Medians.TO_SIGMA * Medians.of(steps) / Math.sqrt(2));
    }

    private void add(String name, String group, List<FacePairs> setups) {
        List<FacePairs.Pair> pairs = pairs(setups);
        int[] rows = setups.stream()
                .flatMapToInt(setup -> Arrays.stream(setup.rows()))
                .toArray();
        double tilt = name.equals("collimation") ? roughTilt(pairs) : Double.NaN;
        double size = Medians.of(pairs.stream()
                .mapToDouble(pair ->
                        (pair.half() - (Double.isNaN(tilt) ? 0 : tilt * byTilt(pair.row()))) / bySize(pair.row()))
                .toArray());
        if (pairs.size() > 1 || Math.abs(size) <= LARGEST_FROM_ONE_PAIR) {
            found.add(new FaceError(
                    name,
                    group,
                    rows,
                    Arrays.stream(rows).mapToDouble(this::bySize).toArray(),
                    size));
        }
        if (!Double.isNaN(tilt)) {
            found.add(new FaceError(
                    "trunnion",
                    group,
                    rows,
                    Arrays.stream(rows).mapToDouble(this::byTilt).toArray(),
                    tilt));
        }
    }

    /** From the steep pairs against the usual one; NaN if there are too few of either to check each other. */
    private double roughTilt(List<FacePairs.Pair> pairs) {
        if (pairs.size() < 4) {
            return Double.NaN;
        }
        ToDoubleFunction<FacePairs.Pair> slope = pair -> byTilt(pair.row()) / bySize(pair.row());
        double usual = Medians.of(pairs.stream().mapToDouble(slope).toArray());
        double size = Medians.of(sizes(pairs));
        double[] tilts = pairs.stream()
                .filter(pair -> Math.abs(slope.applyAsDouble(pair) - usual) > STEEP)
                .mapToDouble(pair -> (pair.half() / bySize(pair.row()) - size) / (slope.applyAsDouble(pair) - usual))
                .toArray();
        return tilts.length < 2 ? Double.NaN : Medians.of(tilts);
    }

    private static List<FacePairs.Pair> pairs(List<FacePairs> setups) {
        return setups.stream().flatMap(setup -> setup.pairs().stream()).toList();
    }

    /** The collimation or index error that each pair shows. */
    private double[] sizes(List<FacePairs.Pair> pairs) {
        return pairs.stream()
                .mapToDouble(pair -> pair.half() / bySize(pair.row()))
                .toArray();
    }

    /** What a unit of collimation or index error adds to a reading. */
    private double bySize(int index) {
        Observation row = network.observations().get(index);
        double inFaceOne = row.role() == Role.CIRCLE_READING
                ? 1 / Math.max(LEAST_SINE, Math.sin(zenith(row)))
                : row.role() == Role.ZENITH_ANGLE ? 1 : -1;
        return row.faceTwo() ? -inFaceOne : inFaceOne;
    }

    /** What a unit of tilt adds to a direction. */
    private double byTilt(int index) {
        return bySize(index) * Math.cos(zenith(network.observations().get(index)));
    }

    /** A sight without a measured one counts as level. */
    private double zenith(Observation row) {
        return zeniths.getOrDefault(new Sight(row.from(), row.to()), Math.PI / 2);
    }

    private String describe(List<FacePairs> setups) {
        return Words.list(
                setups.stream()
                        .map(setup -> network.stations().get(setup.station()).id()
                                + (setup.session().isEmpty() ? "" : "/" + setup.session()))
                        .toList(),
                3);
    }
}
