package org.geoadjust.jobs.internal.output;

import java.util.Arrays;
import java.util.List;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.ObservationResult;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.core.internal.result.SetupResult;
import org.geoadjust.core.internal.result.Status;

/**
 * What an adjustment singles out, in the order of its layers. Side shots are counted apart from what is unchecked.
 *
 * @param allUnchecked the unchecked observations, with those of side shots
 * @param weakPoints those that an unnoticed blunder could move furthest come first
 */
public record Flagged(
        List<ObservationResult> outliers,
        List<String> allUnchecked,
        List<String> uncheckedObservations,
        List<SetupResult> badSetups,
        List<String> uncheckedSetups,
        List<String> uncheckedPoints,
        List<PointResult> weakPoints,
        List<String> undeterminedPoints,
        List<String> sideShots) {

    public static Flagged in(AdjustmentLayers layers) {
        Adjustment adjustment = layers.adjustment();
        Digest digest = layers.digest();
        SideShots side = layers.side();
        Network network = adjustment.network();
        List<Observation> unchecked = picked(network.observations(), digest.observations(Status.NO_CHECK));
        int[] weak = digest.weakestFirst();
        return new Flagged(
                picked(adjustment.observations(), digest.observations(Status.OUTLIER)),
                unchecked.stream().map(Observation::id).toList(),
                unchecked.stream()
                        .filter(row -> !side.has(row))
                        .map(Observation::id)
                        .toList(),
                picked(adjustment.setups(), digest.setups(Status.OUTLIER)),
                picked(adjustment.setups(), digest.setups(Status.NO_CHECK)).stream()
                        .filter(row -> !side.has(row))
                        .map(row -> name(adjustment, row))
                        .toList(),
                network.stationIds(
                        Arrays.stream(digest.points(PointStatus.NO_CHECK)).filter(station -> !side.has(station))),
                Rows.of(weak.length, k -> adjustment.points().get(weak[k])),
                network.stationIds(Arrays.stream(digest.points(PointStatus.UNDETERMINED))),
                List.copyOf(side.names()));
    }

    /** Such as "2/14". */
    public static String name(Adjustment adjustment, SetupResult setup) {
        return adjustment.network().stations().get(setup.station()).id() + "/" + setup.session();
    }

    private static <R> List<R> picked(List<R> rows, int[] indices) {
        return List.copyOf(Rows.of(indices.length, k -> rows.get(indices[k])));
    }
}
