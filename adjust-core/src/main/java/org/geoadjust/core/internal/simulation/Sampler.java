package org.geoadjust.core.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.Linearisation;
import org.geoadjust.core.internal.system.SystemLayout;

/** Draws the errors of a network's observations. A sample depends only on the seed, its stream and its number. */
final class Sampler {
    /** @param errors by row */
    record Sample(double[] errors, BitSet blunders) {}

    private final SystemLayout layout;
    private final Linearisation equations;
    private final SimulationOptions.Size size;
    private final long seed;

    /** Per cluster, the lower Cholesky factor of its covariance. */
    private final double[][] roots;

    /** The used rows, shuffled: samples take their first blunder from it in turn, so that all rows get equal shares. */
    private final int[] order;

    Sampler(Fit fit, Settings settings) {
        layout = fit.layout();
        equations = fit.equations();
        size = settings.get(SimulationOptions.BLUNDER_SIZE);
        seed = settings.get(SimulationOptions.SEED);
        roots = IntStream.range(0, layout.clusters().measured())
                .mapToObj(this::root)
                .toArray(double[][]::new);
        List<Integer> rows =
                new ArrayList<>(Arrays.stream(fit.usedRows()).boxed().toList());
        Collections.shuffle(rows, new Random(seed));
        order = rows.stream().mapToInt(row -> row).toArray();
    }

    private double[] root(int cluster) {
        int m = layout.clusters().size(cluster);
        DMatrixRMaj covariance = new DMatrixRMaj(m, m);
        for (int k = 0; k < m * m; k++) {
            covariance.data[k] = layout.covariances().get(cluster, k / m, k % m);
        }
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(m, true);
        cholesky.decompose(covariance);
        return cholesky.getT(new DMatrixRMaj(m, m)).data;
    }

    /** A blunder replaces its component's own error, and leaves what it shares with others. */
    Sample draw(int stream, int number, int blunders) {
        // Splitting scrambles the state, so that neighbouring numbers give unrelated sequences.
        SplittableRandom random = new SplittableRandom(seed << 32 | (long) stream << 24 | number).split();
        Clusters clusters = layout.clusters();
        double[] errors = new double[layout.components().count()];
        for (int cluster = 0; cluster < roots.length; cluster++) {
            int m = clusters.size(cluster);
            for (int column = 0; column < m; column++) {
                double normal = random.nextGaussian();
                for (int slot = column; slot < m; slot++) {
                    errors[clusters.row(cluster, slot)] += roots[cluster][slot * m + column] * normal;
                }
            }
        }
        BitSet spoilt = new BitSet();
        for (int row = order[number % order.length];
                spoilt.cardinality() < blunders;
                row = order[random.nextInt(order.length)]) {
            spoilt.set(row);
            double sigmas = size.least() + random.nextDouble() * (size.most() - size.least());
            errors[row] = (random.nextBoolean() ? sigmas : -sigmas)
                    * Math.sqrt(layout.components().variance(row) + equations.setupVariance(row));
        }
        if (layout.shared().weighted() > 0) {
            Doubles.add(errors, 1, equations.times(setupErrors(random)));
        }
        return new Sample(errors, spoilt);
    }

    /** One draw for each instrument and target, over the columns. */
    private double[] setupErrors(SplittableRandom random) {
        double[] errors = new double[layout.unknowns().columns()];
        for (int column = layout.unknowns().firstShared(); column < errors.length; column++) {
            double weight = layout.setupWeight(column);
            errors[column] = weight > 0 ? random.nextGaussian() / Math.sqrt(weight) : 0;
        }
        return errors;
    }
}
