package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;

/**
 * Backward elimination: all of some faults are estimated, and the one with the least test is given up until each that is left stands
 * out. Begun with all marks free and one held again, it grows the group of marks that agree with that one.
 */
final class Consensus {
    /** With all marks free the network has no datum. This share of each term's weight, on the diagonal, gives it one. */
    private static final double RIDGE = 1e-7;

    private final List<Integer> suspects;

    /** By suspect, its first term here; then the number of terms. */
    private final int[] first;

    /** The covariance of the sizes, each in its own sigmas, with the sizes in one more column. */
    private final double[][] estimate;

    /** @param suspects of the window; no two share a term */
    Consensus(Arena arena, List<Integer> suspects) {
        this.suspects = suspects;
        SearchWindow window = arena.window();
        first = new int[suspects.size() + 1];
        for (int f = 0; f < suspects.size(); f++) {
            first[f + 1] = first[f] + window.suspect(suspects.get(f)).sizes();
        }
        int[] terms = suspects.stream()
                .flatMapToInt(f -> IntStream.range(0, window.suspect(f).sizes()).map(k -> window.term(f, k)))
                .toArray();
        double[] scales = Arrays.stream(terms)
                .mapToDouble(term -> 1 / Math.sqrt(Math.max(Double.MIN_NORMAL, window.weight(term))))
                .toArray();
        int n = terms.length;
        estimate = new double[n][n + 1];
        for (int a = 0; a < n; a++) {
            double[] products = window.ofTerm(terms[a]);
            for (int b = 0; b < n; b++) {
                estimate[a][b] = scales[a] * products[terms[b]] * scales[b];
            }
            estimate[a][a] += RIDGE;
            estimate[a][n] = scales[a] * arena.pulls()[terms[a]];
        }
        // Gauss-Jordan elimination in place leaves the inverse beside the solution.
        for (int a = 0; a < n; a++) {
            double pivot = Math.max(RIDGE, estimate[a][a]);
            estimate[a][a] = 1;
            Doubles.scale(estimate[a], 1 / pivot);
            for (int b = 0; b < n; b++) {
                if (b != a) {
                    double factor = estimate[b][a];
                    estimate[b][a] = 0;
                    Doubles.add(estimate[b], -factor, estimate[a]);
                }
            }
        }
    }

    /** The suspects that stand out if one of them is sound. */
    List<Integer> faultsBeside(int sound, double sigma) {
        double[][] left = Arrays.stream(estimate).map(double[]::clone).toArray(double[][]::new);
        List<Integer> open =
                new ArrayList<>(IntStream.range(0, suspects.size()).boxed().toList());
        double[] ratios = new double[suspects.size()];
        int next = suspects.indexOf(sound);
        while (ratios[next] < 1) {
            for (int a = first[next]; a < first[next + 1]; a++) {
                hold(left, a, open);
            }
            open.remove(Integer.valueOf(next));
            if (open.isEmpty()) {
                break;
            }
            open.forEach(f -> ratios[f] = test(left, f) / (sigma * sigma * SetSearch.limit(first[f + 1] - first[f])));
            next = open.stream().min(Comparator.comparingDouble(f -> ratios[f])).orElseThrow();
        }
        return open.stream().map(suspects::get).toList();
    }

    /** Conditions the sizes of the open suspects on one size being zero. */
    private void hold(double[][] left, int a, List<Integer> open) {
        double[] row = left[a].clone();
        for (int f : open) {
            for (int b = first[f]; b < first[f + 1]; b++) {
                Doubles.add(left[b], -left[b][a] / row[a], row);
            }
        }
    }

    /** What vtpv would grow by without a suspect. */
    private double test(double[][] left, int f) {
        int q = first[f + 1] - first[f];
        double[][] block = new double[q][];
        for (int k = 0; k < q; k++) {
            double[] row = left[first[f] + k];
            block[k] = Arrays.copyOfRange(row, first[f], first[f + 1] + 1);
            block[k][q] = row[left.length];
        }
        double test = 0;
        for (int k = 0; k < q; k++) {
            test += block[k][q] * block[k][q] / block[k][k];
            for (int later = k + 1; later < q; later++) {
                Doubles.add(block[later], -block[later][k] / block[k][k], block[k]);
            }
        }
        return test;
    }
}
