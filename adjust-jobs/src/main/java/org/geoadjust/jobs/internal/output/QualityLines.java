package org.geoadjust.jobs.internal.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.estimation.Criteria;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.RelativeResult;

/** The lines of a verdict that a design has too: what is unchecked or weak, and whether the precision suffices. */
record QualityLines(Adjustment adjustment, Flagged flagged) {
    /**
     * @param others what else nothing checks, as phrases that follow "Nothing checks"
     * @param ofGaps how urgent it is that stations are unchecked
     */
    void addTo(VerdictLines lines, List<String> others, Urgency ofGaps) {
        WeakStations weak = new WeakStations(adjustment, flagged.weakPoints());
        addUnchecked(lines, others, ofGaps, weak);
        new HeldMarks(adjustment).line().ifPresent(lines::note);
        weak.addTo(lines, ofGaps);
        if (!flagged.sideShots().isEmpty()) {
            lines.note(Words.count(flagged.sideShots().size(), "side shot")
                    + ", fixed by one sight or vector with no independent check"
                    + (flagged.sideShots().size() > Verdict.NAMED
                            ? "."
                            : ": " + Verdict.some(flagged.sideShots()) + "."));
        }
        if (!flagged.undeterminedPoints().isEmpty()) {
            boolean lost = adjustment.warnings().stream()
                    .anyMatch(warning -> warning.code().equals("set_aside"));
            lines.add(
                    lost ? Urgency.DOUBT : Urgency.CAVEAT,
                    "Undetermined stations: " + Verdict.some(flagged.undeterminedPoints()) + "."
                            + (lost ? " The field reason of the points says why." : ""));
        }
        if (adjustment.settings().isGiven(QualityOptions.RELATIVE)) {
            addTolerance(lines);
        } else if (!adjustment.relative().isEmpty()) {
            lines.note(largestRelative());
        }
        PointClasses.in(adjustment).ifPresent(classes -> classes.addTo(lines));
        lines.note(Words.format(
                "Ellipses and radii are at %s%% confidence, %s.",
                BigDecimal.valueOf(adjustment.settings().get(QualityOptions.CONFIDENCE))
                        .movePointRight(2)
                        .toPlainString(),
                adjustment.summary().variance() == QualityOptions.Variance.APRIORI
                        ? "from the given sigmas"
                        : "scaled by sigma0"));
    }

    private void addUnchecked(VerdictLines lines, List<String> others, Urgency ofGaps, WeakStations weak) {
        List<String> unchecked = new ArrayList<>();
        addNamed(unchecked, "observations", flagged.uncheckedObservations());
        addNamed(unchecked, "setups", flagged.uncheckedSetups());
        new HeldMarks(adjustment).unchecked().ifPresent(unchecked::add);
        unchecked.addAll(others);
        if (!unchecked.isEmpty()) {
            lines.add(
                    flagged.uncheckedPoints().isEmpty() ? Urgency.CAVEAT : ofGaps,
                    "Nothing checks " + String.join("; or ", unchecked) + ".");
        } else if (flagged.uncheckedPoints().isEmpty() && !weak.anyAllButUnchecked()) {
            lines.note(
                    flagged.sideShots().isEmpty()
                            ? "Nothing is unchecked."
                            : "Nothing is unchecked, side shots apart.");
        }
        if (!flagged.uncheckedPoints().isEmpty()) {
            lines.add(
                    ofGaps,
                    "An undetectable blunder would move stations " + Verdict.some(flagged.uncheckedPoints()) + ".");
        }
    }

    private static void addNamed(List<String> phrases, String kind, List<String> names) {
        if (!names.isEmpty()) {
            phrases.add(kind + " " + Verdict.some(names));
        }
    }

    private String largestRelative() {
        return "The layer relative has " + Words.count(adjustment.relative().size(), "pair")
                + adjustment.relative().stream()
                        .filter(pair -> pair.radius() > 0)
                        .max(Comparator.comparingDouble(RelativeResult::radius))
                        .map(pair -> "; the largest radius is " + length(pair.radius()) + ", of " + name(pair))
                        .orElse("")
                + ". --relative would test them against a tolerance.";
    }

    private void addTolerance(VerdictLines lines) {
        double quantile = Criteria.twoSided(1 - adjustment.settings().get(QualityOptions.CONFIDENCE));
        List<RelativeResult> failed = Parallel.select(adjustment.relative(), pair -> !pair.passed()).stream()
                .sorted(Comparator.comparingDouble(
                        pair -> -Math.rint(1000 * uncertainty(pair, quantile) / pair.allowed())))
                .toList();
        String tolerance = "Relative tolerance " + adjustment.settings().text(QualityOptions.RELATIVE);
        String pairs = Words.count(adjustment.relative().size(), "pair");
        if (adjustment.relative().isEmpty()) {
            lines.add(Urgency.DOUBT, tolerance + " is NOT tested: there is no pair of stations to test.");
        } else if (failed.isEmpty()) {
            lines.note(tolerance + " met by all " + pairs + ".");
        } else {
            RelativeResult worst = failed.get(0);
            lines.add(
                    Urgency.UNMET,
                    tolerance + " NOT met by " + failed.size() + " of " + pairs + ": "
                            + Verdict.some(failed.stream().map(this::name).toList()) + ". The worst, " + name(worst)
                            + ", is uncertain by " + length(uncertainty(worst, quantile)) + ", where "
                            + length(worst.allowed()) + " is allowed. Observe between them again, or more precisely.");
        }
    }

    /** What the tolerance is held against: the major semi-axis, or in levelling the interval of the height. */
    private static double uncertainty(RelativeResult pair, double quantile) {
        Ellipse ellipse = pair.ellipse();
        return ellipse == null ? quantile * pair.sdUp() : ellipse.a();
    }

    private String name(RelativeResult pair) {
        return adjustment.network().stations().get(pair.from()).id() + ":"
                + adjustment.network().stations().get(pair.to()).id();
    }

    private String length(double metres) {
        return Units.of(adjustment.settings()).describe(Quantity.LENGTH, metres);
    }
}
