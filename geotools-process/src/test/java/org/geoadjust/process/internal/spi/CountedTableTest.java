package org.geoadjust.process.internal.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.geoadjust.jobs.internal.table.Table;
import org.geoadjust.jobs.internal.table.ValueKind;
import org.geoadjust.process.internal.feature.FeatureKey;
import org.geoadjust.process.internal.feature.FeatureTable;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.feature.SchemaException;
import org.junit.jupiter.api.Test;

class CountedTableTest {
    @Test
    void itKeepsTheTypesOfTheColumns() throws SchemaException {
        Table features = new FeatureTable(
                "sheds",
                new ListFeatureCollection(DataUtilities.createType("sheds", "built:java.sql.Date,height:Double")),
                FeatureKey.NONE);
        Table counted = new CountedTable(features, rows -> {});
        assertEquals(Arrays.asList(ValueKind.DATE, ValueKind.REAL), Arrays.asList(counted.kind(0), counted.kind(1)));
    }
}
