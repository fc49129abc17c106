package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Progress;

/** The windows of the large parts with their faults, and the residuals that those leave. A suspect is in one window at most. */
final class Patches {
    /** Windows are not merged beyond so many faults. */
    static final int MOST_MEMBERS = 16;

    static final int MOST_SUSPECTS = 2 * Surroundings.MOST;

    /** A seed is compared with the faults of so many of the latest windows, and with any that it borders on. */
    private static final int COMPARED = 1000;

    /** A window is searched again once its blur has shrunk by this factor. */
    private static final double SHARPER = 1.5;

    /** The sizes have settled when no window's change is worth more vtpv than this. */
    private static final double SETTLED = 0.01;

    private final Products products;
    private final Parts parts;
    private final FaultCatalogue suspects;
    private final Map<Integer, Prior> priors;
    private final Progress progress;
    private final Residue residue;
    private final FaultSet.Crowd[] crowds;
    private final BitSet blamesControl = new BitSet();

    /** By part, how many faults it had when its control was last judged as a whole. */
    private final int[] regroupedAt;

    private final Map<Integer, Patch> owners = new HashMap<>();

    /** Oldest first, each with the spans of its members. */
    private final Map<Patch, List<FaultSpan>> patches = new LinkedHashMap<>();

    /** The weighted residuals, with the errors of all members taken out. */
    private double[] g;

    /** @param priors of the parts to search */
    Patches(
            Products products,
            Parts parts,
            FaultCatalogue suspects,
            Map<Integer, Prior> priors,
            Residue residue,
            Progress progress) {
        this.products = products;
        this.parts = parts;
        this.suspects = suspects;
        this.priors = priors;
        this.residue = residue;
        this.progress = progress;
        g = residue.g();
        regroupedAt = new int[parts.count()];
        crowds = new FaultSet.Crowd[parts.count()];
        Arrays.fill(crowds, FaultSet.Crowd.NONE);
    }

    /** The parts that are searched. */
    Set<Integer> searched() {
        return priors.keySet();
    }

    /** As of the last {@link #refresh}; not to be changed. */
    double[] g() {
        return g;
    }

    FaultSet.Crowd crowd(int part) {
        return crowds[part];
    }

    Prior prior(int part) {
        return Objects.requireNonNull(priors.get(part));
    }

    int count(int part) {
        return crowds[part].small() + crowds[part].large();
    }

    /** A small part is here only because it is crowded with faults. Its windows are full without the weak ties between them. */
    boolean isLarge(int part) {
        return parts.size(part) > FaultFinder.WHOLE;
    }

    private Arena arena(Patch patch) {
        return patch.arena(patch.window.pulls(g), crowds[patch.part]);
    }

    /** A window of some suspects around a seed, in place of those that it is merged with. It is to be searched, and then kept. */
    Patch merged(Set<Integer> around, int seed, FaultSpan span) {
        int part = suspects.part(seed);
        List<Patch> merged = related(around, seed, span);
        Set<Integer> all = new TreeSet<>();
        around.stream().filter(id -> !owners.containsKey(id)).forEach(all::add);
        merged.forEach(other -> other.ids().forEach(all::add));
        Patch patch = new Patch(
                part, new SearchWindow(products, all.stream().map(suspects::get).toList()), suspects);
        merged.forEach(patch::adopt);
        merged.forEach(patches::remove);
        patch.ids().forEach(id -> owners.put(id, patch));
        return patch;
    }

    /** @param outside the faults of the other windows of its part */
    void keep(Patch patch, FaultSet.Crowd outside) {
        crowds[patch.part] = patch.counted(outside, 1);
        if (patch.memberIds().anyMatch(suspects::isControl)) {
            blamesControl.set(patch.part);
        }
        patches.put(patch, patch.spans(products, isLarge(patch.part)));
        patch.window.complete();
    }

    /** The patches that hold some of the suspects, the seed's first, or a fault that correlates with it; as many as fit. */
    private List<Patch> related(Set<Integer> around, int seed, FaultSpan span) {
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

    /** Whether so many faults have come, with control among them, that further windows may only follow the border of a group. */
    boolean isDue(int part) {
        return isLarge(part) && blamesControl.get(part) && count(part) >= Math.max(MOST_MEMBERS, 2 * regroupedAt[part]);
    }

    /** Judges the control of some parts as a whole, and returns those that got better members. */
    List<Integer> regroup(double[] sigmas, IntPredicate wanted) {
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
        outcomes.forEach(outcome -> replace(outcome.patch(), outcome.replaced()));
        return outcomes.stream().map(outcome -> outcome.patch().part).toList();
    }

    /**
     * Gives each full window the neighbours of its members, and tells whether any lacked some. The window of a gross fault is cut off
     * anywhere. A smaller fault just outside is then explained by those inside, as one direction of a set is by all the others.
     */
    boolean widen(Surroundings surroundings) {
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

    /**
     * Searches the windows again that were blurred by larger faults than are left, and tells whether any changed. A smaller fault that
     * correlates with their members shows only there. New windows would blame the rows around it.
     *
     * @param sharpest by part, the least factor on the sigmas that the faults left allow
     */
    boolean sharpen(double[] sharpest) {
        boolean changed = false;
        for (Patch patch : patches.keySet()) {
            if (patch.searchedWith() > SHARPER * sharpest[patch.part]) {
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

    /** Estimates the members of each window anew, perhaps after a new search, and tells whether anything changed. */
    boolean revisit(double[] sigmas, boolean searching) {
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

    /** Takes the errors of all members out of the residuals, in one solve. */
    void refresh() {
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

    List<Weighing> weighings(double[] sigmas, boolean widening) {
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
}
