package org.geoadjust.jobs.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.ResidualResult;
import org.geoadjust.core.internal.result.TraceStep;

/** What reweighting cost, step by step, for the components that it lowered most. */
final class TraceSection {
    private TraceSection() {}

    static void add(Page page, Adjustment adjustment) {
        List<TraceStep> trace = adjustment.trace();
        if (trace.size() < 2) {
            return;
        }
        Worst lowered = Worst.of(
                adjustment.residuals(), Charts.MOST_SERIES, row -> row.factor() < 1 ? -row.factor() : Double.NaN);
        page.heading("What robustness cost")
                .note("The " + lowered.rows().length + " most down-weighted of "
                        + Words.count(lowered.total(), "component")
                        + ". A lower weight keeps a blunder out of the coordinates (BNR), but only a larger one can still be"
                        + " detected (MDB), and the positions lose precision. The layer trace has every figure.");
        if (lowered.total() > 0) {
            Map<String, Function<TraceStep, double[]>> figures = new LinkedHashMap<>();
            figures.put("Weight factor", TraceStep::factor);
            figures.put("Redundancy", TraceStep::r);
            figures.put("MDB, in sigmas", TraceStep::mdb);
            figures.put("BNR", TraceStep::bnr);
            figures.forEach((title, figure) -> {
                boolean mdb = title.startsWith("MDB");
                Map<String, double[]> series = new LinkedHashMap<>();
                for (int row : lowered.rows()) {
                    ResidualResult component = adjustment.residuals().get(row);
                    series.put(
                            component.observation().id() + (component.comp().isEmpty() ? "" : "/" + component.comp()),
                            along(trace, step -> figure.apply(step)[row] / (mdb ? component.sigma() : 1)));
                }
                boolean rejected = adjustment.residuals().get(lowered.rows()[0]).factor() == 0;
                page.figure(Charts.steps(title, series, !rejected && (mdb || title.startsWith("Weight"))));
            });
        }
        LengthUnit unit = adjustment.settings().get(Units.LENGTH_UNIT);
        Map<String, double[]> dilution = new LinkedHashMap<>();
        dilution.put("position", along(trace, step -> step.positionDop() / unit.metres()));
        dilution.put("horizontal", along(trace, step -> step.horizontalDop() / unit.metres()));
        dilution.put("vertical", along(trace, step -> step.verticalDop() / unit.metres()));
        dilution.values().removeIf(values -> Double.isNaN(values[0]));
        if (!dilution.isEmpty()) {
            page.figure(Charts.steps("Dilution of precision, " + ValueTypes.word(unit), dilution, false));
        }
    }

    private static double[] along(List<TraceStep> trace, ToDoubleFunction<TraceStep> figure) {
        return trace.stream().mapToDouble(figure).toArray();
    }
}
