package org.geoadjust.formats.internal.geojson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.formats.internal.io.Geometries;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.jobs.internal.update.StationUpdate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** The stations' collection again, with every other member and every digit. Bounding boxes go, being out of date. */
final class GeoJsonUpdate {
    private final GeoJsonTable table;
    private final StationUpdate update;

    GeoJsonUpdate(Source source, Layer<?> points) throws IOException {
        table = new GeoJsonTable(source);
        StationUpdate.Drawn drawn = table.hasPoints() ? StationUpdate.Drawn.XYZ : StationUpdate.Drawn.NONE;
        update = StationUpdate.of(points, table, source.settings(), drawn);
    }

    void write(Path file) throws IOException {
        try (JsonParser in = table.json().open();
                JsonGenerator out = Json.FACTORY.createGenerator(Files.newBufferedWriter(file))) {
            out.setPrettyPrinter(new FeaturePerLine());
            out.writeStartObject();
            for (String member = in.nextFieldName(); member != null; member = in.nextFieldName()) {
                in.nextToken();
                if (member.equals("features")) {
                    out.writeArrayFieldStart(member);
                    for (GeoJsonTable.Features features = table.new Features(in); features.next(); ) {
                        Json.write(edited(features.feature(), update.edit(features)), out);
                    }
                    out.writeEndArray();
                } else if (member.equals("bbox")) {
                    in.skipChildren();
                } else {
                    out.writeFieldName(member);
                    Json.write(table.json().tree(in), out);
                }
            }
            out.writeEndObject();
            out.writeRaw('\n');
        }
    }

    private Map<?, ?> edited(Map<?, ?> feature, StationUpdate.@Nullable Edit edit) {
        if (edit == null) {
            return feature;
        }
        Map<Object, @Nullable Object> properties = new LinkedHashMap<>(Json.members(feature.get("properties")));
        for (int i = 0; i < update.changes().size(); i++) {
            properties.put(update.changes().get(i).name(), edit.values().get(i));
        }
        Map<Object, @Nullable Object> edited = new LinkedHashMap<>(feature);
        edited.remove("bbox");
        edited.put("properties", properties);
        Coordinate position = edit.position();
        if (position != null && table.hasPoints()) {
            edited.put("geometry", moved(Json.members(feature.get("geometry")), position));
        }
        return edited;
    }

    private static Map<?, ?> moved(Map<?, ?> old, Coordinate to) {
        boolean multi = "MultiPoint".equals(old.get("type"));
        List<Double> vertex = Double.isNaN(to.z) ? List.of(to.x, to.y) : List.of(to.x, to.y, to.z);
        Map<Object, @Nullable Object> geometry = new LinkedHashMap<>(old);
        geometry.remove("bbox");
        geometry.put("type", Geometries.typeName(Shape.POINT, multi));
        geometry.put("coordinates", multi ? List.of(vertex) : vertex);
        return geometry;
    }

    private static final class FeaturePerLine extends MinimalPrettyPrinter {
        private static final long serialVersionUID = 1L;

        @Override
        public void writeStartObject(JsonGenerator out) throws IOException {
            out.writeRaw(
                    out.getOutputContext().getNestingDepth() == 3
                                    && out.getOutputContext().getParent().inArray()
                            ? "\n{"
                            : "{");
        }
    }
}
