package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.internal.Doubles;

/**
 * All that one fault of several sizes could do to the residuals. A mark can be checked far better in one direction than in another,
 * as by distances along the line to a second mark and by one azimuth across it. Its moves east and north then both show mostly the
 * strong check, and only a mix of them shows that it can stand in for the azimuth.
 */
final class FaultSpan {
    /** Faults whose tests correlate more than this are estimated together. */
    private static final double CORRELATED = 0.1;

    private final Products products;
    private final List<Products.Half> halves;

    /** Mixes of the halves, each with a product of 1 with itself. */
    private final List<double[]> mixes = new ArrayList<>();

    /** @param mixed whether the patterns are made independent of each other, by Gram-Schmidt in the metric M, or taken as they are */
    FaultSpan(Products products, List<Products.Half> halves, boolean mixed) {
        this.products = products;
        this.halves = halves;
        double[][] own = productsWith(this);
        for (int k = 0; k < halves.size(); k++) {
            double[] mix = new double[halves.size()];
            mix[k] = 1;
            if (mixed) {
                mixes.forEach(earlier -> Doubles.add(mix, -between(mix, own, earlier), earlier));
            }
            double shown = between(mix, own, mix);
            Pattern pattern = halves.get(k).pattern();
            if (shown > SearchWindow.UNCHECKED * products.weighted(pattern, pattern)) {
                Doubles.scale(mix, 1 / Math.sqrt(shown));
                mixes.add(mix);
            }
        }
    }

    static FaultSpan of(Products products, SuspectedFault suspect, boolean mixed) {
        return new FaultSpan(
                products, suspect.patterns().stream().map(products::half).toList(), mixed);
    }

    /** Whether the test of some size of this fault correlates with that of some size of another. */
    boolean correlates(FaultSpan other) {
        double[][] shared = productsWith(other);
        for (double[] mix : mixes) {
            for (double[] otherMix : other.mixes) {
                if (Math.abs(between(mix, shared, otherMix)) > CORRELATED) {
                    return true;
                }
            }
        }
        return false;
    }

    private double[][] productsWith(FaultSpan other) {
        double[][] matrix = new double[halves.size()][other.halves.size()];
        for (int a = 0; a < matrix.length; a++) {
            for (int b = 0; b < matrix[a].length; b++) {
                matrix[a][b] = products.of(halves.get(a), other.halves.get(b));
            }
        }
        return matrix;
    }

    private static double between(double[] left, double[][] matrix, double[] right) {
        double sum = 0;
        for (int a = 0; a < left.length; a++) {
            sum += left[a] * Doubles.dot(matrix[a], right);
        }
        return sum;
    }
}
