package org.geoadjust.core.internal.estimation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.system.Weights;

/**
 * Decides which of the suspects of a robust run are outliers, since a small weight alone proves nothing. Each is tested
 * against the observations that are not suspect, and the least doubtful is cleared until all that remain fail.
 *
 * @param original the weights before reweighting
 * @param limit the normal critical value
 */
record SuspectTest(LeastSquares adjuster, Weights original, double limit, Rounds rounds, Progress progress) {

    /** Suspects that only check each other agree to about the share of their weight that relaxation leaves them. */
    private static final double TIE = 1e-4;

    /** In a large network, more suspects than this that pass are cleared many at a time. */
    private static final int MOST_CLEARED_SINGLY = 200;

    /** @param relaxed the adjuster's latest solution, in which the outliers are relaxed */
    record Tested(BitSet outliers, Solution relaxed) {}

    Tested test(BitSet suspects) {
        BitSet left = (BitSet) suspects.clone();
        Solution solution = thinned(left);
        while (!left.isEmpty() && clearSome(solution, left)) {
            solution = adjuster.solve(original.withRelaxed(left));
        }
        return new Tested(left, solution);
    }

    /**
     * Clearing suspects one by one costs the cube of their number, and a severe function leaves thousands. Those with no
     * station in common hardly affect each other, so they are cleared together. Any that then fails is suspect again.
     *
     * @return the solution in which those that are left are relaxed
     */
    private Solution thinned(BitSet suspects) {
        Solution solution = adjuster.solve(original.withRelaxed(suspects));
        if (rounds.oneByOne(solution.fit())) {
            return solution;
        }
        BitSet cleared = new BitSet();
        for (int[] apart = passingApart(solution, suspects);
                apart.length > MOST_CLEARED_SINGLY;
                apart = passingApart(solution, suspects)) {
            Arrays.stream(apart).forEach(cleared::set);
            suspects.andNot(cleared);
            solution = adjuster.solve(original.withRelaxed(suspects));
        }
        Reliability reliability = solution.reliability();
        int[] failing = cleared.stream()
                .filter(row -> Math.abs(reliability.w(row)) > limit)
                .toArray();
        Arrays.stream(failing).forEach(suspects::set);
        return failing.length == 0 ? solution : adjuster.solve(original.withRelaxed(suspects));
    }

    /** The suspects that pass, and are less doubtful than any other at their stations. */
    private int[] passingApart(Solution solution, BitSet suspects) {
        IntToDoubleFunction doubt = doubt(solution);
        List<Integer> passing = suspects.stream()
                .filter(row -> doubt.applyAsDouble(row) <= limit)
                .boxed()
                .sorted(Comparator.comparingDouble(doubt::applyAsDouble))
                .toList();
        BitSet taken = new BitSet();
        IntList apart = new IntList();
        for (int row : passing) {
            Observation observation = adjuster.layout().components().observation(row);
            int[] stations = IntStream.range(0, observation.ends())
                    .map(observation::station)
                    .toArray();
            if (Arrays.stream(stations).noneMatch(taken::get)) {
                apart.add(row);
            }
            Arrays.stream(stations).forEach(taken::set);
        }
        return apart.toArray();
    }

    private static IntToDoubleFunction doubt(Solution solution) {
        Reliability reliability = solution.reliability();
        return row -> statistic(solution.fit().g()[row], reliability.m(row), relaxation(solution, row));
    }

    /** Of suspects with the same statistic the last is cleared, so that the first is blamed, as in snooping. */
    private boolean clearSome(Solution solution, BitSet suspects) {
        IntToDoubleFunction doubt = doubt(solution);
        if (suspects.stream().allMatch(row -> doubt.applyAsDouble(row) > limit)) {
            return false;
        }
        Rounds.Round round = rounds.select(suspects.stream().toArray(), row -> -doubt.applyAsDouble(row));
        int[] rows = round.rows();
        Misfit misfit = rounds.misfit(solution, rows, progress);
        for (boolean first = true; ; first = false) {
            double[] statistics = new double[rows.length];
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < rows.length; i++) {
                statistics[i] = suspects.get(rows[i])
                        ? statistic(misfit.g(i), misfit.m(i), relaxation(solution, rows[i]))
                        : Double.POSITIVE_INFINITY;
                least = Math.min(least, statistics[i]);
            }
            if (least > limit || (!first && -least < round.bar())) {
                return true;
            }
            double tied = least * (1 + TIE);
            int[] candidates = IntStream.range(0, rows.length)
                    .filter(i -> statistics[i] <= tied)
                    .toArray();
            int cleared = candidates[candidates.length - 1];
            suspects.clear(rows[cleared]);
            if (rounds.oneByOne(solution.fit())) {
                return true;
            }
            misfit = misfit.withAddedVariance(cleared, -relaxation(solution, rows[cleared]));
        }
    }

    /** A suspect's misclosure against the other observations, in its standard deviations. */
    private static double statistic(double g, double m, double relaxation) {
        double variance = 1 / m - relaxation;
        return m > 0 && variance > 0 ? Math.abs(g / m) / Math.sqrt(variance) : 0;
    }

    private static double relaxation(Solution solution, int row) {
        return Weights.RELAXATION * solution.fit().weightMatrix().variance(row);
    }
}
