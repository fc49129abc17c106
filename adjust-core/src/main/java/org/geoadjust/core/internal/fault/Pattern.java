package org.geoadjust.core.internal.fault;

import java.util.Arrays;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.WeightMatrix;

/** The errors that one unit of some fault would put into the observed components. */
public final class Pattern {
    private final IntList rows = new IntList();
    private double[] errors = new double[4];

    public static Pattern unit(int row) {
        Pattern pattern = new Pattern();
        pattern.add(row, 1);
        return pattern;
    }

    /** A row is added once at most. */
    public void add(int row, double error) {
        if (error != 0) {
            if (rows.size() == errors.length) {
                errors = Arrays.copyOf(errors, 2 * errors.length);
            }
            errors[rows.size()] = error;
            rows.add(row);
        }
    }

    /** How many rows it touches. */
    public int size() {
        return rows.size();
    }

    public int row(int k) {
        return rows.get(k);
    }

    double error(int k) {
        return errors[k];
    }

    public double dot(double[] vector) {
        double sum = 0;
        for (int k = 0; k < rows.size(); k++) {
            sum += errors[k] * vector[rows.get(k)];
        }
        return sum;
    }

    /** About what it would add to vtpv if no coordinate could yield. */
    public double weight(WeightMatrix weights) {
        double sum = 0;
        for (int k = 0; k < rows.size(); k++) {
            sum += weight(k, weights);
        }
        return sum;
    }

    /** The share of its k-th row in that. */
    double weight(int k, WeightMatrix weights) {
        return errors[k] * errors[k] * weights.diagonal(rows.get(k));
    }

    /** This times P times another, exactly. Both have their rows ascending. */
    double weighted(Pattern other, WeightMatrix weights, Clusters clusters) {
        double sum = 0;
        for (int k = 0; k < size(); k++) {
            int cluster = clusters.of(row(k));
            int last = clusters.row(cluster, clusters.size(cluster) - 1);
            for (int j = other.from(clusters.row(cluster, 0)); j < other.size() && other.row(j) <= last; j++) {
                if (clusters.of(other.row(j)) == cluster) {
                    sum += errors[k]
                            * other.errors[j]
                            * weights.get(cluster, clusters.slot(row(k)), clusters.slot(other.row(j)));
                }
            }
        }
        return sum;
    }

    /** The first place whose row is not before a given one. */
    private int from(int row) {
        int low = 0;
        int high = size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (row(middle) < row) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public double[] dense(int size) {
        double[] dense = new double[size];
        addTo(dense, 1);
        return dense;
    }

    public void addTo(double[] vector, double size) {
        for (int k = 0; k < rows.size(); k++) {
            vector[rows.get(k)] += size * errors[k];
        }
    }
}
