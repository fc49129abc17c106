package org.geoadjust.process.internal.feature;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.feature.SchemaException;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.junit.jupiter.api.Test;

class FeatureKeyTest {
    private static SimpleFeature feature(String id) throws SchemaException {
        return SimpleFeatureBuilder.build(DataUtilities.createType("lines", "from_id:String"), List.of("A"), id);
    }

    private static Map<String, String> row(String id, String... key) throws SchemaException {
        FeatureTable table =
                new FeatureTable("lines", DataUtilities.collection(feature(id)), new FeatureKey(List.of(key)));
        Map<String, String> row = new HashMap<>();
        try (Cursor cursor = table.open()) {
            cursor.next();
            for (int column = 0; column < table.columns().size(); column++) {
                row.put(table.columns().get(column), String.valueOf(cursor.value(column)));
            }
        }
        return row;
    }

    @Test
    void aHiddenKeyIsAColumnAndNamesAnObservationThatHasNoId() throws SchemaException {
        assertEquals(Map.of("from_id", "A", "id", "1.5"), row("lines.1.5", "id"));
        assertEquals(Map.of("from_id", "A", "gid", "7", "id", "7"), row("lines.7", "gid"));
        assertEquals(Map.of("from_id", "A", "session", "S", "id", "7"), row("lines.S.7", "session", "id"));
    }

    @Test
    void aKeyThatCannotBeSplitIsRefused() {
        assertThrows(GeoAdjustException.class, () -> row("lines.S.1.5", "session", "id"));
    }

    @Test
    void aKeyIsEncodedForTheStoreThatDecodesIt() throws SchemaException {
        assertEquals("lines.A%2B1", new FeatureKey(List.of("id")).selector(feature("lines.A+1")));
        assertEquals("lines.A+1", FeatureKey.NONE.selector(feature("lines.A+1")));
    }
}
