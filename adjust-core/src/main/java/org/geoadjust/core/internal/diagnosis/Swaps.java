package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.check.Misclosures;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.PointResult;

/**
 * Looks for swapped names. Such a fault is far beyond the linear model, so the likely swaps are picked by how much they
 * shrink the misclosures at some positions, for an adjustment to prove.
 */
final class Swaps {
    /** In a large network a swap is adjusted only if it shrinks the misclosures that it changes about tenfold. */
    private static final double CONVINCING = 2;

    private final Network network;
    private final Settings settings;
    private final Retrials retrials;
    private final int worstCount;
    private final Map<Swap, Double> promise = new LinkedHashMap<>();

    private final BitSet suspected = new BitSet();

    /** @param worstCount the ends of so many of the worst observations are suspects */
    Swaps(Network network, Settings settings, Retrials retrials, int worstCount) {
        this.worstCount = worstCount;
        this.network = network;
        this.settings = settings;
        this.retrials = retrials;
    }

    /** Two free stations that have traded places fail no test at all, and yet each has the other's coordinates. */
    static Optional<Problem> tradedPlaces(Adjustment adjustment) {
        List<PointResult> points = adjustment.points();
        Network network = adjustment.network();
        double[] lengths = new double[points.size()];
        Parallel.ranges(lengths.length, Progress.NONE, (from, to) -> {
            for (int station = from; station < to; station++) {
                Vec3 shift = points.get(station).shift();
                lengths[station] =
                        Axes.pick(Axes.known(shift), shift, Vec3.ZERO).length();
            }
        });
        int[] far = Ranking.top(lengths, 3);
        if (far.length < 2 || lengths[far[1]] < 1 || (far.length == 3 && lengths[far[2]] > lengths[far[1]] / 3)) {
            return Optional.empty();
        }
        PointResult a = points.get(far[0]);
        PointResult b = points.get(far[1]);
        return gap(network, a.position(), b.station().position(), a.observed()) < lengths[far[0]] / 10
                        && gap(network, b.position(), a.station().position(), b.observed()) < lengths[far[1]] / 10
                ? Optional.of(Swap.everywhere(far[0], far[1])
                        .problem(network, "Each was adjusted to the given position of the other."))
                : Optional.empty();
    }

    /** How far apart two positions are in some axes, as far as both are known; infinite if they are not at all. */
    private static double gap(Network network, Vec3 a, Vec3 b, int observed) {
        int axes = Axes.known(a) & Axes.known(b) & observed;
        Function<Vec3, Vec3> cartesian = position -> network.surface()
                .site(Axes.pick(axes, position, Vec3.ZERO), Plumb.NONE)
                .cartesian();
        return axes == Axes.NONE
                ? Double.POSITIVE_INFINITY
                : cartesian.apply(a).minus(cartesian.apply(b)).length();
    }

    /**
     * A control mark that has traded names with a new station spoils the start values too. But once they are computed
     * without its coordinates, that station comes to stand on them.
     *
     * @param most with more control marks than this, only those that the earlier screening suspects are tried
     */
    void screenControl(int most) {
        int[] touched = network.touched();
        IntStream.range(0, touched.length)
                .filter(station -> (network.stations().get(station).controlled() & touched[station]) != Axes.NONE)
                .boxed()
                .sorted(Comparator.comparing(station -> !suspected.get(station)))
                .limit(most)
                .forEach(mark -> screenControl(mark, touched));
    }

    private void screenControl(int mark, int[] touched) {
        List<Station> stations = new ArrayList<>(network.stations());
        Vec3 given = stations.get(mark).position();
        stations.set(mark, stations.get(mark).freed().withPosition(Vec3.UNKNOWN));
        List<Vec3> found = retrials.startValues(network.withStations(stations)).orElse(null);
        if (found == null) {
            return;
        }
        double[] gaps = IntStream.range(0, touched.length)
                .mapToDouble(station -> gap(network, found.get(station), given, touched[station]))
                .toArray();
        int nearest = IntStream.range(0, gaps.length)
                .boxed()
                .min(Comparator.comparingDouble(station -> gaps[station]))
                .orElseThrow();
        // Among many heights, some lie near any given one by chance, so the nearest must stand out.
        if (nearest != mark
                && IntStream.range(0, gaps.length)
                        .allMatch(station -> station == nearest || gaps[nearest] < gaps[station] / 20)) {
            promise.put(Swap.everywhere(mark, nearest), Double.POSITIVE_INFINITY);
        }
    }

    /** Notes the swaps that would bring the observations closer to these positions. */
    void screen(List<Vec3> positions) {
        Misclosures at = retrials.at(positions, network, settings);
        List<Observation> rows = Retrials.measured(network);
        double[] badness = retrials.badness(at, rows);
        List<Observation> worst = Arrays.stream(Ranking.top(badness, worstCount))
                .mapToObj(rows::get)
                .toList();
        int[] suspects = worst.stream().flatMapToInt(Swaps::ends).distinct().toArray();
        Arrays.stream(suspects).forEach(suspected::set);
        List<Observation> around = around(rows, suspects);
        double before = Arrays.stream(retrials.badness(at, around)).sum();
        for (Swap swap : candidates(worst, suspects)) {
            double gain = before
                    - Arrays.stream(retrials.badness(at, swap.undone(around))).sum();
            long changed = around.stream().filter(swap::changes).count();
            if (gain > (rows.size() > Evidence.LARGE / 3 ? CONVINCING * changed : 0)) {
                promise.merge(swap, gain, Math::max);
            }
        }
    }

    /** The most promising first. */
    List<Swap> likely(int most) {
        return promise.entrySet().stream()
                .sorted(Map.Entry.<Swap, Double>comparingByValue().reversed())
                .limit(most)
                .map(Map.Entry::getKey)
                .toList();
    }

    private static IntStream ends(Observation row) {
        return IntStream.range(0, row.ends()).map(row::station);
    }

    /** The observations that name some stations, and the rest of the sets that such directions belong to. */
    private static List<Observation> around(List<Observation> rows, int[] stations) {
        BitSet named = new BitSet();
        Arrays.stream(stations).forEach(named::set);
        Predicate<Observation> names = row -> ends(row).anyMatch(named::get);
        BitSet setups = new BitSet();
        rows.stream().filter(names).forEach(row -> setups.set(row.from()));
        return rows.stream()
                .filter(row -> row.type() == ObservationType.DIRECTION ? setups.get(row.from()) : names.test(row))
                .toList();
    }

    private static Set<Swap> candidates(List<Observation> worst, int[] suspects) {
        Set<Swap> swaps = new LinkedHashSet<>();
        for (Observation row : worst) {
            ends(row).forEach(a -> Arrays.stream(suspects).filter(b -> b != a).forEach(b -> {
                Swap all = Swap.everywhere(a, b);
                swaps.add(all);
                if (a != row.from() && b != row.from()) {
                    swaps.add(new Swap(all.a(), all.b(), row.from(), row.session()));
                    swaps.add(new Swap(all.a(), all.b(), row.from(), null));
                }
                if (!row.session().isEmpty()) {
                    swaps.add(new Swap(all.a(), all.b(), -1, row.session()));
                }
            }));
        }
        return swaps;
    }
}
