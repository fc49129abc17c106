package org.geoadjust.core.internal.system;

import org.geoadjust.core.internal.geodesy.Sym3;

/** Products with three rows at once, in closed form, since a large GNSS network consists of little else. */
public final class Triples {
    private Triples() {}

    /** Writes three rows of P·A from a slot on, one after another, over the columns of their cluster. */
    public static void weighted(Linearisation equations, WeightMatrix weights, int cluster, int slot, double[] out) {
        Clusters clusters = equations.layout().clusters();
        int n = clusters.width(cluster);
        if (clusters.size(cluster) == 3) {
            times(weights.triple(cluster, 0, 0), equations.partials(), clusters.partialsAt(cluster, 0), n, out);
        } else {
            for (int k = 0; k < 3; k++) {
                equations.weightedRow(weights, cluster, slot + k, out, k * n);
            }
        }
    }

    /** Writes a matrix times three rows of length n. The rows may be those that it writes. */
    public static void times(Sym3 matrix, double[] rows, int at, int n, double[] out) {
        for (int j = 0; j < n; j++) {
            double x = rows[at + j];
            double y = rows[at + n + j];
            double z = rows[at + 2 * n + j];
            out[j] = matrix.xx() * x + matrix.xy() * y + matrix.xz() * z;
            out[n + j] = matrix.xy() * x + matrix.yy() * y + matrix.yz() * z;
            out[2 * n + j] = matrix.xz() * x + matrix.yz() * y + matrix.zz() * z;
        }
    }

    /** H·Q·Hᵀ for three rows H of length n and a symmetric Q. It also writes the three rows of H·Q. */
    public static Sym3 propagated(double[] rows, int at, int n, double[] q, double[] product) {
        double xx = 0;
        double xy = 0;
        double xz = 0;
        double yy = 0;
        double yz = 0;
        double zz = 0;
        for (int j = 0; j < n; j++) {
            double x = 0;
            double y = 0;
            double z = 0;
            for (int k = 0; k < n; k++) {
                double entry = q[j * n + k];
                x += entry * rows[at + k];
                y += entry * rows[at + n + k];
                z += entry * rows[at + 2 * n + k];
            }
            product[j] = x;
            product[n + j] = y;
            product[2 * n + j] = z;
            xx += rows[at + j] * x;
            xy += rows[at + j] * y;
            xz += rows[at + j] * z;
            yy += rows[at + n + j] * y;
            yz += rows[at + n + j] * z;
            zz += rows[at + 2 * n + j] * z;
        }
        return new Sym3(xx, xy, xz, yy, yz, zz);
    }
}
