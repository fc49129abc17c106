package org.geoadjust.core.internal.diagnosis;

import java.util.Arrays;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.system.WeightMatrix;

/** The errors that one unit of some fault would put into the observed components. */
final class Pattern {
    private final IntList rows = new IntList();
    private double[] errors = new double[4];

    static Pattern unit(int row) {
        Pattern pattern = new Pattern();
        pattern.add(row, 1);
        return pattern;
    }

    void add(int row, double error) {
        if (error != 0) {
            if (rows.size() == errors.length) {
                errors = Arrays.copyOf(errors, 2 * errors.length);
            }
            errors[rows.size()] = error;
            rows.add(row);
        }
    }

    int firstRow() {
        return rows.get(0);
    }

    double dot(double[] vector) {
        double sum = 0;
        for (int k = 0; k < rows.size(); k++) {
            sum += errors[k] * vector[rows.get(k)];
        }
        return sum;
    }

    /** About what it would add to vtpv if no coordinate could yield. */
    double weight(WeightMatrix weights) {
        double sum = 0;
        for (int k = 0; k < rows.size(); k++) {
            sum += errors[k] * errors[k] * weights.diagonal(rows.get(k));
        }
        return sum;
    }

    double[] dense(int size) {
        double[] dense = new double[size];
        addTo(dense, 1);
        return dense;
    }

    void addTo(double[] vector, double size) {
        for (int k = 0; k < rows.size(); k++) {
            vector[rows.get(k)] += size * errors[k];
        }
    }
}
