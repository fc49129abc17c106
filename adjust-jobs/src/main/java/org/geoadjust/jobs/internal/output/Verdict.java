package org.geoadjust.jobs.internal.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.quality.Assessment;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.result.ObservationResult;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.RelativeResult;
import org.geoadjust.core.internal.result.SetupResult;
import org.geoadjust.core.internal.result.Summary;
import org.geoadjust.core.internal.weight.RobustMethod;

/** An adjustment in a few plain lines: did it pass, what is wrong, what is unchecked. */
public record Verdict(Adjustment adjustment, Flagged flagged) {
    /** Begins the line that gives the first diagnosis. */
    public static final String LIKELY_CAUSE = "Likely cause: ";

    private static final int NAMED = 10;

    /** @param diagnoses the most likely first */
    public List<String> ofAdjustment(List<Problem> diagnoses) {
        List<String> lines = new ArrayList<>();
        Optional<Repairs> repairs = Repairs.in(adjustment);
        repairs.flatMap(Repairs::release).ifPresent(lines::add);
        if (!adjustment.summary().converged()) {
            lines.add("NOT CONVERGED: the weights were still changing, so these results are not final.");
        }
        lines.add(globalTest());
        if (!diagnoses.isEmpty()) {
            int more = diagnoses.size() - 1;
            lines.add(LIKELY_CAUSE
                    + diagnoses.get(0).message()
                    + (more > 0 ? " The report names " + more + " more." : ""));
        }
        if (adjustment.summary().dof() > 0) {
            addFactors(lines);
            repairs.map(Repairs::lines).ifPresent(lines::addAll);
            if (repairs.isEmpty() || !flagged.outliers().isEmpty()) {
                lines.add(outliers());
            }
        }
        breakdown()
                .ifPresent(problem -> lines.add("The robust method BROKE DOWN at " + some(problem.stations()) + "."));
        Predicate<SetupResult> estimated = repairs.map(Repairs::estimated).orElse(setup -> false);
        List<String> setups = flagged.badSetups().stream()
                .filter(estimated.negate())
                .sorted(Comparator.comparingDouble(setup -> -setup.test()))
                .map(setup -> Flagged.name(adjustment, setup))
                .toList();
        if (!setups.isEmpty()) {
            lines.add("GNSS setups that fail their test (station/session, worst first): " + some(setups) + ".");
        }
        repairs.map(Repairs::findings).ifPresent(findings -> addDoubt(lines, findings));
        lines.addAll(new EffectLines(adjustment).lines());
        addQuality(lines);
        return lines;
    }

    private void addDoubt(List<String> lines, Findings findings) {
        List<Integer> stations = new WideEllipses(adjustment, findings).doubtful();
        if (!stations.isEmpty()) {
            lines.add(
                    "Doubt about the faults makes stations "
                            + some(adjustment
                                    .network()
                                    .stationIds(stations.stream().mapToInt(k -> k)))
                            + " less certain than their standard deviations say: see wide_a and wide_u, which are no guarantee either.");
        }
    }

    /** Whether a test failed, beyond the outliers that chance gives. */
    public boolean isBad() {
        Summary summary = adjustment.summary();
        Summary.GlobalTest test = summary.globalTest();
        return !summary.converged()
                || breakdown().isPresent()
                || Repairs.in(adjustment).filter(Repairs::beyondChance).isPresent()
                || (test != null && !test.passed() && !test.trimmed())
                || beyondChance(flagged.outliers().size(), summary.chanceOutliers())
                || adjustment.relative().stream().anyMatch(pair -> !pair.passed());
    }

    /** Whether more tests failed than the number that chance gives on average can account for. */
    public static boolean beyondChance(int failed, double chance) {
        return failed > chance + (chance < 1 ? 0 : 3 * Math.sqrt(chance));
    }

    public List<String> ofDesign() {
        Summary summary = adjustment.summary();
        List<String> lines = new ArrayList<>();
        lines.add("The design has " + Words.count(summary.observations(), "component") + " and " + degrees() + ".");
        adjustment.points().stream()
                .filter(point -> point.radius() > 0)
                .max(Comparator.comparingDouble(PointResult::radius))
                .ifPresent(worst -> lines.add("The least certain position is that of "
                        + worst.station().id() + ": "
                        + Units.of(adjustment.settings()).describe(Quantity.LENGTH, worst.radius()) + "."));
        addQuality(lines);
        return lines;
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
            return "Global test passed" + (isRescaled() ? " by construction" : "") + ": " + figures + ".";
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
                "Global test FAILED: %s, outside %.3f to %.3f. %s",
                figures, Math.sqrt(test.lower() / summary.dof()), Math.sqrt(test.upper() / summary.dof()), meaning);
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

    private void addFactors(List<String> lines) {
        if (isRescaled()) {
            List<String> factors = adjustment.summary().groups().stream()
                    .sorted(Comparator.comparingDouble(group -> -group.factor()))
                    .map(group ->
                            Words.format(group.factor() < 100 ? "%s %.3g" : "%s %.0f", group.name(), group.factor()))
                    .toList();
            lines.add("The variances were multiplied to fit the residuals (" + some(factors)
                    + "). A large factor can hide a blunder.");
        }
    }

    private Optional<Problem> breakdown() {
        return adjustment.warnings().stream()
                .filter(warning -> warning.code().equals(Assessment.BREAKDOWN))
                .findFirst();
    }

    private String outliers() {
        if (flagged.outliers().isEmpty()) {
            return "No outliers.";
        }
        List<String> ids = flagged.outliers().stream()
                .sorted(Comparator.comparingDouble(row -> -severity(row)))
                .map(row -> row.observation().id())
                .toList();
        Settings settings = adjustment.settings();
        String fate = settings.get(EstimationOptions.ROBUST) != RobustMethod.NONE
                ? "down-weighted"
                : settings.get(EstimationOptions.SNOOP) == EstimationOptions.Snoop.NONE
                        ? "still in the solution"
                        : adjustment.findings() == null ? "found by snooping" : "found by the search";
        double chance = adjustment.summary().chanceOutliers();
        return Words.count(ids.size(), "outlier") + ", " + fate + " (worst first): " + some(ids) + "."
                + (chance >= 1 && adjustment.findings() == null
                        ? Words.format(" Chance alone gives about %.0f in a network of this size.", chance)
                        : "");
    }

    /** Rounded, so that the equal tests of rows in series keep the order of the input. */
    private static double severity(ObservationResult row) {
        return Double.isFinite(row.wMax()) ? Math.rint(100 * row.wMax()) : 0;
    }

    private void addQuality(List<String> lines) {
        List<String> unchecked = new ArrayList<>();
        addNamed(unchecked, "observations", flagged.uncheckedObservations());
        addNamed(unchecked, "setups", flagged.uncheckedSetups());
        lines.add(
                unchecked.isEmpty()
                        ? flagged.sideShots().isEmpty()
                                ? "Nothing is unchecked."
                                : "Nothing is unchecked, side shots apart."
                        : "Nothing checks " + String.join("; or ", unchecked) + ".");
        if (!flagged.uncheckedPoints().isEmpty()) {
            lines.add("An undetectable blunder would move stations " + some(flagged.uncheckedPoints()) + ".");
        }
        if (!flagged.sideShots().isEmpty()) {
            lines.add(Words.count(flagged.sideShots().size(), "side shot")
                    + ", fixed by one sight or vector with no independent check"
                    + (flagged.sideShots().size() > NAMED ? "." : ": " + some(flagged.sideShots()) + "."));
        }
        if (!flagged.undeterminedPoints().isEmpty()) {
            lines.add("Undetermined stations: " + some(flagged.undeterminedPoints()) + ".");
        }
        if (adjustment.settings().isGiven(QualityOptions.RELATIVE)) {
            lines.add(tolerance());
        } else if (!adjustment.relative().isEmpty()) {
            lines.add(largestRelative());
        }
        PointClasses.in(adjustment).map(PointClasses::sentence).ifPresent(lines::add);
        lines.add(Words.format(
                "Ellipses and radii are at %s%% confidence, %s.",
                BigDecimal.valueOf(adjustment.settings().get(QualityOptions.CONFIDENCE))
                        .movePointRight(2)
                        .toPlainString(),
                adjustment.summary().variance() == QualityOptions.Variance.APRIORI
                        ? "from the given sigmas"
                        : "scaled by sigma0"));
    }

    private String largestRelative() {
        List<Station> stations = adjustment.network().stations();
        return "The layer relative has " + Words.count(adjustment.relative().size(), "pair")
                + adjustment.relative().stream()
                        .filter(pair -> pair.radius() > 0)
                        .max(Comparator.comparingDouble(RelativeResult::radius))
                        .map(pair -> "; the largest radius is "
                                + Units.of(adjustment.settings()).describe(Quantity.LENGTH, pair.radius()) + ", of "
                                + stations.get(pair.from()).id() + ":"
                                + stations.get(pair.to()).id())
                        .orElse("")
                + ". --relative would test them against a tolerance.";
    }

    private String tolerance() {
        List<Station> stations = adjustment.network().stations();
        List<String> failed = adjustment.relative().stream()
                .filter(pair -> !pair.passed())
                .map(pair -> stations.get(pair.from()).id() + ":"
                        + stations.get(pair.to()).id())
                .toList();
        String tolerance = "Relative tolerance " + adjustment.settings().text(QualityOptions.RELATIVE);
        String pairs = Words.count(adjustment.relative().size(), "pair");
        return failed.isEmpty()
                ? tolerance + " met by all " + pairs + "."
                : tolerance + " NOT met by " + failed.size() + " of " + pairs + ": " + some(failed) + ".";
    }

    private static void addNamed(List<String> phrases, String kind, List<String> names) {
        if (!names.isEmpty()) {
            phrases.add(kind + " " + some(names));
        }
    }

    private static String some(List<String> names) {
        return Words.list(names, NAMED);
    }
}
