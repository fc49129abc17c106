package org.geoadjust.jobs.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Picks the worst rows of a long list in one pass. */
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
        PriorityQueue<Scored> kept = new PriorityQueue<>();
        double least = Double.NaN;
        int total = 0;
        for (int row = 0; row < count; row++) {
            double score = badness.applyAsDouble(row);
            total += Double.isNaN(score) ? 0 : 1;
            if (score > least || (kept.size() < most && !Double.isNaN(score))) {
                kept.add(new Scored(row, score));
                if (kept.size() > most) {
                    kept.remove();
                }
                least = kept.isEmpty() ? Double.NaN : kept.element().score();
            }
        }
        int[] rows = new int[kept.size()];
        for (int k = rows.length - 1; k >= 0; k--) {
            rows[k] = kept.remove().row();
        }
        return new Worst(rows, total);
    }

    /** The least bad comes first, and of equals the later. */
    private record Scored(int row, double score) implements Comparable<Scored> {
        @Override
        public int compareTo(Scored other) {
            int order = Double.compare(score, other.score);
            return order != 0 ? order : Integer.compare(other.row, row);
        }
    }
}
