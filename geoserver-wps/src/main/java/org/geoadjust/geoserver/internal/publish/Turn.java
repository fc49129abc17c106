package org.geoadjust.geoserver.internal.publish;

import java.util.HashSet;
import java.util.Set;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;

/** The sole right to publish under one name. Runs under other names do not wait for it. */
final class Turn implements AutoCloseable {
    private static final Set<String> TAKEN = new HashSet<>();
    private static final long PATIENCE_MILLIS = 200;

    private final String name;

    /** Waits for it, unless the job is dismissed. */
    Turn(String name, Progress progress) {
        this.name = name;
        synchronized (TAKEN) {
            while (!TAKEN.add(name)) {
                progress.checkCancelled();
                try {
                    TAKEN.wait(PATIENCE_MILLIS);
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new GeoAdjustException(GeoAdjustException.Kind.CANCELLED, "The job was interrupted.", e);
                }
            }
        }
    }

    @Override
    public void close() {
        synchronized (TAKEN) {
            TAKEN.remove(name);
            TAKEN.notifyAll();
        }
    }
}
