package org.geoadjust.jobs.internal.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.model.Effect;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.core.internal.option.OldUnit;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.ParameterResult;
import org.geoadjust.jobs.internal.table.Layer;

/** The estimated effects of an adjustment in words and as a table. Those of many groups are summed up. */
public record EffectLines(Adjustment adjustment) {
    /** Up to this many groups of one effect get a line each. */
    private static final int SPELT_OUT = 6;

    private static final int NAMED = 3;

    List<String> lines() {
        Map<String, List<ParameterResult>> byEffect =
                adjustment.summary().parameters().stream().collect(Collectors.groupingBy(ParameterResult::effect));
        List<String> lines = new ArrayList<>();
        for (ParameterResult parameter : adjustment.summary().parameters()) {
            List<ParameterResult> alike = byEffect.getOrDefault(parameter.effect(), List.of());
            if (alike.size() <= SPELT_OUT) {
                lines.add(unit(parameter).sentence(parameter));
            } else if (alike.get(0).equals(parameter)) {
                lines.add(summed(alike));
            }
        }
        LengthUnit given = Units.of(adjustment.settings()).length();
        for (OldUnit unit : OldUnit.besides(given)) {
            List<String> groups = byEffect.getOrDefault(Effect.SCALE.label(), List.of()).stream()
                    .filter(scale ->
                            OldUnit.explaining(1 + scale.value(), given).equals(Optional.of(unit)))
                    .map(ParameterResult::group)
                    .toList();
            if (!groups.isEmpty()) {
                lines.add("By their scale, the lengths of " + Words.list(groups) + " are in " + unit.label() + ".");
            }
        }
        return lines;
    }

    private EffectUnit unit(ParameterResult parameter) {
        return EffectUnit.of(parameter.measure(), Units.of(adjustment.settings()));
    }

    private String summed(List<ParameterResult> alike) {
        ParameterResult first = alike.get(0);
        String opening = "The " + first.effect() + " of " + alike.size() + " groups ";
        if (Double.isNaN(first.value())) {
            return opening + "would be known to "
                    + amount(
                            first,
                            alike.stream()
                                    .mapToDouble(ParameterResult::sd)
                                    .max()
                                    .orElseThrow()) + " or better.";
        }
        List<String> significant = mostSignificantFirst(alike).stream()
                .filter(ParameterResult::significant)
                .map(each -> each.group() + " (" + amount(each, each.value()) + ")")
                .toList();
        double[] values =
                alike.stream().mapToDouble(ParameterResult::value).sorted().toArray();
        return opening + "ranges from " + amount(first, values[0]) + " to " + amount(first, values[values.length - 1])
                + (significant.isEmpty()
                        ? "; none is significant."
                        : Words.format(
                                "; it is significant in %d, where chance gives about %.0f. The clearest: %s.",
                                significant.size(),
                                alike.size() * (1 - adjustment.settings().get(QualityOptions.CONFIDENCE)),
                                String.join(", ", significant.subList(0, Math.min(NAMED, significant.size())))));
    }

    private String amount(ParameterResult kind, double value) {
        EffectUnit unit = unit(kind);
        String number = kind.measure() == Effect.Measure.LENGTH
                ? "%.5f"
                : kind.measure() == Effect.Measure.NUMBER ? "%.3f" : "%.1f";
        return Words.format(number + " %s", value / unit.size(), unit.name()).strip();
    }

    private static List<ParameterResult> mostSignificantFirst(List<ParameterResult> parameters) {
        return parameters.stream()
                .sorted(Comparator.comparingDouble(each -> -Math.abs(each.value() / each.sd())))
                .toList();
    }

    /** For the report, the most significant first; nothing if the verdict has room for them all. */
    public Optional<Layer<?>> table() {
        List<ParameterResult> all = adjustment.summary().parameters();
        if (all.size() <= SPELT_OUT) {
            return Optional.empty();
        }
        Fields<ParameterResult> fields = new Fields<ParameterResult>(Units.of(adjustment.settings()))
                .text("effect", ParameterResult::effect)
                .text("group", ParameterResult::group)
                .ratio("value", each -> each.value() / unit(each).size())
                .ratio("sd", each -> each.sd() / unit(each).size())
                .text("unit", each -> unit(each).name())
                .text("significant", each -> Double.isNaN(each.value()) ? "" : each.significant() ? "yes" : "no");
        return Optional.of(
                Layer.table("parameters", mostSignificantFirst(all), fields.list(), List.of("effect", "group")));
    }
}
