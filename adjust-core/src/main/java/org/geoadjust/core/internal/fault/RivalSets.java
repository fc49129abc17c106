package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.fault.FaultSet.Addition;
import org.geoadjust.core.internal.fault.FaultSet.Member;

/**
 * Finds the sets that do about as well as the chosen one without two or more of its members, as where two repeats stand
 * against two. No single exchange leads there. So each member in turn is barred, other faults are added until they explain what
 * it did, and the members that are then needless are dropped.
 */
final class RivalSets {
    /** A member's misfit is explained once its test is under this. */
    private static final double EXPLAINED = 4;

    /** A fault stands in for a member alone if its test falls short of the member's by less than this share, and the next figure. */
    private static final double SHORT = 0.2;

    private static final double MOST_SHORT = 16;

    /** A member can be needless only if the added faults leave it less than this share of its size. */
    private static final double SHRUNK = 0.6;

    /** Members can fall together only if the absence of one changes the size of the other by this share. */
    private static final double LINKED = 0.02;

    /** A rival may add so many more faults than it can drop. */
    private static final int EXTRA = 2;

    private final Arena arena;
    private final SearchWindow window;
    private final FaultSet empty;
    private final FreeFit fit;

    /** By suspect, the test that it must exceed to be taken for an effect of a member's absence. */
    private final double[] stirred;

    private RivalSets(Arena arena, FaultSet empty, FaultSet chosen) {
        this.arena = arena;
        this.empty = empty;
        window = arena.window();
        fit = new FreeFit(arena, chosen.members());
        stirred = new double[window.size()];
        Arrays.setAll(stirred, suspect -> 2 * chosen.test(suspect) + 1);
    }

    /** The members of each rival. No two rivals lack the same members of the chosen set. */
    static List<List<Member>> of(Arena arena, FaultSet empty, FaultSet chosen) {
        List<List<Member>> rivals = new ArrayList<>();
        if (chosen.members().size() > 1) {
            RivalSets search = new RivalSets(arena, empty, chosen);
            Set<List<Member>> lacking = new HashSet<>();
            empty.withAllButEach(chosen.members(), (member, rest) -> search.without(member, rest)
                    .filter(rival -> rival.score() > chosen.score() - SetSearch.HOPELESS)
                    .ifPresent(rival -> {
                        List<Member> dropped = chosen.membersNotIn(rival);
                        if (dropped.size() > 1 && !rival.membersNotIn(chosen).isEmpty() && lacking.add(dropped)) {
                            rivals.add(rival.members());
                        }
                    }));
        }
        return rivals;
    }

    private Optional<FaultSet> without(Member member, FaultSet rest) {
        FreeFit bare = new FreeFit(arena, rest.members());
        long linked = rest.members().stream()
                .filter(each -> Math.abs(size(bare, each) - size(fit, each)) > LINKED * size(fit, each))
                .count();
        if (linked == 0) {
            return Optional.empty();
        }
        Set<Long> barred = standIns(member, rest);
        List<Member> added = new ArrayList<>();
        FaultSet set = rest;
        while (set.test(member.suspect()) > EXPLAINED && added.size() < linked + 1 + EXTRA) {
            Optional<Member> next = next(set, barred);
            if (next.isEmpty()) {
                break;
            }
            // The first of several shows only a part of its size, so its scale is left wide until all are in.
            Member wide =
                    new Member(next.get().suspect(), Math.max(next.get().scale(), Math.max(1, member.scale())), false);
            added.add(wide);
            set = set.with(wide);
        }
        List<Member> all = Rows.joined(added, rest.members());
        FreeFit other = new FreeFit(arena, all);
        return !added.isEmpty()
                        && rest.members().stream().anyMatch(each -> size(other, each) < SHRUNK * size(fit, each))
                ? Optional.of(pruned(all))
                : Optional.empty();
    }

    /** The places of a member and of the faults that could replace it alone, which {@link Weighing} knows already. */
    private Set<Long> standIns(Member member, FaultSet rest) {
        double own = rest.test(member.suspect());
        double least = own - Math.min(MOST_SHORT, SHORT * own);
        Set<Long> places = new HashSet<>();
        for (int suspect = 0; suspect < stirred.length; suspect++) {
            if (suspect == member.suspect() || rest.test(suspect) > Math.max(least, stirred[suspect])) {
                places.add(window.suspect(suspect).place());
            }
        }
        return places;
    }

    /** The best addition. It may lower the score, since the first of several faults explains little. */
    private Optional<Member> next(FaultSet set, Set<Long> barred) {
        Addition best = null;
        for (int suspect = 0; suspect < stirred.length; suspect++) {
            if (set.test(suspect) > stirred[suspect]
                    && (best == null || set.bound(suspect) > best.gain())
                    && set.admits(suspect)
                    && !barred.contains(window.suspect(suspect).place())) {
                Addition addition = set.best(suspect);
                best = best == null || SetSearch.beats(addition.gain(), best.gain()) ? addition : best;
            }
        }
        return Optional.ofNullable(best).map(Addition::member);
    }

    private static double size(FreeFit fit, Member member) {
        double sum = 0;
        for (double size : fit.sizes(member.suspect())) {
            sum += Double.isNaN(size) ? 0 : size * size;
        }
        return Math.sqrt(sum);
    }

    /** Drops the least useful member until each adds to the score, and gives each its best scale. */
    private FaultSet pruned(List<Member> all) {
        List<Member> members = new ArrayList<>(all);
        while (!members.isEmpty()) {
            Map<Member, Addition> best = new HashMap<>();
            empty.withAllButEach(members, (member, rest) -> best.put(member, rest.best(member.suspect())));
            List<Addition> additions = members.stream().map(best::get).toList();
            int worst = 0;
            for (int k = 1; k < additions.size(); k++) {
                worst = SetSearch.beats(
                                additions.get(worst).gain(), additions.get(k).gain())
                        ? k
                        : worst;
            }
            if (additions.get(worst).gain() > 0) {
                return empty.with(additions.stream().map(Addition::member).toList());
            }
            members.remove(worst);
        }
        return empty;
    }
}
