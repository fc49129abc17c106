package org.geoadjust.jobs.internal.parcels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;

/**
 * Finds the valid parcels that overlap after the move.
 *
 * <p>Across an edge that two parcels share from opposite sides, the number of parcels on the ground does not change. So
 * every overlap is bounded by other edges. The search starts at the parcels that have such an edge, which in a clean map
 * are only those at its rim, and goes on from each parcel that it finds to overlap.
 */
final class Overlaps {
    /** A square centimetre. Less is the rounding of a source's coordinates. */
    private static final double LEAST = 1e-4;

    /**
     * Two parcels by their places in the layer, and the square metres of the map that both cover.
     *
     * @param before the same in the source
     */
    record Pair(int first, int second, double area, double before) {
        /** An overlap of the source changes a little with any move. */
        boolean isNew() {
            return area > 2 * before;
        }
    }

    private final ParcelInput input;
    private final MovedMap map;
    private final int[] valid;
    private final Envelope[] boxes;
    private final int[] sizes;
    private final HPRtree index = new HPRtree();

    Overlaps(ParcelInput input, MovedMap map, IntPredicate isValid) {
        this.input = input;
        this.map = map;
        boxes = new Envelope[input.parcels.features().size()];
        sizes = new int[boxes.length];
        valid = IntStream.range(0, boxes.length).filter(isValid).toArray();
        for (int parcel : valid) {
            boxes[parcel] = new Envelope();
            for (Ring ring : map.fabric().rings(parcel)) {
                sizes[parcel] += ring.size();
                for (int node : ring.nodes()) {
                    boxes[parcel].expandToInclude(map.x(node), map.y(node));
                }
            }
            index.insert(boxes[parcel], parcel);
        }
        index.build();
    }

    /** The largest first. */
    List<Pair> find(Progress progress) {
        long[] edges = Arrays.stream(valid).boxed().flatMapToLong(this::edges).toArray();
        Arrays.parallelSort(edges);
        List<Integer> open = Parallel.select(Arrays.stream(valid).boxed().toList(), parcel -> edges(parcel)
                .anyMatch(edge -> !isOnce(edges, edge) || !isOnce(edges, reversed(edge))));
        List<Pair> pairs = new ArrayList<>();
        BitSet searched = new BitSet();
        while (!open.isEmpty()) {
            List<Pair> found = search(open, searched, progress);
            pairs.addAll(found);
            open.forEach(searched::set);
            open = found.stream()
                    .flatMap(pair -> List.of(pair.first(), pair.second()).stream())
                    .filter(parcel -> !searched.get(parcel))
                    .distinct()
                    .toList();
        }
        pairs.sort(Comparator.comparingDouble((Pair pair) -> -pair.area())
                .thenComparingInt(Pair::first)
                .thenComparingInt(Pair::second));
        return pairs;
    }

    /** Each as the numbers of its two nodes, in the direction that has the parcel on the left. */
    private LongStream edges(int parcel) {
        LongStream.Builder edges = LongStream.builder();
        for (Ring ring : map.fabric().rings(parcel)) {
            for (int place = 0; place < ring.size(); place++) {
                long edge = (long) ring.node(place) << Integer.SIZE | ring.node(place + 1);
                edges.add(ring.sign() > 0 ? edge : reversed(edge));
            }
        }
        return edges.build();
    }

    private static long reversed(long edge) {
        return Long.rotateLeft(edge, Integer.SIZE);
    }

    private static boolean isOnce(long[] sorted, long edge) {
        int at = Arrays.binarySearch(sorted, edge);
        return at >= 0 && (at == 0 || sorted[at - 1] != edge) && (at + 1 == sorted.length || sorted[at + 1] != edge);
    }

    /**
     * The overlaps of some parcels with all that have not been searched. The parcel with more vertices tests a pair, so
     * that a long road is indexed once for all its neighbours.
     */
    private List<Pair> search(List<Integer> open, BitSet searched, Progress progress) {
        BitSet isOpen = new BitSet();
        open.forEach(isOpen::set);
        BitSet near = new BitSet();
        open.forEach(parcel -> index.query(boxes[parcel], other -> near.set((Integer) other)));
        near.andNot(searched);
        return Parallel.map(near.stream().boxed().toList(), parcel -> {
                    progress.checkCancelled();
                    return test(parcel, other -> !searched.get(other) && (isOpen.get(parcel) || isOpen.get(other)));
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private List<Pair> test(int parcel, IntPredicate wanted) {
        Geometry own = map.polygon(parcel, false);
        RelateNG prepared = RelateNG.prepare(own);
        Tiles now = new Tiles(own);
        Tiles before = new Tiles(source(parcel));
        List<Pair> pairs = new ArrayList<>();
        index.query(boxes[parcel], item -> {
            int other = (Integer) item;
            boolean smaller = sizes[other] < sizes[parcel] || (sizes[other] == sizes[parcel] && other < parcel);
            if (smaller
                    && wanted.test(other)
                    && metric(boxes[parcel].intersection(boxes[other]).getArea()) > LEAST) {
                Geometry theirs = map.polygon(other, false);
                double area = prepared.evaluate(theirs, RelatePredicate.matches("T********"))
                        ? metric(now.shared(theirs))
                        : 0;
                if (area > LEAST) {
                    pairs.add(new Pair(
                            Math.min(parcel, other),
                            Math.max(parcel, other),
                            area,
                            metric(before.shared(source(other)))));
                }
            }
        });
        return pairs;
    }

    private Geometry source(int parcel) {
        return Objects.requireNonNull(input.parcels.features().get(parcel).geometry());
    }

    private double metric(double area) {
        return area * input.mapUnit() * input.mapUnit();
    }
}
