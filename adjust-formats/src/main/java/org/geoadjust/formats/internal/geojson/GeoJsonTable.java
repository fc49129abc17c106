package org.geoadjust.formats.internal.geojson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Limits;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.jobs.internal.crs.Model;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Table;
import org.geoadjust.jobs.internal.table.ValueKind;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A FeatureCollection. A first pass finds the columns, since each feature names its own, and the CRS. */
final class GeoJsonTable implements Table {
    private static final String WGS84 = "EPSG:4326";

    private final Source source;
    private final Json json;
    private final Set<String> properties = new LinkedHashSet<>();
    private final List<String> columns;

    /** The properties that have a number written with decimals, and those that have a date written as ISO 8601. */
    private final Map<String, ValueKind> kinds = new HashMap<>();

    private final Envelope extent = new Envelope();
    private boolean hasFeatureIds;
    private boolean hasPolygons;
    private boolean hasCrsMember;
    private @Nullable String crs;

    GeoJsonTable(Source source) throws IOException {
        this.source = source;
        json = new Json(source);
        try (JsonParser parser = json.open()) {
            survey(parser);
        } catch (IOException e) {
            throw json.fault(e);
        }
        columns = new ArrayList<>(properties);
        // Programs number their features as they please, so those ids name stations only where nothing else does.
        Column named = hasPolygons ? Column.PARCEL : Column.STATION;
        if (hasFeatureIds
                && (hasPolygons || !extent.isNull())
                && properties.stream().noneMatch(named::goesBy)) {
            columns.add("id");
        }
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public List<String> columns() {
        return Collections.unmodifiableList(columns);
    }

    /**
     * Without a crs member the standard says WGS 84. But GDAL also leaves the member out for local coordinates, so the
     * options come first, and coordinates that cannot be degrees have no CRS.
     */
    @Override
    public @Nullable String crs() {
        if (hasCrsMember) {
            return crs;
        }
        Settings settings = source.settings();
        boolean told = settings.isGiven(InputOptions.CRS)
                || settings.find(InputOptions.MODEL).filter(Model::isGrid).isPresent();
        return !told && new Envelope(-180, 180, -90, 90).covers(extent) ? WGS84 : null;
    }

    @Override
    public @Nullable ValueKind kind(int column) {
        return kinds.get(columns.get(column));
    }

    @Override
    public Features open() {
        try {
            JsonParser parser = json.open();
            for (String member = parser.nextFieldName(); !"features".equals(member); member = parser.nextFieldName()) {
                if (member == null) {
                    throw json.notFeatures();
                }
                parser.nextToken();
                parser.skipChildren();
            }
            parser.nextToken();
            return new Features(parser);
        } catch (IOException e) {
            throw json.fault(e);
        }
    }

    Json json() {
        return json;
    }

    boolean hasPoints() {
        return !extent.isNull();
    }

    private void survey(JsonParser parser) throws IOException {
        int collections = 0;
        for (String member = parser.nextFieldName(); member != null; member = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            if (member.equals("features") && token == JsonToken.START_ARRAY) {
                collections++;
                for (Features features = new Features(parser); features.next(); ) {
                    survey(features);
                }
            } else if (member.equals("crs")) {
                hasCrsMember = true;
                crs = crsName(json.tree(parser));
            } else if (member.equals("features")) {
                throw json.notFeatures();
            } else {
                parser.skipChildren();
            }
        }
        if (collections != 1 || parser.nextToken() != null) {
            throw json.notFeatures();
        }
    }

    private void survey(Features features) {
        features.values.forEach((name, value) -> {
            properties.add(String.valueOf(name));
            if (value instanceof Json.Digits digits && digits.text().indexOf('.') >= 0) {
                kinds.put(String.valueOf(name), ValueKind.REAL);
            } else if (value instanceof String text
                    && text.length() == 10
                    && text.charAt(4) == '-'
                    && text.charAt(7) == '-') {
                kinds.putIfAbsent(String.valueOf(name), ValueKind.DATE);
            }
        });
        if (properties.size() > Limits.COLUMNS) {
            throw Limits.exceeded(name(), Limits.COLUMNS, "columns");
        }
        hasFeatureIds |= features.feature.get("id") != null;
        Object type = Json.members(features.feature.get("geometry")).get("type");
        hasPolygons |= "Polygon".equals(type) || "MultiPolygon".equals(type);
        Geometry geometry = "Point".equals(type) || "MultiPoint".equals(type) ? features.geometry() : null;
        if (geometry != null) {
            extent.expandToInclude(geometry.getEnvelopeInternal());
        }
    }

    /** A null member says that there is no CRS. */
    private @Nullable String crsName(@Nullable Object member) {
        Map<?, ?> details = Json.members(Json.members(member).get("properties"));
        Object code = details.get("code");
        if (details.get("name") instanceof String name) {
            return name;
        }
        if (code != null) {
            return "EPSG:" + (code instanceof Json.Digits digits ? digits.text() : code);
        }
        if (member != null && !source.settings().isGiven(InputOptions.CRS)) {
            throw Faults.of(name() + " has a crs member that names no CRS. Give the CRS with --crs.");
        }
        return null;
    }

    /** Reads on from the opening bracket of the features. */
    final class Features implements Cursor {
        private final JsonParser parser;
        private Map<?, ?> feature = Map.of();
        private Map<?, ?> values = Map.of();
        private int row;

        Features(JsonParser parser) {
            this.parser = parser;
        }

        Map<?, ?> feature() {
            return feature;
        }

        @Override
        public boolean next() {
            try {
                if (parser.nextToken() == JsonToken.END_ARRAY) {
                    return false;
                }
                row++;
                feature = Json.members(json.tree(parser));
            } catch (IOException e) {
                throw json.fault(e);
            }
            if (!feature.containsKey("properties") && !feature.containsKey("geometry")) {
                throw Faults.of(name() + ", feature " + row + " has neither properties nor a geometry.");
            }
            values = Json.members(feature.get("properties"));
            return true;
        }

        @Override
        public int row() {
            return row;
        }

        @Override
        public @Nullable Object value(int column) {
            Object value = column < properties.size() ? values.get(columns.get(column)) : feature.get("id");
            if (value instanceof Json.Digits digits) {
                return digits.value();
            }
            if (value instanceof Map || value instanceof List) {
                return value instanceof Map ? "{...}" : "[...]";
            }
            return "".equals(value) ? null : value;
        }

        @Override
        public @Nullable Geometry geometry() {
            try {
                return JsonGeometry.read(feature.get("geometry"));
            } catch (IllegalArgumentException e) {
                throw Faults.of(name() + ", feature " + row + ": "
                        + (CURVED.equals(e.getMessage())
                                ? CURVED
                                : "its geometry is not a valid point, line or polygon."));
            }
        }

        @Override
        public void close() {
            try {
                parser.close();
            } catch (IOException e) {
                throw json.fault(e);
            }
        }
    }
}
