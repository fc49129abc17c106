package org.geoadjust.core.internal.lsq;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.system.ClusterBuffer;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.Unknowns;
import org.geoadjust.core.internal.system.WeightMatrix;

/**
 * How well the other observations check each row: the diagonals of Qv = C − A·Q·Aᵀ, of Qv·P and of M = P·Qv·P. Each
 * cluster needs only its own block of Q.
 */
public final class Reliability {
    /** A row is unchecked if Mᵢᵢ is at most this share of Pᵢᵢ. */
    public static final double NO_CHECK = 1e-8;

    private final Fit fit;
    private final Clusters clusters;
    private final WeightMatrix weights;
    private final double[] qv;
    private final double[] r;
    private final double[] m;

    /** As qv and r, for residuals that include the shared errors of the setups; the same arrays if there are none. */
    private final double[] wholeQv;

    private final double[] wholeR;
    private final double[] g;

    /** Per station, as bits of a double: its largest shift by a blunder that gives one of its own rows w = 1. */
    private final AtomicLongArray shifts;

    Reliability(Fit fit, Cofactors cofactors, Progress progress) {
        this.fit = fit;
        clusters = fit.layout().clusters();
        weights = fit.weightMatrix();
        qv = new double[fit.v().length];
        r = new double[qv.length];
        m = new double[qv.length];
        boolean shared = fit.layout().shared().weighted() > 0;
        wholeQv = shared ? new double[qv.length] : qv;
        wholeR = shared ? new double[qv.length] : r;
        g = fit.g().clone();
        shifts = new AtomicLongArray(fit.layout().network().stations().size());
        Parallel.ranges(clusters.measured(), progress, (from, to) -> {
            ClusterBuffer block = new ClusterBuffer();
            ClusterBuffer row = new ClusterBuffer();
            ClusterBuffer product = new ClusterBuffer();
            for (int cluster = from; cluster < to; cluster++) {
                int n = clusters.width(cluster);
                double[] q = block.of(n * n);
                cofactors.ofCluster(cluster, q);
                for (int slot = 0; slot < clusters.size(cluster); slot++) {
                    if (weights.uses(clusters.row(cluster, slot))) {
                        assessUsed(cluster, slot, q, row.of(n), product.of(n));
                    } else {
                        assessRejected(cluster, slot, q, row.of(n), product.of(n));
                    }
                }
            }
        });
    }

    private void assessUsed(int cluster, int slot, double[] q, double[] weighted, double[] product) {
        int row = clusters.row(cluster, slot);
        int n = clusters.width(cluster);
        double[] partials = fit.equations().partials();
        int at = clusters.partialsAt(cluster, slot);
        multiply(q, n, partials, at, product);
        qv[row] = Math.max(0, weights.covariance(cluster, slot, slot) - Doubles.dot(partials, at, product, 0, n));
        fit.equations().weightedRow(weights, cluster, slot, weighted, 0);
        multiply(q, n, weighted, 0, product);
        r[row] = 1 - Doubles.dot(partials, at, product, 0, n);
        m[row] = weights.get(cluster, slot, slot) - Doubles.dot(weighted, 0, product, 0, n);
        if (isChecked(row)) {
            noteShifts(row, product);
        }
        if (fit.layout().shared().weighted() > 0) {
            assessWhole(cluster, slot, q, weighted, product);
        }
    }

    /**
     * The same formulas hold for the covariance C + BΣBᵀ, with the row of A cleared of B.
     *
     * @param product Q times the row of P·A; overwritten
     */
    private void assessWhole(int cluster, int slot, double[] q, double[] cleared, double[] product) {
        int row = clusters.row(cluster, slot);
        int n = clusters.width(cluster);
        for (int place = 0; place < n; place++) {
            boolean ofSetup = fit.layout().setupWeight(clusters.column(cluster, place)) > 0;
            cleared[place] = ofSetup ? 0 : fit.equations().partials()[clusters.partialsAt(cluster, slot) + place];
        }
        wholeR[row] = 1 - Doubles.dot(cleared, 0, product, 0, n);
        multiply(q, n, cleared, 0, product);
        double variance =
                weights.covariance(cluster, slot, slot) + fit.equations().setupVariance(row);
        wholeQv[row] = Math.max(0, variance - Doubles.dot(cleared, 0, product, 0, n));
    }

    /** @param shift of the cluster's columns by a unit error in the row */
    private void noteShifts(int row, double[] shift) {
        Unknowns unknowns = fit.layout().unknowns();
        Observation observation = fit.layout().components().observation(row);
        for (int end = 0; end < observation.ends(); end++) {
            int station = observation.station(end);
            int block = unknowns.stationBlock(station);
            if (block >= 0) {
                int place = clusters.place(clusters.of(row), unknowns.start(block));
                double squared = Doubles.dot(shift, place, shift, place, Integer.bitCount(unknowns.free(station)));
                // Positive doubles are ordered like their bits.
                long bits = Double.doubleToLongBits(Math.sqrt(squared / m[row]));
                if (bits > shifts.get(station)) {
                    shifts.accumulateAndGet(station, bits, Math::max);
                }
            }
        }
    }

    /** Gives a rejected row the g and M that it would have if it alone were taken back. */
    private void assessRejected(int cluster, int slot, double[] q, double[] partials, double[] product) {
        int row = clusters.row(cluster, slot);
        int n = clusters.width(cluster);
        double[] all = fit.equations().partials();
        System.arraycopy(all, clusters.partialsAt(cluster, slot), partials, 0, n);
        double residual = fit.v()[row];
        double variance = weights.covariance(cluster, slot, slot);
        for (int other = 0; other < clusters.size(cluster); other++) {
            double regression = 0;
            for (int k = 0; k < clusters.size(cluster); k++) {
                regression += weights.covariance(cluster, slot, k) * weights.get(cluster, k, other);
            }
            residual -= regression * fit.v()[clusters.row(cluster, other)];
            variance -= regression * weights.covariance(cluster, slot, other);
            Doubles.add(partials, 0, -regression, all, clusters.partialsAt(cluster, other), n);
        }
        multiply(q, n, partials, 0, product);
        m[row] = 1 / (variance + Doubles.dot(partials, 0, product, 0, n));
        g[row] = residual * m[row];
    }

    private static void multiply(double[] q, int n, double[] vector, int at, double[] product) {
        Arrays.fill(product, 0, n, 0);
        for (int k = 0; k < n; k++) {
            if (vector[at + k] != 0) {
                Doubles.add(product, 0, vector[at + k], q, k * n, n);
            }
        }
    }

    /** Makes these rows unchecked. */
    void clear(int[] rows) {
        for (int row : rows) {
            m[row] = 0;
            r[row] = 0;
            wholeR[row] = 0;
        }
    }

    public Fit fit() {
        return fit;
    }

    /** Whether a row has weight, and a blunder in it would show. */
    public boolean isChecked(int row) {
        return weights.uses(row) && m[row] > NO_CHECK * weights.diagonal(row);
    }

    /** The cofactor of a used row's residual. */
    public double qv(int row) {
        return qv[row];
    }

    /** The redundancy number; 0 for a row without weight. */
    public double r(int row) {
        return r[row];
    }

    /** The cofactor of {@link Fit#wholeV}. */
    public double wholeQv(int row) {
        return wholeQv[row];
    }

    /** The redundancy number of {@link Fit#wholeV}. These sum to the degrees of freedom. */
    public double wholeR(int row) {
        return wholeR[row];
    }

    /** Mᵢᵢ. */
    public double m(int row) {
        return m[row];
    }

    /** Baarda's statistic, of a checked or a rejected row. */
    public double w(int row) {
        return g[row] / Math.sqrt(m[row]);
    }

    /** By how much the observed value is too large, if this row alone is wrong. */
    public double blunder(int row) {
        return -g[row] / m[row];
    }

    /** The minimal detectable blunder for the non-centrality δ; NaN unless the row is checked. */
    public double mdb(int row, double delta) {
        return isChecked(row) ? delta / Math.sqrt(m[row]) : Double.NaN;
    }

    /** The bias-to-noise ratio for the non-centrality δ; NaN unless the row is checked. */
    public double bnr(int row, double delta) {
        return isChecked(row) ? delta * Math.sqrt(Math.max(0, weights.diagonal(row) / m[row] - 1)) : Double.NaN;
    }

    /** A station's largest shift by a minimal detectable blunder in one of its own checked rows. */
    public double largestShift(int station, double delta) {
        return delta * Double.longBitsToDouble(shifts.get(station));
    }

    double redundancy() {
        double sum = 0;
        for (double share : wholeR) {
            sum += share;
        }
        return sum;
    }
}
