package org.geoadjust.jobs.internal.output;

import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.table.Layer;
import org.jspecify.annotations.Nullable;

/**
 * An adjustment as layers.
 *
 * @param attention null where no diagnosis is made, as for a design
 */
public record AdjustmentLayers(
        Adjustment adjustment,
        Frame frame,
        Shapes shapes,
        double ellipseScale,
        Digest digest,
        SideShots side,
        @Nullable Attention attention) {

    public static AdjustmentLayers of(Adjustment adjustment, Frame frame) {
        Digest digest = new Digest(adjustment);
        return new AdjustmentLayers(
                adjustment,
                frame,
                new Shapes(adjustment.network().stations(), digest.positions(), frame),
                EllipseScale.of(adjustment),
                digest,
                SideShots.in(adjustment),
                null);
    }

    /** With the fields that lead a map's reader to the faults. */
    public AdjustmentLayers diagnosed(Flagged flagged, List<Problem> diagnoses) {
        return new AdjustmentLayers(
                adjustment,
                frame,
                shapes,
                ellipseScale,
                digest,
                side,
                new Attention(adjustment, flagged, side, diagnoses));
    }

    /** The residuals with their observations' types and stations, for a reader who cannot join two tables. */
    public Layer<?> residualsWithEnds() {
        return observationLayers().residuals(true);
    }

    /** Points first. */
    public List<Layer<?>> all() {
        StationLayers stations = new StationLayers(adjustment, frame, shapes, ellipseScale);
        ObservationLayers observations = observationLayers();
        List<Layer<?>> layers = new ArrayList<>(List.of(
                stations.points(side, attention),
                stations.ellipses(),
                observations.observations(side, attention),
                observations.residuals(false),
                stations.setups()));
        if (QualityOptions.wantRelative(adjustment.settings())) {
            layers.add(stations.relative());
        }
        if (adjustment.findings() != null) {
            layers.add(new WideEllipses(adjustment, adjustment.findings()).layer(shapes, ellipseScale));
        }
        if (!adjustment.trace().isEmpty()) {
            layers.add(observations.trace());
        }
        return layers;
    }

    private ObservationLayers observationLayers() {
        return new ObservationLayers(adjustment, frame, shapes, Units.of(adjustment.settings()), digest.hasTwoLines());
    }
}
