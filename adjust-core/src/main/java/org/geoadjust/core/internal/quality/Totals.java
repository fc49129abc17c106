package org.geoadjust.core.internal.quality;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.geoadjust.core.internal.estimation.Criteria;
import org.geoadjust.core.internal.estimation.Decisions;
import org.geoadjust.core.internal.estimation.RobustFit;
import org.geoadjust.core.internal.estimation.WeightIncrease;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.ParameterResult;
import org.geoadjust.core.internal.result.Summary;
import org.geoadjust.core.internal.system.SystemLayout;
import org.geoadjust.core.internal.system.Unknowns;

/** The figures of the whole adjustment, of its groups and of its estimated effects. */
record Totals(Basis basis, Solution solution, Decisions decisions) {
    /** The global test is two-sided, with this probability in each tail. */
    private static final double TAIL = 0.025;

    Summary summary(QualityOptions.Variance variance, int iterations) {
        Fit fit = solution.fit();
        SystemLayout layout = fit.layout();
        int conditions = layout.clusters().conditions();
        int unknowns = layout.unknowns().count() - layout.shared().weighted();
        int checked = 0;
        for (int row = 0; row < fit.v().length; row++) {
            checked += solution.reliability().isChecked(row) || fit.weights().isRejected(row) ? 1 : 0;
        }
        double chance = checked * basis.criteria().componentAlpha(fit.used());
        WeightIncrease.Votes votes = decisions.votes();
        RobustFit robust = decisions.robust();
        Decisions.Precision reached = robust == null ? Decisions.Precision.of(solution) : robust.precision();
        return new Summary(
                fit.used(),
                conditions,
                unknowns,
                fit.dof() - fit.used() - conditions + unknowns,
                fit.dof(),
                basis.measured(fit.vtpv()),
                basis.measured(fit.sigma0()),
                fit.dof() == 0 || basis.equations().planned()
                        ? null
                        : globalTest(fit.vtpv(), fit.dof(), trimming(chance)),
                variance,
                iterations,
                decisions.converged(),
                basis.criteria().criticalValue(fit.used(), fit.dof()),
                chance,
                basis.measured(reached.totalVariance() / decisions.baseline().totalVariance()),
                votes == null ? Double.NaN : votes.threshold(),
                new GroupTotals(basis, solution).results(),
                parameters());
    }

    /**
     * By how much the rejection of chance outliers has lowered vtpv against the degrees of freedom. A normal value beyond
     * a limit c has a mean square of nearly c² + 2 (from Mills' ratio), and takes one degree of freedom with it.
     */
    private double trimming(double chance) {
        Fit fit = solution.fit();
        long rejected =
                decisions.outliers().stream().filter(fit.weights()::isRejected).count();
        double limit = basis.criteria().normalLimit(fit.used());
        return (chance < 1 ? 0 : Math.min(rejected, chance)) * (limit * limit + 1);
    }

    static Summary.GlobalTest globalTest(double vtpv, int dof, double trimming) {
        ChiSquaredDistribution distribution = ChiSquaredDistribution.of(dof);
        double lower = distribution.inverseCumulativeProbability(TAIL);
        double upper = distribution.inverseSurvivalProbability(TAIL);
        return new Summary.GlobalTest(
                lower <= vtpv && vtpv <= upper, lower, upper, vtpv < lower && lower <= vtpv + trimming);
    }

    private List<ParameterResult> parameters() {
        Unknowns unknowns = solution.fit().layout().unknowns();
        List<ParameterResult> results = new ArrayList<>();
        for (int k = 0; k < unknowns.parameters().size(); k++) {
            ModelOptions.Estimated parameter = unknowns.parameters().get(k);
            double value = basis.measured(basis.solved().parameters()[k]);
            double cofactor = solution.cofactors().diagonal(unknowns.start(unknowns.parameterBlock(k)));
            double sd = basis.scatter().ofParameter(k, basis.scale() * Math.sqrt(cofactor));
            double limit = Criteria.twoSided(1 - basis.settings().get(QualityOptions.CONFIDENCE));
            results.add(new ParameterResult(
                    parameter.effect().label(),
                    parameter.effect().measure(),
                    parameter.group(),
                    value,
                    sd,
                    Math.abs(value) > limit * sd));
        }
        results.addAll(new SharedErrorResults(basis, solution).ofFaces());
        return List.copyOf(results);
    }
}
