package org.geoadjust.core.internal.quality;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.internal.estimation.Groups;
import org.geoadjust.core.internal.estimation.UpShares;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.result.GroupResult;
import org.geoadjust.core.internal.system.Components;
import org.geoadjust.core.internal.system.Weights;

/** How each variance component group fits. One whose heights have a factor of their own is given as two. */
final class GroupTotals {
    private static final ObservationType[] TYPES = ObservationType.values();

    private final Basis basis;
    private final Weights weights;
    private final Groups groups;
    private final Groups.Shares shares;
    private final UpShares heights;

    /** By group and type: the sum of the variances in use, and how many rows it covers. */
    private final double[][] variances;

    private final int[][] rows;

    GroupTotals(Basis basis, Solution solution) {
        this.basis = basis;
        Fit fit = solution.fit();
        weights = fit.weights();
        groups = new Groups(fit.layout());
        shares = groups.shares(solution.reliability());
        heights = UpShares.of(solution, groups);
        variances = new double[groups.names().size()][TYPES.length];
        rows = new int[variances.length][TYPES.length];
        Components components = fit.layout().components();
        for (int row = 0; row < components.count(); row++) {
            if (groups.of(row) >= 0) {
                int type = components.observation(row).type().ordinal();
                variances[groups.of(row)][type] += fit.weightMatrix().variance(row);
                rows[groups.of(row)][type]++;
            }
        }
    }

    List<GroupResult> results() {
        return IntStream.range(0, rows.length)
                .boxed()
                .flatMap(group ->
                        heights.splits(group) ? Stream.of(horizontal(group), up(group)) : Stream.of(whole(group)))
                .toList();
    }

    private GroupResult whole(int group) {
        return new GroupResult(
                groups.names().get(group),
                shares.components()[group],
                shares.redundancy()[group],
                basis.measured(shares.vtpv()[group]),
                weights.variance()[groups.firstRow(group)],
                sigmas(group, type -> variances[group][type] / rows[group][type]));
    }

    private GroupResult horizontal(int group) {
        double sum = Arrays.stream(variances[group]).sum() - heights.variance()[group];
        double count = Arrays.stream(rows[group]).sum() * 2 / 3.0;
        return new GroupResult(
                groups.names().get(group) + UpShares.HORIZONTAL,
                shares.components()[group] - (int) Math.round(heights.components()[group]),
                shares.redundancy()[group] - heights.redundancy()[group],
                shares.vtpv()[group] - heights.vtpv()[group],
                weights.variance()[groups.firstRow(group)],
                sigmas(group, type -> sum / count));
    }

    private GroupResult up(int group) {
        double count = Arrays.stream(rows[group]).sum() / 3.0;
        return new GroupResult(
                groups.names().get(group) + UpShares.UP,
                (int) Math.round(heights.components()[group]),
                heights.redundancy()[group],
                heights.vtpv()[group],
                weights.upVariance(groups.firstRow(group)),
                sigmas(group, type -> heights.variance()[group] / count));
    }

    private Map<ObservationType, Double> sigmas(int group, IntToDoubleFunction meanVariance) {
        Map<ObservationType, Double> sigmas = new EnumMap<>(ObservationType.class);
        for (int type = 0; type < TYPES.length; type++) {
            if (rows[group][type] > 0) {
                sigmas.put(TYPES[type], Math.sqrt(meanVariance.applyAsDouble(type)));
            }
        }
        return Collections.unmodifiableMap(sigmas);
    }
}
