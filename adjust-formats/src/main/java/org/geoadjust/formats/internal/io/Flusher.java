package org.geoadjust.formats.internal.io;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Sends the files of a folder to the disk. Large ones go while they are written, so that little is left to wait for at
 * the end.
 */
final class Flusher implements Runnable {
    private static final int PAUSE_MILLISECONDS = 100;
    private static final long LEAST_BYTES = 8 << 20;

    /** A disk serves several requests in the time of one, and a result has some thirty files. */
    private static final int AT_ONCE = 8;

    private final Path folder;
    private final Map<String, Long> flushed = new HashMap<>();
    private final Semaphore stopped = new Semaphore(0);
    private final Thread thread = new Thread(this, "geoadjust-flush");
    private @Nullable IOException failure;

    Flusher(Path folder) {
        this.folder = folder;
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns when no file is open any more. It may be called again. */
    void stop() {
        stopped.release();
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns when these files are on the disk. */
    void finish(List<String> names) throws IOException {
        stop();
        // The system may report a failed write only once, so the last flush could pass although an early one did not.
        if (failure != null) {
            throw failure;
        }
        ExecutorService pool = Executors.newFixedThreadPool(AT_ONCE);
        try {
            List<Future<?>> flushes = new ArrayList<>();
            for (String name : names) {
                flushes.add(pool.submit(() -> flushWhole(name)));
            }
            for (Future<?> flush : flushes) {
                Chunks.await(flush);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } finally {
            pool.shutdownNow();
        }
    }

    private void flushWhole(String name) {
        try (FileChannel file = FileChannel.open(folder.resolve(name), StandardOpenOption.WRITE)) {
            file.force(false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void run() {
        try {
            while (!stopped.tryAcquire(PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                File[] files = folder.toFile().listFiles();
                for (File file : files == null ? new File[0] : files) {
                    flushGrown(file);
                }
            }
        } catch (IOException e) {
            failure = e;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void flushGrown(File file) throws IOException {
        long length = file.length();
        if (length - flushed.getOrDefault(file.getName(), 0L) < LEAST_BYTES) {
            return;
        }
        flushed.put(file.getName(), length);
        FileChannel channel;
        try {
            channel = FileChannel.open(file.toPath(), StandardOpenOption.WRITE);
        } catch (IOException goneOrLocked) {
            // If it is part of the result, the last flush sees to it.
            return;
        }
        try (channel) {
            channel.force(false);
        }
    }
}
