package org.geoadjust.formats.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.jobs.internal.table.Layer;

/** Prepares runs of rows on all cores, and hands them over in order on the calling thread. */
public final class Chunks {
    private static final int ROWS = 1024;
    private static final int MOST_THREADS = 8;

    /** Makes something of the rows from one index up to, but not including, another. */
    public interface Maker<T> {
        T make(int from, int to);
    }

    public interface Sink<T, E extends Exception> {
        void accept(T chunk) throws E;
    }

    public interface RowPrinter {
        void print(RowBlock block, int row, Bytes out);
    }

    public interface IndexPrinter {
        void print(int index, Bytes out);
    }

    private interface RunPrinter {
        void print(int from, int to, Bytes out);
    }

    private Chunks() {}

    /** Writes the bytes of every row, for a printer that needs each value in its own type. */
    public static void print(int count, Progress progress, OutputStream out, IndexPrinter printer) throws IOException {
        printRuns(count, progress, out, (from, to, bytes) -> {
            for (int index = from; index < to; index++) {
                printer.print(index, bytes);
            }
        });
    }

    /**
     * Writes the bytes of every row.
     *
     * @param drawn whether the printer needs the geometries
     */
    public static void print(Layer<?> layer, boolean drawn, Progress progress, OutputStream out, RowPrinter printer)
            throws IOException {
        printRuns(layer.rows().size(), progress, out, (from, to, bytes) -> {
            for (int start = from; start < to; start += RowBlock.MOST_ROWS) {
                print(new RowBlock(layer, start, Math.min(to, start + RowBlock.MOST_ROWS), drawn), printer, bytes);
            }
        });
    }

    private static void printRuns(int count, Progress progress, OutputStream out, RunPrinter printer)
            throws IOException {
        ConcurrentLinkedQueue<Bytes> spare = new ConcurrentLinkedQueue<>();
        Maker<Bytes> maker = (from, to) -> {
            Bytes bytes = Objects.requireNonNullElseGet(spare.poll(), Bytes::new);
            printer.print(from, to, bytes);
            return bytes;
        };
        inOrder(count, progress, maker, bytes -> {
            bytes.writeTo(out);
            bytes.clear();
            spare.add(bytes);
        });
    }

    private static void print(RowBlock block, RowPrinter printer, Bytes out) {
        for (int row = 0; row < block.size(); row++) {
            printer.print(block, row, out);
        }
    }

    public static <T, E extends Exception> void inOrder(int count, Progress progress, Maker<T> maker, Sink<T, E> sink)
            throws E {
        if (count <= ROWS) {
            progress.checkCancelled();
            sink.accept(maker.make(0, count));
            return;
        }
        int threads = Math.min(Runtime.getRuntime().availableProcessors(), MOST_THREADS);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Deque<Future<T>> pending = new ArrayDeque<>();
            int submitted = 0;
            for (int done = 0; done < count; done += ROWS) {
                for (; submitted < count && pending.size() < 4 * threads; submitted += ROWS) {
                    pending.add(pool.submit(task(maker, submitted, Math.min(count, submitted + ROWS))));
                }
                progress.checkCancelled();
                progress.at(Progress.Stage.WRITE, (double) done / count);
                sink.accept(await(pending.remove()));
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private static <T> Callable<T> task(Maker<T> maker, int from, int to) {
        return () -> maker.make(from, to);
    }

    /** What another thread made, or the fault that it met. */
    public static <T> T await(Future<T> chunk) {
        try {
            return chunk.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new GeoAdjustException(GeoAdjustException.Kind.CANCELLED, "The job was interrupted.", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
        }
    }
}
