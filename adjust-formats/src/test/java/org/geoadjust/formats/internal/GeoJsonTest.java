package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;

class GeoJsonTest {
    @TempDir
    Path folder;

    private Path file(String coordinates, String tail) throws IOException {
        return Files.writeString(
                folder.resolve("stations.geojson"),
                """
                {"features": [
                 {"type": "Feature", "id": 0, "geometry": {"coordinates": [%s], "type": "Point"},
                  "properties": {"name": 12345678901234567891, "kept": {"a": [0.10000000000000000001]}}},
                 {"type": "Feature", "geometry": null, "properties": {"name": "B", "fix": "z"}}
                ], "type": "FeatureCollection"%s}"""
                        .formatted(coordinates, tail));
    }

    @Test
    void losesNoDigitAndFindsEveryProperty() throws IOException {
        List<Fixtures.Read> rows = Fixtures.read(file("144.96312345678912, -37.81312345678912, 31.25", ""));
        assertTrue(new Coordinate(144.96312345678912, -37.81312345678912, 31.25)
                .equals3D(rows.get(0).geometry().getCoordinate()));
        assertEquals(
                List.of("name", "kept", "fix"), List.copyOf(rows.get(0).values().keySet()));
        assertEquals(List.of("12345678901234567891", "B"), Fixtures.column(rows, "name"));
    }

    @Test
    void honoursACrsMemberWhereverItStands() throws IOException {
        String member = ", \"crs\": {\"type\": \"name\", \"properties\": {\"name\": \"urn:ogc:def:crs:EPSG::7855\"}}";
        assertEquals("EPSG:7855", Fixtures.crs(file("1, 2", member), Settings.DEFAULTS));
        assertNull(Fixtures.crs(file("1, 2", ", \"crs\": null"), Settings.DEFAULTS));
    }

    @Test
    void withoutOneItIsWgs84OnlyIfNothingSaysOtherwise() throws IOException {
        assertEquals("EPSG:4326", Fixtures.crs(file("10, 50", ""), Settings.DEFAULTS));
        assertNull(Fixtures.crs(file("10, 50", ""), Fixtures.settings(InputOptions.CRS, "EPSG:4258")));
        assertNull(Fixtures.crs(file("10, 50", ""), Fixtures.settings(InputOptions.MODEL, "plane")));
        assertNull(Fixtures.crs(file("1000, 5000", ""), Settings.DEFAULTS));
    }

    @Test
    void refusesASecondDocumentRatherThanDropIt() throws IOException {
        Path file = file("1, 2", "}{\"features\": []");
        Fixtures.refusal(() -> Fixtures.read(file), "not one GeoJSON FeatureCollection");
    }

    @Test
    void writeBackKeepsOtherMembersDigitForDigit() throws IOException {
        Path file = file("1000, 5000", ", \"title\": \"Mühle\"");
        List<Field<String>> fields = List.of(
                new Field.Text<>("id", id -> id),
                new Field.Real<>("x", 7, id -> 1.5),
                new Field.Real<>("y", 7, id -> 2));
        StationUpdates.write(
                file.toString(),
                Fixtures.outcome(Layer.table("points", List.of("B"), fields, List.of())),
                Settings.DEFAULTS);
        String text = Files.readString(file);
        assertTrue(text.contains("{\"name\":12345678901234567891,\"kept\":{\"a\":[0.10000000000000000001]}}"), text);
        assertTrue(text.contains("\"title\":\"Mühle\""), text);
        assertEquals(
                new Coordinate(1.5, 2), Fixtures.read(file).get(1).geometry().getCoordinate());
    }
}
