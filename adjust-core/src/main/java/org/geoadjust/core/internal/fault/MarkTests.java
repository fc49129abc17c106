package org.geoadjust.core.internal.fault;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.result.FaultKind;

/**
 * The held marks of large parts, with their exact tests. Most of a move goes into the coordinates, so a rough test from the redundancy of
 * a mark's rows can be a hundred times too low.
 */
final class MarkTests {
    /** Among more marks than this, only those whose rough test is over the next figure get an exact one. */
    private static final int ALWAYS_SOLVED = 500;

    private static final double WORTH_A_SOLVE = 1;

    /** A mark can be three suspects. */
    private static final int NEIGHBOURS = 24;

    private final Products products;
    private final FaultCatalogue suspects;
    private final int[] ids;

    /** By the number of a suspect, a window that holds it alone. */
    private final Map<Integer, SearchWindow> windows = new ConcurrentHashMap<>();

    MarkTests(Products products, FaultCatalogue suspects, Set<Integer> parts) {
        this.products = products;
        this.suspects = suspects;
        ids = suspects.shared().stream()
                .filter(suspect -> suspect.kind() == FaultKind.HELD_MARK && parts.contains(suspects.part(suspect.id())))
                .mapToInt(SuspectedFault::id)
                .toArray();
    }

    /** The numbers of their suspects. */
    IntStream ids() {
        return IntStream.of(ids);
    }

    /** The marks nearest to a seed that is one. Several that have moved can hide each other's tests, or seem to be a third. */
    Stream<Integer> around(int seed) {
        if (Arrays.binarySearch(ids, seed) < 0) {
            return Stream.empty();
        }
        Site[] sites = products.solution().fit().equations().estimate().sites();
        Vec3 place = sites[suspects.get(seed).station()].cartesian();
        return ids().filter(id -> suspects.part(id) == suspects.part(seed))
                .boxed()
                .sorted(Comparator.comparingDouble(id -> sites[suspects.get(id).station()]
                        .cartesian()
                        .minus(place)
                        .length()))
                .limit(NEIGHBOURS);
    }

    /** @param tests by suspect; the rough ones of marks are replaced */
    void refine(double[] tests, double[] g, Progress progress) {
        Parallel.ranges(ids.length, MarkMoves.PER_TASK, progress, (from, to) -> {
            for (int k = from; k < to; k++) {
                if (ids.length <= ALWAYS_SOLVED || tests[ids[k]] > WORTH_A_SOLVE) {
                    tests[ids[k]] = test(ids[k], g);
                }
            }
        });
    }

    private double test(int id, double[] g) {
        SearchWindow alone = windows.computeIfAbsent(id, each -> {
            SearchWindow window = new SearchWindow(products, List.of(suspects.get(each)));
            window.complete();
            return window;
        });
        Arena arena = new Arena(suspects.part(id), alone, new double[1], alone.pulls(g), FaultSet.Crowd.NONE);
        return alone.size() == 0 ? 0 : new FreeFit(arena, List.of(new FaultSet.Member(0, 0, false))).drop();
    }
}
