package org.geoadjust.jobs.internal.output;

import java.util.List;
import org.geoadjust.core.internal.Parallel;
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
 */
public record Flagged(
        List<ObservationResult> outliers,
        List<String> allUnchecked,
        List<String> uncheckedObservations,
        List<SetupResult> badSetups,
        List<String> uncheckedSetups,
        List<String> uncheckedPoints,
        List<String> undeterminedPoints,
        List<String> sideShots) {

    public static Flagged in(Adjustment adjustment) {
        SideShots side = SideShots.in(adjustment);
        List<ObservationResult> observations = Parallel.select(
                adjustment.observations(), row -> row.status() == Status.OUTLIER || row.status() == Status.NO_CHECK);
        List<SetupResult> setups = Parallel.select(
                adjustment.setups(), row -> row.status() == Status.OUTLIER || row.status() == Status.NO_CHECK);
        List<PointResult> points = Parallel.select(
                adjustment.points(),
                row -> row.status() == PointStatus.NO_CHECK || row.status() == PointStatus.UNDETERMINED);
        return new Flagged(
                observations.stream()
                        .filter(row -> row.status() == Status.OUTLIER)
                        .toList(),
                observations.stream()
                        .filter(row -> row.status() == Status.NO_CHECK)
                        .map(row -> row.observation().id())
                        .toList(),
                observations.stream()
                        .filter(row -> row.status() == Status.NO_CHECK && !side.has(row.observation()))
                        .map(row -> row.observation().id())
                        .toList(),
                setups.stream().filter(row -> row.status() == Status.OUTLIER).toList(),
                setups.stream()
                        .filter(row -> row.status() == Status.NO_CHECK && !side.has(row))
                        .map(row -> name(adjustment, row))
                        .toList(),
                ids(points, PointStatus.NO_CHECK).stream()
                        .filter(id -> !side.names().contains(id))
                        .toList(),
                ids(points, PointStatus.UNDETERMINED),
                List.copyOf(side.names()));
    }

    /** Such as "2/14". */
    public static String name(Adjustment adjustment, SetupResult setup) {
        return adjustment.network().stations().get(setup.station()).id() + "/" + setup.session();
    }

    private static List<String> ids(List<PointResult> points, PointStatus status) {
        return points.stream()
                .filter(point -> point.status() == status)
                .map(point -> point.station().id())
                .toList();
    }
}
