package org.geoadjust.jobs.internal.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.PointResult;

/**
 * The verdict's words on weakly checked stations. Their external reliability comes from the linearised observations, and
 * means nothing once it is a good part of the station's sights: in a traverse that is left with one degree of freedom it
 * can rest on a blunder of half a turn. Such a station is all but unchecked, and gets no figure.
 */
final class WeakStations {
    /** A shift across a sight by this share of its length changes the length by 0.5%, which the linear model omits. */
    private static final double LINEAR = 0.1;

    /** In metres. Sights are over a metre long, so smaller shifts need no pass over the observations. */
    private static final double SURELY_LINEAR = 0.1;

    private final Adjustment adjustment;
    private final List<PointResult> weak;
    private final List<String> unbounded;

    /** @param weak the worst first */
    WeakStations(Adjustment adjustment, List<PointResult> weak) {
        this.adjustment = adjustment;
        this.weak = weak;
        List<PointResult> far = weak.stream()
                .limit(Verdict.NAMED)
                .filter(point -> point.externalReliability() > SURELY_LINEAR)
                .toList();
        Map<String, List<Double>> sights = far.isEmpty() ? Map.of() : sightsAt(far);
        unbounded = far.stream()
                .filter(point ->
                        point.externalReliability() > LINEAR * median(sights.getOrDefault(id(point), List.of())))
                .map(WeakStations::id)
                .toList();
    }

    boolean anyAllButUnchecked() {
        return !unbounded.isEmpty();
    }

    void addTo(VerdictLines lines, Urgency ofGaps) {
        if (weak.isEmpty()) {
            return;
        }
        List<String> ids =
                weak.stream().limit(Verdict.NAMED).map(WeakStations::id).toList();
        String named = "Only weakly checked (worst first): station" + (weak.size() == 1 ? " " : "s ")
                + Verdict.some(ids)
                + (weak.size() > ids.size() ? " and " + (weak.size() - ids.size()) + " more." : ".");
        double reach = weak.get(0).externalReliability();
        if (anyAllButUnchecked()) {
            lines.add(
                    ofGaps,
                    named + " All but unchecked: " + Words.list(unbounded, Verdict.NAMED)
                            + ". Even a gross blunder could go unnoticed there, and ext_rel is too large to be taken as a length.");
        } else if (reach > 0 && Double.isFinite(reach)) {
            lines.note(named + " A blunder that goes unnoticed could move " + ids.get(0) + " by "
                    + Units.of(adjustment.settings()).describe(Quantity.LENGTH, reach) + ".");
        } else {
            lines.note(named);
        }
    }

    /** The lengths of the lines at each station, of those observations that are not linear in the coordinates. */
    private Map<String, List<Double>> sightsAt(List<PointResult> points) {
        Map<String, List<Double>> sights = new HashMap<>();
        points.forEach(point -> sights.put(id(point), new ArrayList<>()));
        for (Observation row : adjustment.network().observations()) {
            if (row.active() && row.ends() > 1 && row.role() != Role.RISE && row.role() != Role.VECTOR) {
                for (int end = 0; end < row.ends(); end++) {
                    List<Double> own = sights.get(adjustment
                            .network()
                            .stations()
                            .get(row.station(end))
                            .id());
                    if (own != null) {
                        own.add(place(row.station(end))
                                .minus(place(end == 0 ? row.to() : row.from()))
                                .length());
                    }
                }
            }
        }
        return sights;
    }

    private Vec3 place(int station) {
        Vec3 level = Axes.pick(Axes.XY, adjustment.points().get(station).position(), Vec3.ZERO);
        return adjustment.network().surface().site(level, Plumb.NONE).cartesian();
    }

    /** Infinite where there are none. */
    private static double median(List<Double> lengths) {
        List<Double> sorted =
                lengths.stream().filter(length -> length > 0).sorted().toList();
        return sorted.isEmpty() ? Double.POSITIVE_INFINITY : sorted.get(sorted.size() / 2);
    }

    private static String id(PointResult point) {
        return point.station().id();
    }
}
