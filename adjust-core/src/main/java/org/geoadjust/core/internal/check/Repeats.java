package org.geoadjust.core.internal.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Effect;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;

/**
 * Compares the observations of one quantity with each other. Their misclosures at the start values are compared rather
 * than their values, which allows for instrument heights, curvature and the convergence of the meridians.
 *
 * @param known per station, the {@link Axes} that have a start value
 * @param roughness the standard deviations of those values
 */
record Repeats(Network network, Misclosures misclosures, Judge judge, int[] known, Vec3 roughness) {
    /** How far the coefficient of refraction may be from the one that was assumed. */
    private static final double REFRACTION_SIGMA = 0.15;

    /** What is measured, between one station and these. Directions are comparable only within their set. */
    private record Measured(ObservationType type, int other, int third, int fourth, int axes, String session) {}

    List<Closure> closures(Progress progress) {
        List<Observation> rows = network.observations();
        Buckets byStation = new Buckets(
                rows.stream()
                        .mapToInt(row -> isComparable(row) ? home(row) : -1)
                        .toArray(),
                network.stations().size());
        List<Closure> closures = new ArrayList<>();
        for (int station = 0; station < byStation.count(); station++) {
            progress.checkCancelled();
            Map<Measured, IntList> same = new LinkedHashMap<>();
            for (int index : byStation.members(station)) {
                same.computeIfAbsent(measured(rows.get(index)), key -> new IntList())
                        .add(index);
            }
            same.values().stream().filter(group -> group.size() > 1).forEach(group -> compare(group, closures));
        }
        return closures;
    }

    private boolean isComparable(Observation row) {
        boolean comparable = row.active();
        for (int end = 0; comparable && row.role() != Role.RISE && end < row.ends(); end++) {
            comparable = (row.touches() & ~known[row.station(end)]) == 0;
        }
        return comparable;
    }

    private static boolean isReversible(Observation row) {
        return row.role().reversal() != 0;
    }

    private static int home(Observation row) {
        return isReversible(row) ? Math.min(row.from(), row.to()) : row.from();
    }

    private static Measured measured(Observation row) {
        int other = isReversible(row) ? Math.max(row.from(), row.to()) : row.to();
        return new Measured(
                row.type(),
                other,
                row.third(),
                row.fourth(),
                row.touches(),
                row.role() == Role.CIRCLE_READING ? row.session() : "");
    }

    /** Each against the one in the middle, so that one bad observation among several fails alone. */
    private void compare(IntList group, List<Closure> closures) {
        Observation first = network.observations().get(group.get(0));
        Vec3 zero = misclosures.of(first);
        List<Vec3> offsets = group.stream()
                .mapToObj(network.observations()::get)
                .map(row -> Misclosures.wrapped(
                        row, misclosures.of(row).times(sign(first, row)).minus(zero)))
                .toList();
        Vec3 centre = Vec3.median(offsets);
        int middle = group.size() == 2
                ? 0
                : IntStream.range(0, group.size())
                        .boxed()
                        .min(Comparator.comparingDouble(
                                k -> offsets.get(k).minus(centre).length()))
                        .orElseThrow();
        group.stream()
                .filter(index -> index != group.get(middle))
                .forEach(index -> closures.add(difference(index, group.get(middle))));
    }

    /** −1 for what changes its sign with the way of the line. */
    private static int sign(Observation a, Observation b) {
        return a.from() == b.from() ? 1 : a.role().reversal();
    }

    private Closure difference(int index, int reference) {
        Observation a = network.observations().get(index);
        Observation b = network.observations().get(reference);
        return judge.sum(
                a.from() == b.from() ? Closure.Kind.REPEAT : Closure.Kind.RECIPROCAL,
                new int[] {index, reference},
                new int[] {1, -sign(a, b)},
                a.path(),
                a.reading().size() == 1 ? unmodelled(a, b) : 0);
    }

    /** The variance of what does not cancel: the start values where the heights of two sights differ, and refraction. */
    private double unmodelled(Observation a, Observation b) {
        Vec3 left = misclosures
                .equation(a, 0)
                .byFrom()
                .minus(misclosures
                        .equation(b, 0)
                        .byEnd(a.from() == b.from() ? 0 : 1)
                        .times(sign(a, b)));
        double variance = 2
                * (Math.pow(roughness.x(), 2) * (left.x() * left.x() + left.y() * left.y())
                        + Math.pow(roughness.z() * left.z(), 2));
        if (Effect.REFRACTION.appliesTo(a.type()) && a.from() != b.from()) {
            Site from = misclosures.site(a.from());
            double length =
                    misclosures.site(a.to()).cartesian().minus(from.cartesian()).length();
            variance += Math.pow(REFRACTION_SIGMA * length * from.northCurvature(), 2);
        }
        return variance;
    }
}
