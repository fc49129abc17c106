package org.geoadjust.formats.internal.network;

import static org.geoadjust.formats.internal.network.Documents.assertRefused;
import static org.geoadjust.formats.internal.network.Documents.survey;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Covariance;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.input.NetworkReader;
import org.geoadjust.jobs.internal.input.Survey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DynamlTest {
    /** On the equator at 90 degrees east, where east is −X, north is Z and up is Y. */
    private static final String STATIONS =
            station("A", "CFF", "LLH", 0, 90, "") + station("B", "FFF", "LLh", 0, 90.3, "");

    private static final String UNIT_COVARIANCE =
            tags("SigmaXX", 1, "SigmaXY", 0, "SigmaXZ", 0, "SigmaYY", 1, "SigmaYZ", 0, "SigmaZZ", 1);
    private static final String VECTOR = tags("X", 1, "Y", 2, "Z", 3) + UNIT_COVARIANCE;
    private static final String BASELINE = measurement("G", "First", "A", "Second", "B", "GPSBaseline", VECTOR);

    private static String tags(Object... namesAndValues) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            text.append("<" + namesAndValues[i] + ">" + namesAndValues[i + 1] + "</" + namesAndValues[i] + ">");
        }
        return text.toString();
    }

    private static String station(String name, String constraints, String type, double x, double y, String zone) {
        String coordinates = tags("Name", name, "XAxis", x, "YAxis", y, "Height", 100, "HemisphereZone", zone);
        return tags(
                        "DnaStation",
                        tags("Name", name, "Constraints", constraints, "Type", type, "StationCoord", coordinates))
                + "\n";
    }

    private static String measurement(String type, Object... parts) {
        return tags("DnaMeasurement", tags("Type", type) + tags(parts)) + "\n";
    }

    private static String file(String type, String content) {
        return "<DnaXmlFormat type='" + type + " File' referenceframe='GDA2020' epoch='01.01.2020'>\n" + content
                + "</DnaXmlFormat>";
    }

    private static Network network(String measurements) {
        return survey(file("Measurement", measurements), file("Station", STATIONS))
                .network();
    }

    @Test
    void geographicStationsAreSexagesimalAndLatitudeFirst() {
        Survey survey = survey(file("Combined", BASELINE + STATIONS));
        assertEquals(7844, survey.frame().layerCrs().epsg());
        assertEquals(Axes.Y, survey.network().stations().get(0).fix());
        assertEquals(
                90.5,
                Math.toDegrees(survey.network().stations().get(1).position().x()),
                1e-12);
    }

    @Test
    void stationsInOneZoneKeepItAndSeveralZonesBecomeGeographic() {
        String first = station("A", "CFF", "UTM", 500000, 6000000, "55");
        Survey one = survey(file("Combined", first + station("B", "FFF", "UTM", 500100, 6000000, "S55") + BASELINE));
        assertEquals(7855, one.frame().layerCrs().epsg());
        assertEquals(Axes.X, one.network().stations().get(0).fix());
        Survey two = survey(file("Combined", first + station("B", "FFF", "UTM", 500000, 0, "N54") + BASELINE));
        assertEquals(7844, two.frame().layerCrs().epsg());
        assertEquals(
                0,
                two.network()
                        .stations()
                        .get(1)
                        .position()
                        .minus(new Vec3(Math.toRadians(141), 0, 100))
                        .length(),
                1e-13);
    }

    @ParameterizedTest
    @CsvSource({"GDA94,4283", "ITRF2014,9000", "ITRF1997,8996", "WGS84,4326"})
    void theFrameGivesTheCrs(String frame, int code) {
        assertEquals(
                code,
                survey(file("Combined", STATIONS + BASELINE).replace("GDA2020", frame))
                        .frame()
                        .layerCrs()
                        .epsg());
    }

    @ParameterizedTest
    @CsvSource({
        "B,GEOAZIMUTH",
        "K,AZIMUTH",
        "V,ZENITH",
        "Z,VERTICAL",
        "E,ARC",
        "M,MSL",
        "S,SLOPE",
        "L,DH",
        "H,HEIGHT",
        "R,HEIGHT"
    })
    void scalarTypes(String letter, ObservationType type) {
        Observation row = network(
                        measurement(letter, "First", "A", "Second", "B", "Value", 10.3, "StdDev", 2, "InstHeight", 1.5))
                .observations()
                .get(0);
        boolean angle = type.quantity() == Quantity.ANGLE;
        assertEquals(type, row.type());
        assertEquals(angle ? Math.toRadians(10.5) : 10.3, row.reading().value(0), 1e-15);
        assertEquals(angle ? 2 * Angles.ARC_SECOND : 2, Math.sqrt(row.reading().covariance(0, 0)), 1e-18);
        assertEquals("SVZ".contains(letter) ? 1.5 : 0, row.hi());
    }

    @Test
    void aChordAlongTheEquatorBecomesItsArc() {
        double chord = 2 * 6378137 * Math.sin(Math.toRadians(0.25));
        Network network = network(measurement("C", "First", "A", "Second", "B", "Value", chord, "StdDev", 1));
        assertEquals(
                6378137 * Math.toRadians(0.5),
                network.observations().get(0).reading().value(0),
                1e-8);
    }

    @Test
    void eachDirectionSetIsASessionAndIgnoredRowsAreInactive() {
        String set = measurement(
                "D",
                "Ignore",
                "",
                "First",
                "A",
                "Second",
                "B",
                "Value",
                0,
                "StdDev",
                1,
                "Total",
                1,
                "Directions",
                tags("Ignore", "*", "Target", "B", "Value", 0.0001, "StdDev", 1));
        List<Observation> rows = network(set + set.replace("<Ignore></Ignore>", "<Ignore>*</Ignore>"))
                .observations();
        assertEquals(
                List.of(true, false, false, false),
                rows.stream().map(Observation::active).toList());
        assertEquals(
                List.of("D1", "D1", "D2", "D2"),
                rows.stream().map(Observation::session).toList());
    }

    @Test
    void scalarsActOnTheVariancesNorthEastAndUp() {
        String scaled =
                BASELINE.replace("<First>", tags("Vscale", 10, "Pscale", 2, "Lscale", 3, "Hscale", 5) + "<First>");
        Reading reading = network(scaled).observations().get(0).reading();
        assertArrayEquals(
                new double[] {30, 50, 20},
                IntStream.range(0, 3).mapToDouble(i -> reading.covariance(i, i)).toArray(),
                1e-12);
    }

    @Test
    void aClustersBlocksJoinEachMemberToTheLaterOnes() {
        String block =
                tags("m11", 0, "m12", 0.25, "m13", 0, "m21", 0, "m22", 0, "m23", 0, "m31", 0, "m32", 0, "m33", 0);
        String cluster = measurement(
                "X",
                "Vscale",
                4,
                "Total",
                2,
                "First",
                "A",
                "Second",
                "B",
                "GPSBaseline",
                VECTOR + tags("GPSCovariance", block),
                "First",
                "B",
                "Second",
                "A",
                "GPSBaseline",
                VECTOR);
        assertEquals(List.of(new Covariance(0, 0, 1, 1, 1)), network(cluster).covariances());
        assertRefused(() -> network(cluster.replace(tags("GPSCovariance", block), "")), "needs 1 of <GPSCovariance>");
    }

    @Test
    void geographicPositionsHaveCovariancesInRadians() {
        String point = tags("X", 0, "Y", 90, "Z", 0) + UNIT_COVARIANCE;
        Reading reading = network(measurement("Y", "Coords", "LLH", "First", "A", "Clusterpoint", point))
                .observations()
                .get(0)
                .reading();
        assertEquals(6378137, reading.value(1), 1e-9);
        assertArrayEquals(
                new double[] {6378137, 1, 6335439.327},
                IntStream.range(0, 3)
                        .mapToDouble(i -> Math.sqrt(reading.covariance(i, i)))
                        .toArray(),
                1e-3);
    }

    @Test
    void aGeoidSeparatesTheTwoKindsOfHeight(@TempDir Path folder) throws IOException {
        ByteBuffer grid = ByteBuffer.allocate(56)
                .putDouble(-1)
                .putDouble(89)
                .putDouble(2)
                .putDouble(2)
                .putInt(2)
                .putInt(2);
        Path file = Files.write(
                folder.resolve("flat.gtx"),
                grid.putFloat(30).putFloat(30).putFloat(30).putFloat(30).array());
        Settings settings = InputOptions.allowingPaths(Settings.DEFAULTS.with(InputOptions.GEOID, file.toString()));
        String heights = measurement("H", "First", "A", "Value", 100, "StdDev", 1)
                + measurement("R", "First", "A", "Value", 100, "StdDev", 1);
        Network network = NetworkReader.read(Documents.job(settings, file("Combined", STATIONS + heights)))
                .network();
        assertEquals(
                List.of(100.0, 70.0),
                network.stations().stream()
                        .map(station -> station.position().z())
                        .toList());
        assertEquals(
                List.of(100.0, 70.0),
                network.observations().stream()
                        .map(row -> row.reading().value(0))
                        .toList());
    }

    @Test
    void whatCannotBeHonouredIsRefusedByName() {
        assertRefused(
                () -> network(BASELINE.replace("<First>", tags("ReferenceFrame", "ITRF1992") + "<First>")),
                "file1.xml",
                "ITRF1992",
                "GDA2020");
        assertRefused(
                () -> network(BASELINE.replace("<First>", tags("Epoch", "31.06.2017") + "<First>")), "2017-06-31");
        assertEquals(
                1,
                network(BASELINE.replace("<First>", tags("Epoch", "1.1.2020") + "<First>"))
                        .observations()
                        .size());
        assertRefused(() -> network(measurement("W")), "line 2", "'W'");
        assertRefused(() -> survey(file("Combined", station("A", "CCF", "XYZ", 6378137, 0, "") + BASELINE)), "CCF");
        assertRefused(() -> survey(file("Combined", STATIONS + BASELINE).replace("GDA2020", "MARS")), "MARS", "--crs");
        assertRefused(() -> survey(file("Station", STATIONS)), "no observations");
        assertRefused(() -> survey(file("Station", STATIONS + BASELINE)), "<DnaMeasurement>");
    }

    @Test
    void latitudesAndLongitudesPlaceAStation() {
        String text = file(
                "Combined",
                station("A", "FFC", "LLh", -37.3, 145.0, "")
                        + measurement("P", "First", "A", "Value", "-37.300010", "StdDev", "0.01")
                        + measurement("I", "First", "A", "Value", "-37.300030", "StdDev", "0.01")
                        + measurement("Q", "First", "A", "Value", "145.000036", "StdDev", "0.01"));
        BookRun run = BookRun.of(Settings.DEFAULTS, Map.of(), text).assertWarns("taken as geodetic");
        assertEquals(-37.5 - 0.2 / 3600, run.number("A", "lat"), 1e-9);
        assertEquals(145.0001, run.number("A", "lon"), 1e-9);
        assertEquals(1, run.dof());
    }

    @Test
    void aBaselineInAnotherFrameIsTransformed() {
        String row = BASELINE.replace("<First>", tags("ReferenceFrame", "ITRF2014", "Epoch", "5.6.2017") + "<First>");
        assertEquals(
                List.of(8049),
                survey(file("Combined", STATIONS + row)).shifts().summary().get("operations"));
    }

    @Test
    void damagedFilesGiveOurOwnError() {
        Documents.assertSurvivesDamage(file("Combined", STATIONS + BASELINE));
    }
}
