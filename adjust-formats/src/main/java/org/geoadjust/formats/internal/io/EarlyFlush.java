package org.geoadjust.formats.internal.io;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Sends the growing files of a folder to the disk while they are written, so that little is left to wait for at the end. */
final class EarlyFlush implements Runnable {
    private static final int PAUSE_MILLISECONDS = 100;
    private static final long LEAST_BYTES = 8 << 20;

    private final Path folder;
    private final Map<String, Long> flushed = new HashMap<>();
    private final Semaphore stopped = new Semaphore(0);
    private final Thread thread = new Thread(this, "geoadjust-flush");
    private @Nullable IOException failure;

    EarlyFlush(Path folder) {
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

    /** The system may report a failed write only once, so the last flush could pass although this one did not. */
    void finish() throws IOException {
        stop();
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public void run() {
        try {
            while (!stopped.tryAcquire(PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                File[] files = folder.toFile().listFiles();
                for (File file : files == null ? new File[0] : files) {
                    flush(file);
                }
            }
        } catch (IOException e) {
            failure = e;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void flush(File file) throws IOException {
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
