package org.geoadjust.formats.internal.shp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.formats.internal.io.FileFormat;
import org.geoadjust.formats.internal.io.Geometries;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.jobs.internal.table.Table;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;

/** Shapefiles, plain or zipped. A layer without geometry is a .dbf alone. */
public final class ShapefileFormat implements FileFormat {
    /** Spatial indexes of QGIS, GeoServer and ArcGIS, which would hide features that have moved. */
    static final List<String> INDEXES = List.of("qix", "fix", "sbn", "sbx");

    @Override
    public List<String> extensions() {
        return List.of("shp", "dbf", "zip");
    }

    @Override
    public Table open(Source source) throws IOException {
        if (!isZip(source)) {
            return new ShapefileTable(source, () -> {});
        }
        ZippedShapefile zip = new ZippedShapefile(source);
        try {
            return new ShapefileTable(zip.unpacked(), zip);
        } catch (IOException | RuntimeException e) {
            zip.close();
            throw e;
        }
    }

    @Override
    public void write(List<Layer<?>> layers, Path folder, Progress progress) throws IOException {
        for (Layer<?> layer : layers.stream().flatMap(ShapefileFormat::byShape).toList()) {
            new DbfWriter<>(layer).write(folder.resolve(layer.name() + ".dbf"), progress);
            Files.writeString(folder.resolve(layer.name() + ".cpg"), "UTF-8");
            LayerCrs crs = layer.crs();
            if (layer.shape() != Shape.NONE) {
                new ShapeWriter<>(layer).write(folder, progress);
            }
            if (crs != null) {
                Files.writeString(folder.resolve(layer.name() + ".prj"), crs.wkt());
            }
        }
    }

    @Override
    public void update(Source source, Layer<?> points, Path folder) throws IOException {
        if (isZip(source)) {
            try (ZippedShapefile zip = new ZippedShapefile(source)) {
                zip.update(points, folder.resolve(source.fileName()));
            }
        } else {
            new ShapefileUpdate(source).write(points, folder);
        }
    }

    @Override
    public List<String> companions(String fileName) {
        List<String> names = new ArrayList<>();
        for (String index : Source.extension(fileName).equals("shp") ? INDEXES : List.<String>of()) {
            names.add(Source.stem(fileName) + "." + index);
            names.add(Source.stem(fileName) + "." + index.toUpperCase(Locale.ROOT));
        }
        return names;
    }

    /** A shapefile holds one shape, so a mixed layer becomes one for each. Rows without a geometry go with the points. */
    private static <R> Stream<Layer<?>> byShape(Layer<R> layer) {
        if (layer.shape() != Shape.MIXED) {
            return Stream.of(layer);
        }
        Map<Shape, List<R>> rows = new EnumMap<>(Shape.class);
        for (R row : layer.rows()) {
            Geometry geometry = Geometries.of(layer, row);
            rows.computeIfAbsent(geometry == null ? Shape.POINT : Shape.of(geometry), shape -> new ArrayList<>())
                    .add(row);
        }
        return rows.entrySet().stream()
                .map(part -> new Layer<>(
                        layer.name() + "_" + part.getKey().name().toLowerCase(Locale.ROOT) + "s",
                        part.getValue(),
                        layer.fields(),
                        layer.key(),
                        part.getKey(),
                        layer.hasZ(),
                        layer.crs(),
                        Layer.withParts(
                                part.getValue().stream()
                                        .anyMatch(row -> layer.geometry().of(row) instanceof GeometryCollection),
                                layer.geometry())));
    }

    private static boolean isZip(Source source) {
        return Source.extension(source.fileName()).equals("zip");
    }
}
