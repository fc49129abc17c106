package org.geoadjust.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocsTest {
    private static final Path DOCS = Tools.root().resolve("docs");

    @Test
    void theOptionsPageFollowsTheDeclarations() throws IOException {
        Path page = DOCS.resolve("options.md");
        if (Boolean.getBoolean("regenerate")) {
            Files.writeString(page, OptionsPage.text());
        }
        assertTrue(
                OptionsPage.text().equals(Files.readString(page)),
                "docs/options.md is out of date; its first line says how to remake it.");
    }

    @Test
    void theResultsPageNamesEveryFieldAndEntry(@TempDir Path scratch) throws IOException {
        Path out = scratch.resolve("out");
        Written result = Written.adjusted(
                out,
                Papers.sources("gnss-setups"),
                "--crs",
                "EPSG:4978",
                "--relative",
                "0.1",
                "--snoop",
                "boost",
                "--trace");
        List<String> names = new ArrayList<>();
        result.summary().fieldNames().forEachRemaining(names::add);
        for (String layer : List.of("points", "ellipses", "observations", "residuals", "setups", "relative", "trace")) {
            names.addAll(Written.csv(out.resolve(layer + ".csv")).get(0).keySet());
        }
        Path searched = scratch.resolve("searched");
        JsonNode summary = Written.adjusted(
                        searched, Papers.sources("gnss-setups"), "--crs", "EPSG:4978", "--snoop", "search")
                .summary();
        summary.fieldNames().forEachRemaining(names::add);
        summary.required("faults").required(0).fieldNames().forEachRemaining(names::add);
        for (String layer : List.of("points", "observations", "setups", "wide")) {
            names.addAll(Written.csv(searched.resolve(layer + ".csv")).get(0).keySet());
        }
        String page = Files.readString(DOCS.resolve("results.md"));
        assertEquals(
                List.of(),
                names.stream().filter(name -> !page.contains("`" + name + "`")).toList());
    }
}
