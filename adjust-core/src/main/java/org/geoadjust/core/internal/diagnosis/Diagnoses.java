package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.check.Misclosures;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.engine.Solved;
import org.geoadjust.core.internal.estimation.Estimator;
import org.geoadjust.core.internal.estimation.Straightened;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.start.StartValues;
import org.jspecify.annotations.Nullable;

/**
 * The likely causes of failed tests, in words, each with the next step. A slip in the whole job is sought first, then
 * swapped names, then single faults.
 */
public final class Diagnoses {
    /** A slip in the whole job is sought where the residuals together come to this many sigmas. */
    private static final double BAD = 10;

    /** Undoing it must shrink vtpv by this factor for it to be believed. */
    private static final double SLIP_PROOF = 4;

    /** Read as gon, angles shrink by 0.9 and their sigmas grow by 3.24, so that even a wrong guess gains this factor. */
    private static final double GAIN_OF_GON = 13;

    /** The size and the factor for swapped names, of which there are far more to choose from. */
    private static final double GROSS = 20;

    private static final double SWAP_PROOF = 20;

    /** A slip in the whole job leaves at least this share of the observations of some type grossly wrong. */
    private static final double WIDESPREAD = 0.1;

    /** Up to this many observations the slips are tried even where few of them are wrong. Each try costs an adjustment. */
    private static final int ALWAYS_TRIED = 300;

    /** A larger network is straightened only where gross blunders are located already. */
    private static final int ALWAYS_STRAIGHTENED = 20_000;

    /** The checks that one wrong vector takes. A wrong shape can fit too, but at the price of more. */
    private static final int VECTOR = 3;

    private final Network network;
    private final Settings settings;
    private final InputSource source;
    private final Retrials retrials;

    /** The ids of the observations in which the engine has located gross blunders. */
    private final Set<String> located;

    /** What {@code --snoop search} found, if it ran. */
    private @Nullable Findings repaired;

    private Diagnoses(
            Network network, Settings settings, InputSource source, List<Problem> findings, Progress progress) {
        this.network = network;
        this.settings = settings;
        this.source = source;
        retrials = new Retrials(progress);
        located = findings.stream()
                .filter(Diagnoses::locatesBlunder)
                .flatMap(finding -> finding.observations().stream()
                        .limit(finding.code().equals(Adjuster.GROSS) ? Long.MAX_VALUE : 1))
                .collect(Collectors.toSet());
    }

    private static boolean locatesBlunder(Problem finding) {
        return finding.code().equals(Adjuster.GROSS) || finding.code().equals(Estimator.INDISTINGUISHABLE);
    }

    /**
     * The most likely cause first; none for a clean network. Snooping and reweighting hide a cause among what they
     * reject, so it is sought in a plain solution of all the observations.
     */
    public static List<Problem> of(Adjustment adjustment, InputSource source, Progress progress) {
        return of(adjustment, Trigger.fires(adjustment), null, source, progress);
    }

    /** The same, with a test of each held mark, and with no second adjustment if the kept solution is a plain one. It stays valid. */
    public static List<Problem> of(Adjuster.Kept kept, InputSource source, Progress progress) {
        Settings settings = kept.adjustment().settings();
        boolean plain = settings.get(EstimationOptions.VCE) == EstimationOptions.Vce.NONE
                && !EstimationOptions.treatOutliers(settings);
        boolean due = Trigger.fires(kept.adjustment())
                || Trigger.firesForControl(kept.adjustment(), kept.solution(), progress);
        return of(kept.adjustment(), due, plain ? kept.solution() : null, source, progress);
    }

    private static List<Problem> of(
            Adjustment adjustment, boolean due, @Nullable Solution plain, InputSource source, Progress progress) {
        List<Problem> causes = due
                ? new Diagnoses(adjustment.network(), adjustment.settings(), source, adjustment.warnings(), progress)
                        .explain(adjustment, plain)
                : List.of();
        if (causes.stream().anyMatch(cause -> Cause.SWAPPED_NAMES.is(cause) || Cause.SWAPPED_AXES.is(cause))) {
            return Unmended.besideRepair(adjustment, causes);
        }
        Optional<Problem> silent = Swaps.tradedPlaces(adjustment).or(() -> MirrorImage.in(adjustment));
        return Rows.joined(silent.stream().toList(), Unmended.besideRepair(adjustment, causes));
    }

    /** The same failure, with its cause in front if the network could not be solved and one is found. */
    public static GeoAdjustException explained(
            GeoAdjustException failure, Network network, Settings settings, InputSource source, Progress progress) {
        if (failure.kind() != GeoAdjustException.Kind.UNSOLVABLE) {
            return failure;
        }
        Diagnoses diagnoses = new Diagnoses(network, settings, source, failure.problems(), progress);
        List<Problem> causes =
                LeastSquares.diverged(failure) ? diagnoses.explain(null, List.of()) : diagnoses.ofRefusal();
        // A blunder that the engine has located is in the message already.
        return causes.isEmpty()
                        || (Cause.BLUNDER.is(causes.get(0))
                                && diagnoses.located.containsAll(causes.get(0).observations()))
                ? failure
                : new GeoAdjustException(failure.kind(), Rows.joined(causes.subList(0, 1), failure.problems()));
    }

    /** The slip in the whole job that a network has, if any, for a caller that does not adjust it. */
    public static Optional<Problem> slipIn(Network network, Settings settings, InputSource source, Progress progress) {
        Diagnoses diagnoses = new Diagnoses(network, settings, source, List.of(), progress);
        if (!diagnoses.mayHaveSlip(null)) {
            return Optional.empty();
        }
        Evidence plain =
                diagnoses.retrials.solve(network, settings).map(Evidence::of).orElse(null);
        return plain == null || isBad(plain)
                ? diagnoses.jobSlip(plain, diagnoses.singleFaults(plain, List.of())).stream()
                        .findFirst()
                : Optional.empty();
    }

    private static boolean isBad(Evidence plain) {
        return plain.vtpv > BAD * BAD
                && plain.vtpv > SLIP_PROOF * plain.solution.fit().dof();
    }

    private static boolean isGross(Evidence plain) {
        return plain.vtpv > GROSS * GROSS
                && plain.vtpv > SWAP_PROOF * plain.solution.fit().dof();
    }

    private List<Problem> explain(Adjustment adjustment, @Nullable Solution kept) {
        repaired = adjustment.findings();
        List<Vec3> adjusted = Parallel.map(adjustment.points(), PointResult::position);
        Optional<Solution> plain = Optional.ofNullable(kept)
                .or(() -> retrials.solveFrom(adjusted, network, strict()).map(Solved::solution));
        return explain(
                plain.map(solution -> new Evidence(solution, strict(), repaired))
                        .orElse(null),
                List.of(adjusted));
    }

    /** A slip can leave stations without start values, so that the adjustment is never begun. */
    private List<Problem> ofRefusal() {
        return mayHaveSlip(null) ? jobSlip(null, Optional::empty) : List.of();
    }

    /**
     * @param plain the solution of all the observations; null if they have none
     * @param adjusted the positions of the result, if there is one
     */
    private List<Problem> explain(@Nullable Evidence plain, List<List<Vec3>> adjusted) {
        Supplier<Optional<Search>> single = singleFaults(plain, adjusted);
        List<Problem> causes =
                (plain == null || isBad(plain)) && mayHaveSlip(plain) ? jobSlip(plain, single) : List.of();
        if (causes.isEmpty() && (plain == null || isGross(plain))) {
            causes = swap(plain, single, adjusted);
        }
        return causes.isEmpty() ? single.get().map(Explanation::of).orElse(List.of()) : causes;
    }

    /** The search for single faults, which is run once, and only if it is asked for. */
    private Supplier<Optional<Search>> singleFaults(@Nullable Evidence plain, List<List<Vec3>> adjusted) {
        List<Optional<Search>> done = new ArrayList<>();
        return () -> {
            if (done.isEmpty()) {
                done.add(straightened(plain, adjusted).map(this::search));
            }
            return done.get(0);
        };
    }

    /** Evidence in which a gross fault has not bent the network, if such can be had; else the plain solution. */
    private Optional<Evidence> straightened(@Nullable Evidence plain, List<List<Vec3>> adjusted) {
        if (plain != null && !plain.isBent()) {
            return Optional.of(plain);
        }
        List<Observation> rows = network.observations();
        int[] gross = IntStream.range(0, rows.size())
                .filter(index -> located.contains(rows.get(index).id()))
                .toArray();
        if (gross.length == 0 && rows.size() > ALWAYS_STRAIGHTENED) {
            return Optional.ofNullable(plain);
        }
        Optional<Straightened> best = adjusted.stream()
                .filter(positions -> gross.length == 0 || EstimationOptions.treatOutliers(settings))
                .findFirst()
                .flatMap(positions -> retrials.straightenFrom(positions, gross, network, strict()));
        if (best.filter(Diagnoses::isGood).isEmpty()) {
            List<Observation> rest = new ArrayList<>(rows);
            Arrays.stream(gross)
                    .forEach(index -> rest.set(index, rows.get(index).deactivated()));
            Optional<Straightened> afresh = retrials.startValues(network.withObservations(rest))
                    .flatMap(positions -> retrials.straightenFrom(positions, gross, network, strict()));
            best = Stream.concat(best.stream(), afresh.stream()).min(Comparator.comparingDouble(Straightened::sigma0));
        }
        int spent = best.filter(Diagnoses::isGood).map(Straightened::spent).orElse(Integer.MAX_VALUE);
        if (spent > VECTOR && rows.size() <= ALWAYS_TRIED) {
            Optional<Straightened> simpler = retrials.startWithoutWorstVector(network, strict())
                    .flatMap(positions -> retrials.straightenFrom(positions, new int[0], network, strict()))
                    .filter(shape -> isGood(shape) && shape.spent() < spent);
            best = simpler.isPresent() ? simpler : best;
        }
        return best.filter(shape -> shape.sigma0() < Retrials.PLAUSIBLE_SIGMA0)
                .map(shape -> new Evidence(shape, strict(), repaired))
                .or(() -> Optional.ofNullable(plain));
    }

    private static boolean isGood(Straightened shape) {
        return shape.sigma0() < Retrials.GOOD_SIGMA0;
    }

    /** Trying the slips on a large network is dear, so there the misfit must be as widespread as a slip makes it. */
    private boolean mayHaveSlip(@Nullable Evidence plain) {
        if (network.observations().size() <= (plain == null ? JobSlipSearch.SMALL : ALWAYS_TRIED)) {
            return true;
        }
        Optional<Misclosures> at = plain != null
                ? Optional.of(plain.geometry)
                : retrials.startValues(network).map(start -> retrials.at(start, network, settings));
        List<Observation> rows = Retrials.measured(network);
        double[] badness = at.map(each -> retrials.badness(each, rows)).orElse(new double[rows.size()]);
        return IntStream.range(0, rows.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        k -> rows.get(k).type(), Collectors.averagingInt(k -> badness[k] > Math.log(GROSS) ? 1 : 0)))
                .values()
                .stream()
                .anyMatch(share -> share > WIDESPREAD);
    }

    private List<Problem> jobSlip(@Nullable Evidence plain, Supplier<Optional<Search>> single) {
        JobSlipSearch slips = new JobSlipSearch(network, settings, source, retrials);
        List<JobSlipSearch.Found> found =
                slips.proved(screen(plain, single), (slip, fit) -> plain == null || improves(slip, fit, plain)).stream()
                        .filter(slip -> slip.isGood() || outdoes(slip, single.get()))
                        .toList();
        if (found.isEmpty()) {
            return slips.evident().map(slip -> slip.problem("")).stream().toList();
        }
        Search rest = found.get(0).search();
        String others = found.stream()
                .skip(1)
                .map(each -> " It fits as well if " + each.slip().name() + ".")
                .collect(Collectors.joining());
        String proof = proof("With that put right", plain, rest.whole().sigma0()) + others;
        return Rows.joined(List.of(found.get(0).slip().problem(proof)), Explanation.of(rest));
    }

    private List<Problem> swap(@Nullable Evidence plain, Supplier<Optional<Search>> single, List<List<Vec3>> adjusted) {
        return new SwapSearch(network, strict(), retrials)
                .best(adjusted, screen(plain, single).isExplained())
                .filter(undone -> plain == null || SWAP_PROOF * undone.fit().vtpv() < plain.vtpv)
                .filter(undone -> outdoes(undone.fit().vtpv(), single.get()))
                .map(undone -> Rows.<Problem>joined(
                        List.of(undone.swap()
                                .problem(
                                        network,
                                        proof(
                                                "With them exchanged",
                                                plain,
                                                undone.fit().sigma0()))),
                        Explanation.of(search(Evidence.of(undone.solved())))))
                .orElse(List.of());
    }

    /**
     * Where nothing converges and no blunder is located, a slip is likelier than a fault that is dear to look for. Not so in a
     * small tape survey: a few decimetres fold its short walls, and it is the trials that are dear.
     */
    private TrialScreen screen(@Nullable Evidence plain, Supplier<Optional<Search>> single) {
        boolean slipFirst = (plain == null || plain.isFolded())
                && located.isEmpty()
                && !(network.observations().size() <= ALWAYS_TRIED && StartValues.isTaped(network));
        return new TrialScreen(network, settings, slipFirst ? Optional.empty() : single.get());
    }

    /** Whether undoing a slip keeps all the checks, and does far better than nothing and better than larger sigmas would. */
    private static boolean improves(JobSlip slip, Fit undone, Evidence plain) {
        return undone.dof() >= plain.solution.fit().dof()
                && SLIP_PROOF * (slip.cause() == Cause.ANGLE_UNIT ? GAIN_OF_GON : 1) * undone.vtpv() < plain.vtpv
                && Prices.ofRest(undone.vtpv(), undone.dof()) + Prices.AS_GOOD
                        < Prices.ofRest(plain.vtpv, plain.solution.fit().dof());
    }

    /** A slip that needs a fault beside it must do far better than a fault alone. */
    private static boolean outdoes(JobSlipSearch.Found slip, Optional<Search> single) {
        return outdoes(slip.search().whole().vtpv(), single)
                || (slip.needsFault()
                        && SWAP_PROOF * slip.rest().vtpv()
                                < single.orElseThrow().afterOneFault().vtpv());
    }

    /** Whether a cure that leaves some vtpv does as well as any single fault. One that uses all the checks fits anything. */
    private static boolean outdoes(double vtpv, Optional<Search> single) {
        return single.map(Search::afterOneFault)
                .map(rest -> rest.dof() == 0 || vtpv < rest.vtpv() + Chance.limit(3, 1))
                .orElse(true);
    }

    private static String proof(String cure, @Nullable Evidence plain, double sigma0) {
        return plain == null
                ? Words.format("%s, the adjustment converges with a sigma0 of %.2f.", cure, sigma0)
                : Words.format(
                        "%s, sigma0 falls from %.1f to %.2f.",
                        cure, Math.sqrt(plain.vtpv / plain.solution.fit().dof()), sigma0);
    }

    /** A trial may not gain its fit by setting stations aside. */
    private Settings strict() {
        return settings.without(ModelOptions.SET_ASIDE);
    }

    private Search search(Evidence evidence) {
        return Search.run(evidence, retrials.progress());
    }
}
