package org.geoadjust.formats.internal.geojson;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.formats.internal.io.FileFormat;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;

/** GeoJSON in any CRS, which the crs member of the 2008 specification names. */
public final class GeoJsonFormat implements FileFormat {
    @Override
    public List<String> extensions() {
        return List.of("geojson", "json");
    }

    @Override
    public Table open(Source source) throws IOException {
        return new GeoJsonTable(source);
    }

    @Override
    public void write(List<Layer<?>> layers, Path folder, Progress progress) throws IOException {
        for (Layer<?> layer : layers) {
            new GeoJsonWriter<>(layer).write(folder.resolve(layer.name() + ".geojson"), progress);
        }
    }

    @Override
    public void update(Source source, Layer<?> points, Path folder) throws IOException {
        new GeoJsonUpdate(source, points).write(folder.resolve(source.fileName()));
    }
}
