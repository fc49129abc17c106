package org.geoadjust.core.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.geoadjust.core.GeoAdjustException;

/**
 * Feeds a reader with damaged copies of a sample. Each must end in a result or a {@link GeoAdjustException}; anything
 * else fails the test, and the input is kept in a file. {@code -Dfuzz.seconds=120} runs each call for that long in
 * place of its number of trials, and {@code -Dfuzz.seed} gives other damage.
 */
public final class Fuzz {
    /** Long enough that only a reader that never ends is taken for one, also on a busy machine. */
    private static final int PATIENCE_SECONDS = 60;

    /** Reads one input to its end. */
    public interface Subject {
        void read(byte[] input) throws Exception;
    }

    /** How many of the damaged inputs were read, and how many refused. */
    public record Tally(int read, int refused) {}

    private Fuzz() {}

    /** @param words the keywords of the format, for the {@link Mutator} */
    public static Tally run(byte[] sample, int trials, Subject subject, String... words) {
        Mutator mutator = new Mutator(Long.getLong("fuzz.seed", 1), words);
        long seconds = Long.getLong("fuzz.seconds", 0);
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        ExecutorService worker = Executors.newSingleThreadExecutor(task -> {
            Thread thread = new Thread(task, "fuzz");
            thread.setDaemon(true);
            return thread;
        });
        try {
            if (!isRead(worker, subject, sample)) {
                throw new AssertionError("The undamaged sample is refused, so its damaged copies would test nothing.");
            }
            int done = 0;
            int read = 0;
            for (; seconds > 0 ? System.nanoTime() < end : done < trials; done++) {
                read += isRead(worker, subject, mutator.mutate(sample)) ? 1 : 0;
            }
            return new Tally(read, done - read);
        } finally {
            worker.shutdownNow();
        }
    }

    private static boolean isRead(ExecutorService worker, Subject subject, byte[] input) {
        try {
            return worker.submit(() -> {
                        subject.read(input.clone());
                        return true;
                    })
                    .get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof GeoAdjustException) {
                return false;
            }
            throw new AssertionError("The reader failed on " + keep(input), e.getCause());
        } catch (TimeoutException | InterruptedException e) {
            throw new AssertionError("The reader did not end on " + keep(input), e);
        }
    }

    private static String keep(byte[] input) {
        try {
            Path file = Files.createTempFile("fuzz", ".input");
            return Files.write(file, input).toString();
        } catch (IOException e) {
            return "an input that could not be kept: " + e;
        }
    }
}
