package org.geoadjust.formats.internal.csv;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.formats.internal.io.FileFormat;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;

/** Delimited text, as programs and people save it. */
public final class CsvFormat implements FileFormat {
    @Override
    public List<String> extensions() {
        return List.of("csv", "tsv", "txt");
    }

    @Override
    public Table open(Source source) throws IOException {
        return CsvTable.of(source);
    }

    @Override
    public void write(List<Layer<?>> layers, Path folder, Progress progress) throws IOException {
        for (Layer<?> layer : layers) {
            new CsvWriter<>(layer).write(folder, progress);
        }
    }

    @Override
    public void update(Source source, Layer<?> points, Path folder) throws IOException {
        new CsvUpdate(source, points).write(folder);
    }
}
