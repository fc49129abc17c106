package org.geoadjust.formats.internal.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;

/** A kind of file that tables are read from and layers are written to. */
public interface FileFormat {
    /** Of the files that it reads: in lower case, without the dot. */
    List<String> extensions();

    Table open(Source source) throws IOException;

    /** Writes the layers into an empty folder. */
    void write(List<Layer<?>> layers, Path folder, Progress progress) throws IOException;

    /** The same, for a format that also records what the summary of the result says, such as its units. */
    default void write(List<Layer<?>> layers, Map<String, ?> summary, Path folder, Progress progress)
            throws IOException {
        write(layers, folder, progress);
    }

    /**
     * Writes adjusted points back into the stations. The files that are to replace the source's go into an empty
     * folder, under the same names; a database may use a transaction of its own instead.
     */
    void update(Source source, Layer<?> points, Path folder) throws IOException;

    /** Fails as {@link #update} would, and changes nothing but the empty folder. */
    default void rehearseUpdate(Source source, Layer<?> points, Path folder) throws IOException {
        update(source, points, folder);
    }

    /** Names of the indexes and journals that other programs put beside a file, and that must go when it does. */
    default List<String> companions(String fileName) {
        return List.of();
    }
}
