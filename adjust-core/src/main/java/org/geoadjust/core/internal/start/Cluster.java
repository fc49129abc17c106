package org.geoadjust.core.internal.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Medians;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.jspecify.annotations.Nullable;

/**
 * A few unplaced stations, the members, with the placed ones that they are tied to, in the horizon of one of those.
 * Both are nodes, members first. A layout gives each member a place east and north, or NaN while it has none.
 */
final class Cluster {
    /** So many placed targets orient a set of sights. */
    private static final int ORIENTING = 4;
    /** What the flat model may neglect of a length that is reduced, as a share of it. */
    private static final double REDUCTION = 2e-5;
    /** The same for a slope distance that has to be taken as level. */
    private static final double UNKNOWN_SLOPE = 0.03;
    /** A new station is not centred better than this, in metres. */
    private static final double CENTRING = 0.001;

    private record Span(int a, int b, double length, double sigma) {}

    /** @param zero the azimuth of the reading zero; NaN if the sights must give it */
    private record Fan(int at, int[] targets, double[] readings, double sigma, double zero, boolean trueNorth) {}

    private final Board board;
    private final Site origin;
    private final int members;
    private final Map<Integer, Integer> nodes = new HashMap<>();
    private final List<Vec3> anchors = new ArrayList<>();
    private final List<Double> roughness = new ArrayList<>();
    private final List<Span> spans = new ArrayList<>();
    private final List<Fan> fans = new ArrayList<>();
    private final List<Observation> conditions = new ArrayList<>();
    private int rows;

    Cluster(Placer placer, List<Integer> stations, Site origin) {
        board = placer.board();
        this.origin = origin;
        members = stations.size();
        for (int station : stations) {
            nodes.put(station, nodes.size());
            roughness.add(CENTRING);
        }
        Set<Integer> setups = new LinkedHashSet<>(stations);
        for (int station : stations) {
            for (Observation row : board.ties.at(station)) {
                int other = Ties.other(row, station);
                if (board.suits(row)) {
                    addCondition(row, stations);
                } else if (board.has(other) || (row.from() == station && stations.contains(other))) {
                    addLine(placer, row);
                }
                if (board.has(row.from())) {
                    setups.add(row.from());
                }
            }
        }
        if (board.kind != Board.Kind.RANGED) {
            setups.forEach(setup -> board.ties.bundles(setup).forEach(bundle -> addFan(bundle, stations)));
        }
    }

    private void addLine(Placer placer, Observation row) {
        double length = placer.range(row, Placer.Nerve.WEAK) * board.ties.toGround(row, origin);
        double sigma = Ties.sigma(row);
        if (row.reading() instanceof Reading.Vector vector && board.kind == Board.Kind.ORIENTED) {
            Vec3 level = Axes.pick(Axes.XY, origin.horizon().toLocal(vector.value()), Vec3.ZERO);
            length = level.length();
            if (length > 0) {
                add(new Fan(
                        node(row.from()),
                        new int[] {node(row.to())},
                        new double[] {Loci.azimuth(level)},
                        sigma / length,
                        0,
                        false));
            }
        } else if (board.ties.isBareSlope(row) && Double.isNaN(placer.range(row, Placer.Nerve.FIRM))) {
            sigma += UNKNOWN_SLOPE * length;
        }
        if (!Double.isNaN(length) && board.kind != Board.Kind.ANGULAR) {
            boolean reduced = origin.eastCurvature() != 0 || row.role() == Role.SLOPE_DISTANCE;
            spans.add(new Span(
                    node(row.from()), node(row.to()), length, Math.hypot(sigma, reduced ? REDUCTION * length : 0)));
            rows++;
        }
    }

    private void addCondition(Observation row, List<Integer> stations) {
        int[] ends = IntStream.range(0, row.ends()).map(row::station).toArray();
        if (Arrays.stream(ends).allMatch(end -> board.has(end) || stations.contains(end))) {
            Observation among = row.renumbered(this::node);
            if (!conditions.contains(among)) {
                conditions.add(among);
                rows++;
            }
        }
    }

    private void addFan(Bundle bundle, List<Integer> stations) {
        double zero = board.north(bundle, origin);
        List<Integer> targets =
                new ArrayList<>(stations.stream().filter(bundle.readings::has).toList());
        boolean placed = board.has(bundle.station);
        if (!placed || (!targets.isEmpty() && Double.isNaN(zero))) {
            bundle.readings
                    .targets()
                    .filter(board::has)
                    .limit(placed ? ORIENTING : 4L * ORIENTING)
                    .forEach(targets::add);
        }
        if (targets.size() > (Double.isNaN(zero) ? 1 : 0)) {
            add(new Fan(
                    node(bundle.station),
                    targets.stream().mapToInt(this::node).toArray(),
                    targets.stream()
                            .mapToDouble(target -> bundle.readings.of(target))
                            .toArray(),
                    bundle.sigma,
                    zero,
                    bundle.zero == Bundle.Zero.TRUE_NORTH));
        }
    }

    private void add(Fan fan) {
        fans.add(fan);
        rows += fan.targets().length;
    }

    private int node(int station) {
        return nodes.computeIfAbsent(station, key -> {
            anchors.add(board.offset(origin, station));
            roughness.add(Roughness.of(board, station));
            return members + anchors.size() - 1;
        });
    }

    int members() {
        return members;
    }

    boolean hasConditions() {
        return !conditions.isEmpty();
    }

    int anchors() {
        return anchors.size();
    }

    int rows() {
        return rows;
    }

    int degreesOfFreedom() {
        return rows
                - 2 * members
                - (int) fans.stream().filter(fan -> Double.isNaN(fan.zero())).count();
    }

    /** The usual length of its lines, in metres. */
    double size() {
        return Medians.of((spans.isEmpty()
                        ? anchors.stream().skip(1).mapToDouble(anchor -> anchor.minus(anchors.get(0))
                                .length())
                        : spans.stream().mapToDouble(Span::length))
                .toArray());
    }

    private Vec3 place(Vec3[] layout, int node) {
        return node < members ? layout[node] : anchors.get(node - members);
    }

    /** Where a member must lie, given the nodes that have a place. */
    Loci loci(Vec3[] layout, int member) {
        Loci loci = new Loci();
        Set<Integer> centres = new HashSet<>();
        for (Span span : spans) {
            int other = span.a() == member ? span.b() : span.b() == member ? span.a() : member;
            if (!Double.isNaN(place(layout, other).x()) && centres.add(other)) {
                loci.circle(place(layout, other), span.length());
            }
        }
        for (Observation row : conditions) {
            if (IntStream.range(0, row.ends()).anyMatch(end -> row.station(end) == member)) {
                new LineCondition(row, node -> place(layout, node)).addLocus(member, loci);
            }
        }
        for (Fan fan : fans) {
            if (fan.at() == member) {
                addOwnSights(fan, layout, loci);
                continue;
            }
            for (int k = 0; k < fan.targets().length; k++) {
                double zero = fan.targets()[k] == member ? zero(fan, layout) : Double.NaN;
                if (!Double.isNaN(zero + place(layout, fan.at()).x())) {
                    loci.ray(place(layout, fan.at()), zero + fan.readings()[k]);
                }
            }
        }
        return loci;
    }

    private void addOwnSights(Fan fan, Vec3[] layout, Loci loci) {
        List<Vec3> targets = new ArrayList<>();
        List<Double> readings = new ArrayList<>();
        for (int k = 0; k < fan.targets().length; k++) {
            Vec3 target = place(layout, fan.targets()[k]);
            if (Double.isNaN(target.x())) {
                continue;
            }
            if (Double.isNaN(fan.zero())) {
                targets.add(target);
                readings.add(fan.readings()[k]);
            } else {
                loci.ray(target, fan.zero() + fan.readings()[k] + Math.PI);
            }
        }
        loci.fan(targets, readings);
    }

    /** Roughly, from the first sight whose ends have a place; NaN if there is none. */
    private double zero(Fan fan, Vec3[] layout) {
        Vec3 at = place(layout, fan.at());
        if (!Double.isNaN(fan.zero())) {
            // The meridians converge by tan(latitude) / radius for each metre east.
            double convergence = origin.eastCurvature() == 0 || !fan.trueNorth()
                    ? 0
                    : origin.eastCurvature()
                            * origin.horizon().up().z()
                            / origin.horizon().north().z();
            return fan.zero() - convergence * at.x();
        }
        for (int k = fan.targets().length - 1; k >= 0; k--) {
            Vec3 line = place(layout, fan.targets()[k]).minus(at);
            if (!Double.isNaN(line.x())) {
                return Loci.azimuth(line) - fan.readings()[k];
            }
        }
        return Double.NaN;
    }

    /** The shortest line of sight, at which directions lose their meaning. */
    double shortestSight(Vec3[] layout) {
        DoubleStream sights = fans.stream().flatMapToDouble(fan -> Arrays.stream(fan.targets())
                .mapToDouble(target ->
                        place(layout, target).minus(place(layout, fan.at())).length()));
        DoubleStream lines = conditions.stream().flatMapToDouble(row -> row.figure().lines().stream()
                .mapToDouble(line -> place(layout, row.station(line.start()))
                        .minus(place(layout, row.station(line.finish())))
                        .length()));
        return DoubleStream.concat(sights, lines).min().orElse(Double.POSITIVE_INFINITY);
    }

    /**
     * Computed less observed, in standard deviations; 0 where an end has no place.
     *
     * @param slopes if given, zeros that take each row's derivatives by the members' east and north
     */
    double[] misfits(Vec3[] layout, double @Nullable [][] slopes) {
        double[] misfits = new double[rows];
        int row = 0;
        for (Span span : spans) {
            Vec3 line = place(layout, span.b()).minus(place(layout, span.a()));
            double sigma = Math.sqrt(span.sigma() * span.sigma() + variance(span.a(), span.b()));
            misfits[row] = Double.isNaN(line.x()) ? 0 : (line.length() - span.length()) / sigma;
            if (slopes != null) {
                addSlope(slopes[row], span.a(), span.b(), line.times(1 / (line.length() * sigma)));
            }
            row++;
        }
        for (Fan fan : fans) {
            misfits(fan, layout, row, misfits, slopes);
            row += fan.targets().length;
        }
        for (Observation condition : conditions) {
            misfits[row] = misfit(condition, layout, slopes == null ? null : slopes[row]);
            row++;
        }
        return misfits;
    }

    private double misfit(Observation row, Vec3[] layout, double @Nullable [] slope) {
        Vec3[] byEnd = new Vec3[row.ends()];
        double value = new LineCondition(row, node -> place(layout, node)).value(byEnd);
        if (Double.isNaN(value)) {
            return 0;
        }
        double variance = row.reading().covariance(0, 0);
        for (int end = 0; end < row.ends(); end++) {
            double rough = roughness.get(row.station(end));
            variance += rough * rough * byEnd[end].dot(byEnd[end]);
        }
        double misfit = row.type().range().difference(value - row.reading().value(0)) / Math.sqrt(variance);
        if (Double.isNaN(misfit)) {
            return 0;
        }
        for (int end = 0; slope != null && end < row.ends(); end++) {
            addSlope(slope, members, row.station(end), byEnd[end].times(1 / Math.sqrt(variance)));
        }
        return misfit;
    }

    private void misfits(Fan fan, Vec3[] layout, int first, double[] misfits, double @Nullable [][] slopes) {
        double zero = zero(fan, layout);
        double[] roots = new double[fan.targets().length];
        for (int k = 0; k < roots.length; k++) {
            Vec3 line = place(layout, fan.targets()[k]).minus(place(layout, fan.at()));
            double squared = line.dot(line);
            if (squared > 0) {
                roots[k] = 1 / Math.sqrt(fan.sigma() * fan.sigma() + variance(fan.at(), fan.targets()[k]) / squared);
                misfits[first + k] = roots[k] * Angles.signed(Loci.azimuth(line) - fan.readings()[k] - zero);
                if (slopes != null) {
                    addSlope(
                            slopes[first + k],
                            fan.at(),
                            fan.targets()[k],
                            new Vec3(line.y(), -line.x(), 0).times(roots[k] / squared));
                }
            }
        }
        double weight = Doubles.dot(roots, roots);
        if (!Double.isNaN(fan.zero()) || weight == 0) {
            return;
        }
        // The orientation is eliminated by taking the weighted mean off the misfits and off their derivatives.
        Doubles.add(
                misfits, first, -Doubles.dot(misfits, first, roots, 0, roots.length) / weight, roots, 0, roots.length);
        if (slopes != null) {
            double[] mean = new double[2 * members];
            for (int k = 0; k < roots.length; k++) {
                Doubles.add(mean, roots[k] / weight, slopes[first + k]);
            }
            for (int k = 0; k < roots.length; k++) {
                Doubles.add(slopes[first + k], -roots[k], mean);
            }
        }
    }

    private double variance(int a, int b) {
        return roughness.get(a) * roughness.get(a) + roughness.get(b) * roughness.get(b);
    }

    private void addSlope(double[] slope, int from, int to, Vec3 byTo) {
        for (int axis = 0; axis < 2; axis++) {
            if (from < members) {
                slope[2 * from + axis] -= byTo.get(axis);
            }
            if (to < members) {
                slope[2 * to + axis] += byTo.get(axis);
            }
        }
    }
}
