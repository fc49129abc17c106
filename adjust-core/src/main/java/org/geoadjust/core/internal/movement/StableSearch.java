package org.geoadjust.core.internal.movement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.geoadjust.core.internal.Progress;

/**
 * Chooses the stable marks. The search takes the set S with the least K(S) = R(S)/s² + the penalties of the marks outside
 * S, among the sets that tie the epochs. So a mark is left out where that gains more than chance would.
 */
final class StableSearch {
    /** Each mark is paired with this many that follow it, to start a descent. */
    private static final int PARTNERS = 8;

    /** A descent that has gathered this many marks, all of an earlier result, is on its way to that result. */
    private static final int ON_A_KNOWN_WAY = 12;

    private static final double TIE = 1e-6;

    /** Stations, ascending. */
    record Choice(int[] stable, int[] rival) {}

    /** @param cost K, less the penalties of all marks, so that it does not depend on which marks are searched */
    private record Scored(BitSet set, double cost) {
        boolean beats(Scored other) {
            return Math.abs(cost - other.cost) > TIE
                    ? cost < other.cost
                    : Arrays.compare(set.stream().toArray(), other.set.stream().toArray()) < 0;
        }
    }

    private final MarkSweep source;
    private final MarkSweep work;
    private final Significance significance;
    private final Progress progress;
    private final Set<BitSet> visited = new HashSet<>();
    private final List<BitSet> fromPairs = new ArrayList<>();

    /** @param source unswept, of marks that together tie the epochs */
    StableSearch(MarkSweep source, Significance significance, Progress progress) {
        this.source = source;
        this.significance = significance;
        this.progress = progress;
        work = source.among(source.all());
    }

    /** The best set, and the best among the other marks if that is within one mark's penalty of it. */
    Choice search() {
        Scored best = best();
        int[] stable = source.stationsOf(best.set());
        BitSet others = source.all();
        others.andNot(best.set());
        if (others.isEmpty() || !source.ties(others)) {
            return new Choice(stable, new int[0]);
        }
        MarkSweep outside = source.among(others);
        Scored second = new StableSearch(outside, significance, progress).best();
        double margin = source.all().stream().mapToDouble(this::penalty).max().orElse(0);
        return new Choice(stable, second.cost() < best.cost() + margin ? outside.stationsOf(second.set()) : new int[0]);
    }

    private Scored best() {
        Scored best = scored(descend(source.all()).orElseThrow());
        // A pair's descent must reach its end even along that first way, so that later pairs within it are skipped.
        visited.clear();
        int count = source.marks();
        for (int mark = 0; mark < count; mark++) {
            for (int step = 1; step <= PARTNERS && step < count; step++) {
                BitSet start = new BitSet();
                start.set(mark);
                start.set((mark + step) % count);
                if (isWithinAResult(start)) {
                    continue;
                }
                for (int next = mark + step + 1; !source.ties(start); next++) {
                    start.set(next % count);
                }
                BitSet found = descend(start).orElse(null);
                if (found != null) {
                    fromPairs.add(found);
                    Scored scored = scored(found);
                    best = scored.beats(best) ? scored : best;
                }
            }
        }
        return best;
    }

    private boolean isWithinAResult(BitSet set) {
        return fromPairs.stream().anyMatch(result -> set.stream().allMatch(result::get));
    }

    /** Adds or drops the mark that lowers K most, until none does. Nothing if it joins an earlier descent. */
    private Optional<BitSet> descend(BitSet start) {
        if (visited.contains(start)) {
            return Optional.empty();
        }
        work.start(source, start);
        while (true) {
            progress.checkCancelled();
            BitSet set = work.members();
            if (!visited.add(set) || (set.cardinality() >= ON_A_KNOWN_WAY && isWithinAResult(set))) {
                return Optional.empty();
            }
            int best = -1;
            double least = -TIE;
            for (int mark = 0; mark < work.marks(); mark++) {
                double change =
                        work.change(mark) / significance.variance() + (work.has(mark) ? penalty(mark) : -penalty(mark));
                if (change < least && work.mayFlip(mark)) {
                    best = mark;
                    least = change - TIE;
                }
            }
            if (best < 0) {
                return Optional.of(set);
            }
            work.flip(best);
        }
    }

    private double penalty(int mark) {
        return significance.penalty(source.components(mark));
    }

    private Scored scored(BitSet set) {
        double rise = source.spare(set) == 0 ? 0 : source.rise(set);
        return new Scored(
                set,
                rise / significance.variance()
                        - set.stream().mapToDouble(this::penalty).sum());
    }

    /** While the marks fail their congruence test, drops the one with the largest share in that for each component. */
    Choice iterative() {
        work.start(source, source.all());
        while (true) {
            progress.checkCancelled();
            Comparison.Congruence test = significance.congruence(work.rise(), source.spare(work.members()));
            int worst = -1;
            double most = 0;
            for (int mark = 0; test != null && !test.passed() && mark < work.marks(); mark++) {
                double share = -work.change(mark) / work.components(mark);
                if (work.has(mark) && share > most && work.mayFlip(mark)) {
                    worst = mark;
                    most = share * (1 + TIE);
                }
            }
            if (worst < 0) {
                return new Choice(source.stationsOf(work.members()), new int[0]);
            }
            work.flip(worst);
        }
    }
}
