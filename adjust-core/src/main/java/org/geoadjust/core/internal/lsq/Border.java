package org.geoadjust.core.internal.lsq;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.datum.Constraints;

/**
 * Turns the pinned solution into the one under inner constraints, by a correction of low rank that fills nothing in.
 *
 * <p>With the constraints B, the pins E of weight W, and K = N + E·W·Eᵀ, put Z = [B E] and Y = K⁻¹Z. Then the
 * cofactors are Q = K⁻¹ − Y·T·Yᵀ with T = (ZᵀY − diag(0, W⁻¹))⁻¹. This is exact even where curvature leaves N only
 * nearly singular. Groups share no unknowns, so the same few solves serve all of them.
 */
final class Border {
    private final List<Constraints> groups;
    private final List<int[]> pins;

    /** Twice the most constraints in a group. */
    private final int width;

    private final int[] groupOf;

    /** Y and Y·T, a row of {@code width} for each column of the system. */
    private final double[] y;

    private final double[] yt;

    Border(Factorisation factorisation) {
        groups = factorisation.constraints();
        pins = factorisation.pins();
        int most = 0;
        for (Constraints group : groups) {
            most = Math.max(most, group.count());
        }
        width = 2 * most;
        int size = width == 0 ? 0 : factorisation.diagonal().length;
        groupOf = new int[size];
        Arrays.fill(groupOf, -1);
        y = new double[Math.multiplyExact(size, width)];
        yt = new double[y.length];
        for (int slot = 0; slot < width; slot++) {
            double[] column = new double[size];
            for (int group = 0; group < groups.size(); group++) {
                scatter(group, slot, column);
            }
            factorisation.factor().solve(column);
            for (int row = 0; row < size; row++) {
                y[row * width + slot] = column[row];
            }
        }
        for (int group = 0; group < groups.size(); group++) {
            finish(group, factorisation.diagonal());
        }
    }

    /** Writes one column of a group's Z. */
    private void scatter(int group, int slot, double[] column) {
        Constraints constraints = groups.get(group);
        if (slot < constraints.count()) {
            for (int k = 0; k < constraints.columns().length; k++) {
                column[constraints.columns()[k]] = constraints.directions()[slot][k];
            }
        } else if (slot < 2 * constraints.count()) {
            column[pins.get(group)[slot - constraints.count()]] = 1;
        }
    }

    /** A group's Zᵀ times a vector, whose entry for a column is at {@code offset + stride·column}. */
    private double[] project(int group, double[] vector, int offset, int stride) {
        Constraints constraints = groups.get(group);
        int count = constraints.count();
        double[] projected = new double[2 * count];
        for (int slot = 0; slot < count; slot++) {
            for (int k = 0; k < constraints.columns().length; k++) {
                projected[slot] += constraints.directions()[slot][k]
                        * vector[offset + stride * constraints.columns()[k]];
            }
            projected[count + slot] = vector[offset + stride * pins.get(group)[slot]];
        }
        return projected;
    }

    private void finish(int group, double[] diagonal) {
        int count = groups.get(group).count();
        int n = 2 * count;
        DMatrixRMaj t = new DMatrixRMaj(n, n);
        for (int slot = 0; slot < n; slot++) {
            System.arraycopy(project(group, y, slot, width), 0, t.data, slot * n, n);
        }
        for (int pin = 0; pin < count; pin++) {
            t.add(count + pin, count + pin, -1 / diagonal[pins.get(group)[pin]]);
        }
        CommonOps_DDRM.invert(t);
        // Only one triangle of Y·T·Yᵀ is ever used, so what rounding leaves unsymmetric would not cancel in A·Q·Aᵀ.
        DMatrixRMaj transposed = CommonOps_DDRM.transpose(t, null);
        CommonOps_DDRM.add(0.5, t, 0.5, transposed, t);
        for (int column : groups.get(group).columns()) {
            groupOf[column] = group;
            for (int slot = 0; slot < n; slot++) {
                Doubles.add(yt, column * width, y[column * width + slot], t.data, slot * n, n);
            }
        }
    }

    /** Corrects K⁻¹b to Q·b. */
    void constrain(double[] solution) {
        for (int group = 0; group < groups.size(); group++) {
            correct(group, solution, project(group, solution, 0, 1));
        }
    }

    /** Corrects an addition to a step, so that their sum meets the constraints. */
    void constrain(double[] addition, double[] step) {
        for (int group = 0; group < groups.size(); group++) {
            double[] excess = project(group, addition, 0, 1);
            double[] soFar = project(group, step, 0, 1);
            for (int slot = 0; slot < groups.get(group).count(); slot++) {
                excess[slot] += soFar[slot] - groups.get(group).target()[slot];
            }
            correct(group, addition, excess);
        }
    }

    private void correct(int group, double[] solution, double[] excess) {
        for (int column : groups.get(group).columns()) {
            solution[column] -= Doubles.dot(yt, column * width, excess, 0, excess.length);
        }
    }

    boolean isEmpty() {
        return width == 0;
    }

    /** What to take off an entry of K⁻¹ to get that of Q. */
    double correction(int a, int b) {
        return width == 0 || groupOf[a] != groupOf[b] ? 0 : Doubles.dot(yt, a * width, y, b * width, width);
    }

    /** What to take off aᵀK⁻¹a to get aᵀQa, for a sparse vector a. */
    double correction(int[] columns, double[] values) {
        Map<Integer, double[]> sums = new TreeMap<>();
        for (int k = 0; width > 0 && k < columns.length; k++) {
            double[] sum = sums.computeIfAbsent(groupOf[columns[k]], group -> new double[2 * width]);
            Doubles.add(sum, 0, values[k], yt, columns[k] * width, width);
            Doubles.add(sum, width, values[k], y, columns[k] * width, width);
        }
        double total = 0;
        for (double[] sum : sums.values()) {
            total += Doubles.dot(sum, 0, sum, width, width);
        }
        return total;
    }

    /** Over a group's columns: how the network follows each of its pins, which is its exact datum motion. */
    double[][] motions(int group) {
        Constraints constraints = groups.get(group);
        int count = constraints.count();
        double[][] motions = new double[count][constraints.columns().length];
        for (int pin = 0; pin < count; pin++) {
            double atPin = y[pins.get(group)[pin] * width + count + pin];
            for (int k = 0; k < constraints.columns().length; k++) {
                motions[pin][k] = y[constraints.columns()[k] * width + count + pin] / atPin;
            }
        }
        return motions;
    }
}
