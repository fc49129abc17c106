package org.geoadjust.core.internal.lsq;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.datum.CommonMotion;
import org.geoadjust.core.internal.datum.Constraints;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.SystemLayout;
import org.geoadjust.core.internal.system.Unknowns;

/** Traces a singular normal matrix to the stations that can move, and to the conditions that are in each other's way. */
final class Defects {
    /** Deficient coordinates are moved by a metre or two; a station that follows by less than this stays put. */
    private static final double MOVES_METRES = 1e-4;

    /**
     * A displacement whose weighted squares are under this share of what its coordinates would cost one by one is
     * free. A traverse of 1000 legs, open at one end, has about 10⁻¹².
     */
    private static final double FREE_SHARE = 1e-16;

    /**
     * The share of a chain's bending falls with the fourth power of its length, and so passes any limit for a pivot.
     * Where more stations than this move, and the observations resist by more than rounding, the network is too slender
     * to be solved, and it would be wrong to call those stations undetermined or to set them aside.
     */
    private static final int SLENDER_STATIONS = 1000;

    private static final double RESISTED_SHARE = 1e-18;

    private final Factorisation factorisation;
    private final SystemLayout layout;
    private final Unknowns unknowns;
    private final SplittableRandom random = new SplittableRandom(1);

    /** Displacements over all columns that no observation notices. */
    private final List<double[]> unnoticed = new ArrayList<>();

    Defects(Factorisation factorisation) {
        this.factorisation = factorisation;
        layout = factorisation.equations().layout();
        unknowns = layout.unknowns();
        if (Arrays.stream(factorisation.deficient()).anyMatch(column -> column < unknowns.count())) {
            // Two mixes, so that no station stays put by chance.
            unnoticed.add(mixOfDeficient());
            unnoticed.add(mixOfDeficient());
        }
        probe();
    }

    boolean any() {
        return factorisation.deficient().length > 0 || !unnoticed.isEmpty();
    }

    private double[] mixOfDeficient() {
        double[] mix = new double[unknowns.columns()];
        for (int column : factorisation.deficient()) {
            if (column < unknowns.count()) {
                double weight =
                        factorisation.diagonal()[column] > 0 ? factorisation.diagonal()[column] : 1;
                double size = column < unknowns.coordinates() ? 1 : 1e-2;
                mix[column] = weight * size * random.nextDouble(1, 2);
            }
        }
        factorisation.factor().solve(mix);
        return mix;
    }

    /**
     * Rounding can leave a pivot that should be zero well above any tolerance, as when a large part hangs on a hinge.
     * One step of inverse iteration finds the weakest displacement, and A tells exactly whether anything resists it.
     */
    private void probe() {
        double[] diagonal = factorisation.diagonal();
        double[] weakest = new double[unknowns.columns()];
        for (int column = 0; column < unknowns.count(); column++) {
            weakest[column] = Math.sqrt(diagonal[column]) * random.nextDouble(-1, 1);
        }
        factorisation.factor().solve(weakest);
        double cost = factorisation.equations().resistance(factorisation.weights(), weakest);
        for (int column = unknowns.firstShared(); column < unknowns.count(); column++) {
            cost += layout.setupWeight(column) * weakest[column] * weakest[column];
        }
        List<int[]> weighted = new ArrayList<>(factorisation.pins());
        weighted.add(factorisation.deficient());
        for (int[] columns : weighted) {
            for (int column : columns) {
                cost += column < unknowns.count() ? diagonal[column] * weakest[column] * weakest[column] : 0;
            }
        }
        double costOneByOne = 0;
        for (int column = 0; column < unknowns.count(); column++) {
            costOneByOne += diagonal[column] * weakest[column] * weakest[column];
        }
        // Where conditions hold everything, the solve gives only rounding, which no observation resists either.
        if (costOneByOne > 1 && cost < FREE_SHARE * costOneByOne) {
            Doubles.scale(weakest, 1 / Doubles.largest(Arrays.copyOf(weakest, unknowns.count())));
            unnoticed.add(weakest);
        }
    }

    List<Problem> problems() {
        List<Problem> problems = new ArrayList<>(undeterminedParameters());
        if (problems.isEmpty()) {
            List<Problem> loose = looseStations();
            boolean slender = loose.size() > SLENDER_STATIONS
                    && unnoticed.stream().allMatch(move -> share(move) > RESISTED_SHARE);
            problems.addAll(slender ? Solution.illConditioned().problems() : loose);
        }
        problems.addAll(dependentConditions());
        if (problems.isEmpty()) {
            problems.add(Problem.of("singular", "The observations do not determine the network; run check on it."));
        }
        return problems;
    }

    /** The weighted squares of a displacement, as a share of what its coordinates would cost one by one. */
    private double share(double[] displacement) {

        double oneByOne = 0;
        for (int column = 0; column < unknowns.count(); column++) {
            oneByOne += factorisation.diagonal()[column] * displacement[column] * displacement[column];
        }
        return factorisation.equations().resistance(factorisation.weights(), displacement) / oneByOne;
    }

    private List<Problem> undeterminedParameters() {
        List<Problem> problems = new ArrayList<>();
        for (int k = 0; k < unknowns.parameters().size(); k++) {
            int column = unknowns.start(unknowns.parameterBlock(k));
            if (unnoticed.stream().anyMatch(displacement -> Math.abs(displacement[column]) > 1e-9)) {
                ModelOptions.Estimated parameter = unknowns.parameters().get(k);
                problems.add(Problem.of(
                        "parameter",
                        "The " + parameter.effect().label() + " of group " + parameter.group()
                                + " cannot be told from the coordinates: add control or other observations, or leave it"
                                + " out of --estimate."));
            }
        }
        return problems;
    }

    private List<Problem> looseStations() {
        int[] loose = new int[layout.network().stations().size()];
        for (double[] displacement : unnoticed) {
            double[] tolerance = Doubles.filled(unknowns.coordinates(), MOVES_METRES);
            for (Constraints group : factorisation.constraints()) {
                CommonMotion.remove(unknowns, group.columns(), group.motions(), displacement, tolerance);
            }
            for (int station = 0; station < loose.length; station++) {
                Vec3 move = unknowns.ofStation(station, displacement);
                double least = Math.max(MOVES_METRES, 1e-2 * move.length());
                for (int axis = 0; axis < 3; axis++) {
                    loose[station] |= Math.abs(move.get(axis)) >= least ? 1 << axis : 0;
                }
            }
        }
        List<Problem> problems = new ArrayList<>();
        for (int station = 0; station < loose.length; station++) {
            if (loose[station] != Axes.NONE) {
                problems.add(looseStation(layout.network().stations().get(station), loose[station]));
            }
        }
        return problems;
    }

    private static Problem looseStation(Station station, int axes) {
        List<String> names = List.of("x (east)", "y (north)", "z (up)");
        List<String> loose = IntStream.range(0, 3)
                .filter(axis -> Axes.has(axes, axis))
                .mapToObj(names::get)
                .toList();
        return Problem.atStations(
                LeastSquares.UNDETERMINED,
                "Station " + station.id() + " (" + station.origin() + ") is not determined: it can move in "
                        + String.join(" and ", loose)
                        + " with no observation changing. Add an observation that ties it.",
                List.of(station.id()));
    }

    /** The null vector of a deficient multiplier is non-zero in the multipliers of the conditions that imply it. */
    private List<Problem> dependentConditions() {
        double[] mix = new double[unknowns.columns()];
        for (int column : factorisation.deficient()) {
            mix[column] = column >= unknowns.count() ? random.nextDouble(1, 2) : 0;
        }
        if (Doubles.largest(mix) == 0) {
            return List.of();
        }
        factorisation.factor().solve(mix);
        Clusters clusters = layout.clusters();
        double[] force = new double[clusters.conditions()];
        for (int k = 0; k < force.length; k++) {
            int row = clusters.row(clusters.measured() + k, 0);
            force[k] = mix[unknowns.count() + k] * factorisation.equations().sensitivity(row);
        }
        double least = 1e-9 * Doubles.largest(force);
        Set<Integer> deficient =
                Arrays.stream(factorisation.deficient()).boxed().collect(Collectors.toSet());
        List<String> ids = layout.components()
                .ids(IntStream.range(0, force.length)
                        .filter(k -> Math.abs(force[k]) > least || deficient.contains(unknowns.count() + k))
                        .map(k -> clusters.row(clusters.measured() + k, 0)));
        return List.of(Problem.atObservations(
                "conditions",
                "The conditions (hold) " + Words.list(ids) + " conflict with, or repeat, each other or the held"
                        + " stations. Give one of them a sigma instead of hold.",
                ids));
    }
}
