package org.geoadjust.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geoadjust.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands in examples/README.md find what their papers found. */
class ExamplesTest {
    @TempDir
    Path scratch;

    private Written run(String example) throws IOException {
        String start = "    ./geoadjust adjust ";
        String end = " --out out/" + example;
        String line = Files.readAllLines(Tools.root().resolve("examples/README.md")).stream()
                .filter(text -> text.startsWith(start) && text.endsWith(end))
                .findFirst()
                .orElseThrow();
        List<String> words = Arrays.stream(line.substring(start.length(), line.length() - end.length())
                        .replace(" --format gpkg", "")
                        .split(" "))
                .map(word -> word.startsWith("examples/")
                        ? Tools.root().resolve(word).toString()
                        : word)
                .toList();
        return Written.adjusted(scratch.resolve(example), words);
    }

    @Test
    void gnss() throws IOException {
        Written result = run("gnss");
        assertEquals(List.of("12", "15", "9"), result.listed("no_check"));
        assertTrue(result.with("no_check", "setups").containsAll(List.of("2/14", "14/1", "19/4")));
    }

    @Test
    void terrestrial() throws IOException {
        assertTrue(run("terrestrial").listed("outliers").containsAll(List.of("1", "7", "14", "20")));
    }

    /** The corner was simulated at this place. */
    @Test
    void fieldBook() throws IOException {
        Map<String, String> corner =
                Objects.requireNonNull(run("field-book").layer("points").get("13"));
        assertEquals(412210, Double.parseDouble(corner.getOrDefault("x", "")), 0.01);
        assertEquals(5651226, Double.parseDouble(corner.getOrDefault("y", "")), 0.01);
        assertEquals("STONE", corner.get("code"));
    }

    @Test
    void levelling() throws IOException {
        assertEquals(List.of("3", "9"), run("levelling").listed("outliers"));
    }
}
