package org.geoadjust.jobs.internal.output;

import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.table.Layer;

/** An adjustment as layers. */
public record AdjustmentLayers(Adjustment adjustment, Frame frame, Shapes shapes, double ellipseScale, SideShots side) {

    public static AdjustmentLayers of(Adjustment adjustment, Frame frame) {
        return new AdjustmentLayers(
                adjustment,
                frame,
                new Shapes(adjustment.points(), frame),
                EllipseScale.of(adjustment),
                SideShots.in(adjustment));
    }

    /** The residuals with their observations' types and stations, for a reader who cannot join two tables. */
    public Layer<?> residualsWithEnds() {
        return new ObservationLayers(adjustment, frame, shapes, Units.of(adjustment.settings())).residuals(true);
    }

    /** Points first. */
    public List<Layer<?>> all() {
        StationLayers stations = new StationLayers(adjustment, frame, shapes, ellipseScale);
        ObservationLayers observations =
                new ObservationLayers(adjustment, frame, shapes, Units.of(adjustment.settings()));
        List<Layer<?>> layers = new ArrayList<>(List.of(
                stations.points(side),
                stations.ellipses(),
                observations.observations(side),
                observations.residuals(false),
                stations.setups()));
        if (adjustment.settings().isGiven(QualityOptions.RELATIVE)) {
            layers.add(stations.relative());
        }
        if (!adjustment.trace().isEmpty()) {
            layers.add(observations.trace());
        }
        return layers;
    }
}
