package org.geoadjust.geoserver.internal.damage;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Date;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Table;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** The traces of damage in one table. Where a value may be either genuine or damaged, it counts as damaged. */
record Symptoms(Reader reader, Table table, SimpleFeatureType type, Settings settings, boolean withParcels) {
    /** Without parcels, columns of these names are not read, so their damage does no harm. */
    private static final Set<Column> OF_PARCELS = EnumSet.range(Column.MAP_X, Column.LEGAL_AREA);

    private static final Set<Column> NAMES = EnumSet.of(
            Column.STATION, Column.ID, Column.FROM, Column.TO, Column.BACK, Column.ID_A, Column.ID_B, Column.PARCEL);
    private static final Set<Column> WORDS = EnumSet.of(
            Column.FIX,
            Column.DATUM,
            Column.TYPE,
            Column.SESSION,
            Column.GROUP,
            Column.ACTIVE,
            Column.HOLD,
            Column.FACE,
            Column.COMPONENT_A,
            Column.COMPONENT_B);

    /** In these a 0 means something else than an empty cell, and no later test would tell. */
    private static final Set<Column> ZERO_MATTERS =
            EnumSet.of(Column.X, Column.Y, Column.Z, Column.LONGITUDE, Column.LATITUDE, Column.GEOID, Column.ACTIVE);

    /** @throws GeoAdjustException at the first trace */
    void refuse() {
        Map<Integer, Column> fields = new TreeMap<>();
        for (int i = 0; i < table.columns().size(); i++) {
            Column field = field(table.columns().get(i));
            if (field != null) {
                fields.put(i, field);
                checkType(table.columns().get(i), field);
            }
        }
        if (reader == Reader.GEOJSON || reader == Reader.SHAPEFILE) {
            checkRows(fields);
        }
    }

    private @Nullable Column field(String column) {
        String name = settings.get(InputOptions.FIELD).entrySet().stream()
                .filter(pair -> pair.getValue().equalsIgnoreCase(column))
                .map(pair -> pair.getKey().substring(pair.getKey().indexOf('.') + 1))
                .findFirst()
                .orElse(column);
        return Arrays.stream(Column.values())
                .filter(field -> field.goesBy(name) && (withParcels || !OF_PARCELS.contains(field)))
                .findFirst()
                .orElse(null);
    }

    private static boolean isMeasure(Column field) {
        return !NAMES.contains(field) && !WORDS.contains(field);
    }

    private void checkType(String column, Column field) {
        Class<?> binding = type.getType(column).getBinding();
        if (reader == Reader.GEOJSON && isMeasure(field) && binding == Integer.class) {
            throw damaged("the field " + column + " begins with a whole number, so later decimals were cut off");
        }
        if (reader == Reader.GEOJSON && field != Column.SESSION && Date.class.isAssignableFrom(binding)) {
            throw damaged("the field " + column + " was taken for dates");
        }
        if (reader == Reader.CSV && NAMES.contains(field) && binding == Double.class) {
            throw damaged("the names in " + column + " were taken for real numbers");
        }
    }

    private void checkRows(Map<Integer, Column> fields) {
        Set<Integer> empty = new HashSet<>(fields.keySet());
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                for (Map.Entry<Integer, Column> field : fields.entrySet()) {
                    Object value = cursor.value(field.getKey());
                    if (!Cells.text(value).isEmpty()) {
                        empty.remove(field.getKey());
                        checkValue(table.columns().get(field.getKey()), field.getValue(), value, cursor.row());
                    }
                }
                checkPosition(cursor);
            }
        }
        for (int column : empty) {
            if (reader == Reader.GEOJSON && isMeasure(Objects.requireNonNull(fields.get(column)))) {
                throw damaged(
                        "the field " + table.columns().get(column) + " begins with null, so later numbers were lost");
            }
        }
    }

    private void checkValue(String column, Column field, @Nullable Object value, int row) {
        boolean zero = (value instanceof Number number && number.doubleValue() == 0) || Boolean.FALSE.equals(value);
        if (reader == Reader.GEOJSON && zero && row > 1 && (NAMES.contains(field) || ZERO_MATTERS.contains(field))) {
            throw damaged("the " + value + " in row " + row + ", field " + column + ", may have been null or text");
        }
        if (reader == Reader.SHAPEFILE && value instanceof String text && isGarbled(text)) {
            throw damaged("'" + Cells.shown(text) + "' in row " + row + ", field " + column + ", is garbled UTF-8");
        }
    }

    private void checkPosition(Cursor cursor) {
        Geometry geometry = reader == Reader.GEOJSON ? cursor.geometry() : null;
        if (geometry instanceof Point point && (Math.abs(point.getX()) > 360 || Math.abs(point.getY()) > 90)) {
            throw damaged("row " + cursor.row() + " is not in degrees, and the document's CRS was dropped");
        }
    }

    /** Real Latin-1 text beyond ASCII is hardly ever valid UTF-8 as well. */
    private static boolean isGarbled(String text) {
        String decoded = new String(text.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
        return decoded.length() < text.length() && decoded.indexOf('\uFFFD') < 0;
    }

    private GeoAdjustException damaged(String trace) {
        return Faults.of(table.name() + " is refused: " + trace + ". " + reader.advice());
    }
}
