package org.geoadjust.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    private static final List<Object> LEVELLING = Papers.sources("levelling-irls");

    @TempDir
    Path scratch;

    private Path out;

    @BeforeEach
    void nameTheTarget() {
        out = scratch.resolve("out");
    }

    private List<Object> network(String stations, String observations) throws IOException {
        Files.writeString(scratch.resolve("stations.csv"), stations);
        Files.writeString(scratch.resolve("observations.csv"), observations);
        return Papers.sources(scratch);
    }

    private void assertRefused(Run run, int status, String named) {
        assertEquals(status, run.status(), run.err());
        assertTrue(run.err().contains(named), run.err());
        assertFalse(run.err().contains("Exception"), run.err());
        assertFalse(Files.exists(out));
    }

    @Test
    void everyCommandHasHelp() {
        String overview = Run.of("--help").succeeded().out();
        for (Subcommand subcommand : Main.subcommands()) {
            assertTrue(overview.contains(subcommand.name()), overview);
            assertTrue(
                    Run.of(subcommand.name(), "--help").succeeded().out().contains("geoadjust " + subcommand.name()));
        }
        assertTrue(Run.of("--version").succeeded().out().matches("GeoAdjust \\d+\\.\\d+\\.\\d+\\S*\\R"));
        assertRefused(Run.of(), 2, "Usage");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--robsut huber | --robust",
                "--robust hubert | huber",
                "--alpha 2 | --alpha",
                "--alpha NaN | --alpha",
                "--confidence 95 | --confidence",
                "--alpha 0.01 --alpha 0.05 | --alpha",
                "--format xlsx | gpkg",
            })
    void badUsageExitsWithTwo(String options, String named) {
        assertRefused(Run.of("adjust", LEVELLING, "--out", out, List.of(options.split(" "))), 2, named);
    }

    @Test
    void namesWhatIsMissing() {
        assertRefused(Run.of("adjust", LEVELLING), 2, "--out");
        assertRefused(Run.of("adjust", LEVELLING.subList(0, 2), "--out", out), 2, "--observations");
        assertRefused(Run.of("adjust", Papers.sources(scratch), "--out", out), 1, "stations.csv");
    }

    @Test
    void aMistypedOptionDoesNotShowItsPassword() {
        Run run = Run.of("adjust", LEVELLING, "--outt", "postgresql://me:secret@localhost/survey#result");
        assertRefused(run, 2, "--outt");
        assertFalse(run.err().contains("secret"), run.err());
    }

    @Test
    void anUndeterminedStationIsNamedOrSetAside() throws IOException {
        List<Object> sources = network(
                "id,x,y,fix\nA,0,0,xy\nB,100,0,xy\nC,0,100,\nLoose,100,100,\n",
                "type,from_id,to_id,value,sigma\ndistance,A,C,100,0.01\ndistance,B,C,141.421,0.01\n"
                        + "distance,B,Loose,100,0.01\n");
        assertRefused(Run.of("adjust", sources, "--out", out), 1, "Loose");
        Map<String, String> loose =
                Written.adjusted(out, sources, "--set-aside").layer("points").get("Loose");
        assertEquals("undetermined", loose.get("status"));
        assertFalse(loose.get("reason").isEmpty());
        assertEquals("", loose.get("sd_e"));
    }

    @Test
    void aResultIsReplacedOnlyWhenAsked() {
        Written result = Written.adjusted(out, LEVELLING);
        Run again = Run.of("adjust", Papers.sources("traverse"), "--out", out);
        assertEquals(1, again.status());
        assertTrue(again.err().contains("--overwrite"), again.err());
        assertTrue(result.layer("points").containsKey("A"));
        assertFalse(Written.adjusted(out, Papers.sources("traverse"), "--overwrite")
                .layer("points")
                .containsKey("A"));
    }

    @Test
    void whatDoesNotExistIsEmpty() throws IOException {
        Written result = Written.adjusted(
                out, network("id,z,fix\nA,10,z\nB,,\n", "type,from_id,to_id,value,sigma\ndh,A,B,1.5,0.002\n"));
        Map<String, String> point = result.layer("points").get("B");
        assertEquals(11.5, Double.parseDouble(point.get("z")), 1e-9);
        assertEquals(0.002, Double.parseDouble(point.get("sd_u")), 1e-9);
        assertEquals("no_check", point.get("status"));
        List.of("x", "lat", "sd_e", "ell_a", "radius", "shift_u")
                .forEach(field -> assertEquals("", point.get(field), field));
        List.of("w", "tau", "mdb")
                .forEach(field ->
                        assertEquals("", result.layer("residuals").get("1").get(field), field));
        assertTrue(result.summary().get("global_test").isNull());
        assertEquals("apriori", result.summary().get("variance").asText());
    }

    /** Two readings either side of north: their mean is 0°00'01", each 2" away. */
    @Test
    void anglesWrapAndTheirResidualsAreArcSeconds() throws IOException {
        Written result = Written.adjusted(
                out,
                network(
                        "id,x,y,fix\nA,0,0,xy\nB,0,100,\n",
                        "type,from_id,to_id,value,sigma\nazimuth,A,B,359-59-59,2\nazimuth,A,B,0-00-03,2\n"
                                + "distance,A,B,100,0.01\n"));
        Map<String, String> first = result.layer("residuals").get("1");
        assertEquals(2, Double.parseDouble(first.get("v")), 1e-6);
        assertEquals(360 - 1 / 3600.0, Double.parseDouble(first.get("observed")), 1e-9);
        assertEquals(1 / 3600.0, Double.parseDouble(first.get("adjusted")), 1e-9);
    }

    @Test
    void timingsAreLinesForAProgram() {
        String err = Run.of("adjust", LEVELLING, "--timings", "--format", "csv", "--out", out)
                .succeeded()
                .err();
        for (String stage : List.of("read", "factorise", "invert", "write")) {
            assertTrue(err.lines().anyMatch(line -> line.matches("timing " + stage + " \\d+\\.\\d+")), err);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
    void theLocaleChangesNothing(String language) throws IOException {
        Object[] job = {
            "adjust",
            Papers.sources("triangulation"),
            "--robust",
            "igg3",
            "--format",
            "csv",
            "--overwrite",
            "--out",
            out
        };
        Run usual = Run.of(job).succeeded();
        String points = Files.readString(out.resolve("points.csv"));
        String summary = Files.readString(out.resolve("summary.json"));
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(language));
        try {
            assertEquals(usual, Run.of(job));
        } finally {
            Locale.setDefault(before);
        }
        assertEquals(points, Files.readString(out.resolve("points.csv")));
        assertEquals(summary, Files.readString(out.resolve("summary.json")));
    }
}
