package org.geoadjust.formats.internal.geojson;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.formats.internal.io.Bytes;
import org.geoadjust.formats.internal.io.Chunks;
import org.geoadjust.formats.internal.io.Geometries;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.LayerCrs;
import org.geoadjust.jobs.internal.table.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** One layer, a feature to a line, in its own CRS. Printed by hand, so that chunks can be made in parallel. */
final class GeoJsonWriter<R> {
    private static final int WGS84 = 4326;

    private final Layer<R> layer;
    private final int decimals;
    private final List<byte[]> keys = new ArrayList<>();

    GeoJsonWriter(Layer<R> layer) {
        this.layer = layer;
        decimals = Geometries.decimals(layer);
        for (Field<R> field : layer.fields()) {
            keys.add(string(field.name(), new Bytes().text(keys.isEmpty() ? "" : ","))
                    .put(':')
                    .toArray());
        }
    }

    void write(Path file, Progress progress) throws IOException {
        Bytes head = string(layer.name(), new Bytes().text("{\"type\":\"FeatureCollection\",\"name\":"));
        LayerCrs crs = layer.crs();
        if (crs == null) {
            head.text(",\"crs\":null");
        } else {
            string(name(crs), head.text(",\"crs\":{\"type\":\"name\",\"properties\":{\"name\":"))
                    .text("}}");
        }
        try (OutputStream out = Files.newOutputStream(file)) {
            head.text(",\"features\":[").writeTo(out);
            Chunks.print(layer.rows().size(), progress, out, this::feature);
            new Bytes().text("\n]}\n").writeTo(out);
        }
    }

    private static String name(LayerCrs crs) {
        if (crs.completeCode() == WGS84) {
            return "urn:ogc:def:crs:OGC:1.3:CRS84";
        }
        return crs.completeCode() == 0 ? crs.wkt() : "urn:ogc:def:crs:EPSG::" + crs.completeCode();
    }

    private void feature(int index, Bytes out) {
        R row = layer.rows().get(index);
        out.text(index == 0 ? "\n" : ",\n").text("{\"type\":\"Feature\",\"properties\":{");
        for (int i = 0; i < keys.size(); i++) {
            Field<R> field = layer.fields().get(i);
            Object value = field.value(row);
            out.put(keys.get(i));
            if (value instanceof Double number && field instanceof Field.Real<R> real) {
                out.fixed(number, Math.max(1, real.decimals()));
            } else if (value instanceof String || value instanceof LocalDate) {
                string(value.toString(), out);
            } else {
                out.text(String.valueOf(value));
            }
        }
        geometry(Geometries.of(layer, row), out.text("},\"geometry\":"));
        out.put('}');
    }

    private void geometry(@Nullable Geometry geometry, Bytes out) {
        if (geometry == null) {
            out.text("null");
            return;
        }
        boolean multi = geometry instanceof GeometryCollection;
        out.text("{\"type\":\"")
                .text(Geometries.typeName(Shape.of(geometry), multi))
                .text("\",\"coordinates\":");
        for (int i = 0; i < geometry.getNumGeometries(); i++) {
            out.text(i > 0 ? "," : multi ? "[" : "");
            if (geometry.getGeometryN(i) instanceof Point point) {
                point(point.getCoordinate(), out);
            } else {
                paths(geometry.getGeometryN(i), out);
            }
        }
        out.text(multi ? "]}" : "}");
    }

    /** With every digit, since these are the results themselves. */
    private void point(Coordinate point, Bytes out) {
        boolean hasZ = layer.hasZ() && !Double.isNaN(point.getZ());
        out.text("[" + point.x + "," + point.y + (hasZ ? "," + point.getZ() + "]" : "]"));
    }

    private void paths(Geometry part, Bytes out) {
        String before = part instanceof Polygon ? "[" : "";
        for (Coordinate[] path : Geometries.paths(part, false)) {
            out.text(before);
            for (int i = 0; i < path.length; i++) {
                out.text(i == 0 ? "[[" : ",[").fixed(path[i].x, decimals);
                out.put(',').fixed(path[i].y, decimals);
                if (layer.hasZ()) {
                    out.put(',').fixed(Geometries.height(path[i]), Geometries.LENGTH_DECIMALS);
                }
                out.put(']');
            }
            out.put(']');
            before = ",";
        }
        out.text(part instanceof Polygon ? "]" : "");
    }

    private static Bytes string(String text, Bytes out) {
        return out.put('"')
                .text(new String(JsonStringEncoder.getInstance().quoteAsString(text)))
                .put('"');
    }
}
