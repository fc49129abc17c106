package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.result.MarkCheck;
import org.geoadjust.core.internal.system.SystemLayout;

/**
 * Baarda's reliability, for the move of a held mark instead of a blunder. With B the errors that a move of a metre along each
 * axis puts into the rows, the moves d that are too small to be found fill the ellipsoid dᵀ(BᵀMB)d &lt; δ². Its axes are taken
 * conjugate under BᵀPB too, so that each has a redundancy number between 0 and 1.
 */
public final class MarkChecks {
    /** An unchecked direction lies in the plan, or in the vertical, if it has this share of its squared length there. */
    private static final double LIES_IN = 1e-4;

    private static final int MARKS_PER_TASK = 32;

    /** How many of its standard deviations a fault of some sizes must be to be found among so many components. */
    @FunctionalInterface
    public interface Delta {
        double of(int components, int sizes);
    }

    private record Direction(Vec3 along, double value) {}

    private final SystemLayout layout;
    private final Products products;
    private final Displacements displacements;
    private final Conclusion search;
    private final Delta delta;

    private MarkChecks(Solution solution, Conclusion search, Delta delta) {
        this.search = search;
        this.delta = delta;
        layout = solution.fit().layout();
        products = new Products(solution, List.of());
        displacements = new Displacements(solution.fit());
    }

    /**
     * By station index. The solution's factor must be valid.
     *
     * @param solution with the repairs of that search
     */
    public static SortedMap<Integer, MarkCheck> of(
            Solution solution, Conclusion search, Delta delta, Progress progress) {
        MarkChecks checks = new MarkChecks(solution, search, delta);
        int[] marks = IntStream.range(0, checks.layout.network().stations().size())
                .filter(station -> checks.held(station) != Axes.NONE)
                .toArray();
        Map<Integer, MarkCheck> found = new ConcurrentHashMap<>();
        Parallel.ranges(marks.length, MARKS_PER_TASK, progress, (from, to) -> Arrays.stream(marks, from, to)
                .forEach(mark -> found.put(mark, checks.of(mark))));
        return Collections.unmodifiableSortedMap(new TreeMap<>(found));
    }

    private int held(int station) {
        return layout.network().stations().get(station).fix()
                & layout.unknowns().touched(station);
    }

    private MarkCheck of(int mark) {
        List<Products.Half> halves = IntStream.range(0, 3)
                .mapToObj(axis -> Axes.has(held(mark), axis) ? displacements.ofMark(mark, axis) : new Pattern())
                .map(products::half)
                .toList();
        List<Direction> felt = eigen(block(halves, (a, b) -> products.weighted(a.pattern(), b.pattern())));
        double most = felt.stream().mapToDouble(Direction::value).max().orElseThrow();
        Vec3[] units = felt.stream()
                .map(each -> each.value() > SharedSuspects.UNSEEN * most
                        ? each.along().times(1 / Math.sqrt(each.value()))
                        : Vec3.ZERO)
                .toArray(Vec3[]::new);
        // The directions that no row feels get a redundancy out of range, so that they do not mix with the unchecked
        // ones.
        Sym3 shown = block(halves, products::of)
                .propagated(units[0], units[1], units[2])
                .plus(Sym3.diagonal(unfelt(units[0]), unfelt(units[1]), unfelt(units[2])));
        List<Direction> axes = eigen(shown).stream()
                .filter(each -> each.value() > -1)
                .map(each -> new Direction(
                        units[0].times(each.along().x())
                                .plus(units[1].times(each.along().y()))
                                .plus(units[2].times(each.along().z())),
                        each.value()))
                .toList();
        if (axes.isEmpty()) {
            return unjudged(held(mark));
        }
        int row = halves.stream()
                .map(Products.Half::pattern)
                .filter(pattern -> pattern.size() > 0)
                .findFirst()
                .orElseThrow()
                .row(0);
        return check(
                axes,
                search.sigmaFactorOf(row) * delta.of(search.componentsBeside(row), axes.size()),
                axes.size() == Integer.bitCount(held(mark)));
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

    private static double unfelt(Vec3 unit) {
        return unit.dot(unit) > 0 ? 0 : -2;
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

    private static Sym3 block(List<Products.Half> halves, ToDoubleBiFunction<Products.Half, Products.Half> product) {
        Products.Half x = halves.get(0);
        Products.Half y = halves.get(1);
        Products.Half z = halves.get(2);
        return new Sym3(
                product.applyAsDouble(x, x),
                product.applyAsDouble(x, y),
                product.applyAsDouble(x, z),
                product.applyAsDouble(y, y),
                product.applyAsDouble(y, z),
                product.applyAsDouble(z, z));
    }

    private static List<Direction> eigen(Sym3 matrix) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(3, true, true);
        eigen.decompose(DMatrixRMaj.wrap(3, 3, matrix.toArray()));
        List<Direction> directions = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            double[] unit = eigen.getEigenVector(k).data;
            directions.add(new Direction(new Vec3(unit[0], unit[1], unit[2]), eigen.getEigenvalue(k).real));
        }
        return directions;
    }
}
