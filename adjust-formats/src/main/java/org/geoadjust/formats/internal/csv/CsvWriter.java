package org.geoadjust.formats.internal.csv;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.formats.internal.io.Bytes;
import org.geoadjust.formats.internal.io.Chunks;
import org.geoadjust.formats.internal.io.Geometries;
import org.geoadjust.formats.internal.io.RowBlock;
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

/** One layer as UTF-8 text, with the .csvt and .prj from which GDAL learns its types, geometry and CRS. */
final class CsvWriter<R> {
    private final Layer<R> layer;
    private final int decimals;
    private final boolean wkt;
    private final int[] fieldDecimals;

    /** What a geometry's text has before its vertices and after them, if it has one part. */
    private final byte[] opening;

    private final byte[] closing;

    CsvWriter(Layer<R> layer) {
        this.layer = layer;
        decimals = Geometries.decimals(layer);
        wkt = layer.shape() != Shape.NONE && !fieldsHoldGeometry();
        fieldDecimals = new int[layer.fields().size()];
        for (int i = 0; i < fieldDecimals.length; i++) {
            fieldDecimals[i] = layer.fields().get(i) instanceof Field.Real<R> real ? real.decimals() : 0;
        }
        boolean polygon = layer.shape() == Shape.POLYGON;
        opening = ('"' + typeName(layer.shape()) + (polygon ? "(" : "")).getBytes(StandardCharsets.US_ASCII);
        closing = (polygon ? ")\"" : "\"").getBytes(StandardCharsets.US_ASCII);
    }

    void write(Path folder, Progress progress) throws IOException {
        List<String> names = new ArrayList<>();
        List<String> types = new ArrayList<>();
        for (Field<R> field : layer.fields()) {
            names.add(quote(Formulas.neutralise(field.name())));
            types.add(type(field));
        }
        if (wkt) {
            names.add("WKT");
            types.add("WKT");
        }
        try (OutputStream out = Files.newOutputStream(folder.resolve(layer.name() + ".csv"))) {
            out.write((String.join(",", names) + "\n").getBytes(StandardCharsets.UTF_8));
            Chunks.print(layer, wkt, progress, out, this::row);
        }
        Files.writeString(folder.resolve(layer.name() + ".csvt"), String.join(",", types) + "\n");
        LayerCrs crs = layer.crs();
        if (crs != null) {
            Files.writeString(folder.resolve(layer.name() + ".prj"), crs.wkt());
        }
    }

    /** Semicolons and tabs are quoted too, since a spreadsheet may split at them and find a formula behind. */
    static String quote(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == ',' || c == '"' || c == ';' || c == '|' || c < ' ') {
                return '"' + text.replace("\"", "\"\"") + '"';
            }
        }
        return text;
    }

    private String type(Field<R> field) {
        if (!(field instanceof Field.Real)) {
            return switch (field.kind()) {
                case TEXT -> "String";
                case INTEGER -> "Integer";
                case LONG -> "Integer64";
                case REAL -> "Real";
                case BOOLEAN -> "Integer(Boolean)";
                case DATE -> "Date";
            };
        }
        boolean coordinate = layer.shape() == Shape.POINT
                && !wkt
                && (field.name().equals("x")
                        || field.name().equals("y")
                        || (field.name().equals("z") && layer.hasZ()));
        return coordinate ? "Coord" + field.name().toUpperCase(Locale.ROOT) : "Real";
    }

    private boolean fieldsHoldGeometry() {
        for (Field<R> field : layer.fields()) {
            if (layer.shape() == Shape.POINT
                    && field instanceof Field.Real
                    && field.name().equals("x")) {
                for (R row : layer.rows()) {
                    if (Geometries.of(layer, row) instanceof Point point) {
                        return Objects.equals(field.value(row), point.getX());
                    }
                }
                return true;
            }
        }
        return false;
    }

    private void row(RowBlock block, int row, Bytes out) {
        for (int field = 0; field < fieldDecimals.length; field++) {
            if (field > 0) {
                out.put(',');
            }
            if (block.isText(field)) {
                text(block.text(row, field), out);
            } else if (Double.isFinite(block.number(row, field))) {
                out.fixed(block.number(row, field), fieldDecimals[field]);
            }
        }
        if (wkt) {
            geometry(block.geometry(row), out.put(','));
        }
        out.put('\n');
    }

    private static void text(String text, Bytes out) {
        if (!out.word(text)) {
            out.text(quote(Formulas.neutralise(text)));
        }
    }

    private String typeName(Shape shape) {
        String type = shape == Shape.POINT ? "POINT" : shape == Shape.LINE ? "LINESTRING" : "POLYGON";
        return type + (layer.hasZ() ? " Z " : " ");
    }

    private void geometry(@Nullable Geometry geometry, Bytes out) {
        if (geometry instanceof GeometryCollection) {
            out.text("\"MULTI").text(typeName(Shape.of(geometry)));
            for (int i = 0; i < geometry.getNumGeometries(); i++) {
                Geometry part = geometry.getGeometryN(i);
                out.put(i == 0 ? '(' : ',').text(part instanceof Polygon ? "(" : "");
                paths(part, out).text(part instanceof Polygon ? ")" : "");
            }
            out.text(")\"");
        } else if (geometry != null && layer.shape() == Shape.MIXED) {
            out.put('"').text(typeName(Shape.of(geometry))).text(geometry instanceof Polygon ? "(" : "");
            paths(geometry, out).text(geometry instanceof Polygon ? ")\"" : "\"");
        } else if (geometry != null) {
            paths(geometry, out.put(opening)).put(closing);
        }
    }

    private Bytes paths(Geometry part, Bytes out) {
        List<Coordinate[]> paths = Geometries.paths(part);
        for (int i = 0; i < paths.size(); i++) {
            path(paths.get(i), i == 0 ? out : out.put(','));
        }
        return out;
    }

    private void path(Coordinate[] path, Bytes out) {
        for (int i = 0; i < path.length; i++) {
            out.put(i == 0 ? '(' : ',').fixed(path[i].x, decimals).put(' ').fixed(path[i].y, decimals);
            if (layer.hasZ()) {
                out.put(' ').fixed(Geometries.height(path[i]), Geometries.LENGTH_DECIMALS);
            }
        }
        out.put(')');
    }
}
