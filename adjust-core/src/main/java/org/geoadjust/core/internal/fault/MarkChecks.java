package org.geoadjust.core.internal.fault;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.fault.MarkMoves.Direction;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.result.MarkCheck;

/**
 * Baarda's reliability, for the move of a held mark instead of a blunder. With B the errors that a move of a metre along each
 * axis puts into the rows, the moves d that are too small to be found fill the ellipsoid dᵀ(BᵀMB)d &lt; δ².
 */
public final class MarkChecks {
    /** An unchecked direction lies in the plan, or in the vertical, if it has this share of its squared length there. */
    private static final double LIES_IN = 1e-4;

    /** How many of its standard deviations a fault of some sizes must be to be found among so many components. */
    @FunctionalInterface
    public interface Delta {
        double of(int components, int sizes);
    }

    private final MarkMoves moves;
    private final Conclusion search;
    private final Delta delta;

    private MarkChecks(Solution solution, Conclusion search, Delta delta) {
        this.search = search;
        this.delta = delta;
        moves = new MarkMoves(solution);
    }

    /**
     * By station index. The solution's factor must be valid.
     *
     * @param solution with the repairs of that search
     */
    public static SortedMap<Integer, MarkCheck> of(
            Solution solution, Conclusion search, Delta delta, Progress progress) {
        MarkChecks checks = new MarkChecks(solution, search, delta);
        int[] marks = MarkMoves.marks(solution.fit().layout());
        Map<Integer, MarkCheck> found = new ConcurrentHashMap<>();
        Parallel.ranges(marks.length, MarkMoves.PER_TASK, progress, (from, to) -> Arrays.stream(marks, from, to)
                .forEach(mark -> found.put(mark, checks.of(mark))));
        return Collections.unmodifiableSortedMap(new TreeMap<>(found));
    }

    private MarkCheck of(int mark) {
        List<Pattern> patterns = moves.patterns(mark);
        List<Direction> axes = moves.axes(patterns);
        if (axes.isEmpty()) {
            return unjudged(moves.held(mark));
        }
        int row = patterns.stream()
                .filter(pattern -> pattern.size() > 0)
                .findFirst()
                .orElseThrow()
                .row(0);
        return check(
                axes,
                search.sigmaFactorOf(row) * delta.of(search.componentsBeside(row), axes.size()),
                axes.size() == Integer.bitCount(moves.held(mark)));
    }

    /** For a mark whose observations were all rejected, or that the search does not suspect because of its conditions. */
    private static MarkCheck unjudged(int held) {
        return new MarkCheck(
                0,
                (held & Axes.XY) != 0 ? Double.POSITIVE_INFINITY : Double.NaN,
                Double.NaN,
                (held & Axes.Z) != 0 ? Double.POSITIVE_INFINITY : Double.NaN,
                false,
                false);
    }

    /** @param axes moves that have the weight 1, each with its redundancy number */
    private static MarkCheck check(List<Direction> axes, double delta, boolean whollyFelt) {
        Sym3 missed = Sym3.ZERO;
        boolean[] felt = new boolean[2];
        boolean[] unchecked = new boolean[2];
        for (Direction axis : axes) {
            Vec3 d = axis.along();
            double upright = d.z() * d.z() / d.dot(d);
            boolean[] lies = {1 - upright > LIES_IN, upright > LIES_IN};
            boolean checked = axis.value() > SearchWindow.UNCHECKED;
            for (int k = 0; k < 2; k++) {
                felt[k] |= lies[k];
                unchecked[k] |= lies[k] && !checked;
            }
            missed = checked ? missed.plus(Sym3.square(d).times(delta * delta / axis.value())) : missed;
        }
        Ellipse plan = Ellipse.of(missed);
        return new MarkCheck(
                Math.max(0, axes.stream().mapToDouble(Direction::value).min().orElseThrow()),
                unchecked[0] ? Double.POSITIVE_INFINITY : felt[0] ? plan.a() : Double.NaN,
                felt[0] && !unchecked[0] ? plan.azimuth() : Double.NaN,
                unchecked[1] ? Double.POSITIVE_INFINITY : felt[1] ? Math.sqrt(missed.zz()) : Double.NaN,
                axes.stream().anyMatch(axis -> axis.value() > SearchWindow.UNCHECKED),
                whollyFelt);
    }
}
