package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;

/**
 * The search of large parts, on one factor. Each suspect that could matter is the seed of a window, which is searched with
 * the faults of all other windows taken as known. Windows whose faults correlate are merged. A large fault makes tests fail far
 * around it, so each sweep takes only seeds near the worst that is left; one solve then takes their errors out of all the
 * residuals. When no seed is left, all windows are searched again until none changes.
 */
final class Sweeps {
    /** Windows are not merged beyond so many faults. */
    static final int MOST_MEMBERS = 16;

    private static final int MOST_SUSPECTS = 2 * Surroundings.MOST;

    /** A sweep takes seeds down to this share of the worst test, and so many of them at most. */
    private static final double NEAR_THE_WORST = 0.04;

    private static final int SEEDS_PER_SWEEP = 500;

    /** A window holds the suspects with this share of its seed's test, but none under a test that chance often gives. */
    private static final double NEAR_THE_SEED = 0.125;

    private static final double COMMON = 5;

    /** A seed is compared with the faults of so many of the latest windows, and with any that it borders on. */
    private static final int COMPARED = 1000;

    /** Until the other faults are out, a window's residuals are known only to about this share of its seed's w. */
    private static final double BLUR = 0.02;

    /** A seed is tried again once its test has grown by this factor. */
    private static final double RETRY = 1.5;

    /** The sizes have settled when no window's change is worth more vtpv than this. */
    private static final double SETTLED = 0.01;

    private static final int MOST_REVISITS = 12;
    private static final int MOST_REGROUPINGS = 2;
    private static final int MOST_SWEEPS = 400;

    /** A change of the errors since g was computed. */
    private record Move(Products.Half half, double amount) {}

    private final Products products;
    private final Parts parts;
    private final FaultCatalogue suspects;
    private final Map<Integer, Prior> priors;
    private final int enough;
    private final Progress progress;
    private final Surroundings surroundings;
    private final MarkTests marks;
    private final int[] ids;
    private final double[] tests;
    private final double[] tried;
    private final FaultSet.Crowd[] crowds;
    private final BitSet blamesControl = new BitSet();

    /** By part, how many faults it had when its control was last judged as a whole. */
    private final int[] regroupedAt;

    private final Map<Integer, Patch> owners = new HashMap<>();

    /** Oldest first, each with the spans of its members. */
    private final Map<Patch, List<Span>> patches = new LinkedHashMap<>();

    /** The weighted residuals, with the errors of all members taken out. */
    private double[] g = new double[0];

    /**
     * @param priors of the parts to search
     * @param enough with so many faults in a part, no more windows are opened there
     */
    Sweeps(
            Products products,
            Parts parts,
            FaultCatalogue suspects,
            Map<Integer, Prior> priors,
            int enough,
            Progress progress) {
        this.enough = enough;
        this.products = products;
        this.parts = parts;
        this.suspects = suspects;
        this.priors = priors;
        this.progress = progress;
        surroundings = new Surroundings(products.solution().fit().layout().network(), suspects);
        marks = new MarkTests(products, suspects, priors.keySet());
        ids = priors.keySet().stream()
                .flatMapToInt(part -> IntStream.of(suspects.in(part)))
                .toArray();
        tests = new double[suspects.count()];
        tried = new double[suspects.count()];
        regroupedAt = new int[parts.count()];
        crowds = new FaultSet.Crowd[parts.count()];
        Arrays.fill(crowds, FaultSet.Crowd.NONE);
    }

    /** @param sigmas by part; receives the factor on the sigmas of those that are searched */
    List<Weighing> run(Residue residue, double[] sigmas, boolean widening) {
        g = residue.g();
        settle(residue, sigmas);
        for (int round = 0; round < MOST_REGROUPINGS && regroup(sigmas, this::isLarge); round++) {
            refresh(residue);
            settle(residue, sigmas);
        }
        if (widen()) {
            refresh(residue);
            settle(residue, sigmas);
        }
        return weighings(sigmas, widening);
    }

    private void settle(Residue residue, double[] sigmas) {
        for (int sweep = 0, revisits = 0; sweep < MOST_SWEEPS && revisits < MOST_REVISITS; sweep++) {
            boolean cut = priors.keySet().stream().allMatch(this::hasEnough);
            screen(sigmas);
            boolean sown = !cut && (sharpen(sigmas) || sow(sigmas));
            if (sown) {
                refresh(residue);
            }
            if (priors.keySet().stream().anyMatch(this::isDue)) {
                screen(sigmas);
                if (regroup(sigmas, this::isDue)) {
                    refresh(residue);
                }
            }
            boolean changed = revisit(sigmas, !sown);
            if (cut || (!sown && !changed)) {
                break;
            }
            if (changed) {
                refresh(residue);
            }
            revisits += sown ? 0 : 1;
        }
    }

    /** Whether so many faults have come, with control among them, that further windows may only follow the border of a group. */
    private boolean isDue(int part) {
        return isLarge(part) && blamesControl.get(part) && count(part) >= Math.max(MOST_MEMBERS, 2 * regroupedAt[part]);
    }

    /** Judges the control of some parts as a whole, and tells whether any got better members. */
    private boolean regroup(double[] sigmas, IntPredicate wanted) {
        Map<Integer, List<Patch>> byPart = new TreeMap<>();
        patches.keySet().stream().filter(patch -> wanted.test(patch.part)).forEach(patch -> byPart.computeIfAbsent(
                        patch.part, part -> new ArrayList<>())
                .add(patch));
        List<Regrouping.Outcome> outcomes = new ArrayList<>();
        byPart.forEach((part, own) -> {
            progress.checkCancelled();
            regroupedAt[part] = count(part);
            new Regrouping(products, suspects, prior(part), part)
                    .of(own, g, crowds[part], sigmas[part])
                    .ifPresent(outcomes::add);
        });
        for (Regrouping.Outcome outcome : outcomes) {
            replace(outcome.patch(), outcome.replaced());
            IntStream.of(suspects.in(outcome.patch().part)).forEach(id -> tried[id] = 0);
        }
        return !outcomes.isEmpty();
    }

    /**
     * Gives each full window the neighbours of its members, and tells whether any lacked some. The window of a gross fault is cut off
     * anywhere. A smaller fault just outside is then explained by those inside, as one direction of a set is by all the others.
     */
    private boolean widen() {
        boolean widened = false;
        for (Patch patch : List.copyOf(patches.keySet())) {
            if (isLarge(patch.part) && patch.members().size() > 1 && patch.window.size() >= Surroundings.MOST) {
                List<Integer> lacking = patch.memberIds()
                        .flatMapToInt(surroundings::beside)
                        .filter(id -> suspects.part(id) == patch.part && isSpare(id))
                        .distinct()
                        .limit(Surroundings.MOST)
                        .boxed()
                        .toList();
                if (!lacking.isEmpty()) {
                    progress.checkCancelled();
                    Set<Patch> merged = new LinkedHashSet<>(List.of(patch));
                    lacking.stream().map(owners::get).filter(Objects::nonNull).forEach(merged::add);
                    Set<Integer> all = new TreeSet<>(lacking);
                    merged.forEach(other -> other.ids().forEach(all::add));
                    Patch wider = new Patch(
                            patch.part,
                            new SearchWindow(
                                    products, all.stream().map(suspects::get).toList()),
                            suspects);
                    wider.adopt(patch);
                    replace(wider, merged);
                    widened = true;
                }
            }
        }
        return widened;
    }

    /** Whether a suspect is in no window that holds a fault. */
    private boolean isSpare(int id) {
        Patch owner = owners.get(id);
        return owner == null || owner.members().isEmpty();
    }

    private void replace(Patch patch, Collection<Patch> replaced) {
        for (Patch other : replaced) {
            patches.remove(other);
            other.ids().forEach(owners::remove);
            crowds[patch.part] = other.counted(crowds[patch.part], -1);
        }
        patch.ids().forEach(id -> owners.put(id, patch));
        crowds[patch.part] = patch.counted(crowds[patch.part], 1);
        regroupedAt[patch.part] = Math.max(regroupedAt[patch.part], count(patch.part));
        patch.refit(arena(patch));
        patches.put(patch, patch.spans(products, isLarge(patch.part)));
        patch.window.complete();
    }

    private List<Weighing> weighings(double[] sigmas, boolean widening) {
        List<Weighing> weighings = new ArrayList<>();
        int[] spare = new int[parts.count()];
        priors.forEach((part, prior) -> spare[part] = prior.dof() - 1);
        for (Patch patch : patches.keySet()) {
            Arena arena = arena(patch);
            FaultSet empty = FaultSet.empty(arena, prior(patch.part).believed(1), sigmas[patch.part]);
            weighings.add(
                    isLarge(patch.part) && patch.members().size() > MOST_MEMBERS
                            ? Weighing.withoutRivalSets(arena, empty, patch.members(), spare[patch.part], widening)
                            : Weighing.of(arena, empty, patch.members(), spare[patch.part], widening));
            spare[patch.part] -= new FreeFit(arena, patch.members()).unknowns();
        }
        return weighings;
    }

    private Prior prior(int part) {
        return Objects.requireNonNull(priors.get(part));
    }

    private boolean hasEnough(int part) {
        return count(part) >= enough;
    }

    private int count(int part) {
        return crowds[part].small() + crowds[part].large();
    }

    private Arena arena(Patch patch) {
        return patch.arena(patch.window.pulls(g), crowds[patch.part]);
    }

    /** Tests every suspect roughly, and raises the sigmas of a part whose median test is too large for chance. */
    private void screen(double[] sigmas) {
        Parallel.ranges(ids.length, progress, (from, to) -> {
            for (int k = from; k < to; k++) {
                tests[ids[k]] = suspects.roughTest(ids[k], g);
            }
        });
        marks.refine(tests, g, progress);
        priors.keySet().forEach(part -> sigmas[part] = PartSamples.sigmaFactor(part, parts, suspects, tests));
    }

    /**
     * Searches the windows again that were blurred by larger faults than are left, and tells whether any changed. A smaller fault that
     * correlates with their members shows only there. New windows would blame the rows around it.
     */
    private boolean sharpen(double[] sigmas) {
        double[] sharpest = sigmas.clone();
        for (int id : ids) {
            int part = suspects.part(id);
            sharpest[part] = Math.max(sharpest[part], BLUR * Math.sqrt(tests[id]));
        }
        boolean changed = false;
        for (Patch patch : patches.keySet()) {
            if (patch.searchedWith() > RETRY * sharpest[patch.part]) {
                progress.checkCancelled();
                Arena arena = arena(patch);
                if (patch.search(arena, prior(patch.part), sharpest[patch.part])) {
                    patch.refit(arena);
                    changed = true;
                }
                crowds[patch.part] = patch.counted(arena.outside(), 1);
            }
        }
        return changed;
    }

    /** Opens windows around the worst seeds, and tells whether there were any. */
    private boolean sow(double[] sigmas) {
        double[] limits = new double[parts.count()];
        double[] worst = new double[parts.count()];
        priors.forEach((part, prior) -> limits[part] = limit(part) * sigmas[part] * sigmas[part]);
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
                    && !isDue(part)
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
        Prior prior = prior(part);
        double[] scales = prior.ofScales(crowds[part].small(), crowds[part].large());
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
        Span span = Span.of(products, suspects.get(seed), isLarge(part));
        for (Lookalikes kind : lookalikes) {
            for (int other : kind.of(seed, around)) {
                if (around.size() < MOST_SUSPECTS
                        && !around.contains(other)
                        && span.correlates(Span.of(products, suspects.get(other), isLarge(part)))) {
                    surroundings.around(other, tests, least).stream()
                            .limit(MOST_SUSPECTS - around.size())
                            .forEach(around::add);
                }
            }
        }
        List<Patch> merged = related(around, seed, span);
        Set<Integer> all = new TreeSet<>();
        around.stream().filter(id -> !owners.containsKey(id)).forEach(all::add);
        merged.forEach(other -> other.ids().forEach(all::add));
        Patch patch = new Patch(
                part, new SearchWindow(products, all.stream().map(suspects::get).toList()), suspects);
        merged.forEach(patch::adopt);
        merged.forEach(patches::remove);
        patch.ids().forEach(id -> owners.put(id, patch));
        Arena arena = patch.arena(pulls(patch.window, moves), crowds[part]);
        double blur = BLUR * Math.sqrt(test);
        boolean changed = patch.search(arena, prior(part), Math.max(sigma, blur));
        crowds[part] = patch.counted(arena.outside(), 1);
        if (patch.memberIds().anyMatch(suspects::isControl)) {
            blamesControl.set(part);
        }
        double[] change = patch.refit(arena);
        for (int term = 0; term < change.length; term++) {
            if (change[term] != 0) {
                moves.add(new Move(patch.window.half(term), change[term]));
            }
        }
        patches.put(patch, patch.spans(products, isLarge(patch.part)));
        patch.window.complete();
        tried[seed] = changed ? tried[seed] : tests[seed];
        return Optional.of(patch);
    }

    /** A small part is here only because it is crowded with faults. Its windows are full without the weak ties between them. */
    private boolean isLarge(int part) {
        return parts.size(part) > FaultFinder.WHOLE;
    }

    private double test(Patch alone, List<Move> moves) {
        Arena arena = alone.arena(pulls(alone.window, moves), FaultSet.Crowd.NONE);
        return alone.window.size() == 0
                ? 0
                : FaultSet.empty(arena, prior(alone.part), 1).test(0);
    }

    /** Taking errors b·s out of the observations adds M·b·s to g. */
    private double[] pulls(SearchWindow window, List<Move> moves) {
        double[] pulls = window.pulls(g);
        for (int term = 0; term < pulls.length; term++) {
            for (Move move : moves) {
                pulls[term] += move.amount() * products.of(window.half(term), move.half());
            }
        }
        return pulls;
    }

    /** The patches that hold some of the suspects, the seed's first, or a fault that correlates with it; as many as fit. */
    private List<Patch> related(Set<Integer> around, int seed, Span span) {
        Set<Patch> related = new LinkedHashSet<>();
        around.stream().map(owners::get).filter(Objects::nonNull).forEach(related::add);
        int part = suspects.part(seed);
        patches.entrySet().stream()
                .skip(Math.max(0, patches.size() - COMPARED))
                .filter(each ->
                        each.getKey().part == part && each.getValue().stream().anyMatch(span::correlates))
                .forEach(each -> related.add(each.getKey()));
        List<Patch> merged = new ArrayList<>();
        int members = 0;
        int size = 0;
        for (Patch patch : related) {
            if (merged.isEmpty() && patch.equals(owners.get(seed))
                    || (members + patch.members().size() < MOST_MEMBERS
                            && size + patch.window.size() <= MOST_SUSPECTS)) {
                merged.add(patch);
                members += patch.members().size();
                size += patch.window.size();
            }
        }
        return merged;
    }

    /** Estimates the members of each window anew, perhaps after a new search, and tells whether anything changed. */
    private boolean revisit(double[] sigmas, boolean searching) {
        boolean changed = false;
        for (Patch patch : patches.keySet()) {
            progress.checkCancelled();
            Arena arena = arena(patch);
            boolean other = searching && patch.search(arena, prior(patch.part), sigmas[patch.part]);
            crowds[patch.part] = patch.counted(arena.outside(), 1);
            if (other || patch.drift(arena) > SETTLED) {
                patch.refit(arena);
                changed = true;
            }
        }
        return changed;
    }

    private void refresh(Residue residue) {
        double[] errors = new double[g.length];
        for (Patch patch : patches.keySet()) {
            for (int term = 0; term < patch.window.terms(); term++) {
                patch.window.pattern(term).addTo(errors, patch.errors()[term]);
            }
        }
        g = products.solution().misfitOf(errors);
        for (double[] taken : products.taken()) {
            Doubles.add(g, -Doubles.dot(taken, errors), taken);
        }
        Doubles.add(g, 1, residue.g());
    }
}
