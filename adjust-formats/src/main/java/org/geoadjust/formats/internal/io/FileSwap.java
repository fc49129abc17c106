package org.geoadjust.formats.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Replaces several files of one folder, all or none. The new files are written into a hidden work folder and flushed
 * to disk. Then all old files are moved out before any new one is moved in, so the two are never mixed. If the process
 * dies between these renames, the next swap in that folder first puts the old files back.
 */
public final class FileSwap implements Closeable {
    private static final String WORK = ".geoadjust-work";

    private final Path folder;
    private final Path work;
    private final Path fresh;
    private final Path old;

    /** Names the new files from the moment the first may be in place until the last is. */
    private final Path journal;

    private final FileChannel lock;
    private final Flusher flush;

    /** On Ctrl-C it waits for a commit that has begun, and clears the work folder away. */
    private final Thread onExit = new Thread(this::abandon);

    private FileSwap(Path folder, Path work) throws IOException {
        this.folder = folder;
        this.work = Files.createDirectories(work);
        fresh = work.resolve("new");
        flush = new Flusher(fresh);
        old = work.resolve("old");
        journal = work.resolve("journal");
        lock = FileChannel.open(work.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    /** A folder that does not exist yet comes into being whole, by one rename. */
    public static FileSwap in(Path target) throws IOException {
        Path folder = target.toAbsolutePath().normalize();
        Path beside = folder.resolveSibling("." + folder.getFileName() + WORK);
        FileSwap swap = new FileSwap(folder, Files.isDirectory(folder) ? folder.resolve(WORK) : beside);
        try {
            swap.acquire();
            swap.undo();
            Files.createDirectory(swap.fresh);
            Runtime.getRuntime().addShutdownHook(swap.onExit);
            swap.flush.start();
            return swap;
        } catch (IOException | RuntimeException e) {
            swap.lock.close();
            throw e;
        }
    }

    /** Puts back the old files of a swap in this folder that was killed half way. */
    public static void recover(Path folder) throws IOException {
        if (Files.isDirectory(folder.resolve(WORK).resolve("old"))) {
            in(folder).close();
        }
    }

    /** Where the new files are to be written. */
    public Path staging() {
        return fresh;
    }

    public List<String> staged() throws IOException {
        return names(fresh);
    }

    /** Puts the staged files in place, and removes the obsolete ones where they exist. */
    public synchronized void commit(Collection<String> obsolete) throws IOException {
        if (!lock.isOpen()) {
            throw new IOException("the run was stopped");
        }
        List<String> names = staged();
        flush.finish(names);
        for (String name : names) {
            keepPermissions(folder.resolve(name), fresh.resolve(name));
        }
        if (!Files.isDirectory(folder)) {
            move(fresh, folder);
            return;
        }
        Set<String> leaving = new LinkedHashSet<>(names);
        leaving.addAll(obsolete);
        Files.createDirectory(old);
        for (String name : leaving) {
            if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                move(folder.resolve(name), old.resolve(name));
            }
        }
        Files.write(journal, names);
        for (String name : names) {
            move(fresh.resolve(name), folder.resolve(name));
        }
        // This one rename is the moment at which the swap has happened.
        move(old, work.resolve("replaced"));
    }

    /** Undoes whatever was not committed. */
    @Override
    public void close() throws IOException {
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            return;
        }
        release();
    }

    /** The work folder goes while it is still locked, or the next run might already be using it. */
    private synchronized void release() throws IOException {
        flush.stop();
        try (lock) {
            undo();
            Files.deleteIfExists(work.resolve("lock"));
        }
        work.toFile().delete();
    }

    private void abandon() {
        try {
            release();
        } catch (IOException stillWriting) {
            // The next swap in this folder clears what is left.
        }
    }

    public static void delete(Path tree) throws IOException {
        if (Files.isDirectory(tree, LinkOption.NOFOLLOW_LINKS)) {
            for (String name : names(tree)) {
                delete(tree.resolve(name));
            }
        }
        Files.deleteIfExists(tree);
    }

    private void acquire() throws IOException {
        String busy = "another run is writing there";
        try {
            if (lock.tryLock() == null) {
                throw new IOException(busy);
            }
        } catch (OverlappingFileLockException e) {
            throw new IOException(busy, e);
        }
    }

    private void undo() throws IOException {
        if (Files.isDirectory(old)) {
            List<String> arrived = Files.exists(journal) ? Files.readAllLines(journal) : List.of();
            for (String name : names(folder)) {
                if (arrived.contains(name)) {
                    Files.delete(folder.resolve(name));
                }
            }
            Files.deleteIfExists(journal);
            for (String name : names(old)) {
                move(old.resolve(name), folder.resolve(name));
            }
        }
        for (Path leftover : List.of(old, journal, fresh, work.resolve("replaced"))) {
            delete(leftover);
        }
    }

    private static void keepPermissions(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view != null && Files.isRegularFile(from)) {
            view.setPermissions(Files.getPosixFilePermissions(from));
        }
    }

    private static void move(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }

    private static List<String> names(Path directory) throws IOException {
        String[] names = directory.toFile().list();
        if (names == null) {
            throw new AccessDeniedException(directory.toString());
        }
        Arrays.sort(names);
        return List.of(names);
    }
}
