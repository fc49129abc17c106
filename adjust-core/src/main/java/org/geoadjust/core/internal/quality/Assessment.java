package org.geoadjust.core.internal.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.estimation.Criteria;
import org.geoadjust.core.internal.estimation.Decisions;
import org.geoadjust.core.internal.estimation.RobustFit;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.result.RelativeResult;
import org.geoadjust.core.internal.result.SetupResult;
import org.geoadjust.core.internal.result.Summary;
import org.geoadjust.core.internal.system.Equations;
import org.geoadjust.core.internal.system.Estimate;

/**
 * Turns a final solution into the result, with all its figures of precision and reliability.
 *
 * @param network as it is to be reported
 * @param reasons by station index, why it was set aside
 * @param warnings of the stages before
 */
public record Assessment(
        Network network, Settings settings, Equations equations, Map<Integer, String> reasons, List<Problem> warnings) {

    /** The code of a warning that robust coordinates are far from those of least squares without the outliers. */
    public static final String BREAKDOWN = "breakdown";

    /** Under this many degrees of freedom, sigma0 is uncertain by over a fifth of itself. */
    private static final int FEW_DEGREES = 10;

    /** @param solution least squares; after a robust run, without its outliers */
    public Adjustment of(Solution solution, Decisions decisions, int iterations, Progress progress) {
        Fit fit = solution.fit();
        Reliability reliability = solution.reliability();
        progress.enter(Progress.Stage.STATISTICS);
        QualityOptions.Variance variance = fit.dof() == 0 || equations.planned()
                ? QualityOptions.Variance.APRIORI
                : settings.get(QualityOptions.VARIANCE);
        Criteria criteria = new Criteria(settings);
        RobustFit robust = decisions.robust();
        Estimate plain = fit.solution(progress);
        Estimate solved = robust == null ? plain : robust.fit().solution(progress);
        Basis basis = new Basis(
                network,
                settings,
                criteria,
                equations,
                solved,
                reasons,
                variance == QualityOptions.Variance.APRIORI ? 1 : fit.sigma0(),
                robust == null
                        ? RobustScatter.NONE
                        : RobustScatter.of(
                                robust.loss(), solved, plain, fit.layout().unknowns()),
                criteria.delta(fit.used()),
                settings.get(QualityOptions.WEAK_BELOW));
        Supplier<Summary> summary =
                Parallel.beside(fit.layout().clusters().count(), () -> new Totals(basis, solution, decisions)
                        .summary(variance, iterations));
        Residuals residuals = new Residuals(basis, reliability, decisions);
        SetupTests setups = new SetupTests(solution, basis, progress);
        Findings findings = decisions.findings();
        List<SetupResult> ofSetups = findings == null
                ? setups.results()
                : RepairedSetups.of(setups.results(), findings, criteria.setupLimit(fit.used()), basis.weakBelow());
        Points points = new Points(basis, solution, residuals, setups, progress);
        if (findings != null) {
            points.allowFor(findings, ofSetups);
        }
        List<RelativeResult> relative = QualityOptions.wantRelative(settings)
                ? new RelativePrecision(basis, solution.cofactors()).results(progress)
                : List.of();
        List<Problem> all = new ArrayList<>(warnings);
        all.addAll(decisions.warnings());
        new SharedErrorResults(basis, solution).ofSetups().ifPresent(all::add);
        basis.scatter()
                .breakdown(basis, solution.cofactors(), fit.sigma0() > 1 ? fit.sigma0() : 1)
                .ifPresent(all::add);
        if (basis.scale() < 1 && fit.dof() < FEW_DEGREES) {
            all.add(shrunk(fit));
        }
        return new Adjustment(
                network,
                settings,
                summary.get(),
                points.results(),
                residuals.ofObservations(),
                residuals.ofComponents(),
                residuals,
                ofSetups,
                relative,
                decisions.trace(),
                List.copyOf(all),
                decisions.findings());
    }

    private static Problem shrunk(Fit fit) {
        return Problem.of(
                "few_dof",
                Words.format(
                        "Standard deviations and ellipses are shrunk by sigma0 = %.2f, which rests on only %s of"
                                + " freedom. For figures that do not depend on luck, use --variance apriori.",
                        fit.sigma0(), Words.count(fit.dof(), "degree")));
    }
}
