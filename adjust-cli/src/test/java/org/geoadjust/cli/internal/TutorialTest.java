package org.geoadjust.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.geoadjust.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the pages that show what a command prints, so that they stay true. */
class TutorialTest {
    private static final String COMMAND = "    ./geoadjust ";

    @TempDir
    Path folder;

    /** Runs each command, makes each edit, and looks for each quoted line. Returns how many were found. */
    private int follow(String page) throws IOException {
        String printed = "";
        String block = "";
        String removed = "";
        int found = 0;
        for (String line : Files.readAllLines(Tools.root().resolve(page))) {
            if (line.startsWith("```")) {
                block = line.substring(3);
            } else if (line.startsWith(COMMAND)) {
                printed = Run.of(Stream.of(line.substring(COMMAND.length()).split(" "))
                                .map(this::placed)
                                .toList())
                        .succeeded()
                        .out();
            } else if (block.equals("text")) {
                assertTrue(printed.contains(line), line + " is not in\n" + printed);
                found++;
            } else if (block.equals("diff") && line.startsWith("-")) {
                removed = line.substring(1);
            } else if (block.equals("diff")) {
                String edited = "examples/tutorial/observations.csv";
                Files.createDirectories(folder.resolve(edited).getParent());
                Files.writeString(
                        folder.resolve(edited),
                        Files.readString(Tools.root().resolve(edited)).replace(removed, line.substring(1)));
            }
        }
        return found;
    }

    private Object placed(String word) {
        if (word.startsWith("examples/") && Files.notExists(folder.resolve(word))) {
            return Tools.root().resolve(word);
        }
        return word.contains("/") || word.equals("result") ? folder.resolve(word) : word;
    }

    @Test
    void theReadmeShowsWhatItsCommandPrints() throws IOException {
        assertEquals(4, follow("README.md"));
    }

    /** N2 was simulated at this place. */
    @Test
    void theTutorialEndsAtTheTruth() throws IOException {
        assertEquals(11, follow("docs/tutorial.md"));
        Map<String, String> point = Written.adjusted(
                        folder.resolve("again"),
                        "--stations",
                        placed("examples/tutorial/stations.csv"),
                        "--observations",
                        placed("examples/tutorial/observations.csv"))
                .layer("points")
                .get("N2");
        assertEquals(1440, Tables.number(point, "x"), 0.003);
        assertEquals(2190, Tables.number(point, "y"), 0.003);
    }
}
