package org.geoadjust.jobs.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;

/** Picks the worst rows of a long list in one pass, on all cores. */
public record Worst(int[] rows, int total) {

    /** @param badness NaN for a row that is not wanted at all; equals stay in their order */
    public static <R> Worst of(List<R> list, int most, ToDoubleFunction<R> badness) {
        double[] scores = new double[list.size()];
        Parallel.ranges(scores.length, Progress.NONE, (from, to) -> {
            for (int row = from; row < to; row++) {
                scores[row] = badness.applyAsDouble(list.get(row));
            }
        });
        Comparator<Integer> worstFirst =
                Comparator.<Integer>comparingDouble(row -> -scores[row]).thenComparingInt(row -> row);
        PriorityQueue<Integer> kept = new PriorityQueue<>(worstFirst.reversed());
        int total = 0;
        for (int row = 0; row < scores.length; row++) {
            if (!Double.isNaN(scores[row])) {
                total++;
                if (kept.size() < most || scores[row] > scores[kept.element()]) {
                    kept.add(row);
                }
                if (kept.size() > most) {
                    kept.remove();
                }
            }
        }
        return new Worst(kept.stream().sorted(worstFirst).mapToInt(row -> row).toArray(), total);
    }
}
