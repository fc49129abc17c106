package org.geoadjust.process.internal.spi;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.table.Table;
import org.geotools.api.util.ProgressListener;
import org.jspecify.annotations.Nullable;

/**
 * Holds one job of a process to the server's limits, and carries its progress to the caller. The limits are system
 * properties or environment variables, read at each job.
 */
public final class Admission implements Progress, AutoCloseable {
    /** A job that reads more rows than this is heavy, as is any simulation. */
    private static final int HEAVY_ROWS = 100_000;

    private static final AtomicInteger HEAVY_JOBS = new AtomicInteger();

    private final Progress caller;
    private final long mostRows = limit("GEOADJUST_MAX_ROWS", 5_000_000);
    private final Map<Table, Integer> rowsRead = new IdentityHashMap<>();
    private boolean heavy;

    /** After a dismissal, a worker thread may still report once the job itself has ended. */
    private boolean closed;

    Admission(@Nullable ProgressListener listener) {
        caller = new ListenerProgress(listener);
    }

    public static long limit(String name, long fallback) {
        String text = System.getProperty(name, System.getenv(name));
        try {
            return text == null ? fallback : Long.parseLong(text.strip());
        } catch (NumberFormatException e) {
            throw refusal("The server's setting " + name + " is not a whole number. Tell its administrator.");
        }
    }

    /** A job whose tables count the rows that are read from them. */
    public Job job(Job job) {
        Map<String, List<Table>> counted = new LinkedHashMap<>();
        job.tables()
                .forEach((name, tables) -> counted.put(
                        name,
                        tables.stream()
                                .<Table>map(table -> new CountedTable(table, rows -> read(table, rows)))
                                .toList()));
        return new Job(counted, job.settings(), job.warnings(), this);
    }

    private synchronized void read(Table table, int rows) {
        rowsRead.merge(table, rows, Math::max);
        long total = rowsRead.values().stream().mapToLong(count -> count).sum();
        if (total > mostRows) {
            throw refusal("This server takes up to " + mostRows
                    + " rows in a job (GEOADJUST_MAX_ROWS). Adjust the network in" + " parts, or on the command line.");
        }
        if (total > HEAVY_ROWS) {
            admitAsHeavy();
        }
    }

    private void admitAsHeavy() {
        if (!heavy && !closed) {
            heavy = true;
            long most = limit(
                    "GEOADJUST_MAX_HEAVY_JOBS", Math.max(2, Runtime.getRuntime().availableProcessors()));
            if (HEAVY_JOBS.incrementAndGet() > most) {
                throw refusal("This server is busy: it runs up to " + Words.count(most, "large job")
                        + " at once (GEOADJUST_MAX_HEAVY_JOBS). Try again later.");
            }
        }
    }

    private static GeoAdjustException refusal(String message) {
        return new GeoAdjustException(GeoAdjustException.Kind.INPUT, message);
    }

    @Override
    public synchronized void at(Stage stage, double fraction) {
        if (stage == Stage.SIMULATE) {
            admitAsHeavy();
        }
        caller.at(stage, fraction);
    }

    @Override
    public boolean cancelled() {
        return caller.cancelled();
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (heavy) {
            HEAVY_JOBS.decrementAndGet();
            heavy = false;
        }
    }
}
