package org.geoadjust.core.internal.lsq;

import java.util.Arrays;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.solver.Factor;
import org.geoadjust.core.internal.solver.SelectedInverse;
import org.geoadjust.core.internal.system.SystemLayout;
import org.geoadjust.core.internal.system.Unknowns;

/** The cofactors Q of the unknowns, wherever the sparsity pattern has room for them. Thread-safe. */
public final class Cofactors {
    private final SystemLayout layout;
    private final SelectedInverse inverse;
    private final Border border;

    Cofactors(SystemLayout layout, SelectedInverse inverse, Border border) {
        this.layout = layout;
        this.inverse = inverse;
        this.border = border;
    }

    /** Writes the n by n block of a cluster's columns. */
    public void ofCluster(int cluster, double[] out) {
        inverse.gatherClique(cluster, out);
        if (!border.isEmpty()) {
            correct(layout.clusters().columns(cluster), out);
        }
    }

    /** Writes the square block of the columns of some blocks, all of which are in one clique of the pattern. */
    public void among(int[] blocks, double[] out) {
        among(blocks, blocks.length, out);
    }

    /** The same for the first blocks of a list. */
    public void among(int[] blocks, int count, double[] out) {
        inverse.gather(blocks, count, out);
        if (!border.isEmpty()) {
            correct(layout.unknowns().columnsOf(Arrays.copyOf(blocks, count)), out);
        }
    }

    /** Whether {@link #among} has the first blocks of a list although they may share no clique. */
    public boolean holds(int[] blocks, int count) {
        return inverse.holds(blocks, count);
    }

    private void correct(int[] columns, double[] out) {
        int n = columns.length;
        for (int a = 0; a < n; a++) {
            for (int b = 0; b <= a; b++) {
                out[a * n + b] -= border.correction(columns[a], columns[b]);
                out[b * n + a] = out[a * n + b];
            }
        }
    }

    /** Never negative, although rounding may make it so where a constraint or a condition leaves nothing. */
    public double diagonal(int column) {
        return Math.max(0, inverse.diagonal(column) - border.correction(column, column));
    }

    /** aᵀQa for each of some vectors, with the factor that these cofactors came from; never negative, like {@link #diagonal}. */
    double[] ofEach(Factor factor, int[][] columns, double[][] values) {
        double[] forms = factor.formOfEach(inverse, columns, values);
        Arrays.setAll(forms, k -> Math.max(0, forms[k] - border.correction(columns[k], values[k])));
        return forms;
    }

    /** aᵀQb for each two of some combinations of rows of A, for which the choice of datum does not matter. */
    double[] ofRows(Factor factor, int[] columns, double[][] rows) {
        return factor.forms(inverse, columns, rows);
    }

    /** East, north and up, with zeros for what is no unknown. */
    public Sym3 ofStation(int station) {
        Unknowns unknowns = layout.unknowns();
        int free = unknowns.free(station);
        double[] q = new double[9];
        if (free != Axes.NONE) {
            among(new int[] {unknowns.stationBlock(station)}, q);
        }
        // The block is spread out from its end, so that no entry is overwritten before it has moved.
        for (int at = 8, k = Integer.bitCount(free) * Integer.bitCount(free); free != Axes.XYZ && at >= 0; at--) {
            q[at] = Axes.has(free, at / 3) && Axes.has(free, at % 3) ? q[--k] : 0;
        }
        return new Sym3(Math.max(0, q[0]), q[1], q[2], Math.max(0, q[4]), q[5], Math.max(0, q[8]));
    }

    /** The sum of the cofactors of all stations' components along some {@link Axes}. */
    public double trace(int axes) {
        double trace = 0;
        if (axes == Axes.XYZ) {
            for (int column = 0; column < layout.unknowns().coordinates(); column++) {
                trace += diagonal(column);
            }
            return trace;
        }
        for (int station : layout.tour().stations()) {
            for (int axis = 0; axis < 3; axis++) {
                int column = layout.unknowns().column(station, axis);
                trace += column >= 0 && Axes.has(axes, axis) ? diagonal(column) : 0;
            }
        }
        return trace;
    }
}
