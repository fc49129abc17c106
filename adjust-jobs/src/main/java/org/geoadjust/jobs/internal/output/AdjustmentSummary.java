package org.geoadjust.jobs.internal.output;

import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.GroupResult;
import org.geoadjust.core.internal.result.ParameterResult;
import org.geoadjust.core.internal.result.Summary;
import org.jspecify.annotations.Nullable;

/** The figures of an adjustment or a design, as summary.json has them. */
public final class AdjustmentSummary {
    private AdjustmentSummary() {}

    public static Entries of(String command, AdjustmentLayers layers, Flagged flagged) {
        Adjustment adjustment = layers.adjustment();
        Summary summary = adjustment.summary();
        Units units = Units.of(adjustment.settings());
        Entries factors = new Entries();
        Entries groups = new Entries();
        for (GroupResult group : summary.groups()) {
            if (isEstimated(adjustment)) {
                factors.put(group.name(), group.factor());
            }
            groups.put(group.name(), group(group, units));
        }
        Entries entries = Entries.summary(command)
                .put("model", adjustment.network().surface().name())
                .crs(layers.frame())
                .put("stations", adjustment.points().size())
                .put("observations", summary.observations())
                .put("conditions", summary.conditions())
                .put("unknowns", summary.unknowns())
                .put("defect", summary.defect())
                .put("dof", summary.dof())
                .put("vtpv", summary.vtpv())
                .put("sigma0", summary.sigma0())
                .put("global_test", globalTest(summary.globalTest()))
                .put("variance", ValueTypes.word(summary.variance()))
                .put("confidence", adjustment.settings().get(QualityOptions.CONFIDENCE))
                .put("ellipse_scale", layers.ellipseScale())
                .put("iterations", summary.iterations())
                .put("converged", summary.converged())
                .put("critical_value", summary.criticalValue())
                .put("chance_outliers", summary.chanceOutliers())
                .put(
                        "outliers",
                        flagged.outliers().stream()
                                .map(row -> row.observation().id())
                                .toList())
                .put("no_check", flagged.allUnchecked())
                .put("side_shots", flagged.sideShots().size())
                .put("undetermined", flagged.undeterminedPoints())
                .put("variance_components", factors.map())
                .put("groups", groups.map())
                .put(
                        "parameters",
                        summary.parameters().stream()
                                .map(each -> parameter(each, units))
                                .toList())
                .put("f0", summary.f0())
                .put("boost_threshold", summary.boostThreshold());
        PointClasses.in(adjustment).ifPresent(classes -> entries.put("classes", classes.counts()));
        return Repairs.in(adjustment).map(repairs -> repairs.addTo(entries)).orElse(entries);
    }

    private static boolean isEstimated(Adjustment adjustment) {
        return adjustment.settings().get(EstimationOptions.VCE) != EstimationOptions.Vce.NONE;
    }

    private static @Nullable Object globalTest(Summary.@Nullable GlobalTest test) {
        return test == null
                ? null
                : new Entries()
                        .put("passed", test.passed())
                        .put("lower", test.lower())
                        .put("upper", test.upper())
                        .put("trimmed", test.trimmed())
                        .map();
    }

    private static Object group(GroupResult group, Units units) {
        Entries sigmas = new Entries();
        group.sigmas().forEach((type, sigma) -> sigmas.put(type.label(), sigma / units.ofSigma(type.quantity())));
        return new Entries()
                .put("components", group.components())
                .put("redundancy", group.redundancy())
                .put("vtpv", group.vtpv())
                .put("factor", group.factor())
                .put("sigmas", sigmas.map())
                .map();
    }

    private static Object parameter(ParameterResult parameter, Units units) {
        EffectUnit unit = EffectUnit.of(parameter.measure(), units);
        return new Entries()
                .put("effect", parameter.effect())
                .put("group", parameter.group())
                .put("value", parameter.value() / unit.size())
                .put("sd", parameter.sd() / unit.size())
                .put("unit", unit.name())
                .put("significant", Double.isNaN(parameter.value()) ? null : parameter.significant())
                .map();
    }
}
