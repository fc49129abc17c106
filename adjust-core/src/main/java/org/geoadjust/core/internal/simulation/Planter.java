package org.geoadjust.core.internal.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.ValueTypes;

/** Adds faults that spoil several components to a sample's errors. Thread-safe. */
final class Planter {
    /** A fault is unchecked if the residuals show less than this share of its weighted squares. */
    private static final double LEAST_SHOWN = 1e-3;

    private final Solution solution;
    private final Fit fit;
    private final Suspects suspects;
    private final List<Suspect> places = new ArrayList<>();

    /** @throws GeoAdjustException if the network has no place for such a fault */
    Planter(Solution solution, Plantable fault, Settings settings, Progress progress) {
        this.solution = solution;
        fit = solution.fit();
        suspects = new Suspects(fit);
        List<Suspect> all = new ArrayList<>(suspects.ofKind(fault.kind()));
        Collections.shuffle(all, new Random(settings.get(SimulationOptions.SEED)));
        // Each test costs a solve, and more places than samples would not be used.
        for (int k = 0; k < all.size() && places.size() < settings.get(SimulationOptions.SAMPLES); k++) {
            progress.checkCancelled();
            if (isChecked(all.get(k))) {
                places.add(all.get(k));
            }
        }
        if (places.isEmpty()) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "--fault " + ValueTypes.word(fault) + " needs " + fault.needs()
                            + " that other observations check, and this network has none.");
        }
    }

    /** Those that something checks, shuffled. */
    List<Suspect> places() {
        return places;
    }

    private boolean isChecked(Suspect place) {
        double[] errors = shape(place, new SplittableRandom(0));
        return Doubles.dot(errors, solution.misfitOf(errors))
                > LEAST_SHOWN * Doubles.dot(errors, fit.weightMatrix().times(errors));
    }

    /**
     * Scales the fault b so that bᵀPb is the square of its size for each component of its observations. P lacks the
     * errors of setups, so each entry is first shrunk by the share of its sigma that P does know.
     *
     * @param sigmas its size, with a sign
     */
    void plant(Suspect place, double sigmas, SplittableRandom random, double[] errors) {
        double[] shape = shape(place, random);
        double[] judged = new double[shape.length];
        int[] rows = rows(place).toArray();
        for (int row : rows) {
            double own = fit.layout().components().variance(row);
            judged[row] = shape[row] * Math.sqrt(own / (own + fit.equations().setupVariance(row)));
        }
        double squares = Doubles.dot(judged, fit.weightMatrix().times(judged));
        Doubles.add(errors, sigmas * Math.sqrt(rows.length / squares), shape);
    }

    private IntStream rows(Suspect place) {
        return place.observations().stream().flatMapToInt(suspects::rows);
    }

    /** The errors of a fault of any size, in a random direction. */
    private double[] shape(Suspect place, SplittableRandom random) {
        double[] shape = new double[fit.v().length];
        if (place.kind().rejects()) {
            rows(place)
                    .forEach(row -> shape[row] = random.nextGaussian()
                            * Math.sqrt(fit.layout().components().variance(row)));
        }
        for (int axis = 0; axis < 3; axis++) {
            if (Axes.has(place.axes(), axis)) {
                Doubles.add(shape, random.nextGaussian(), suspects.displacement(place, axis));
            }
        }
        return shape;
    }
}
