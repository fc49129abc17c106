package org.geoadjust.jobs.internal.report;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.jobs.internal.output.AdjustmentLayers;
import org.geoadjust.jobs.internal.output.Attention;
import org.geoadjust.jobs.internal.output.Digest;
import org.geoadjust.jobs.internal.output.HeldMarks;
import org.geoadjust.jobs.internal.output.WideEllipses;
import org.geoadjust.sld.internal.Styles;

/** The map in the report of an adjustment or a design: its stations, lines and ellipses, and what is wrong marked. */
public final class AdjustmentMap {
    private static final int MOST_MARKED = 5000;

    private final AdjustmentLayers result;
    private final Adjustment adjustment;
    private final Digest digest;

    AdjustmentMap(AdjustmentLayers result) {
        this.result = result;
        adjustment = result.adjustment();
        digest = result.digest();
    }

    /** The stations by their status, and nothing else yet. */
    public static NetworkMap stations(Adjustment adjustment) {
        List<PointResult> points = adjustment.points();
        NetworkMap map = new NetworkMap(adjustment.network(), Parallel.map(points, PointResult::position));
        for (int station = 0; station < points.size(); station++) {
            map.station(station, points.get(station).status().label());
        }
        return map;
    }

    private String label(int station, PointStatus status) {
        if (status != PointStatus.NO_CHECK || !result.side().has(station)) {
            return status.label();
        }
        return result.attention() != null && result.attention().severity(station) > 0 ? "side_suspect" : "side";
    }

    private void drawStations(NetworkMap map) {
        List<PointStatus> states = digest.pointStates();
        for (int station = 0; station < states.size(); station++) {
            map.station(station, label(station, states.get(station)));
        }
    }

    private void drawObservations(NetworkMap map) {
        Map<Integer, Double> probabilities =
                adjustment.findings() == null ? Map.of() : adjustment.findings().observations();
        List<Status> states = digest.observationStates();
        for (int index = 0; index < states.size(); index++) {
            Observation row = adjustment.network().observations().get(index);
            boolean quiet =
                    states.get(index) == Status.NO_CHECK && result.side().has(row);
            Double probability = probabilities.isEmpty() ? null : probabilities.get(index);
            map.observation(
                    row,
                    quiet ? "side" : states.get(index).label(),
                    probability == null ? row.id() : Words.format("%s (%.0f%%)", row.id(), 100 * probability));
        }
    }

    /** @param suggested observations that are not in the network yet */
    void addTo(Page page, List<Observation> suggested) {
        NetworkMap map = new NetworkMap(adjustment.network(), digest.positions());
        drawStations(map);
        drawObservations(map);
        if (result.attention() != null) {
            markFaults(map, result.attention());
        }
        HeldMarks held = new HeldMarks(adjustment);
        held.having(Status.NO_CHECK).forEach(station -> map.markings().poorControl(station, false));
        held.having(Status.WEAK).forEach(station -> map.markings().poorControl(station, true));
        suggested.forEach(row -> map.observation(row, "suggested"));
        double confidence = adjustment.settings().get(QualityOptions.CONFIDENCE);
        double size = Ellipse.factor(confidence) * result.ellipseScale();
        boolean drawn = false;
        for (int station = 0; !map.isCrowded() && station < adjustment.points().size(); station++) {
            PointResult point = adjustment.points().get(station);
            Ellipse ellipse = Ellipse.of(point.covariance().times(size * size));
            map.ellipse(station, ellipse, label(station, point.status()));
            drawn |= ellipse.a() > 0;
        }
        boolean widened = !map.isCrowded() && widen(map);
        page.heading("Map").map(map);
        if (map.isCrowded()) {
            page.note("The map is thinned, and has no ellipses: open the layers in a GIS to see them.");
        } else if (drawn) {
            page.note(Words.format(
                            "Ellipses are at %.4g%% confidence with %s variance, and enlarged %s times.",
                            100 * confidence,
                            adjustment.summary().variance() == QualityOptions.Variance.APRIORI
                                    ? "a priori"
                                    : "a posteriori",
                            BigDecimal.valueOf(result.ellipseScale())
                                    .stripTrailingZeros()
                                    .toPlainString())
                    + (widened
                            ? " A dotted one allows for the search having blamed the wrong fault. It is an estimate, and no guarantee."
                            : ""));
        }
    }

    /** In a crowded map chance alone makes many suspects, so there the gross ones are larger, and lesser setups are left out. */
    private void markFaults(NetworkMap map, Attention attention) {
        Network network = adjustment.network();
        network.observations().stream()
                .filter(row -> attention.causeIn(row) > 0)
                .limit(MOST_MARKED)
                .forEach(map::cause);
        for (int station = 0; station < network.stations().size(); station++) {
            if (attention.causeAt(network.stations().get(station).id()) > 0) {
                map.markings().cause(station);
            }
            if (map.isCrowded()
                    && attention.severity(station) >= Styles.GROSS
                    && !result.side().has(station)) {
                map.markings().gross(station);
            }
        }
        Arrays.stream(digest.setups(Status.OUTLIER))
                .mapToObj(adjustment.setups()::get)
                .filter(setup -> !(map.isCrowded() && Math.sqrt(setup.test()) < Styles.CLEAR))
                .forEach(setup -> map.markings().failingSetup(setup.station()));
        if (adjustment.findings() != null) {
            adjustment.findings().released().stream().sorted().forEach(map::released);
        }
    }

    private boolean widen(NetworkMap map) {
        if (adjustment.findings() == null) {
            return false;
        }
        WideEllipses wide = new WideEllipses(adjustment, adjustment.findings());
        List<Integer> stations = wide.stations();
        stations.forEach(station -> map.wideEllipse(station, wide.ellipse(station, result.ellipseScale())));
        return !stations.isEmpty();
    }
}
