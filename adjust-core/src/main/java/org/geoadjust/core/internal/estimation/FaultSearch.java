package org.geoadjust.core.internal.estimation;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.fault.Conclusion;
import org.geoadjust.core.internal.fault.FaultFinder;
import org.geoadjust.core.internal.fault.MarkChecks;
import org.geoadjust.core.internal.fault.Residue;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.system.Components;
import org.geoadjust.core.internal.system.Estimate;
import org.geoadjust.core.internal.system.Weights;

/**
 * {@code --snoop search}: chooses whole faults together, and adjusts with them repaired. A gross fault bends the solution in
 * which it is sought, so where a repair moves the stations far, the search is repeated on the equations at their new places.
 *
 * @param marks whether held marks may be released
 */
public record FaultSearch(boolean marks) implements OutlierSearch {
    /** The code of a warning that the search took the sigmas to be optimistic. */
    public static final String SIGMAS_RAISED = "sigmas_raised";

    private static final int MOST_ROUNDS = 6;

    /** Equations hold while moving the stations spoils none by more than this many of its sigmas. */
    private static final double LINEAR = 0.05;

    /** One search with its repair. */
    private record Round(
            Conclusion conclusion, Findings findings, Repair repair, LeastSquares adjuster, Solution solution) {}

    @Override
    public Outcome run(Context context, Solution start) {
        return search(context, start, true)
                .map(round -> conclude(round, context))
                .orElseGet(() -> snoopingInstead(context, start));
    }

    /**
     * The equations of all observations at the shape that the repair gives the network; empty if none can be adjusted.
     *
     * @param start the adjuster's latest solution, which need not have converged
     */
    public Optional<Straightened> straighten(LeastSquares adjuster, Solution start, Progress progress) {
        Criteria criteria = new Criteria(Settings.DEFAULTS.with(EstimationOptions.SNOOP, "search"));
        Context context = new Context(adjuster, criteria, Rounds.DEFAULT, new Journal(criteria, false), progress);
        return search(context, start, false).map(round -> round.repair()
                .straightened(adjuster, round.solution().fit(), withAllRows(start), progress));
    }

    /** @param reported whether it starts from a converged solution, and its findings are to be whole */
    private Optional<Round> search(Context context, Solution start, boolean reported) {
        LeastSquares given = context.adjuster();
        Weights all = withAllRows(start);
        Solution plain = hasAllRows(start) ? start : given.solveLinear(all);
        // Positions from an earlier repair may have a held mark where it was released to.
        Residue residue = reported ? Residue.of(plain.fit()) : Residue.asGiven(plain, Map.of());
        Straightened evidence = new Straightened(
                plain, residue, plain.fit().sigma0(), plain.fit().dof());
        Round round = null;
        for (int count = 0; count < MOST_ROUNDS; count++) {
            Conclusion conclusion = new FaultFinder(
                            evidence.solution(), context.criteria().alpha(), marks)
                    .find(evidence.residue(), reported && !given.isLinear(), context.progress());
            Findings findings = conclusion.findings(context.progress());
            Repair repair = Repair.of(conclusion.culprits());
            if (round != null && repair.isSameAs(round.repair())) {
                round = new Round(conclusion, findings, repair, round.adjuster(), round.solution());
                break;
            }
            if (round == null
                    && reported
                    && hasAllRows(start)
                    && repair.onlyRejects()
                    && repair.rejected().isEmpty()) {
                round = new Round(conclusion, findings, repair, given, start);
                break;
            }
            Estimate at = evidence.solution().fit().equations().estimate();
            LeastSquares adjuster = round == null && repair.onlyRejects() ? given : repair.adjuster(given, at);
            Optional<Solution> repaired = attempt(adjuster, repair.applied(all));
            if (repaired.isEmpty()) {
                break;
            }
            round = new Round(conclusion, findings, repair, adjuster, repaired.get());
            context.journal().step(repaired.get());
            if (given.isLinear()
                    || !isBent(evidence.solution().fit(), repaired.get().fit(), context.progress())) {
                break;
            }
            evidence = repair.straightened(given, repaired.get().fit(), all, context.progress());
        }
        return Optional.ofNullable(round);
    }

    /** Gross blunders may have been rejected before. The search judges those too. */
    private static boolean hasAllRows(Solution start) {
        return Arrays.stream(start.fit().weights().factor()).allMatch(factor -> factor != 0);
    }

    private static Weights withAllRows(Solution start) {
        return start.fit().weights().withFactor(Doubles.filled(start.fit().v().length, 1));
    }

    private static Optional<Solution> attempt(LeastSquares adjuster, Weights weights) {
        try {
            Solution solution = adjuster.solve(weights);
            solution.reliability();
            return Optional.of(solution);
        } catch (GeoAdjustException e) {
            if (e.kind() != GeoAdjustException.Kind.UNSOLVABLE) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /**
     * Whether the linear model has failed on the way to a repair. Moving one end of a line of length L by d leaves an error
     * like that of a further move by d²/L. Vectors, heights and coordinates are linear.
     */
    private static boolean isBent(Fit before, Fit repaired, Progress progress) {
        Site[] from = before.equations().estimate().sites();
        Site[] to = repaired.solution(progress).sites();
        Components components = before.layout().components();
        for (int row = 0; row < components.count(); row++) {
            Observation observation = components.observation(row);
            if (observation.reading().size() > 1
                    || observation.role() == Role.RISE
                    || !before.weightMatrix().uses(row)) {
                continue;
            }
            Observation mended = repaired.layout().components().observation(row);
            double raised = mended.ht() - observation.ht() - mended.hi() + observation.hi();
            double error = 0;
            for (int end = 1; end < observation.ends(); end++) {
                Vec3 was = line(from, observation, end);
                Vec3 move = line(to, observation, end).minus(was);
                error += was.length() > 0 ? (move.dot(move) + raised * raised) / was.length() : 0;
            }
            // A thousandth of a micrometre matters to no observation, which spares most rows their derivatives.
            if (error > 1e-9
                    && error * before.equations().sensitivity(row) / 2
                            > LINEAR * Math.sqrt(before.weightMatrix().variance(row))) {
                return true;
            }
        }
        return false;
    }

    private static Vec3 line(Site[] sites, Observation observation, int end) {
        return sites[observation.station(end)].cartesian().minus(sites[observation.from()].cartesian());
    }

    private Outcome conclude(Round round, Context context) {
        double sigma = round.conclusion().sigmaFactor();
        if (sigma > 1) {
            context.journal()
                    .warn(Problem.of(
                            SIGMAS_RAISED,
                            Words.format(
                                    "The observations fit worse than their sigmas say, even without any faults, so the search took"
                                            + " the sigmas %s%.2f times as large. Smaller faults may remain. Check the sigmas, or use"
                                            + " --vce joint.",
                                    round.findings().parts() > 1 ? "of some parts up to " : "", sigma)));
        }
        Findings findings = marks
                ? round.findings()
                        .withMarks(MarkChecks.of(
                                round.solution(), round.conclusion(), context.criteria()::delta, context.progress()))
                : round.findings();
        return new Outcome(
                round.adjuster(),
                round.solution(),
                null,
                new Judgement(round.conclusion().outliers(), findings));
    }

    /** The failed repair may have carried the solver away, so a new one starts where the search did. */
    private static Outcome snoopingInstead(Context context, Solution start) {
        context.journal()
                .warn(Problem.of(
                        "search_failed",
                        "The network cannot be adjusted with the repair that the search chose, so outliers were rejected one"
                                + " by one instead, as by --snoop iterative. No probabilities are given."));
        LeastSquares adjuster = context.adjuster()
                .of(start.fit().layout(), start.fit().equations().estimate());
        return new Snooping()
                .run(
                        new Context(
                                adjuster, context.criteria(), context.rounds(), context.journal(), context.progress()),
                        adjuster.solve(start.fit().weights()));
    }

    /** Judges samples of a planned network in its linear model, with no adjustment. */
    Function<double[], Judgement> judge(LinearSnooping planned, Criteria criteria) {
        FaultFinder finder = planned.finder(criteria.alpha());
        return errors -> {
            Conclusion conclusion = finder.find(Residue.ofErrors(planned.solution(), errors), false, Progress.NONE);
            return new Judgement(conclusion.outliers(), conclusion.findings(Progress.NONE));
        };
    }

    @Override
    public double work(int components) {
        return 20;
    }
}
