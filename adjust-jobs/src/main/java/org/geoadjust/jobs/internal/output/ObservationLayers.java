package org.geoadjust.jobs.internal.output;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.ObservationResult;
import org.geoadjust.core.internal.result.ResidualResult;
import org.geoadjust.core.internal.result.TraceStep;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.jspecify.annotations.Nullable;

/** The layers that have a row for an observation or a component: observations, residuals and trace. */
record ObservationLayers(Adjustment adjustment, Frame frame, Shapes shapes, Units units, boolean twoLines) {
    /** The least factor, 10⁻⁸, keeps five digits. */
    private static final int FACTOR_DECIMALS = 12;

    private static final int VALUE_DECIMALS = 10;

    private record Traced(TraceStep step, int row, ResidualResult component) {}

    Layer<?> observations(SideShots side, @Nullable Attention attention) {
        Fields<ObservationResult> fields = new Fields<ObservationResult>(units)
                .observation(adjustment.network(), twoLines, ObservationResult::observation)
                .ratio("r_min", ObservationResult::rMin)
                .ratio("w_max", ObservationResult::wMax)
                .small("mdb_max", ObservationResult::observation, ObservationResult::mdbMax)
                .eastNorthUp("v", ObservationResult::localResidual)
                .text("status", row -> row.status().label())
                .whole("side", row -> side.has(row.observation()) ? 1 : 0);
        if (attention != null) {
            fields.whole("cause", row -> attention.causeIn(row.observation()));
        }
        if (adjustment.findings() != null) {
            Map<String, Double> probabilities = new HashMap<>();
            adjustment
                    .findings()
                    .observations()
                    .forEach((index, probability) -> probabilities.put(
                            adjustment.network().observations().get(index).id(), probability));
            fields.ratio(
                    "p_blunder",
                    row -> probabilities.getOrDefault(row.observation().id(), Repairs.unnamed(row.status())));
        }
        FigureLines lines = new FigureLines(shapes, frame.geographic());
        return shapes.layer(
                "observations",
                adjustment.observations(),
                fields.list(),
                List.of("id"),
                Shape.LINE,
                row -> lines.of(row.observation()));
    }

    /** @param withEnds whether to repeat the type and the stations of each component's observation */
    Layer<?> residuals(boolean withEnds) {
        Fields<ResidualResult> fields = withEnds
                ? new Fields<ResidualResult>(units)
                        .observation(adjustment.network(), twoLines, ResidualResult::observation)
                : new Fields<ResidualResult>(units)
                        .text("id", row -> row.observation().id());
        fields.text("comp", ResidualResult::comp)
                .real("observed", VALUE_DECIMALS, row -> value(row, row.observed()))
                .real("adjusted", VALUE_DECIMALS, row -> value(row, row.observed() + row.v()))
                .small("v", ResidualResult::observation, ResidualResult::v)
                .small("sd_v", ResidualResult::observation, ResidualResult::sdV)
                .real("r", 9, ResidualResult::r)
                .ratio("w", ResidualResult::w)
                .ratio("tau", ResidualResult::tau)
                .small("mdb", ResidualResult::observation, ResidualResult::mdb)
                .ratio("bnr", ResidualResult::bnr)
                .small("blunder", ResidualResult::observation, ResidualResult::blunder)
                .real("factor", FACTOR_DECIMALS, ResidualResult::factor)
                .text("status", row -> row.status().label());
        if (adjustment.settings().get(EstimationOptions.SNOOP) == EstimationOptions.Snoop.BOOST) {
            fields.whole("count", row -> Math.max(0, row.boostCount()));
        }
        return Layer.table("residuals", adjustment.residuals(), fields.list(), List.of("id", "comp"));
    }

    /** In the unit in which it was read. Observed coordinates are in that of the CRS. */
    private double value(ResidualResult row, double value) {
        ObservationType type = row.observation().type();
        if (type.role() != Role.COORDINATES) {
            return type.range().reported(value) / units.ofValue(type.quantity());
        }
        if (type.quantity() != Quantity.VECTOR) {
            return value / frame.scale().z();
        }
        return frame.onEllipsoid() ? value : value / frame.scale().get(row.component());
    }

    Layer<?> trace() {
        List<ResidualResult> components = adjustment.residuals();
        int count = components.size();
        List<Traced> rows = Rows.of(
                adjustment.trace().size() * count,
                k -> new Traced(adjustment.trace().get(k / count), k % count, components.get(k % count)));
        Fields<Traced> fields = new Fields<Traced>(units)
                .whole("iteration", row -> row.step().iteration())
                .text("id", row -> row.component().observation().id())
                .text("comp", row -> row.component().comp())
                .real("factor", FACTOR_DECIMALS, row -> row.step().factor()[row.row()])
                .real("r", 9, row -> row.step().r()[row.row()])
                .small("mdb", row -> row.component().observation(), row -> row.step()
                        .mdb()[row.row()])
                .ratio("bnr", row -> row.step().bnr()[row.row()])
                .length("hdop", row -> row.step().horizontalDop())
                .length("vdop", row -> row.step().verticalDop())
                .length("pdop", row -> row.step().positionDop());
        return Layer.table("trace", rows, fields.list(), List.of("iteration", "id", "comp"));
    }
}
