package org.geoadjust.jobs.internal.output;

import java.util.Arrays;
import java.util.List;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.core.internal.result.Status;

/**
 * What the summary, the verdict and the report ask of every row. An adjustment computes all the figures of a row
 * whenever it is asked for one, so its long lists are walked once, here.
 */
public final class Digest {
    private final Status[] observations;
    private final Status[] setups;
    private final PointStatus[] points;
    private final double[] positions;
    private final double[] variances;
    private final float[] reaches;
    private final boolean twoLines;

    Digest(Adjustment adjustment) {
        observations = new Status[adjustment.observations().size()];
        Parallel.ranges(observations.length, Progress.NONE, (from, to) -> {
            for (int index = from; index < to; index++) {
                observations[index] = adjustment.glance().ofObservation(index);
            }
        });
        twoLines = Fields.hasTwoLines(adjustment.network());
        setups = new Status[adjustment.setups().size()];
        Parallel.ranges(setups.length, Progress.NONE, (from, to) -> {
            for (int index = from; index < to; index++) {
                setups[index] = adjustment.setups().get(index).status();
            }
        });
        points = new PointStatus[adjustment.points().size()];
        positions = new double[3 * points.length];
        variances = new double[points.length];
        reaches = new float[points.length];
        Parallel.ranges(points.length, Progress.NONE, (from, to) -> {
            for (int station = from; station < to; station++) {
                note(station, adjustment.points().get(station));
            }
        });
    }

    private void note(int station, PointResult point) {
        points[station] = point.status();
        positions[3 * station] = point.position().x();
        positions[3 * station + 1] = point.position().y();
        positions[3 * station + 2] = point.position().z();
        reaches[station] = point.externalReliability() > 0 ? (float) point.externalReliability() : 0;
        Sym3 covariance = point.covariance();
        variances[station] = covariance.xx() + covariance.yy() + covariance.zz();
    }

    /** Whether an observation names a second line. */
    boolean hasTwoLines() {
        return twoLines;
    }

    public List<Status> observationStates() {
        return Arrays.asList(observations);
    }

    public List<PointStatus> pointStates() {
        return Arrays.asList(points);
    }

    /** The indices of the observations that have a status, in their order. */
    public int[] observations(Status status) {
        return having(observations, status);
    }

    /** As {@link #observations}. */
    public int[] setups(Status status) {
        return having(setups, status);
    }

    /** As {@link #observations}. */
    public int[] points(PointStatus status) {
        return having(points, status);
    }

    /** The weak stations, by how far an unnoticed blunder could move them. Equals, to 0.1 mm, keep their order. */
    int[] weakestFirst() {
        // The high half of each key falls with the reach, and the low half is the station.
        return Arrays.stream(points(PointStatus.WEAK))
                .mapToLong(station -> ((long) -Math.round(1e4f * reaches[station]) << Integer.SIZE) + station)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    public List<Vec3> positions() {
        return Rows.of(points.length, k -> new Vec3(positions[3 * k], positions[3 * k + 1], positions[3 * k + 2]));
    }

    /** The sum of a station's three variances. */
    public double variance(int station) {
        return variances[station];
    }

    private static int[] having(Enum<?>[] states, Enum<?> status) {
        IntList indices = new IntList();
        for (int index = 0; index < states.length; index++) {
            if (states[index] == status) {
                indices.add(index);
            }
        }
        return indices.toArray();
    }
}
