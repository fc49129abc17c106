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
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.Linearisation;
import org.geoadjust.core.internal.system.SystemLayout;
import org.jspecify.annotations.Nullable;

/** Draws the errors of a network's observations. A sample depends only on the seed, its stream and its number. */
final class Sampler {
    /**
     * @param errors by row
     * @param spoilt the rows that the faults have made wrong; a moved mark leaves its rows sound
     */
    record Sample(double[] errors, BitSet spoilt, List<Suspect> faults) {}

    /** Calibration has samples of its own, so that the false-alarm rate reported is an honest one. */
    private static final int CALIBRATION_STREAM = 100;

    private final SystemLayout layout;
    private final Linearisation equations;
    private final SimulationOptions.Size size;
    private final long seed;
    private final double noise;
    private final Suspects suspects;

    /** Null where the faults are single components. */
    private final @Nullable Planter planter;

    /** Per cluster, the lower Cholesky factor of its covariance. */
    private final double[][] roots;

    /** The used rows, shuffled: samples take their first blunder from it in turn, so that all rows get equal shares. */
    private final int[] order;

    Sampler(Solution plan, Settings settings, Progress progress) {
        Fit fit = plan.fit();
        Plantable fault = SimulationOptions.fault(settings);
        planter = fault == Plantable.COMPONENT ? null : new Planter(plan, fault, settings, progress);
        suspects = new Suspects(fit);
        noise = settings.get(SimulationOptions.NOISE);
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

    /** How many faults a sample can hold. */
    int places() {
        return planter == null ? order.length : planter.places().size();
    }

    /** A sample for calibration, whose errors are as their sigmas say. */
    Sample clean(int number) {
        return draw(CALIBRATION_STREAM, number, 0, 1);
    }

    Sample draw(int number, int faults) {
        return draw(faults, number, faults, noise);
    }

    private Sample draw(int stream, int number, int count, double factor) {
        // Splitting scrambles the state, so that neighbouring numbers give unrelated sequences.
        SplittableRandom random = new SplittableRandom(seed << 32 | (long) stream << 24 | number).split();
        Clusters clusters = layout.clusters();
        double[] errors = new double[layout.components().count()];
        for (int row = 0; row < errors.length; row++) {
            // Errors are drawn in the order of the input, once for each cluster.
            int cluster = clusters.of(row);
            int m = clusters.isMeasured(row) && clusters.slot(row) == 0 ? clusters.size(cluster) : 0;
            for (int column = 0; column < m; column++) {
                double normal = factor * random.nextGaussian();
                for (int slot = column; slot < m; slot++) {
                    errors[clusters.row(cluster, slot)] += roots[cluster][slot * m + column] * normal;
                }
            }
        }
        Sample sample = new Sample(errors, new BitSet(), new ArrayList<>());
        if (planter == null) {
            blunder(sample, number, count, random);
        } else {
            plant(planter, sample, number, count, random);
        }
        if (layout.shared().weighted() > 0) {
            Doubles.add(errors, factor, equations.times(setupErrors(random)));
        }
        return sample;
    }

    /** A blunder replaces its component's own error, and leaves what it shares with others. */
    private void blunder(Sample sample, int number, int count, SplittableRandom random) {
        for (int row = order[number % order.length];
                sample.spoilt().cardinality() < count;
                row = order[random.nextInt(order.length)]) {
            if (!sample.spoilt().get(row)) {
                sample.spoilt().set(row);
                sample.faults().add(suspects.blunderIn(layout.components().owner(row)));
            }
            sample.errors()[row] =
                    sigmas(random) * Math.sqrt(layout.components().variance(row) + equations.setupVariance(row));
        }
    }

    private void plant(Planter faults, Sample sample, int number, int count, SplittableRandom random) {
        List<Suspect> places = faults.places();
        for (Suspect place = places.get(number % places.size());
                sample.faults().size() < count;
                place = places.get(random.nextInt(places.size()))) {
            if (!sample.faults().contains(place)) {
                sample.faults().add(place);
                faults.plant(place, sigmas(random), random, sample.errors());
                if (place.kind() != FaultKind.HELD_MARK) {
                    place.observations().stream().flatMapToInt(suspects::rows).forEach(sample.spoilt()::set);
                }
            }
        }
    }

    private double sigmas(SplittableRandom random) {
        double sigmas = size.least() + random.nextDouble() * (size.most() - size.least());
        return random.nextBoolean() ? sigmas : -sigmas;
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
