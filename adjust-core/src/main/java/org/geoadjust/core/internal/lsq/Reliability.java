package org.geoadjust.core.internal.lsq;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.system.ClusterBuffer;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.Triples;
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

    /** The diagonal of A·Q·Aᵀ, which is what Qv lacks of C. */
    private final double[] adjusted;

    private final double[] r;
    private final double[] m;

    /** The same, and r, for residuals that include the shared errors of the setups; the same arrays if there are none. */
    private final double[] wholeAdjusted;

    private final double[] wholeR;
    private final double[] g;

    /** Per row, whether it has weight and Mᵢᵢ is more than {@link #NO_CHECK} of Pᵢᵢ. */
    private final boolean[] checked;

    /**
     * Per block of a station, as bits of a double: the square of its largest shift by a blunder that gives one of its own
     * rows w = 1.
     */
    private final AtomicLongArray shifts;

    Reliability(Fit fit, Cofactors cofactors, Progress progress) {
        this.fit = fit;
        clusters = fit.layout().clusters();
        weights = fit.weightMatrix();
        adjusted = new double[fit.v().length];
        r = new double[adjusted.length];
        m = new double[adjusted.length];
        checked = new boolean[adjusted.length];
        boolean shared = fit.layout().shared().weighted() > 0;
        wholeAdjusted = shared ? new double[adjusted.length] : adjusted;
        wholeR = shared ? new double[adjusted.length] : r;
        g = fit.used() == clusters.measuredRows() ? fit.g() : fit.g().clone();
        shifts = new AtomicLongArray(fit.layout().unknowns().setBlock(0));
        Parallel.ranges(clusters.measured(), progress, (from, to) -> {
            ClusterBuffer block = new ClusterBuffer();
            ClusterBuffer row = new ClusterBuffer();
            ClusterBuffer product = new ClusterBuffer();
            for (int cluster = from; cluster < to; cluster++) {
                int n = clusters.width(cluster);
                double[] q = block.of(n * n);
                cofactors.ofCluster(cluster, q);
                assess(cluster, q, row.of(n), product.of(3 * n));
            }
        });
    }

    /** Nearly all clusters are one scalar or one vector with all its weight, which have closed forms. */
    private void assess(int cluster, double[] q, double[] row, double[] product) {
        int size = clusters.size(cluster);
        boolean plain = fit.layout().shared().weighted() == 0 && clusters.isSingle(cluster);
        for (int slot = 0; plain && slot < size; slot++) {
            plain = !fit.weights().isRejected(clusters.row(cluster, slot));
        }
        if (plain && size == 1) {
            assessScalar(cluster, q, product);
        } else if (plain && size == 3) {
            assessVector(cluster, q, product);
        } else {
            for (int slot = 0; slot < size; slot++) {
                if (weights.uses(clusters.row(cluster, slot))) {
                    assessUsed(cluster, slot, q, row, product);
                } else {
                    assessRejected(cluster, slot, q, row, product);
                }
            }
        }
    }

    private void assessScalar(int cluster, double[] q, double[] shift) {
        int row = clusters.row(cluster, 0);
        int n = clusters.width(cluster);
        double[] partials = fit.equations().partials();
        int at = clusters.partialsAt(cluster, 0);
        double weight = weights.get(cluster, 0, 0);
        double variance = 0;
        for (int j = 0; j < n; j++) {
            double sum = Doubles.dot(q, j * n, partials, at, n);
            variance += partials[at + j] * sum;
            shift[j] = weight * sum;
        }
        adjusted[row] = variance;
        r[row] = 1 - weight * variance;
        m[row] = weight * r[row];
        checked[row] = m[row] > NO_CHECK * weight;
        noteShiftsOfSingle(cluster, shift);
    }

    private void assessVector(int cluster, double[] q, double[] shift) {
        int n = clusters.width(cluster);
        Sym3 covariance = Triples.propagated(fit.equations().partials(), clusters.partialsAt(cluster, 0), n, q, shift);
        Sym3 p = weights.triple(cluster, 0, 0);
        Triples.times(p, shift, 0, n, shift);
        for (int slot = 0; slot < 3; slot++) {
            int row = clusters.row(cluster, slot);
            Vec3 weight = p.row(slot);
            Vec3 taken = covariance.times(weight);
            adjusted[row] = covariance.row(slot).get(slot);
            r[row] = 1 - taken.get(slot);
            m[row] = weight.get(slot) - weight.dot(taken);
            checked[row] = m[row] > NO_CHECK * weight.get(slot);
        }
        noteShiftsOfSingle(cluster, shift);
    }

    /**
     * The cluster of a single observation begins with the blocks of its stations.
     *
     * @param shift of the cluster's columns by a unit error in each row in turn
     */
    private void noteShiftsOfSingle(int cluster, double[] shift) {
        int n = clusters.width(cluster);
        for (int k = 0, place = 0; place < n && clusters.block(cluster, k) < shifts.length(); k++) {
            int block = clusters.block(cluster, k);
            int width = fit.layout().unknowns().width(block);
            double largest = 0;
            for (int slot = 0; slot < clusters.size(cluster); slot++) {
                int row = clusters.row(cluster, slot);
                if (checked[row]) {
                    largest = Math.max(largest, squares(shift, slot * n + place, width) / m[row]);
                }
            }
            noteShift(block, largest);
            place += width;
        }
    }

    /** Of the one to three coordinates of a station. */
    private static double squares(double[] shift, int at, int width) {
        double sum = shift[at] * shift[at];
        sum += width > 1 ? shift[at + 1] * shift[at + 1] : 0;
        return sum + (width > 2 ? shift[at + 2] * shift[at + 2] : 0);
    }

    private void noteShift(int block, double squared) {
        // Positive doubles are ordered like their bits.
        long bits = Double.doubleToLongBits(squared);
        if (bits > shifts.get(block)) {
            shifts.accumulateAndGet(block, bits, Math::max);
        }
    }

    private void assessUsed(int cluster, int slot, double[] q, double[] weighted, double[] product) {
        int row = clusters.row(cluster, slot);
        int n = clusters.width(cluster);
        double[] partials = fit.equations().partials();
        int at = clusters.partialsAt(cluster, slot);
        multiply(q, n, partials, at, product);
        adjusted[row] = Doubles.dot(partials, at, product, 0, n);
        fit.equations().weightedRow(weights, cluster, slot, weighted, 0);
        multiply(q, n, weighted, 0, product);
        r[row] = 1 - Doubles.dot(partials, at, product, 0, n);
        m[row] = weights.get(cluster, slot, slot) - Doubles.dot(weighted, 0, product, 0, n);
        checked[row] = m[row] > NO_CHECK * weights.get(cluster, slot, slot);
        if (checked[row]) {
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
        wholeAdjusted[row] = Doubles.dot(cleared, 0, product, 0, n);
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
                noteShift(block, squares(shift, place, unknowns.width(block)) / m[row]);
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
            checked[row] = false;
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
        return checked[row];
    }

    /** The cofactor of a used row's residual. */
    public double qv(int row) {
        return weights.uses(row) ? Math.max(0, weights.variance(row) - adjusted[row]) : 0;
    }

    /** The redundancy number; 0 for a row without weight. */
    public double r(int row) {
        return r[row];
    }

    /** The cofactor of {@link Fit#wholeV}. */
    public double wholeQv(int row) {
        return weights.uses(row)
                ? Math.max(0, weights.variance(row) + fit.equations().setupVariance(row) - wholeAdjusted[row])
                : 0;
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
        int block = fit.layout().unknowns().stationBlock(station);
        return block < 0 ? 0 : delta * Math.sqrt(Double.longBitsToDouble(shifts.get(block)));
    }

    double redundancy() {
        double sum = 0;
        for (double share : wholeR) {
            sum += share;
        }
        return sum;
    }
}
