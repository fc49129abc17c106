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

    CsvWriter(Layer<R> layer) {
        this.layer = layer;
        decimals = Geometries.decimals(layer);
        wkt = layer.shape() != Shape.NONE && !fieldsHoldGeometry();
    }

    void write(Path folder, Progress progress) throws IOException {
        List<String> names = new ArrayList<>();
        List<String> types = new ArrayList<>();
        for (Field<R> field : layer.fields()) {
            names.add(field.name());
            types.add(type(field));
        }
        if (wkt) {
            names.add("WKT");
            types.add("WKT");
        }
        try (OutputStream out = Files.newOutputStream(folder.resolve(layer.name() + ".csv"))) {
            out.write((String.join(",", names) + "\n").getBytes(StandardCharsets.UTF_8));
            Chunks.print(layer.rows().size(), progress, out, this::row);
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
            return field instanceof Field.Text ? "String" : "Integer";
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
            if (layer.shape() == Shape.POINT && field.name().equals("x")) {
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

    private void row(int index, Bytes out) {
        R row = layer.rows().get(index);
        List<Field<R>> fields = layer.fields();
        for (int i = 0; i < fields.size(); i++) {
            if (i > 0) {
                out.put(',');
            }
            if (fields.get(i) instanceof Field.Real<R> real) {
                double value = real.getter().applyAsDouble(row);
                if (Double.isFinite(value)) {
                    out.fixed(value, real.decimals());
                }
            } else if (fields.get(i) instanceof Field.Text<R> text) {
                out.text(quote(Formulas.neutralise(text.getter().apply(row))));
            } else if (fields.get(i) instanceof Field.Whole<R> whole) {
                out.whole(whole.getter().applyAsInt(row));
            }
        }
        if (wkt) {
            geometry(Geometries.of(layer, row), out.put(','));
        }
        out.put('\n');
    }

    private void geometry(@Nullable Geometry geometry, Bytes out) {
        if (geometry == null) {
            return;
        }
        boolean multi = geometry instanceof GeometryCollection;
        String type = layer.shape() == Shape.POINT ? "POINT" : layer.shape() == Shape.LINE ? "LINESTRING" : "POLYGON";
        out.text(multi ? "\"MULTI" : "\"").text(type).text(layer.hasZ() ? " Z " : " ");
        for (int i = 0; i < geometry.getNumGeometries(); i++) {
            part(geometry.getGeometryN(i), out.text(i > 0 ? "," : multi ? "(" : ""));
        }
        out.text(multi ? ")\"" : "\"");
    }

    private void part(Geometry part, Bytes out) {
        String before = part instanceof Polygon ? "(" : "";
        for (Coordinate[] path : Geometries.paths(part)) {
            out.text(before);
            for (int i = 0; i < path.length; i++) {
                out.put(i == 0 ? '(' : ',').fixed(path[i].x, decimals).put(' ').fixed(path[i].y, decimals);
                if (layer.hasZ()) {
                    out.put(' ').fixed(Geometries.height(path[i]), Geometries.LENGTH_DECIMALS);
                }
            }
            out.put(')');
            before = ",";
        }
        out.text(part instanceof Polygon ? ")" : "");
    }
}
