package org.geoadjust.formats.internal.network;

import static org.geoadjust.formats.internal.network.Documents.assertRefused;
import static org.geoadjust.formats.internal.network.Documents.survey;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.input.NetworkReader;
import org.geoadjust.jobs.internal.input.Survey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GamaTest {
    private static final double GON = Math.PI / 200;
    private static final String POINTS =
            """
            <point id="A" x="1" y="2" z="3" fix="xyz"/>
            <point id="B" x="100" y="2" z="3" adj="XYz"/>
            <point id="C" adj="xyz"/>
            """;
    private static final String DISTANCE = "<obs from='A'><distance to='B' val='99' stdev='5'/></obs>";

    private static String gama(String attributes, String parameters, String content) {
        return "<gama-local xmlns='http://www.gnu.org/software/gama/gama-local'><network " + attributes
                + "><parameters "
                + parameters + "/>\n<points-observations direction-stdev='10' distance-stdev='2 3 2'>\n" + POINTS
                + content
                + "</points-observations></network></gama-local>";
    }

    private static double sigma(Observation observation) {
        return Math.sqrt(observation.reading().covariance(0, 0));
    }

    @ParameterizedTest
    @CsvSource({"ne,2,1", "sw,-2,-1", "es,1,-2", "wn,-1,2", "en,1,2", "nw,-2,1", "se,2,-1", "ws,-1,-2"})
    void everyAxisConventionEndsEastAndNorth(String axes, double east, double north) {
        // The covariance is v vᵀ + I for v = (1, 2, 3), so it must turn as the vector does.
        String vector =
                "<vectors><vec from='A' to='B' dx='1' dy='2' dz='3'/><cov-mat dim='3' band='2'>2 2 3 5 6 10</cov-mat></vectors>";
        Network network = survey(gama("axes-xy='" + axes + "'", "", vector)).network();
        Vec3 expected = new Vec3(east, north, 3);
        assertEquals(expected, network.stations().get(0).position());
        Reading reading = network.observations().get(0).reading();
        for (int i = 0; i < 3; i++) {
            assertEquals(expected.get(i), reading.value(i));
            for (int j = 0; j < 3; j++) {
                assertEquals(
                        expected.get(i) * expected.get(j) + (i == j ? 1 : 0), reading.covariance(i, j) * 1e6, 1e-12);
            }
        }
    }

    @Test
    void anticlockwiseAnglesAreTurnedWithTheirCovariances() {
        String set =
                """
                <obs from="A" from_dh="1.5"><direction to="B" val="100"/><z-angle to="B" val="90-00-00" to_dh="2"/>
                <angle bs="B" fs="C" val="50"/><cov-mat dim="3" band="1">100 5 4 0 400</cov-mat></obs>""";
        Network network = survey(gama("angles='right-handed'", "", set)).network();
        List<Observation> rows = network.observations();
        assertArrayEquals(
                new double[] {300, 100, 350},
                rows.stream().mapToDouble(row -> row.reading().value(0) / GON).toArray(),
                1e-12);
        assertArrayEquals(
                new double[] {0.001 * GON, 2 * Angles.ARC_SECOND, 0.002 * GON},
                rows.stream().mapToDouble(GamaTest::sigma).toArray(),
                1e-18);
        assertEquals(1, network.covariances().size());
        assertEquals(-5, network.covariances().get(0).value() / (1e-4 * GON * Angles.ARC_SECOND), 1e-12);
        assertEquals(
                List.of(1.5, 2.0, 1, 2),
                List.of(
                        rows.get(1).hi(),
                        rows.get(1).ht(),
                        rows.get(2).back(),
                        rows.get(2).to()));
    }

    @Test
    void defaultsSetsAndStatuses() {
        String content =
                """
                <obs from="A"><direction to="B" val="0"/><distance to="B" val="2000"/></obs>
                <obs from="A"><direction to="B" val="10-00-00"/></obs>
                <height-differences><dh from="A" to="B" val="1" dist="4"/></height-differences>
                <coordinates><point id="C" z="7"/><cov-mat dim="1" band="0">9</cov-mat></coordinates>""";
        Network network = survey(gama("", "sigma-apr='3'", content)).network();
        List<Observation> rows = network.observations();
        assertArrayEquals(
                new double[] {0.001 * GON, 0.014, 10 * Angles.ARC_SECOND, 0.006},
                rows.stream().limit(4).mapToDouble(GamaTest::sigma).toArray(),
                1e-15);
        assertNotEquals(rows.get(0).session(), rows.get(2).session());
        assertEquals(Axes.Z, rows.get(4).touches());
        assertEquals(9e-6, rows.get(4).reading().covariance(2, 2), 1e-18);
        assertEquals(
                List.of(Axes.XYZ, Axes.XY),
                List.of(
                        network.stations().get(0).fix(),
                        network.stations().get(1).datum()));
    }

    @Test
    void theFilesConventionsHoldUnlessAnOptionIsGiven() {
        String file =
                gama("", "sigma-act='apriori' conf-pr='0.99'", "<obs from='A'><direction to='B' val='100'/></obs>");
        Settings own = Documents.job(Settings.DEFAULTS, file).settings();
        assertEquals(
                List.of("apriori", "0.99", "gon"),
                Stream.of(QualityOptions.VARIANCE, QualityOptions.CONFIDENCE, Units.ANGLE_UNIT)
                        .map(own::text)
                        .toList());
        Job job = Documents.job(
                Settings.DEFAULTS.with(QualityOptions.VARIANCE, "aposteriori").with(Units.ANGLE_UNIT, "dms"), file);
        assertEquals("aposteriori", job.settings().text(QualityOptions.VARIANCE));
        assertEquals(
                100 * GON,
                NetworkReader.read(job)
                        .network()
                        .observations()
                        .get(0)
                        .reading()
                        .value(0),
                1e-15);
    }

    @Test
    void observationsOfAPointThatIsNeitherFixedNorAdjustedAreUnused() {
        String content =
                "<point id='D' x='5' y='5' adj='z'/><obs from='A'><distance to='D' val='5'/><z-angle to='D' val='99' stdev='9'/></obs>";
        Survey survey = survey(gama("", "", content));
        assertEquals(
                List.of(false, true),
                survey.network().observations().stream()
                        .map(Observation::active)
                        .toList());
        assertEquals(Axes.XY, survey.network().stations().get(3).fix());
        assertEquals(List.of("D"), survey.warnings().get(0).stations());
    }

    @Test
    void anUndeclaredPointMayBeSetAside() {
        String file = gama("", "", DISTANCE + DISTANCE.replace("'B'", "'Q'"));
        Survey survey = NetworkReader.read(Documents.job(Settings.DEFAULTS.with(ModelOptions.SET_ASIDE, "true"), file));
        assertEquals(1, survey.network().observations().size());
        assertEquals(List.of("Q"), survey.warnings().get(0).stations());
    }

    @Test
    void faultsComeTogetherWithTheirLines() {
        String content =
                "<obs from='A'>\n<distance to='B' val='1,5'/>\n<distance to='B' val='1' stdv='1'/>\n<laser/></obs>";
        assertRefused(
                () -> survey(gama("", "", content)),
                "line 7, <distance>: '1,5'",
                "line 8",
                "'stdev'",
                "line 9, <laser>");
        assertRefused(() -> survey(gama("", "", DISTANCE.replace("'B'", "'b'"))), "row 6", "Did you mean 'B'");
        assertRefused(
                () -> survey(gama(
                        "", "", DISTANCE.replace("</obs>", "<cov-mat dim='2000000000' band='0'>1</cov-mat></obs>"))),
                "dim must be 1");
        assertRefused(
                () -> survey(gama("", "", DISTANCE.replace("</obs>", "<cov-mat dim='1' band='0'>1 2</cov-mat></obs>"))),
                "too many");
        assertRefused(
                () -> survey(gama("", "ellipsoid='wgs84'", "<obs from='A'><direction to='B' val='1'/></obs>")),
                "ellipsoid");
        assertRefused(() -> survey("<html/>"), "not known", "<html>", "DynaML");
        assertRefused(
                () -> NetworkFiles.read(List.of(Path.of("absent.gkf")), Settings.DEFAULTS, Progress.NONE),
                "absent.gkf: there is no such file");
    }

    @ParameterizedTest
    @CsvSource({"cp-1250,windows-1250", "iso-8859-2,ISO-8859-2", "UTF-16,UTF-16", "utf-8,UTF-8"})
    void encodings(String declared, String charset) {
        String text = "<?xml version='1.0' encoding='" + declared + "'?>"
                + gama("", "", DISTANCE).replace("\"C\"", "'Šťáhlavy'");
        Job job = NetworkFiles.readDocuments(
                List.of(Document.of("a", text.getBytes(Charset.forName(charset)))), Settings.DEFAULTS, Progress.NONE);
        assertEquals(
                "Šťáhlavy", NetworkReader.read(job).network().stations().get(2).id());
    }

    @Test
    void aDtdMayBeNamedButIsNotReadAndEntitiesAreRefused(@TempDir Path folder) throws IOException {
        String dtd = Files.writeString(folder.resolve("gama-local.dtd"), "this would not parse", StandardCharsets.UTF_8)
                .toUri()
                .toString();
        String file = gama("", "", DISTANCE);
        assertEquals(
                3,
                survey("\uFEFF<!DOCTYPE gama-local SYSTEM '" + dtd + "'>" + file)
                        .network()
                        .stations()
                        .size());
        String described = file.replace("<parameters", "<description>&e;</description><parameters");
        assertRefused(
                () -> survey("<!DOCTYPE gama-local [<!ENTITY e SYSTEM '" + dtd + "'>]>" + described),
                "entities are not read");
        assertRefused(
                () -> survey("<!DOCTYPE gama-local SYSTEM '" + dtd + "'>" + file.replace("'99'", "'9&e;9'")), "line 6");
    }

    @Test
    void limits() {
        assertRefused(() -> survey(gama("", "", "<point id='D'>" + "<a>".repeat(100_000))), "limit of 16");
        assertRefused(() -> survey(gama("", "", "<point id='" + "D".repeat(2_000_000) + "'/>")), "limit of 1000000");
    }

    @Test
    void damagedFilesGiveOurOwnError() {
        Documents.assertSurvivesDamage("<?xml version='1.0'?><!DOCTYPE gama-local SYSTEM 'gama-local.dtd'>"
                + gama(
                        "axes-xy='sw'",
                        "sigma-apr='1'",
                        "<obs from='A'><direction to='B' val='1-2-3'/><distance to='B' val='9'/>"
                                + "<cov-mat dim='2' band='1'>4 1 4</cov-mat></obs>"));
    }
}
