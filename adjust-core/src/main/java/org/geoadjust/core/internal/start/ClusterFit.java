package org.geoadjust.core.internal.start;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * A layout of a cluster at which its weighted squares have a local minimum.
 *
 * @param misfits in standard deviations
 * @param spreads per member, the standard deviation of its place in metres
 */
record ClusterFit(Vec3[] layout, double[] misfits, double[] spreads) {
    private static final int MOST_STEPS = 60;
    /** The least damping keeps the equations of a cluster that can move from being singular. */
    private static final double LEAST_DAMPING = 1e-12;

    double squares() {
        return Doubles.dot(misfits, misfits);
    }

    /** By Levenberg's damped iteration; nothing if that does not settle. */
    static Optional<ClusterFit> from(Cluster cluster, Vec3[] start, Effort effort) {
        int n = 2 * cluster.members();
        Vec3[] layout = start;
        double damping = 1e-6;
        for (int step = 0; step < MOST_STEPS; step++) {
            effort.spend((long) cluster.rows() * (2 + cluster.members()));
            double[][] slopes = new double[cluster.rows()][n];
            double[] misfits = cluster.misfits(layout, slopes);
            DMatrixRMaj normals = new DMatrixRMaj(n, n);
            DMatrixRMaj pull = new DMatrixRMaj(n, 1);
            for (int row = 0; row < misfits.length; row++) {
                Doubles.add(pull.data, -misfits[row], slopes[row]);
                for (int column = 0; column < n; column++) {
                    if (slopes[row][column] != 0) {
                        Doubles.add(normals.data, column * n, slopes[row][column], slopes[row], 0, n);
                    }
                }
            }
            double before = Doubles.dot(misfits, misfits);
            double after = Double.POSITIVE_INFINITY;
            Vec3[] moved = layout;
            for (damping /= 100; !(after <= before) && damping < 1e3; ) {
                damping = Math.max(LEAST_DAMPING, 10 * damping);
                DMatrixRMaj move = new DMatrixRMaj(n, 1);
                CommonOps_DDRM.solve(damped(normals, damping), pull, move);
                moved = moved(layout, move.data);
                double[] left = cluster.misfits(moved, null);
                after = Double.isFinite(Doubles.dot(move.data, move.data)) ? Doubles.dot(left, left) : Double.NaN;
            }
            if (!(before - after > 1e-3 + 1e-5 * before)) {
                return Double.isFinite(before)
                        ? Optional.of(new ClusterFit(layout, misfits, spreads(normals)))
                        : Optional.empty();
            }
            layout = moved;
        }
        return Optional.empty();
    }

    private static DMatrixRMaj damped(DMatrixRMaj normals, double damping) {
        DMatrixRMaj damped = normals.copy();
        double added = damping * CommonOps_DDRM.trace(normals) / normals.numRows;
        for (int k = 0; k < damped.numRows; k++) {
            damped.add(k, k, added);
        }
        return damped;
    }

    private static Vec3[] moved(Vec3[] layout, double[] move) {
        Vec3[] moved = new Vec3[layout.length];
        Arrays.setAll(moved, k -> layout[k].plus(new Vec3(move[2 * k], move[2 * k + 1], 0)));
        return moved;
    }

    private static double[] spreads(DMatrixRMaj normals) {
        DMatrixRMaj cofactors = damped(normals, LEAST_DAMPING);
        CommonOps_DDRM.invert(cofactors);
        double[] spreads = new double[normals.numRows / 2];
        Arrays.setAll(spreads, k -> Math.sqrt(cofactors.get(2 * k, 2 * k) + cofactors.get(2 * k + 1, 2 * k + 1)));
        return spreads;
    }
}
