package org.geoadjust.formats.internal.gpkg;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QmlFieldsTest {
    @ParameterizedTest
    @CsvSource({"deg,°", "dms,°", "gon,gon"})
    void aliasNamesTheUnitInWhichAnglesAreWritten(String option, String unit) {
        Layer<Double> layer = Layer.table(
                "residuals", List.of(45.5), List.of(new Field.Real<Double>("observed", 8, value -> value)), List.of());
        String qml = new QmlFields(Map.of("settings", Map.of("length-unit", "m", "angle-unit", option))).of(layer);
        assertTrue(qml.contains("Observed (m or " + unit + ")"), qml);
    }
}
