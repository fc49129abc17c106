package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.geoadjust.core.internal.fault.FaultSet.Addition;
import org.geoadjust.core.internal.fault.FaultSet.Member;

/**
 * A best-first search among the sets of faults in a window. A visit to a set pools that set less each member, and each of
 * these and the set itself with its best few additions. So a fault can be added, dropped, exchanged or given another scale.
 */
final class SetSearch {
    /** The search starts from what snooping would reject above this |w|, as well as from nothing. */
    static final double SNOOPED = 4;

    private static final int ADDITIONS = 3;

    /** It ends after so many visits in a row that bring nothing better. */
    private static final int PATIENCE = 5;

    private static final int MOST_VISITS = 200;

    /** A set that is this far behind the best is not visited, and is no rival. */
    static final double HOPELESS = 8;

    /** @param members ascending */
    private record Entry(List<Member> members, double score) {}

    private final FaultSet empty;

    /** Runs from different starts often meet, and then share the work. */
    private final Map<List<Member>, List<Entry>> neighbours = new HashMap<>();

    private SetSearch(FaultSet empty) {
        this.empty = empty;
    }

    /** The members of the best set that is found from any of some starts. The earlier start wins a tie. */
    static List<Member> best(FaultSet empty, List<List<Member>> starts) {
        SetSearch search = new SetSearch(empty);
        Entry best = null;
        for (List<Member> start :
                starts.stream().map(SetSearch::sorted).distinct().toList()) {
            Entry found = search.from(new Entry(start, empty.with(start).score()));
            best = best == null || beats(found.score(), best.score()) ? found : best;
        }
        return best == null || !beats(best.score(), 0) ? List.of() : best.members();
    }

    /**
     * The faults that are taken one by one, the likeliest first, while their test exceeds that of {@link #SNOOPED}.
     *
     * @param drops receives what each takes off vtpv
     */
    static List<Member> greedy(FaultSet empty, int most, DoubleConsumer drops) {
        FaultSet set = empty;
        while (set.members().size() < most) {
            Addition best = null;
            for (int suspect = 0; suspect < set.window().size(); suspect++) {
                if (set.test(suspect) > limit(set.window().suspect(suspect).sizes())
                        && (best == null || set.bound(suspect) > best.gain())
                        && set.admits(suspect)) {
                    Addition addition = set.best(suspect);
                    best = best == null || beats(addition.gain(), best.gain()) ? addition : best;
                }
            }
            if (best == null) {
                break;
            }
            drops.accept(set.test(best.member().suspect()));
            set = set.with(best.member());
        }
        return set.members();
    }

    /** The test of a fault with so many sizes that matches a |w| of {@link #SNOOPED}. */
    static double limit(int sizes) {
        return SNOOPED * SNOOPED + 3 * (sizes - 1);
    }

    /** Scores that differ only by rounding are equal, so that the earlier of two equal faults is chosen on any machine. */
    static boolean beats(double score, double other) {
        return score > other + 1e-6 + 1e-11 * Math.abs(other);
    }

    private Entry from(Entry start) {
        List<Entry> open = new ArrayList<>(List.of(start));
        Set<List<Member>> pooled = new HashSet<>(Set.of(start.members()));
        Entry best = start;
        for (int idle = 0, visits = 0; idle < PATIENCE && visits < MOST_VISITS && !open.isEmpty(); visits++) {
            int next = 0;
            for (int k = 1; k < open.size(); k++) {
                next = beats(open.get(k).score(), open.get(next).score()) ? k : next;
            }
            Entry visited = open.remove(next);
            if (visited.score() < best.score() - HOPELESS) {
                break;
            }
            idle++;
            for (Entry entry : neighbours.computeIfAbsent(visited.members(), this::around)) {
                if (pooled.add(entry.members())) {
                    open.add(entry);
                    if (beats(entry.score(), best.score())) {
                        best = entry;
                        idle = 0;
                    }
                }
            }
        }
        return best;
    }

    private List<Entry> around(List<Member> members) {
        List<Entry> found = new ArrayList<>();
        FaultSet whole = empty.with(members);
        double floor = whole.score() - HOPELESS;
        extend(whole, floor, found);
        empty.withAllButEach(members, (member, rest) -> {
            found.add(new Entry(sorted(rest.members()), rest.score()));
            extend(rest, floor, found);
        });
        return found;
    }

    /** Adds a base with each of its best additions that bring it over a floor. */
    private static void extend(FaultSet base, double floor, List<Entry> found) {
        List<Addition> best = new ArrayList<>();
        double toBeat = floor - base.score();
        for (int suspect = 0; suspect < base.window().size(); suspect++) {
            if (base.bound(suspect) > toBeat && base.admits(suspect)) {
                Addition addition = base.best(suspect);
                if (beats(addition.gain(), toBeat)) {
                    int place = best.size();
                    while (place > 0
                            && beats(addition.gain(), best.get(place - 1).gain())) {
                        place--;
                    }
                    best.add(place, addition);
                    if (best.size() > ADDITIONS) {
                        best.remove(ADDITIONS);
                    }
                    toBeat = best.size() == ADDITIONS ? best.get(ADDITIONS - 1).gain() : toBeat;
                }
            }
        }
        for (Addition addition : best) {
            List<Member> members = new ArrayList<>(base.members());
            members.add(addition.member());
            found.add(new Entry(sorted(members), base.score() + addition.gain()));
        }
    }

    private static List<Member> sorted(List<Member> members) {
        List<Member> sorted = new ArrayList<>(members);
        Collections.sort(sorted);
        return sorted;
    }
}
