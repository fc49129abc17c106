package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.fault.FaultSet.Member;

/** A window of a large part, with the faults that it holds for now. */
final class Patch {
    final int part;
    final SearchWindow window;

    private final double[] weights;
    private List<Member> members = List.of();

    /** By term, the errors of the members, which the others take as known. */
    private double[] errors;

    /** The factor on the sigmas in its last search. */
    private double searchedWith = 1;

    /** Whether it holds the members of a {@link Regrouping}. A search from nothing would take long to reach so many. */
    private boolean grouped;

    Patch(int part, SearchWindow window, FaultCatalogue suspects) {
        this.part = part;
        this.window = window;
        weights = IntStream.range(0, window.size())
                .mapToDouble(f -> suspects.weight(window.suspect(f).id()))
                .toArray();
        errors = new double[window.terms()];
    }

    List<Member> members() {
        return members;
    }

    /** By term; not to be changed. */
    double[] errors() {
        return errors;
    }

    IntStream ids() {
        return IntStream.range(0, window.size()).map(f -> window.suspect(f).id());
    }

    Stream<Integer> memberIds() {
        return members.stream().map(member -> window.suspect(member.suspect()).id());
    }

    /** Takes those members of another window's set that are among its suspects, in place of its own. The errors stay. */
    void choose(SearchWindow other, List<Member> set) {
        int[] ids = ids().toArray();
        List<Member> chosen = new ArrayList<>();
        for (Member member : set) {
            int f = Arrays.binarySearch(ids, other.suspect(member.suspect()).id());
            if (f >= 0) {
                chosen.add(member.at(f));
            }
        }
        members = chosen;
        grouped = true;
    }

    /** What is estimated of each member. Only before its window is complete. */
    List<FaultSpan> spans(Products products, boolean mixed) {
        return members.stream()
                .map(member -> IntStream.range(
                                0, window.suspect(member.suspect()).sizes())
                        .map(k -> window.term(member.suspect(), k))
                        .filter(term -> errors[term] != 0)
                        .mapToObj(window::half)
                        .toList())
                .map(halves -> new FaultSpan(products, halves, mixed))
                .toList();
    }

    double searchedWith() {
        return searchedWith;
    }

    /** Takes over the members of a patch whose suspects are all in this one. */
    void adopt(Patch other) {
        int[] ids = ids().toArray();
        List<Member> more = new ArrayList<>(members);
        for (Member member : other.members) {
            int f = Arrays.binarySearch(
                    ids, other.window.suspect(member.suspect()).id());
            more.add(member.at(f));
            for (int k = 0; k < window.suspect(f).sizes(); k++) {
                errors[window.term(f, k)] = other.errors[other.window.term(member.suspect(), k)];
            }
        }
        members = more;
        grouped |= other.grouped;
    }

    /**
     * The misfit with its own members put back.
     *
     * @param pulls by term, with the members of all patches taken out
     * @param all the members of the part, its own too
     */
    Arena arena(double[] pulls, FaultSet.Crowd all) {
        double[] own = pulls.clone();
        Doubles.add(own, -1, window.times(errors));
        return new Arena(part, window, weights, own, counted(all, -1));
    }

    /** A crowd with its members added, or taken off. */
    FaultSet.Crowd counted(FaultSet.Crowd crowd, int sign) {
        FaultSet.Crowd counted = crowd;
        for (Member member : members) {
            counted = counted.plus(member.scale(), sign);
        }
        return counted;
    }

    /** Searches anew, and tells whether other suspects were chosen. */
    boolean search(Arena arena, Prior prior, double sigma) {
        FaultSet empty = FaultSet.empty(arena, prior, sigma);
        List<Member> before = members;
        searchedWith = sigma;
        members = SetSearch.best(
                empty,
                grouped && before.size() > Regrouping.CROWDED
                        ? List.of(before)
                        : List.of(before, List.of(), SetSearch.greedy(empty, Patches.MOST_MEMBERS, drop -> {})));
        return !before.stream()
                .map(Member::suspect)
                .sorted()
                .toList()
                .equals(members.stream().map(Member::suspect).toList());
    }

    /** How much vtpv it would gain to estimate the members anew. */
    double drift(Arena arena) {
        double[] change = new FreeFit(arena, members).errors();
        Doubles.add(change, -1, errors);
        return Doubles.dot(change, window.times(change));
    }

    /** Estimates the members anew, and returns by term how much their errors have grown. */
    double[] refit(Arena arena) {
        double[] before = errors;
        errors = new FreeFit(arena, members).errors();
        double[] change = errors.clone();
        Doubles.add(change, -1, before);
        return change;
    }
}
