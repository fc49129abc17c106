package org.geoadjust.jobs.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.ObservationResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.internal.simulation.Rate;
import org.geoadjust.core.internal.simulation.Simulation;
import org.geoadjust.core.internal.simulation.SimulationOptions;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.output.Fields;
import org.geoadjust.jobs.internal.output.Shapes;
import org.geoadjust.jobs.internal.report.AdjustmentMap;
import org.geoadjust.jobs.internal.report.NetworkMap;
import org.geoadjust.jobs.internal.report.Page;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;

/** A simulation as layers. Rates are shares from 0 to 1. */
record SimulationLayers(Simulation simulation, Frame frame) {
    /** The usual power of a test: a blunder that is found this often counts as one that would be found. */
    private static final double LIKELY = 0.8;

    private static final double UNCERTAIN = 0.5;

    private record RateRow(Simulation.MethodRates method, int blunders, Simulation.Outcomes outcomes) {}

    private record ForecastRow(String method, Simulation.Forecast forecast) {}

    private record DetectionRow(
            Simulation.MethodRates method, ObservationResult design, Simulation.Detection detection) {}

    private <R> Fields<R> fields() {
        return new Fields<>(Units.of(simulation.design().settings()));
    }

    private static <R> void addRate(Fields<R> fields, String name, String bounds, Function<R, Rate> rate) {
        fields.ratio(name, row -> rate.apply(row).value())
                .ratio(bounds + "_lo", row -> rate.apply(row).lower())
                .ratio(bounds + "_hi", row -> rate.apply(row).upper());
    }

    Layer<?> rates() {
        List<RateRow> rows = new ArrayList<>();
        for (Simulation.MethodRates method : simulation.methods()) {
            for (int blunders = 0; blunders < method.outcomes().size(); blunders++) {
                rows.add(new RateRow(method, blunders, method.outcomes().get(blunders)));
            }
        }
        Fields<RateRow> fields = this.<RateRow>fields()
                .text("method", row -> row.method().method().name())
                .real("alpha", 15, row -> row.method().alpha())
                .whole("blunders", RateRow::blunders)
                .whole("samples", row -> (int) row.outcomes().success().samples());
        addRate(fields, "false_rate", "false", row -> row.method()
                .outcomes()
                .get(0)
                .wrong());
        addRate(fields, "success", "success", row -> row.outcomes().success());
        addRate(fields, "miss", "miss", row -> row.outcomes().miss());
        addRate(fields, "wrong", "wrong", row -> row.outcomes().wrong());
        addRate(fields, "named", "named", row -> row.outcomes().named());
        fields.ratio("gain", row -> row.outcomes().gainOver(first(row)))
                .ratio("gain_se", row -> row.outcomes().gainError(first(row)))
                .ratio("good_lost", row -> row.outcomes().soundFlagged());
        addRate(fields, "off", "off", row -> row.outcomes().off());
        fields.ratio("error", row -> row.outcomes().error());
        return Layer.table("rates", rows, fields.list(), List.of("method", "blunders"));
    }

    /** What the first method made of the same samples. */
    private Simulation.Outcomes first(RateRow row) {
        return simulation.methods().get(0).outcomes().get(row.blunders());
    }

    /** For the summary and the report. */
    Layer<?> probabilities() {
        List<ForecastRow> rows = simulation.methods().stream()
                .flatMap(method -> method.forecasts().stream()
                        .map(each -> new ForecastRow(method.method().name(), each)))
                .toList();
        Fields<ForecastRow> fields = this.<ForecastRow>fields()
                .text("method", ForecastRow::method)
                .ratio("from", row -> row.forecast().from())
                .ratio("to", row -> row.forecast().to())
                .whole("count", row -> (int) row.forecast().cameTrue().samples())
                .ratio("stated", row -> row.forecast().stated());
        addRate(fields, "true", "true", row -> row.forecast().cameTrue());
        return Layer.table("probabilities", rows, fields.list(), List.of("method", "from"));
    }

    Layer<?> detection() {
        Adjustment design = simulation.design();
        int count = simulation.methods().get(0).observations().size();
        List<DetectionRow> rows = Rows.of(count * simulation.methods().size(), k -> {
            Simulation.MethodRates method = simulation.methods().get(k / count);
            return new DetectionRow(
                    method,
                    design.observations().get(k % count),
                    method.observations().get(k % count));
        });
        Fields<DetectionRow> fields = this.<DetectionRow>fields()
                .observation(design.network(), row -> row.design().observation())
                .text("method", row -> row.method().method().name())
                .whole("samples", row -> (int) row.detection().found().samples());
        addRate(fields, "success", "success", row -> row.detection().success());
        addRate(fields, "found", "found", row -> row.detection().found());
        fields.text("status", SimulationLayers::status);
        Shapes shapes = new Shapes(design.points(), frame);
        return shapes.layer(
                "detection",
                rows,
                fields.list(),
                List.of("method", "id"),
                Shape.LINE,
                row -> shapes.line(row.design().observation()));
    }

    /** For each method, where a single blunder would be found. */
    void addMaps(Page page) {
        for (Simulation.MethodRates method : simulation.methods()) {
            if (!method.observations().isEmpty()) {
                NetworkMap map = AdjustmentMap.stations(simulation.design());
                for (int index = 0; index < method.observations().size(); index++) {
                    ObservationResult design =
                            simulation.design().observations().get(index);
                    map.observation(
                            design.observation(),
                            status(new DetectionRow(
                                    method, design, method.observations().get(index))));
                }
                page.heading("Where " + method.method().name() + " would find a "
                                + SimulationOptions.fault(simulation.design().settings())
                                        .noun())
                        .map(map)
                        .note("Likely is 80% of the time or more, and unlikely under 50%.");
            }
        }
    }

    private static String status(DetectionRow row) {
        double found = row.detection().found().value();
        if (row.design().status() == Status.NO_CHECK || Double.isNaN(found)) {
            return (row.design().status() == Status.NO_CHECK ? Status.NO_CHECK : Status.UNUSED).label();
        }
        return found >= LIKELY ? "likely" : found >= UNCERTAIN ? "uncertain" : "unlikely";
    }
}
