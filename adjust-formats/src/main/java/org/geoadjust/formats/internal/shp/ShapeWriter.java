package org.geoadjust.formats.internal.shp;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.formats.internal.io.Bytes;
import org.geoadjust.formats.internal.io.Chunks;
import org.geoadjust.formats.internal.io.Geometries;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** The geometries of one layer. */
final class ShapeWriter<R> {
    private final Layer<R> layer;
    private final int type;

    ShapeWriter(Layer<R> layer) {
        this.layer = layer;
        int base = layer.shape() == Shape.POINT
                ? (layer.geometry().hasParts() ? ShapeRecords.MULTIPOINT : ShapeRecords.POINT)
                : layer.shape() == Shape.LINE ? ShapeRecords.LINE : ShapeRecords.POLYGON;
        type = layer.hasZ() ? base + ShapeRecords.WITH_Z : base;
    }

    void write(Path folder, Progress progress) throws IOException {
        try (ShapeFiles files =
                new ShapeFiles(folder.resolve(layer.name() + ".shp"), folder.resolve(layer.name() + ".shx"), type)) {
            Chunks.inOrder(layer.rows().size(), progress, this::pack, files::append);
        }
    }

    private ShapeFiles.Run pack(int from, int to) {
        ShapeFiles.Run run = new ShapeFiles.Run();
        for (int index = from; index < to; index++) {
            Geometry geometry = Geometries.of(layer, layer.rows().get(index));
            run.add(index, geometry, out -> content(geometry, out));
        }
        return run;
    }

    private void content(@Nullable Geometry geometry, Bytes out) {
        out.littleInt(geometry == null ? 0 : type);
        if (geometry instanceof Point point && type % ShapeRecords.WITH_Z == ShapeRecords.POINT) {
            out.littleDouble(point.getX()).littleDouble(point.getY());
            if (layer.hasZ()) {
                out.littleDouble(Geometries.height(point.getCoordinate()));
            }
        } else if (geometry != null) {
            paths(geometry, out);
        }
    }

    private void paths(Geometry geometry, Bytes out) {
        List<Coordinate[]> paths = new ArrayList<>();
        for (int i = 0; i < geometry.getNumGeometries(); i++) {
            paths.addAll(Geometries.paths(geometry.getGeometryN(i), true));
        }
        ShapeFiles.box(geometry.getEnvelopeInternal(), out);
        // A multipoint has no list of parts.
        boolean listed = layer.shape() != Shape.POINT;
        if (listed) {
            out.littleInt(paths.size());
        }
        out.littleInt(geometry.getNumPoints());
        List<Coordinate> vertices = new ArrayList<>();
        for (Coordinate[] path : paths) {
            if (listed) {
                out.littleInt(vertices.size());
            }
            vertices.addAll(Arrays.asList(path));
        }
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (Coordinate vertex : vertices) {
            out.littleDouble(vertex.x).littleDouble(vertex.y);
            lowest = Math.min(lowest, Geometries.height(vertex));
            highest = Math.max(highest, Geometries.height(vertex));
        }
        if (layer.hasZ()) {
            out.littleDouble(lowest).littleDouble(highest);
            for (Coordinate vertex : vertices) {
                out.littleDouble(Geometries.height(vertex));
            }
        }
    }
}
