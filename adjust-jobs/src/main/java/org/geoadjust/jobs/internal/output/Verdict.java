package org.geoadjust.jobs.internal.output;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.quality.Assessment;
import org.geoadjust.core.internal.quality.Rarity;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Fault;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.result.ObservationResult;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.SetupResult;
import org.geoadjust.core.internal.result.Summary;
import org.geoadjust.core.internal.weight.RobustMethod;

/** An adjustment in a few plain lines: did it pass, what is wrong, what is unchecked. */
public record Verdict(Adjustment adjustment, Flagged flagged) {
    /** Begins the line that gives the first diagnosis. */
    public static final String LIKELY_CAUSE = "Likely cause: ";

    static final int NAMED = 10;

    /** The warnings that tell of a wrong result which no test of the adjustment marks. */
    private static final Set<String> UNSEEN_BY_TESTS = Set.of("mirror", "masked", "setup_error");

    /**
     * @param diagnoses the most likely first
     * @param unchecked what else of the job nothing checks, as phrases that follow "Nothing checks"
     */
    public void addAdjustment(VerdictLines lines, List<Problem> diagnoses, List<String> unchecked) {
        Optional<Repairs> repairs = Repairs.in(adjustment);
        repairs.flatMap(Repairs::release).ifPresent(line -> lines.add(Urgency.UNSOUND, line));
        if (!adjustment.summary().converged()) {
            lines.add(
                    Urgency.UNSOUND, "NOT CONVERGED: the weights were still changing, so these results are not final.");
        }
        breakdown()
                .ifPresent(problem -> lines.add(
                        Urgency.UNSOUND, "The robust method BROKE DOWN at " + some(problem.stations()) + "."));
        lines.add(failsGlobalTest() ? Urgency.FAILED : ofUnfailedTest(), globalTest());
        // Where the global test has failed, its cause comes next. Otherwise the failure that it explains comes first.
        if (failsGlobalTest()) {
            addCause(lines, diagnoses);
        }
        if (adjustment.summary().dof() > 0) {
            addFactors(lines);
            repairs.ifPresent(found -> found.tell(lines, ""));
            if (repairs.isEmpty() || !flagged.outliers().isEmpty()) {
                addOutliers(lines, !diagnoses.isEmpty());
            }
        }
        addSetups(lines, repairs.map(Repairs::estimated).orElse(setup -> false));
        if (!failsGlobalTest()) {
            addCause(lines, diagnoses);
        }
        lines.doubts(adjustment.warnings(), UNSEEN_BY_TESTS);
        repairs.map(Repairs::findings).ifPresent(findings -> addDoubt(lines, findings));
        lines.notes(new EffectLines(adjustment).lines());
        new QualityLines(adjustment, flagged).addTo(lines, unchecked, Urgency.CAVEAT);
    }

    private boolean failsGlobalTest() {
        Summary.GlobalTest test = adjustment.summary().globalTest();
        return test != null && !test.passed() && !test.trimmed();
    }

    private Urgency ofUnfailedTest() {
        return adjustment.summary().globalTest() == null ? Urgency.CAVEAT : Urgency.NOTE;
    }

    /** A cause is a failure of its own unless the job has dealt with it, by taking outliers out or by scaling the sigmas. */
    private void addCause(VerdictLines lines, List<Problem> diagnoses) {
        if (diagnoses.isEmpty()) {
            return;
        }
        boolean dealtWith = isTreated()
                || (isRescaled()
                        && diagnoses.stream().allMatch(cause -> cause.code().equals("optimistic_sigmas")));
        if (!dealtWith && lines.standing() != VerdictLines.Standing.FAILED) {
            lines.add(Urgency.FAILED, "A FAULT is likely, although the global test does not show it.");
        }
        int more = diagnoses.size() - 1;
        lines.add(
                lines.standing() == VerdictLines.Standing.FAILED ? Urgency.FAILED : Urgency.CAVEAT,
                LIKELY_CAUSE + diagnoses.get(0).message() + (more > 0 ? " The report names " + more + " more." : ""));
    }

    /** Whether the job took out, down-weighted or repaired anything. */
    private boolean isTreated() {
        Findings findings = adjustment.findings();
        return (findings != null && findings.faults().stream().anyMatch(Fault::repaired))
                || flagged.outliers().stream().anyMatch(row -> !keepsItsWeight(row));
    }

    private boolean keepsItsWeight(ObservationResult row) {
        return !EstimationOptions.treatOutliers(adjustment.settings())
                || adjustment.residuals().subList(row.firstResidual(), row.firstResidual() + row.components()).stream()
                        .allMatch(component -> component.factor() >= 1);
    }

    /** Every large network has outliers by chance. Those are told after the pass, unless they are too many or too large. */
    private void addOutliers(VerdictLines lines, boolean diagnosed) {
        if (flagged.outliers().isEmpty()) {
            lines.note("No outliers.");
            return;
        }
        List<ObservationResult> left =
                flagged.outliers().stream().filter(this::keepsItsWeight).toList();
        Surprise all = surprise(flagged.outliers());
        boolean certain = !left.isEmpty() && (diagnosed || hasLargeResiduals());
        Urgency urgency = certain ? Urgency.FAILED : surprise(left).urgency();
        boolean many = all.rarity().expected() >= 1;
        // The line of the repairs says what chance gives in many parts.
        boolean comparable = adjustment.findings() == null ? !certain || many : !certain && !many;
        lines.add(
                !urgency.leads() && all.urgency().leads() ? Urgency.CAVEAT : urgency,
                outliers() + (comparable ? all.words() : ""));
    }

    private Surprise surprise(List<ObservationResult> outliers) {
        Summary summary = adjustment.summary();
        return Surprise.of(
                outliers.stream().mapToDouble(ObservationResult::wMax).toArray(),
                summary.observations(),
                summary.chanceOutliers());
    }

    /** Whether the global test fails at its upper bound. A fit that is too good says nothing against an observation. */
    private boolean hasLargeResiduals() {
        Summary.GlobalTest test = adjustment.summary().globalTest();
        return test != null && adjustment.summary().vtpv() > test.upper();
    }

    private void addSetups(VerdictLines lines, Predicate<SetupResult> estimated) {
        List<SetupResult> setups = flagged.badSetups().stream()
                .filter(estimated.negate())
                .sorted(Comparator.comparingDouble(setup -> -setup.test()))
                .toList();
        if (!setups.isEmpty()) {
            Summary summary = adjustment.summary();
            // A setup is tested at the level of one component.
            double chance = summary.chanceOutliers() * adjustment.setups().size() / summary.observations();
            Surprise surprise = new Surprise(Rarity.of(
                    setups.stream()
                            .mapToDouble(setup -> Math.sqrt(setup.test()))
                            .toArray(),
                    3,
                    adjustment.setups().size(),
                    chance));
            lines.add(
                    hasLargeResiduals() ? Urgency.FAILED : surprise.urgency(),
                    "GNSS setups that fail their test (station/session, worst first): "
                            + some(setups.stream()
                                    .map(setup -> Flagged.name(adjustment, setup))
                                    .toList()) + "." + surprise.words());
        }
    }

    private void addDoubt(VerdictLines lines, Findings findings) {
        List<Integer> stations = new WideEllipses(adjustment, findings).doubtful();
        if (!stations.isEmpty()) {
            lines.add(
                    findings.faults().isEmpty() ? Urgency.NOTE : Urgency.CAVEAT,
                    (findings.faults().isEmpty()
                                    ? "Misfits too slight to count as faults make"
                                    : "Doubt about the faults makes")
                            + " stations "
                            + some(adjustment
                                    .network()
                                    .stationIds(stations.stream().mapToInt(k -> k)))
                            + " less certain than their standard deviations say: see wide_a and wide_u, which are no guarantee either.");
        }
    }

    /** Whether more tests failed than the number that chance gives on average can account for. */
    public static boolean beyondChance(int failed, double chance) {
        return failed > chance + (chance < 1 ? 0 : 3 * Math.sqrt(chance));
    }

    public void addDesign(VerdictLines lines) {
        Summary summary = adjustment.summary();
        lines.note("The design has " + Words.count(summary.observations(), "component") + " and " + degrees() + ".");
        adjustment.points().stream()
                .filter(point -> point.radius() > 0)
                .max(Comparator.comparingDouble(PointResult::radius))
                .ifPresent(worst -> lines.note("The least certain position is that of "
                        + worst.station().id() + ": "
                        + Units.of(adjustment.settings()).describe(Quantity.LENGTH, worst.radius()) + "."));
        new QualityLines(adjustment, flagged).addTo(lines, List.of(), Urgency.DOUBT);
    }

    private String degrees() {
        return Words.count(adjustment.summary().dof(), "degree") + " of freedom";
    }

    private String globalTest() {
        Summary summary = adjustment.summary();
        Summary.GlobalTest test = summary.globalTest();
        if (test == null) {
            return "No global test: with 0 degrees of freedom nothing checks the observations.";
        }
        String figures = Words.format("sigma0 is %.3f with %s", summary.sigma0(), degrees());
        if (test.passed()) {
            return "Global test passed" + (isRescaled() ? " by construction" : "") + ": " + figures + "."
                    + (isTreated()
                            ? " That is "
                                    + (adjustment.findings() == null ? "without the outliers." : "after the repairs.")
                            : "");
        }
        if (test.trimmed()) {
            return Words.format(
                    "Global test: %s. That is under %.3f only because the outliers that chance gives were taken out;"
                            + " the sigmas fit.",
                    figures, Math.sqrt(test.lower() / summary.dof()));
        }
        String meaning =
                summary.vtpv() > test.upper() ? "The residuals are larger than the sigmas allow." : lowSigma0();
        return Words.format(
                "Global test FAILED: %s, outside %.3f to %.3f. %s%s",
                figures,
                Math.sqrt(test.lower() / summary.dof()),
                Math.sqrt(test.upper() / summary.dof()),
                meaning,
                Rarity.ofFit(summary.vtpv(), summary.dof()) < Rarity.RARE
                        ? ""
                        : " It fails narrowly, as one sound network in 25 does.");
    }

    private String lowSigma0() {
        Settings settings = adjustment.settings();
        if (settings.get(EstimationOptions.VCE) == EstimationOptions.Vce.BEFORE
                && !flagged.outliers().isEmpty()) {
            return "The variance factors were estimated with the outliers still in: correct those and run again.";
        }
        return "The observations agree better than their sigmas say.";
    }

    private boolean isRescaled() {
        return adjustment.settings().get(EstimationOptions.VCE) != EstimationOptions.Vce.NONE;
    }

    private void addFactors(VerdictLines lines) {
        if (isRescaled()) {
            List<String> factors = adjustment.summary().groups().stream()
                    .sorted(Comparator.comparingDouble(group -> -group.factor()))
                    .map(group ->
                            Words.format(group.factor() < 100 ? "%s %.3g" : "%s %.0f", group.name(), group.factor()))
                    .toList();
            lines.add(
                    Urgency.CAVEAT,
                    "The variances were multiplied to fit the residuals (" + some(factors)
                            + "). A large factor can hide a blunder.");
        }
    }

    private Optional<Problem> breakdown() {
        return adjustment.warnings().stream()
                .filter(warning -> warning.code().equals(Assessment.BREAKDOWN))
                .findFirst();
    }

    private String outliers() {
        List<String> ids = flagged.outliers().stream()
                .sorted(Comparator.comparingDouble(row -> -severity(row)))
                .map(row -> row.observation().id())
                .toList();
        Settings settings = adjustment.settings();
        String fate = settings.get(EstimationOptions.ROBUST) != RobustMethod.NONE
                ? "down-weighted"
                : flagged.outliers().stream().allMatch(this::keepsItsWeight)
                        ? "still in the solution"
                        : adjustment.findings() == null ? "found by snooping" : "found by the search";
        return Words.count(ids.size(), "outlier") + ", " + fate + " (worst first): " + some(ids) + ".";
    }

    /** Rounded, so that the equal tests of rows in series keep the order of the input. */
    private static double severity(ObservationResult row) {
        return Double.isFinite(row.wMax()) ? Math.rint(100 * row.wMax()) : 0;
    }

    static String some(List<String> names) {
        return Words.list(names, NAMED);
    }
}
