package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.system.SystemLayout;

/**
 * How the move of each held mark would show in the residuals. B is the errors that a move of a metre along each axis puts into
 * the rows. The solution's factor must stay valid. Thread-safe.
 */
public final class MarkMoves {
    static final int PER_TASK = 32;

    /** Among more marks than this, most are cleared without a solve. */
    private static final int ALWAYS_SOLVED = 100;

    /** A mark is then tested as if it had this redundancy. One with less needs a larger move to be noticed. */
    private static final double SCREENED_REDUNDANCY = 0.03;

    record Direction(Vec3 along, double value) {}

    private final SystemLayout layout;
    private final Products products;
    private final Displacements displacements;

    MarkMoves(Solution solution) {
        layout = solution.fit().layout();
        products = new Products(solution, List.of());
        displacements = new Displacements(solution.fit());
    }

    /**
     * Whether the release of some mark would take more off vtpv than a limit. A move spreads over many rows, so each of them and
     * the global test can pass.
     *
     * @param limit by the number of axes in which the mark is checked
     */
    public static boolean anyExceeds(Solution solution, IntToDoubleFunction limit, Progress progress) {
        int[] marks = marks(solution.fit().layout());
        if (marks.length == 0 || solution.fit().dof() == 0) {
            return false;
        }
        MarkMoves moves = new MarkMoves(solution);
        double[] g = solution.fit().g();
        double[] limits = IntStream.rangeClosed(1, 3).mapToDouble(limit).toArray();
        double screen = marks.length > ALWAYS_SOLVED ? SCREENED_REDUNDANCY * limits[0] : 0;
        AtomicBoolean found = new AtomicBoolean();
        Parallel.ranges(marks.length, PER_TASK, progress, (from, to) -> {
            for (int k = from; k < to && !found.get(); k++) {
                if (moves.exceeds(marks[k], g, screen, limits)) {
                    found.set(true);
                }
            }
        });
        return found.get();
    }

    private boolean exceeds(int mark, double[] g, double screen, double[] limits) {
        List<Pattern> patterns = patterns(mark);
        Vec3 pull = new Vec3(
                patterns.get(0).dot(g), patterns.get(1).dot(g), patterns.get(2).dot(g));
        Vec3[] units = units(patterns);
        if (Arrays.stream(units)
                        .mapToDouble(unit -> Math.pow(unit.dot(pull), 2))
                        .sum()
                <= screen) {
            return false;
        }
        double[] tests = axes(patterns, units).stream()
                .filter(axis -> axis.value() > SearchWindow.UNCHECKED)
                .mapToDouble(axis -> Math.pow(axis.along().dot(pull), 2) / axis.value())
                .toArray();
        return tests.length > 0 && Arrays.stream(tests).sum() > limits[tests.length - 1];
    }

    /** The indices of the stations that are held in something that is observed. */
    static int[] marks(SystemLayout layout) {
        return IntStream.range(0, layout.network().stations().size())
                .filter(station -> held(layout, station) != Axes.NONE)
                .toArray();
    }

    int held(int station) {
        return held(layout, station);
    }

    static int held(SystemLayout layout, int station) {
        return layout.network().stations().get(station).fix()
                & layout.unknowns().touched(station);
    }

    /** The three columns of B; empty along an axis that is not held. */
    List<Pattern> patterns(int mark) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> Axes.has(held(mark), axis) ? displacements.ofMark(mark, axis) : new Pattern())
                .toList();
    }

    /** Three moves at right angles that have the weight 1, or are zero where no row feels them. */
    private Vec3[] units(List<Pattern> patterns) {
        List<Direction> felt = eigen(block(patterns, products::weighted));
        double most = felt.stream().mapToDouble(Direction::value).max().orElseThrow();
        return felt.stream()
                .map(each -> each.value() > SharedSuspects.UNSEEN * most
                        ? each.along().times(1 / Math.sqrt(each.value()))
                        : Vec3.ZERO)
                .toArray(Vec3[]::new);
    }

    /** Moves that have the weight 1 and are conjugate under BᵀPB and BᵀMB, each with its redundancy number. */
    List<Direction> axes(List<Pattern> patterns) {
        return axes(patterns, units(patterns));
    }

    private List<Direction> axes(List<Pattern> patterns, Vec3[] units) {
        // Directions that no row feels get a redundancy out of range, so as not to mix with unchecked ones.
        Sym3 shown = block(patterns.stream().map(products::half).toList(), products::of)
                .propagated(units[0], units[1], units[2])
                .plus(Sym3.diagonal(unfelt(units[0]), unfelt(units[1]), unfelt(units[2])));
        return eigen(shown).stream()
                .filter(each -> each.value() > -1)
                .map(each -> new Direction(
                        units[0].times(each.along().x())
                                .plus(units[1].times(each.along().y()))
                                .plus(units[2].times(each.along().z())),
                        each.value()))
                .toList();
    }

    private static double unfelt(Vec3 unit) {
        return unit.dot(unit) > 0 ? 0 : -2;
    }

    private static <T> Sym3 block(List<T> columns, ToDoubleBiFunction<T, T> product) {
        T x = columns.get(0);
        T y = columns.get(1);
        T z = columns.get(2);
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
