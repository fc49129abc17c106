package org.geoadjust.core.internal.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.system.SystemLayout;
import org.geoadjust.core.internal.system.UpStretch;
import org.geoadjust.core.internal.system.Weights;

/**
 * Helmert's variance components, by the iteration θ = Ω/r for each group. It has the limit of his full equations,
 * never turns negative, and needs no entry of M off its diagonal blocks.
 */
record VarianceComponents(LeastSquares adjuster, Groups groups, double tolerance) {
    /** The share by which no factor may change in the last step. */
    static final double SETTLED = 1e-6;

    /** The same where the factors alternate with a search in a large network, which decides them less closely. */
    static final double ROUGHLY_SETTLED = 2e-4;

    private static final int MOST_STEPS = 500;

    /** A group with less redundancy than this says nothing about its variance. */
    private static final double LEAST_REDUNDANCY = 0.5;

    /** A group that would get a smaller factor has no residuals to speak of, and would end with infinite weight. */
    private static final double LEAST_FACTOR = 1e-8;

    /** @param kept the groups whose factor could not be estimated in the last step */
    record Estimated(Solution solution, boolean settled, List<String> kept) {
        void report(Journal journal) {
            if (!kept.isEmpty()) {
                journal.warn(
                        Problem.of(
                                "variance_component",
                                "Too little redundancy or residual is left in " + Words.list(kept)
                                        + " to estimate a variance"
                                        + " factor, so it keeps the one it had reached. Merge it with another group through grp."));
            }
            if (!settled) {
                journal.unsettled("The variance factors had not settled after " + MOST_STEPS + " steps.");
            }
        }
    }

    /**
     * The same solution, with the heights of each group of vectors ready for a factor of their own.
     *
     * @throws GeoAdjustException if there is no such group
     */
    Solution splittingHeights(Solution start) {
        SystemLayout layout = adjuster.layout();
        int[] axes = new int[groups.names().size()];
        BitSet mixed = new BitSet();
        for (int row = 0; row < layout.components().count(); row++) {
            if (groups.of(row) >= 0) {
                axes[groups.of(row)] |= 1 << layout.components().axis(row);
                if (layout.components().observation(row).reading().size() != 3) {
                    mixed.set(groups.of(row));
                }
            }
        }
        IntPredicate splits = group -> group >= 0 && !mixed.get(group) && axes[group] == Axes.XYZ;
        if (IntStream.range(0, axes.length).noneMatch(splits)) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.USAGE,
                    "--vce-up needs a group that has vectors and nothing else. Give the vectors a grp of their own.");
        }
        Site[] sites = start.fit().equations().estimate().sites();
        return adjuster.solve(
                start.fit().weights().withStretch(UpStretch.none(layout, sites, row -> splits.test(groups.of(row)))));
    }

    /** For the same rows in another solver, such as one with more unknowns. */
    VarianceComponents of(LeastSquares other) {
        return new VarianceComponents(other, groups, tolerance);
    }

    /** Holds the factors f of the solution that it starts from. */
    Estimated estimate(Solution start) {
        Solution solution = start;
        for (int step = 0; ; step++) {
            List<String> kept = new ArrayList<>();
            Weights next = rescaled(solution, kept);
            boolean settled = next.scaleChange(solution.fit().weights()) < tolerance;
            if (settled || step == MOST_STEPS) {
                return new Estimated(solution, settled, List.copyOf(kept));
            }
            solution = adjuster.solve(next);
        }
    }

    /** @param kept receives the names of the factors that cannot be estimated */
    private Weights rescaled(Solution solution, List<String> kept) {
        Groups.Shares whole = groups.shares(solution.reliability());
        UpShares heights = UpShares.of(solution, groups);
        Weights weights = solution.fit().weights();
        double[] level = new double[groups.names().size()];
        double[] up = new double[level.length];
        for (int group = 0; group < level.length; group++) {
            String name = groups.names().get(group);
            int row = groups.firstRow(group);
            double vtpv = heights.vtpv()[group];
            double redundancy = heights.redundancy()[group];
            level[group] = updated(
                    weights.variance()[row],
                    whole.vtpv()[group] - vtpv,
                    whole.redundancy()[group] - redundancy,
                    () -> kept.add(heights.splits(groups.of(row)) ? name + UpShares.HORIZONTAL : name));
            up[group] = heights.splits(group)
                    ? updated(weights.upVariance(row), vtpv, redundancy, () -> kept.add(name + UpShares.UP))
                    : level[group];
        }
        UpStretch stretch = weights.stretch();
        return weights.withVariance(byRow(group -> level[group]))
                .withStretch(stretch == null ? null : stretch.withRatio(byRow(group -> up[group] / level[group])));
    }

    private static double updated(double factor, double vtpv, double redundancy, Runnable ifKept) {
        if (redundancy < LEAST_REDUNDANCY || factor * vtpv / redundancy < LEAST_FACTOR) {
            ifKept.run();
            return factor;
        }
        return factor * vtpv / redundancy;
    }

    private double[] byRow(IntToDoubleFunction ofGroup) {
        double[] values = new double[adjuster.layout().components().count()];
        Arrays.setAll(values, row -> groups.of(row) < 0 ? 1 : ofGroup.applyAsDouble(groups.of(row)));
        return values;
    }
}
