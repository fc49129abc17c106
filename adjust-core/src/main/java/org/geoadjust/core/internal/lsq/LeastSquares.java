package org.geoadjust.core.internal.lsq;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.datum.Constraints;
import org.geoadjust.core.internal.datum.NetworkDatum;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.solver.Factor;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.Equations;
import org.geoadjust.core.internal.system.Estimate;
import org.geoadjust.core.internal.system.Linearisation;
import org.geoadjust.core.internal.system.SystemLayout;
import org.geoadjust.core.internal.system.WeightMatrix;
import org.geoadjust.core.internal.system.Weights;
import org.jspecify.annotations.Nullable;

/**
 * Damped Gauss-Newton iteration on one network, again and again with new weights. Each solution starts from the last,
 * and all share one symbolic analysis. One job owns it; its {@link Influence} holds until the next solution.
 */
public final class LeastSquares {
    /** The code of a problem that names a station which the observations do not determine. */
    public static final String UNDETERMINED = "undetermined";

    /** The code of a problem that names the stations which would not settle. */
    public static final String NOT_CONVERGED = "not_converged";

    private static final int MOST_ITERATIONS = 100;

    private static final int SLOW_ITERATIONS = 15;

    /**
     * What the steps are to reach. A linear step that turns a free network towards its datum also spoils its shape, so the
     * line search holds it back. Where that stalls the iteration, the shape is settled first, and then turned by whole steps.
     */
    private enum Aim {
        BOTH,
        SHAPE,
        DATUM
    }

    /** A pivot under this share of its diagonal makes the geometry suspect. */
    private static final double SUSPECT_PIVOT = 1e-11;

    /** Once the geometry has passed, only a pivot that is all rounding stops the solution. */
    private static final double LOST_PIVOT = 1e-15;

    /** In {@link #aiming}, a pivot with fewer digits than this would give a step that is mostly rounding. */
    private static final double AIMING_PIVOT = 1e-13;

    /** After a correction over this, in metres, a second solve removes what rounding left of it. */
    private static final double REFINE_ABOVE = 1e-3;

    private final Equations equations;
    private final SystemLayout layout;
    private final NetworkDatum datum;
    private final Progress progress;
    private final NormalMatrix normals;
    private List<Problem> warnings;
    private final BitSet misplaced;
    private final int grossAtStart;
    private Sights sights;
    private Linearisation linearised;
    private List<Constraints> constraints;
    private double[] step;
    private int iterations;
    private boolean linear;
    private @Nullable Solution solution;

    public LeastSquares(Equations equations, NetworkDatum datum, Site[] start, Units units, Progress progress) {
        this.equations = equations;
        this.datum = datum;
        this.progress = progress;
        layout = equations.layout();
        Supplier<Linearisation> atStart = Parallel.beside(
                layout.clusters().count(), () -> new Linearisation(equations, equations.start(start), progress));
        sights = new Sights(layout, start);
        normals = new NormalMatrix(layout, progress);
        progress.enter(Progress.Stage.LINEARISE);
        linearised = atStart.get();
        GrossMisclosures gross = new GrossMisclosures(linearised);
        warnings = gross.problem(units, datum.defect() > 0).map(List::of).orElse(List.of());
        misplaced = gross.stations();
        grossAtStart = gross.count();
        constraints = datum.at(start);
        step = new double[layout.unknowns().columns()];
    }

    private LeastSquares(LeastSquares earlier, SystemLayout layout, Estimate from) {
        this.layout = layout;
        equations = new Equations(layout, earlier.equations.refraction(), earlier.equations.planned());
        datum = earlier.datum.of(layout);
        progress = earlier.progress;
        sights = new Sights(layout, from.sites());
        normals = new NormalMatrix(layout, progress);
        linear = earlier.linear;
        Linearisation there = new Linearisation(equations, from, progress);
        linearised = linear ? there.withErrors(earlier.linearised.misclosures()) : there;
        warnings = List.of();
        misplaced = new BitSet();
        grossAtStart = 0;
        constraints = datum.at(from.sites());
        step = new double[layout.unknowns().columns()];
    }

    /** A solver of its own for the same rows, perhaps with other unknowns. One that replays errors hands them on. */
    public LeastSquares of(SystemLayout other, Estimate from) {
        return new LeastSquares(this, other, from);
    }

    /** Whether it solves its equations once, and never iterates. */
    public boolean isLinear() {
        return linear;
    }

    public SystemLayout layout() {
        return layout;
    }

    /** Linear solutions so far. */
    public int iterations() {
        return iterations;
    }

    /** About the start positions, if they are iterated from. */
    public List<Problem> warnings() {
        return linear ? List.of() : warnings;
    }

    /** The stations at the ends of sights that are far from what the start positions imply. */
    public BitSet misplaced() {
        return (BitSet) misplaced.clone();
    }

    /** The rows of the sights that are far from what the current estimate implies. */
    public int[] grossRows() {
        return new GrossMisclosures(linearised).rows();
    }

    /** Whether a job failed because its iteration did not converge. */
    public static boolean diverged(GeoAdjustException failure) {
        return failure.problems().stream().anyMatch(problem -> problem.code().equals(NOT_CONVERGED));
    }

    /** Before the first solution: starts from other positions, if fewer sights are far from those. */
    public void offerStart(Site[] other) {
        Linearisation there = new Linearisation(equations, equations.start(other), progress);
        if (new GrossMisclosures(there).count() < grossAtStart && Double.isFinite(Doubles.largest(there.partials()))) {
            linearised = there;
            sights = new Sights(layout, other);
            constraints = datum.at(other);
        }
    }

    /** Adds what is known about the start positions, in front. */
    public void warn(List<Problem> more) {
        warnings = Stream.concat(more.stream(), warnings.stream()).toList();
    }

    /** For start positions that are a solution already: the equations there are solved once, and never iterated. */
    public LeastSquares settled() {
        linear = true;
        return this;
    }

    /** From now on, solves the linear model at the current estimate, with these errors for misclosures. */
    public void replay(double[] errors) {
        linear = true;
        linearised = linearised.withErrors(errors);
        step = new double[step.length];
    }

    /** @throws GeoAdjustException if the network has a defect beyond its datum, or does not converge */
    public Solution solve(Weights weights) {
        if (solution != null) {
            solution.expire();
        }
        WeightMatrix p = WeightMatrix.of(layout, weights, progress);
        Aim aim = Aim.BOTH;
        for (int iteration = 1; ; iteration++) {
            Factorisation factorisation = iterations++ == 0 ? factoriseFirst(p) : factorise(p, iteration == 1);
            Border border = new Border(factorisation);
            double correction = improve(p, factorisation.factor(), border);
            double excess = linear ? 0 : sights.excess(step);
            if (excess <= 1 && aim == Aim.SHAPE) {
                aim = Aim.DATUM;
            } else if (excess <= 1) {
                if (correction > REFINE_ABOVE) {
                    improve(p, factorisation.factor(), border);
                }
                solution = new Solution(fit(p), factorisation, border, progress);
                return solution;
            } else if (iteration == SLOW_ITERATIONS && datum.defect() > 0) {
                aim = Aim.SHAPE;
            }
            if (iteration == MOST_ITERATIONS || excess == Double.POSITIVE_INFINITY) {
                throw notConverged();
            }
            progress.enter(Progress.Stage.LINEARISE);
            advance(p, excess, iteration, aim);
        }
    }

    /** Solves at the current estimate without linearising anew, for a step on the way to a solution. */
    public Solution solveLinear(Weights weights) {
        boolean before = linear;
        linear = true;
        try {
            return solve(weights);
        } finally {
            linear = before;
        }
    }

    private void advance(WeightMatrix p, double excess, int iteration, Aim aim) {
        LineSearch search = new LineSearch(equations, p, progress);
        linearised =
                aim == Aim.DATUM ? search.after(linearised, step) : search.advance(linearised, step, excess, iteration);
        constraints = datum.at(linearised.estimate().sites());
        if (aim == Aim.SHAPE) {
            constraints = constraints.stream().map(Constraints::resting).toList();
        }
        step = new double[step.length];
    }

    /**
     * Moves towards the solution for other weights at the cost of one solve, with the factor of the latest solution.
     * What is left of the way is about the largest share by which a weight differs from that solution's.
     */
    public Fit approach(Weights weights) {
        Solution latest = Objects.requireNonNull(solution);
        progress.enter(Progress.Stage.LINEARISE);
        WeightMatrix p = WeightMatrix.of(layout, weights, progress);
        improve(p, latest.factor(), latest.border());
        return fit(p);
    }

    /**
     * Factorises once at the current estimate, for linear solutions that bring the residuals nearest to some targets
     * rather than to zero. The function gives the step for targets by row, and holds until the next solution. An unknown
     * whose pivot is lost among extreme weights stays where it was.
     */
    public UnaryOperator<double[]> aiming(Weights weights) {
        Objects.requireNonNull(solution).expire();
        iterations++;
        WeightMatrix p = WeightMatrix.of(layout, weights, progress);
        Factorisation factorisation = normals.factorise(linearised, p, constraints, AIMING_PIVOT, false);
        Border border = new Border(factorisation);
        return targets -> {
            Linearisation plain = linearised;
            double[] shifted = plain.misclosures().clone();
            Doubles.add(shifted, 1, targets);
            linearised = plain.withMisclosures(shifted);
            improve(p, factorisation.factor(), border);
            linearised = plain;
            return step;
        };
    }

    /** The residuals that the observation equations themselves leave at a fit, without its linearisation. */
    public double[] exactResiduals(Fit fit) {
        if (linear) {
            return fit.v();
        }
        double[] v = new Linearisation(equations, fit.solution(progress), progress)
                .misclosures()
                .clone();
        Doubles.scale(v, -1);
        return v;
    }

    /** Before the first solution: the ids of the conditions that, at the start values, others imply to first order. */
    public List<String> repeatedConditions() {
        WeightMatrix equal = WeightMatrix.equalising(linearised);
        int multipliers = layout.unknowns().count();
        Clusters clusters = layout.clusters();
        return layout.components()
                .ids(Arrays.stream(normals.factorise(linearised, equal, constraints, SUSPECT_PIVOT, true)
                                .deficient())
                        .filter(column -> column >= multipliers)
                        .map(column -> clusters.row(clusters.measured() + column - multipliers, 0)));
    }

    /** Unequal weights can mimic a defect, so a suspect matrix is judged again with equal ones. */
    private Factorisation factoriseFirst(WeightMatrix p) {
        Factorisation factorisation = normals.factorise(linearised, p, constraints, SUSPECT_PIVOT, true);
        if (!new Defects(factorisation).any()) {
            return factorisation;
        }
        WeightMatrix equal = WeightMatrix.equalising(linearised);
        Defects defects = new Defects(normals.factorise(linearised, equal, constraints, SUSPECT_PIVOT, true));
        if (defects.any()) {
            throw new GeoAdjustException(GeoAdjustException.Kind.UNSOLVABLE, defects.problems());
        }
        return factorise(p, true);
    }

    private Factorisation factorise(WeightMatrix p, boolean geometryPassed) {
        Factorisation factorisation = normals.factorise(linearised, p, constraints, LOST_PIVOT, false);
        if (factorisation.deficient().length > 0) {
            throw geometryPassed ? Solution.illConditioned() : runAway(factorisation);
        }
        return factorisation;
    }

    /** Adds to the step what the normal equations still ask for, and returns the size of that. */
    private double improve(WeightMatrix p, Factor factor, Border border) {
        double[] correction = linearised.pull(p, step);

        linearised.addSetupPull(step, correction);
        Clusters clusters = layout.clusters();
        int multipliers = layout.unknowns().count();
        for (int condition = 0; condition < clusters.conditions(); condition++) {
            correction[multipliers + condition] = linearised.left(clusters.measured() + condition, 0, step);
        }
        factor.solve(correction);
        border.constrain(correction, step);
        Arrays.fill(correction, multipliers, correction.length, 0);
        double size = Doubles.largest(correction);
        Doubles.add(correction, 1, step);
        step = correction;
        return size;
    }

    private Fit fit(WeightMatrix p) {
        double[] v = linearised.times(step);
        Doubles.add(v, -1, linearised.misclosures());
        double[] g = p.times(v);
        int used = p.used();

        int dof = used
                - layout.unknowns().count()
                + layout.shared().weighted()
                + datum.defect()
                + layout.clusters().conditions();
        return new Fit(linearised, p, step, v, g, Doubles.dot(v, g) + linearised.setupSquares(step), used, dof);
    }

    /** The stations with the largest moves are the cause; the others only follow them. */
    private GeoAdjustException notConverged() {
        int stations = layout.network().stations().size();
        double[] excess = IntStream.range(0, stations)
                .mapToDouble(station -> sights.excess(station, step))
                .toArray();
        double least = Math.max(1, 0.1 * Doubles.largest(excess));
        return unsettled(IntStream.range(0, stations).filter(station -> excess[station] >= least));
    }

    /** The iteration has carried stations to where the observations no longer determine them. */
    private GeoAdjustException runAway(Factorisation factorisation) {
        Set<String> loose = new Defects(factorisation)
                .problems().stream()
                        .flatMap(problem -> problem.stations().stream())
                        .collect(Collectors.toSet());
        List<Station> stations = layout.network().stations();
        return unsettled(IntStream.range(0, stations.size())
                .filter(index -> loose.contains(stations.get(index).id())));
    }

    private GeoAdjustException unsettled(IntStream stations) {
        List<String> ids = layout.network().stationIds(stations);
        List<Problem> problems = new ArrayList<>();
        problems.add(Problem.atStations(
                NOT_CONVERGED,
                "The adjustment does not converge" + (ids.isEmpty() ? "" : "; still moving: " + Words.list(ids))
                        + ". Check the given positions, the names and the units, and whether the sights intersect.",
                ids));
        problems.addAll(warnings());
        return new GeoAdjustException(GeoAdjustException.Kind.UNSOLVABLE, problems);
    }
}
