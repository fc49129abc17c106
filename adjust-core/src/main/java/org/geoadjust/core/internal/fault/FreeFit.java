package org.geoadjust.core.internal.fault;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.fault.FaultSet.Member;
import org.geoadjust.core.internal.result.FaultKind;

/**
 * Least squares for the sizes of some faults, with no prior: what their repair would give. The terms are eliminated one
 * by one. One that the others leave unchecked gets no size, since repairing it would leave something undetermined.
 */
final class FreeFit {
    /** An axis of a mark is as good as unseen if a move of this many sigmas has a test under 1. */
    private static final double FAR = 50;

    private final SearchWindow window;

    /** The terms of all the faults, each once. */
    private final int[] terms;

    private final double[][] matrix;
    private final double[] pull;

    /** Places among the terms, in the order of their elimination. */
    private final IntList order = new IntList();

    /** By term of the window. */
    private final double[] errors;

    private final Map<Integer, Integer> estimated = new HashMap<>();
    private double drop;

    /** @param members the earlier keep a term that two could have */
    FreeFit(Arena arena, List<Member> members) {
        window = arena.window();
        terms = members.stream()
                .flatMapToInt(member -> IntStream.range(
                                0, window.suspect(member.suspect()).sizes())
                        .map(k -> window.term(member.suspect(), k)))
                .distinct()
                .toArray();
        matrix = new double[terms.length][terms.length];
        pull = new double[terms.length];
        for (int a = 0; a < terms.length; a++) {
            double[] products = window.ofTerm(terms[a]);
            Arrays.setAll(matrix[a], b -> products[terms[b]]);
            pull[a] = arena.pulls()[terms[a]];
        }
        members.forEach(this::takeIn);
        errors = new double[window.terms()];
        for (int step = order.size() - 1; step >= 0; step--) {
            int a = order.get(step);
            double rest = pull[a];
            for (int later = step + 1; later < order.size(); later++) {
                rest += matrix[a][order.get(later)] * errors[terms[order.get(later)]];
            }
            errors[terms[a]] = -rest / matrix[a][a];
        }
    }

    /**
     * A mark keeps a further axis held only if the observations know next to nothing about it. A mark that has moved has done so in
     * any direction, and holding a weakly seen one would leave stations off by many of their standard deviations.
     */
    private void takeIn(Member member) {
        SuspectedFault suspect = window.suspect(member.suspect());
        int q = suspect.sizes();
        int taken = 0;
        for (int round = 0; round < q; round++) {
            int best = -1;
            for (int k = 0; k < q; k++) {
                int a = place(member, k);
                boolean open = order.stream().noneMatch(done -> done == a)
                        && matrix[a][a] > SearchWindow.UNCHECKED * window.weight(terms[a]);
                if (open && (best < 0 || matrix[a][a] > matrix[place(member, best)][place(member, best)])) {
                    best = k;
                }
            }
            if (best < 0) {
                break;
            }
            int a = place(member, best);
            if (round > 0
                    && suspect.kind() == FaultKind.HELD_MARK
                    && matrix[a][a] * variance(suspect, best) * FAR * FAR < 1) {
                break;
            }
            taken |= 1 << best;
            eliminate(a);
        }
        estimated.put(member.suspect(), taken);
    }

    private static double variance(SuspectedFault suspect, int k) {
        double sum = 0;
        for (int column = 0; column < suspect.sizes(); column++) {
            sum += Math.pow(suspect.spread()[column * suspect.sizes() + k], 2);
        }
        return sum;
    }

    private int place(Member member, int k) {
        int a = 0;
        while (terms[a] != window.term(member.suspect(), k)) {
            a++;
        }
        return a;
    }

    private void eliminate(int a) {
        boolean[] done = new boolean[terms.length];
        order.add(a);
        order.stream().forEach(each -> done[each] = true);
        drop += pull[a] * pull[a] / matrix[a][a];
        for (int b = 0; b < terms.length; b++) {
            if (!done[b]) {
                double factor = matrix[b][a] / matrix[a][a];
                Doubles.add(matrix[b], -factor, matrix[a]);
                pull[b] -= factor * pull[a];
            }
        }
    }

    /** What the faults take off vtpv. */
    double drop() {
        return drop;
    }

    /** How many degrees of freedom they take. */
    int unknowns() {
        return order.size();
    }

    /** By term of the window; not to be changed. */
    double[] errors() {
        return errors;
    }

    /** The sizes of a member; NaN for one that is not estimated. */
    double[] sizes(int suspect) {
        int taken = estimated.getOrDefault(suspect, 0);
        double[] sizes = new double[window.suspect(suspect).sizes()];
        Arrays.setAll(sizes, k -> (taken >> k & 1) == 0 ? Double.NaN : errors[window.term(suspect, k)]);
        return sizes;
    }
}
