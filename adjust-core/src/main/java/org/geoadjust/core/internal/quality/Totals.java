package org.geoadjust.core.internal.quality;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.geoadjust.core.internal.estimation.Criteria;
import org.geoadjust.core.internal.estimation.Decisions;
import org.geoadjust.core.internal.estimation.Groups;
import org.geoadjust.core.internal.estimation.RobustFit;
import org.geoadjust.core.internal.estimation.WeightIncrease;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.GroupResult;
import org.geoadjust.core.internal.result.ParameterResult;
import org.geoadjust.core.internal.result.Summary;
import org.geoadjust.core.internal.system.Components;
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
                fit.dof() == 0 || basis.equations().planned() ? null : globalTest(fit.vtpv(), fit.dof()),
                variance,
                iterations,
                decisions.converged(),
                basis.criteria().criticalValue(fit.used(), fit.dof()),
                checked * basis.criteria().componentAlpha(fit.used()),
                basis.measured(reached.totalVariance() / decisions.baseline().totalVariance()),
                votes == null ? Double.NaN : votes.threshold(),
                groups(),
                parameters());
    }

    static Summary.GlobalTest globalTest(double vtpv, int dof) {
        ChiSquaredDistribution distribution = ChiSquaredDistribution.of(dof);
        double lower = distribution.inverseCumulativeProbability(TAIL);
        double upper = distribution.inverseSurvivalProbability(TAIL);
        return new Summary.GlobalTest(lower <= vtpv && vtpv <= upper, lower, upper);
    }

    private List<GroupResult> groups() {
        Fit fit = solution.fit();
        Components components = fit.layout().components();
        Groups groups = new Groups(fit.layout());
        int count = groups.names().size();
        ObservationType[] types = ObservationType.values();
        double[] factors = new double[count];
        double[][] variances = new double[count][types.length];
        int[][] rows = new int[count][types.length];
        for (int row = 0; row < components.count(); row++) {
            int group = groups.of(row);
            if (group >= 0) {
                int type = components.observation(row).type().ordinal();
                factors[group] = fit.weights().variance()[row];
                variances[group][type] += components.variance(row) * factors[group]
                        + fit.equations().setupVariance(row);
                rows[group][type]++;
            }
        }
        Groups.Shares shares = groups.shares(solution.reliability());
        List<GroupResult> results = new ArrayList<>();
        for (int group = 0; group < count; group++) {
            Map<ObservationType, Double> sigmas = new EnumMap<>(ObservationType.class);
            for (int type = 0; type < types.length; type++) {
                if (rows[group][type] > 0) {
                    sigmas.put(types[type], Math.sqrt(variances[group][type] / rows[group][type]));
                }
            }
            results.add(new GroupResult(
                    groups.names().get(group),
                    shares.components()[group],
                    shares.redundancy()[group],
                    basis.measured(shares.vtpv()[group]),
                    factors[group],
                    Collections.unmodifiableMap(sigmas)));
        }
        return List.copyOf(results);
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
