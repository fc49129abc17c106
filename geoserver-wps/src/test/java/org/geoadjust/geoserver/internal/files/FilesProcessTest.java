package org.geoadjust.geoserver.internal.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.geoadjust.formats.internal.network.ImportCommand;
import org.geotools.process.ProcessException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilesProcessTest {
    private static final String STATIONS = "id,z,fix\n007,10.1234567,z\n7,,\n";
    private static final String LINES = "type,from_id,to_id,value,sigma\ndh,007,7,1,0.001\ndh,007,7,1.002,0.001\n";

    private final Map<String, Object> inputs =
            new LinkedHashMap<>(Map.of("stations", bytes(STATIONS), "observations", bytes(LINES), "format", "csv"));

    @AfterEach
    void liftLimits() {
        System.clearProperty("GEOADJUST_MAX_UPLOAD_MB");
        System.clearProperty("GEOADJUST_MAX_ROWS");
        System.clearProperty("GEOADJUST_MAX_HEAVY_JOBS");
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private Map<String, String> files() throws IOException {
        byte[] result = (byte[])
                new FilesProcess(new ByteDocuments()).execute(inputs, null).get("result");
        Map<String, String> files = new TreeMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(result))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), new String(zip.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        return files;
    }

    private double height(String station) throws IOException {
        List<List<String>> rows = files().get("points.csv")
                .lines()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        List<String> row = rows.stream()
                .filter(cells -> cells.get(0).equals(station))
                .findFirst()
                .orElseThrow();
        return Double.parseDouble(row.get(rows.get(0).indexOf("z")));
    }

    private void assertRefused(String words) {
        String message = assertThrows(ProcessException.class, this::files).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void fieldNamesTheColumnsOfATableAndNotThoseOfABook() throws IOException {
        inputs.put("observations", bytes("type,from_id,to_id,value\ndh,C,A,2\n"));
        inputs.put("stations", bytes("id,z,fix\nA,10,z\nC,,\n"));
        inputs.put("network", bytes("L A-B 1.5 200\n"));
        inputs.put("field", "from_id=to_id,to_id=from_id");
        inputs.put("sigma", "dh=0.001");
        assertEquals(11.5, height("B"), 1e-9);
        assertEquals(12, height("C"), 1e-9);
    }

    @Test
    void rowsAndMessagesNameTheirUploadByItsPlace() throws IOException {
        inputs.keySet().removeAll(List.of("stations", "observations"));
        inputs.put("sigma", "dh=0.001");
        byte[] first = bytes("E A 10 !\nL A-B 1.5 200\n");
        inputs.put("network", List.of(first, bytes("# Day two\nL B-C 2.5 200\n")));
        String rows = String.valueOf(files().get("observations.csv"));
        assertTrue(rows.contains("network 1:2:dh,") && rows.contains("network 2:2:dh,"), rows);
        inputs.put("network", List.of(first, bytes("L B-C 2.5 200\nL C-D x 200\n")));
        assertRefused("network 2, line 2");
    }

    @Test
    void importGivesAFieldBookAsLayersAndIncludesNoFile() throws IOException {
        FilesProcess process = new FilesProcess(new ByteDocuments(), new ImportCommand());
        Map<String, Object> outputs = process.execute(Map.of("network", bytes("E A 10 !\nL A-B 1.5 200\n")), null);
        assertTrue(String.valueOf(outputs.get("verdict")).startsWith("Imported 2 stations and 1 observation."));
        inputs.put("network", bytes(".INCLUDE other.dat\n"));
        assertRefused("cannot include another");
    }

    @Test
    void aSinexSolutionStandsInForTheObservations() {
        String solution =
                """
%=SNX 2.02
+SOLUTION/ESTIMATE
 1 STAX ALIC A 1 18:001:00000 m 2 -4052052.639 0.002
 2 STAY ALIC A 1 18:001:00000 m 2 4212836.027 0.002
 3 STAZ ALIC A 1 18:001:00000 m 2 -2545104.701 0.002
-SOLUTION/ESTIMATE
%ENDSNX
""";
        Map<String, Object> job = Map.of(
                "stations",
                bytes("id,x,y,z\nALIC,,,\n"),
                "sinex",
                bytes(solution),
                "sinexFrame",
                "IGS14",
                "crs",
                "EPSG:7842");
        String verdict = String.valueOf(
                new FilesProcess(new ByteDocuments()).execute(job, null).get("verdict"));
        assertTrue(verdict.contains("Transformed 1 row from ITRF2014 to GDA2020"), verdict);
    }

    @Test
    void namesAndDigitsSurvive() throws IOException {
        assertEquals(10.1234567 + 1.001, height("7"), 1e-7);
    }

    @Test
    void theZipHoldsTheWholeResultAndNothingHidden() throws IOException {
        Set<String> names = files().keySet();
        assertTrue(names.containsAll(List.of("residuals.csv", "points.sld", "summary.json", "report.html")));
        assertFalse(names.stream().anyMatch(name -> name.startsWith(".")));
    }

    @Test
    void geoJsonIsKnownByItsContentAndMayComeBesideCsv() throws IOException {
        inputs.put(
                "observations",
                List.of(
                        bytes(LINES),
                        bytes(
                                "\uFEFF"
                                        + """
                 {"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": null, "properties":
                 {"id": "extra", "type": "dh", "from_id": "007", "to_id": "7", "value": 1.004, "sigma": 0.001}}]}""")));
        assertEquals(10.1234567 + 1.002, height("7"), 1e-7);
    }

    @Test
    void aNetworkFileComesBesideTablesOrAlone() throws IOException {
        inputs.put(
                "network",
                bytes(
                        """
                <gama-local><network><points-observations><point id="A" z="10" fix="z"/><point id="B" adj="z"/>
                <height-differences><dh from="A" to="B" val="2.5" stdev="1"/></height-differences>
                </points-observations></network></gama-local>"""));
        inputs.put("stations", bytes("id,z,fix\nA,20,z\nC,,\n"));
        inputs.put("observations", bytes("type,from_id,to_id,value,sigma\ndh,B,C,1,0.001\n"));
        assertEquals(23.5, height("C"), 1e-9);
        inputs.keySet().removeAll(List.of("stations", "observations"));
        assertEquals(12.5, height("B"), 1e-9);
    }

    @Test
    void anotherCommandGivesItsOwnLayers() throws IOException {
        inputs.putAll(Map.of("command", "simulate", "samples", "10"));
        assertTrue(files().containsKey("rates.csv"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "alpha|0,05|alpha cannot be '0,05'",
                "samples|10|adjust does not take samples",
                "command|publish|There is no command 'publish'",
                "overwrite|true|There is no parameter 'overwrite'",
            })
    void badOptionsAreRefused(String name, String value, String words) {
        inputs.put(name, value);
        assertRefused(words);
    }

    @Test
    void whatIsMissingOrOfTheWrongKindIsNamed() {
        inputs.put("stations", bytes("SQLite format 3\0"));
        assertRefused("stations takes CSV, XLSX, GeoJSON or a zipped shapefile");
        inputs.remove("stations");
        assertRefused("stations is missing");
    }

    @ParameterizedTest
    @CsvSource({"GEOADJUST_MAX_UPLOAD_MB,0", "GEOADJUST_MAX_ROWS,3", "GEOADJUST_MAX_HEAVY_JOBS,0"})
    void limitsRefuseByName(String limit, String value) {
        inputs.putAll(Map.of("command", "simulate", "samples", "10"));
        System.setProperty(limit, value);
        assertRefused(limit);
    }
}
