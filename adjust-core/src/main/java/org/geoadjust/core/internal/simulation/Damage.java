package org.geoadjust.core.internal.simulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.system.Unknowns;

/**
 * How far from the truth a method leaves the stations that are not held. Thread-safe.
 *
 * <p>Rejecting a row, estimating a height and releasing a mark each add a column b to the model. Errors e move the
 * stations by x = QAᵀPe. Let the columns be made orthonormal under M, and let h = QAᵀPb. Then each takes (bᵀMe)·h off
 * x, and adds hhᵀ to its covariance.
 */
final class Damage {
    /** A station is off if its error is over this many times the root of the sum of its variances. */
    private static final double OFF = 3;

    /** A column adds nothing if the others and the unknowns leave less than this share of its weight. */
    private static final double DEPENDENT = 1e-9;

    /**
     * @param off whether some station is over three of the standard deviations off that the adjustment would state
     * @param error the root mean square error of the coordinates, over what a clean network gives on average
     */
    record Figures(boolean off, double error) {}

    /** The vectors Mb, by row, and h, by column. */
    private record Added(double[] misfit, double[] shift) {}

    private final Solution solution;
    private final Fit fit;
    private final Suspects suspects;

    /** By column of the coordinates. */
    private final double[] variances;

    Damage(Solution solution) {
        this.solution = solution;
        fit = solution.fit();
        suspects = new Suspects(fit);
        variances = IntStream.range(0, fit.layout().unknowns().coordinates())
                .mapToDouble(solution.cofactors()::diagonal)
                .toArray();
    }

    Figures of(double[] errors, BitSet rejected, List<Suspect> estimated) {
        List<Added> added = new ArrayList<>();
        rejected.stream().forEach(row -> {
            double[] unit = new double[errors.length];
            unit[row] = 1;
            add(unit, added);
        });
        for (Suspect suspect : estimated) {
            IntStream.range(0, 3)
                    .filter(axis -> Axes.has(suspect.axes(), axis))
                    .forEach(axis -> add(suspects.displacement(suspect, axis), added));
        }
        double[] moved = shift(errors);
        double[] stated = variances.clone();
        for (Added column : added) {
            Doubles.add(moved, -Doubles.dot(column.misfit(), errors), column.shift());
            for (int k = 0; k < stated.length; k++) {
                stated[k] += column.shift()[k] * column.shift()[k];
            }
        }
        return figures(moved, stated);
    }

    private double[] shift(double[] errors) {
        return solution.cofactorsTimes(
                fit.equations().transposedTimes(fit.weightMatrix().times(errors)));
    }

    private void add(double[] column, List<Added> earlier) {
        double[] shift = shift(column);
        double[] left = column.clone();
        Doubles.add(left, -1, fit.equations().times(shift));
        double[] misfit = fit.weightMatrix().times(left);
        for (Added other : earlier) {
            double shared = Doubles.dot(column, other.misfit());
            Doubles.add(misfit, -shared, other.misfit());
            Doubles.add(shift, -shared, other.shift());
        }
        double squares = Doubles.dot(column, misfit);
        if (squares > DEPENDENT * Doubles.dot(column, fit.weightMatrix().times(column))) {
            Doubles.scale(misfit, 1 / Math.sqrt(squares));
            Doubles.scale(shift, 1 / Math.sqrt(squares));
            earlier.add(new Added(misfit, shift));
        }
    }

    private Figures figures(double[] moved, double[] stated) {
        Unknowns unknowns = fit.layout().unknowns();
        boolean off = false;
        double squares = 0;
        double expected = 0;
        for (int block = 0; block < unknowns.setBlock(0); block++) {
            double own = 0;
            double variance = 0;
            for (int column = unknowns.start(block); column < unknowns.start(block + 1); column++) {
                own += moved[column] * moved[column];
                variance += stated[column];
                expected += variances[column];
            }
            // A station that conditions or the datum pin has no variance, and its error is rounding.
            off |= own > OFF * OFF * variance && own > 1e-14;
            squares += own;
        }
        return new Figures(off, Math.sqrt(squares / expected));
    }
}
