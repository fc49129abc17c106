package org.geoadjust.formats.internal.draft;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file, or its content from somewhere else.
 *
 * @param name for messages
 * @param file where it lies, or null for one that must not lead to other files, such as an upload
 */
public record Document(String name, Opener opener, @Nullable Path file) {
    /** May be called more than once. */
    public interface Opener {
        InputStream open() throws IOException;
    }

    public Document(String name, Opener opener) {
        this(name, opener, null);
    }

    public static Document of(Path file) {
        return new Document(file.toString(), () -> Files.newInputStream(file), file);
    }

    public static Document of(String name, byte[] content) {
        return new Document(name, () -> new ByteArrayInputStream(content));
    }
}
