package org.geoadjust.process.internal.spi;

import java.util.Map;
import java.util.Objects;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Progress.Stage;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geotools.api.util.ProgressListener;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/** Carries the progress of a job to a GeoTools listener, and the listener's cancellation to the job. */
public final class ListenerProgress implements Progress {
    /** Where each stage begins and ends, in percent of a usual job. */
    private static final Map<Stage, int[]> SHARES = Map.of(
            Stage.READ, new int[] {0, 15},
            Stage.START_VALUES, new int[] {15, 20},
            Stage.LINEARISE, new int[] {20, 20},
            Stage.ORDER, new int[] {20, 25},
            Stage.FACTORISE, new int[] {25, 35},
            Stage.INVERT, new int[] {35, 45},
            Stage.STATISTICS, new int[] {45, 50},
            Stage.SIMULATE, new int[] {50, 90},
            Stage.WRITE, new int[] {50, 99});

    private final @Nullable ProgressListener listener;
    private float percent = -1;

    public ListenerProgress(@Nullable ProgressListener listener) {
        this.listener = listener;
    }

    /** Stages repeat, and the percentage must not fall. GeoServer throws at a report after a dismissal. */
    @Override
    public synchronized void at(Stage stage, double fraction) {
        int[] share = Objects.requireNonNull(SHARES.get(stage));
        float now = (float) Math.floor(share[0] + fraction * (share[1] - share[0]));
        if (listener != null && now > percent && !listener.isCanceled()) {
            percent = now;
            listener.setTask(new SimpleInternationalString(ValueTypes.word(stage)));
            listener.progress(now);
        }
    }

    @Override
    public boolean cancelled() {
        return listener != null && listener.isCanceled();
    }
}
