package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;

/** Tests all suspects of the large parts against the residuals that are left, and opens windows around the worst, the seeds. */
final class Sowing {
    /** A sweep takes seeds down to this share of the worst test, and so many of them at most. */
    private static final double NEAR_THE_WORST = 0.04;

    private static final int SEEDS_PER_SWEEP = 500;

    /** A window holds the suspects with this share of its seed's test, but none under a test that chance often gives. */
    private static final double NEAR_THE_SEED = 0.125;

    private static final double COMMON = 5;

    /** Until the other faults are out, a window's residuals are known only to about this share of its seed's w. */
    private static final double BLUR = 0.02;

    /** A seed is tried again once its test has grown by this factor. */
    private static final double RETRY = 1.5;

    /** A change of the errors since g was computed. */
    private record Move(Products.Half half, double amount) {}

    private final Products products;
    private final Parts parts;
    private final FaultCatalogue suspects;
    private final Patches patches;
    private final int enough;
    private final Progress progress;
    private final Surroundings surroundings;
    private final MarkTests marks;
    private final int[] ids;
    private final double[] tests;
    private final double[] tried;

    /** @param enough with so many faults in a part, no more windows are opened there */
    Sowing(Products products, Parts parts, FaultCatalogue suspects, Patches patches, int enough, Progress progress) {
        this.products = products;
        this.parts = parts;
        this.suspects = suspects;
        this.patches = patches;
        this.enough = enough;
        this.progress = progress;
        surroundings = new Surroundings(products.solution().fit().layout().network(), suspects);
        marks = new MarkTests(products, suspects, patches.searched());
        ids = patches.searched().stream()
                .flatMapToInt(part -> IntStream.of(suspects.in(part)))
                .toArray();
        tests = new double[suspects.count()];
        tried = new double[suspects.count()];
    }

    Surroundings surroundings() {
        return surroundings;
    }

    /** Lets all suspects of a part be seeds again. */
    void forget(int part) {
        IntStream.of(suspects.in(part)).forEach(id -> tried[id] = 0);
    }

    boolean hasEnough(int part) {
        return patches.count(part) >= enough;
    }

    /** Tests every suspect roughly, and raises the sigmas of a part whose median test is too large for chance. */
    void screen(double[] sigmas) {
        Parallel.ranges(ids.length, progress, (from, to) -> {
            for (int k = from; k < to; k++) {
                tests[ids[k]] = suspects.roughTest(ids[k], patches.g());
            }
        });
        marks.refine(tests, patches.g(), progress);
        patches.searched().forEach(part -> sigmas[part] = PartSamples.sigmaFactor(part, parts, suspects, tests));
    }

    /** By part, the least factor on the sigmas that the worst fault left allows. */
    double[] sharpest(double[] sigmas) {
        double[] sharpest = sigmas.clone();
        for (int id : ids) {
            int part = suspects.part(id);
            sharpest[part] = Math.max(sharpest[part], BLUR * Math.sqrt(tests[id]));
        }
        return sharpest;
    }

    /** Opens windows around the worst seeds, and tells whether there were any. */
    boolean sow(double[] sigmas) {
        double[] limits = new double[parts.count()];
        double[] worst = new double[parts.count()];
        patches.searched().forEach(part -> limits[part] = limit(part) * sigmas[part] * sigmas[part]);
        IntList seeds = new IntList();
        for (int id : ids) {
            int part = suspects.part(id);
            if (tests[id] > limits[part]
                    && !hasEnough(part)
                    && tests[id] > limits[part] + 2 * (suspects.sizes(id) - 1) * sigmas[part] * sigmas[part]
                    && tests[id] > RETRY * tried[id]) {
                seeds.add(id);
                worst[part] = Math.max(worst[part], tests[id]);
            }
        }
        Map<Integer, List<Move>> moves = new HashMap<>();
        int[] opened = new int[parts.count()];
        BitSet busy = new BitSet();
        List<Integer> ranked = seeds.stream()
                .filter(id -> tests[id] >= NEAR_THE_WORST * worst[suspects.part(id)])
                .boxed()
                .sorted(Comparator.comparingDouble(id -> -tests[id]))
                .toList();
        // Marks are listed apart as well, so that many blunders cannot crowd them out.
        List<Lookalikes> lookalikes =
                List.of(new Lookalikes(seeds.stream(), tests, suspects), new Lookalikes(marks.ids(), tests, suspects));
        for (int seed : ranked) {
            int part = suspects.part(seed);
            if (opened[part] < SEEDS_PER_SWEEP
                    && !hasEnough(part)
                    && !patches.isDue(part)
                    && surroundings.stations(seed).noneMatch(busy::get)) {
                progress.checkCancelled();
                opened[part]++;
                List<Move> own = moves.computeIfAbsent(part, each -> new ArrayList<>());
                open(seed, limits[part], sigmas[part], own, lookalikes).ifPresent(patch -> {
                    patch.ids().forEach(id -> tried[id] = Math.max(tried[id], Math.min(tests[id], limits[part] * 2)));
                    patch.members().stream()
                            .flatMapToInt(member -> surroundings.stations(
                                    patch.window.suspect(member.suspect()).id()))
                            .forEach(busy::set);
                });
            }
        }
        return !seeds.isEmpty();
    }

    /** The test at which a well-checked component becomes notably probable, or could be chosen. */
    private double limit(int part) {
        Prior prior = patches.prior(part);
        double[] scales =
                prior.ofScales(patches.crowd(part).small(), patches.crowd(part).large());
        double odds = Math.max(prior.believed(1).ofWeight(1) - Math.log(Weighing.NOTABLE), prior.ofWeight(1) + 2);
        return Math.max(COMMON, 2 * (1 - odds - Math.max(scales[0], scales[1])));
    }

    /** Searches the window of a seed, unless its exact test is small, or the faults found in this sweep explain it. */
    private Optional<Patch> open(int seed, double limit, double sigma, List<Move> moves, List<Lookalikes> lookalikes) {
        int part = suspects.part(seed);
        Patch alone = new Patch(part, new SearchWindow(products, List.of(suspects.get(seed))), suspects);
        double before = test(alone, List.of());
        double test = moves.isEmpty() ? before : test(alone, moves);
        if (test < before / 2) {
            return Optional.empty();
        }
        if (test < limit) {
            tried[seed] = tests[seed];
            return Optional.empty();
        }
        double least = Math.max(NEAR_THE_SEED * test, COMMON * sigma * sigma);
        Set<Integer> around = surroundings.around(seed, tests, least);
        marks.around(seed).forEach(around::add);
        FaultSpan span = FaultSpan.of(products, suspects.get(seed), patches.isLarge(part));
        for (Lookalikes kind : lookalikes) {
            for (int other : kind.of(seed, around)) {
                if (around.size() < Patches.MOST_SUSPECTS
                        && !around.contains(other)
                        && span.correlates(FaultSpan.of(products, suspects.get(other), patches.isLarge(part)))) {
                    surroundings.around(other, tests, least).stream()
                            .limit(Patches.MOST_SUSPECTS - around.size())
                            .forEach(around::add);
                }
            }
        }
        Patch patch = patches.merged(around, seed, span);
        Arena arena = patch.arena(pulls(patch.window, moves), patches.crowd(part));
        double blur = BLUR * Math.sqrt(test);
        boolean changed = patch.search(arena, patches.prior(part), Math.max(sigma, blur));
        double[] change = patch.refit(arena);
        for (int term = 0; term < change.length; term++) {
            if (change[term] != 0) {
                moves.add(new Move(patch.window.half(term), change[term]));
            }
        }
        patches.keep(patch, arena.outside());
        tried[seed] = changed ? tried[seed] : tests[seed];
        return Optional.of(patch);
    }

    private double test(Patch alone, List<Move> moves) {
        Arena arena = alone.arena(pulls(alone.window, moves), FaultSet.Crowd.NONE);
        return alone.window.size() == 0
                ? 0
                : FaultSet.empty(arena, patches.prior(alone.part), 1).test(0);
    }

    /** Taking errors b·s out of the observations adds M·b·s to g. */
    private double[] pulls(SearchWindow window, List<Move> moves) {
        double[] pulls = window.pulls(patches.g());
        for (int term = 0; term < pulls.length; term++) {
            for (Move move : moves) {
                pulls[term] += move.amount() * products.of(window.half(term), move.half());
            }
        }
        return pulls;
    }
}
