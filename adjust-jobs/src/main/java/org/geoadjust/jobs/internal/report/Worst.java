package org.geoadjust.jobs.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;

/** Picks the worst rows of a long list in one pass, on all cores. */
public record Worst(int[] rows, int total) {

    /** @param badness NaN for a row that is not wanted at all; equals stay in their order */
    public static <R> Worst of(List<R> list, int most, ToDoubleFunction<R> badness) {
        return byIndex(list.size(), most, row -> badness.applyAsDouble(list.get(row)));
    }

    /** The first of some rows that are all as bad. */
    static Worst first(int[] rows, int most) {
        return new Worst(Arrays.copyOf(rows, Math.min(most, rows.length)), rows.length);
    }

    /** As {@link #of}, among some rows only. */
    static Worst among(int[] rows, int most, IntToDoubleFunction badness) {
        Worst worst = byIndex(rows.length, most, k -> badness.applyAsDouble(rows[k]));
        return new Worst(Arrays.stream(worst.rows()).map(k -> rows[k]).toArray(), worst.total());
    }

    static Worst byIndex(int count, int most, IntToDoubleFunction badness) {
        double[] scores = new double[count];
        Parallel.ranges(count, Progress.NONE, (from, to) -> {
            for (int row = from; row < to; row++) {
                scores[row] = badness.applyAsDouble(row);
            }
        });
        Comparator<Integer> worstFirst =
                Comparator.<Integer>comparingDouble(row -> -scores[row]).thenComparingInt(row -> row);
        PriorityQueue<Integer> kept = new PriorityQueue<>(worstFirst.reversed());
        int total = 0;
        double least = Double.NaN;
        for (int row = 0; row < count; row++) {
            total += Double.isNaN(scores[row]) ? 0 : 1;
            if (scores[row] > least || (kept.size() < most && !Double.isNaN(scores[row]))) {
                kept.add(row);
                if (kept.size() > most) {
                    kept.remove();
                }
                least = kept.isEmpty() ? Double.NaN : scores[kept.element()];
            }
        }
        return new Worst(kept.stream().sorted(worstFirst).mapToInt(row -> row).toArray(), total);
    }
}
