package org.geoadjust.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geoadjust.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The dam in the examples, whose true movements are known. */
class MonitoringTest {
    private static List<Object> arguments() {
        Path folder = Tools.root().resolve("examples/monitoring");
        return List.of(
                "--stations",
                folder.resolve("stations.csv"),
                "--before",
                folder.resolve("before.csv"),
                "--after",
                folder.resolve("after.csv"),
                "--crs",
                "EPSG:25832",
                "--refraction",
                "0",
                "--sigma",
                "direction=1,zenith=1.5,slope=0.001",
                "--snoop",
                "iterative");
    }

    @Test
    void findsTheCrestAndThePillarThatMoved(@TempDir Path scratch) {
        Written result = Written.by("compare", scratch.resolve("out"), arguments());
        assertEquals(List.of("D2", "D3", "D4", "R4"), result.listed("moved"));
        assertEquals(List.of("R1", "R2", "R3", "R5", "R6", "R7"), result.listed("stable"));
        Map<String, String> crest =
                Objects.requireNonNull(result.layer("displacements").get("D3"));
        assertEquals(-0.011, Double.parseDouble(crest.getOrDefault("d_n", "")), 0.002);
        assertEquals(2 * 3 * 55, result.layer("observations").size());
    }

    /** The search has a level of 0.05 by default, but the stations' tests keep 0.001: 0.012 of 12 move by chance. */
    @Test
    void countsChanceMovementsAtTheLevelOfTheStationsTests(@TempDir Path scratch) {
        List<Object> searching = new ArrayList<>(arguments());
        searching.set(searching.indexOf("iterative"), "search");
        String usual = Run.of("compare", searching, "--out", scratch.resolve("usual"))
                .succeeded()
                .out();
        assertFalse(usual.contains("Chance alone"), usual);
        String lax = Run.of("compare", searching, "--alpha", "0.25", "--out", scratch.resolve("lax"))
                .succeeded()
                .out();
        assertTrue(lax.contains("Chance alone gives about 3 in"), lax);
    }

    @Test
    void aGeoPackageTakesTheLayersWithTheirStyles(@TempDir Path scratch) throws IOException {
        Path out = scratch.resolve("out");
        Run.of("compare", arguments(), "--format", "gpkg", "--out", out).succeeded();
        String content = Files.readString(out.resolve("result.gpkg"), StandardCharsets.ISO_8859_1);
        assertTrue(content.contains("lastvertex") && content.contains("displacement-ellipses"));
    }
}
