package org.geoadjust.core.internal;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Loops over independent items on all cores. The body must not depend on how the range is cut. */
public final class Parallel {
    /** For items that take only some nanoseconds each. */
    public static final int QUICK_CHUNK = 65_536;

    private static final int CHUNK = 4096;

    /** Up to this many items, the compiler keeps the other core busy. */
    private static final int FEW_TO_SHARE = 50_000;

    /** Work on the items from one index up to, but not including, another. */
    public interface Range {
        void run(int from, int to);
    }

    private Parallel() {}

    /** The rows that pass a test, in their order. */
    public static <T> List<T> select(List<T> rows, Predicate<T> test) {
        return stream(rows).filter(test).toList();
    }

    /** Something of each row. */
    public static <T, R> List<R> map(List<T> rows, Function<T, R> part) {
        return stream(rows).map(part).toList();
    }

    private static <T> Stream<T> stream(List<T> rows) {
        IntStream indices = IntStream.range(0, rows.size());
        return (rows.size() > CHUNK ? indices.parallel() : indices).mapToObj(rows::get);
    }

    /**
     * Starts work on another core while the caller does something else. The supplier is to be asked once: it waits for
     * the result, or throws what the work threw. Work on few items is only done then, on the calling thread.
     */
    public static <T> Supplier<T> beside(int items, Supplier<T> work) {
        if (items <= FEW_TO_SHARE) {
            return work;
        }
        Callable<T> task = work::get;
        return ForkJoinTask.adapt(task).fork()::join;
    }

    /** For cheap items; a short loop stays on the calling thread. */
    public static void ranges(int count, Progress progress, Range body) {
        ranges(count, CHUNK, progress, body);
    }

    public static void ranges(int count, int chunk, Progress progress, Range body) {
        if (count <= chunk) {
            body.run(0, count);
            return;
        }
        IntStream.rangeClosed(0, (count - 1) / chunk).parallel().forEach(index -> {
            progress.checkCancelled();
            body.run(index * chunk, Math.min(count, (index + 1) * chunk));
        });
    }
}
