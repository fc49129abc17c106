package org.geoadjust.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.testing.Tools;
import org.geoadjust.formats.internal.sql.Sql;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** {@code geoadjust publish} against the recorded answers of GeoServer 2.26.2. */
class PublishTest {
    private static final String WORKSPACE = "/rest/workspaces/replayed";

    @TempDir
    Path folder;

    private final Map<String, String> environment = new HashMap<>(Map.of(
            "GEOSERVER_USER", System.getenv().getOrDefault("GEOSERVER_USER", "admin"),
            "GEOSERVER_PASSWORD", System.getenv().getOrDefault("GEOSERVER_PASSWORD", "sesame")));

    private String publish(ReplayedServer server, String... options) {
        Path example = Tools.root().resolve("examples/gnss");
        Subcommand publish = new PublishSubcommand(environment::get);
        CommandSpec spec = Specs.command(publish.name(), "");
        publish.declare(spec);
        String[] words = Run.flat(
                "--stations=" + example.resolve("stations.shp"),
                "--observations=" + example.resolve("observations.shp"),
                List.of("--url", server.url(), "--workspace=replayed", "--name=town"),
                List.of(options));
        StringWriter out = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(new StringWriter()), false);
        assertEquals(Main.DONE, publish.run(new CommandLine(spec).parseArgs(words), terminal));
        return out.toString();
    }

    private String refusal(ReplayedServer server, String... options) {
        int before = server.requests.size();
        String message = assertThrows(GeoAdjustException.class, () -> publish(server, options))
                .getMessage();
        assertEquals(List.of(), server.changes(before));
        return message;
    }

    @Test
    void aResultIsPublishedThenReplacedAndKeptFromAnotherCommand() throws Exception {
        try (ReplayedServer server = new ReplayedServer("publish")) {
            assertTrue(publish(server, "--relative=0.02+50ppm").contains("replayed:town is published"));
            assertFirstRun(server);

            int first = server.requests.size();
            String edited = server.styles.get("geoadjust_points_town").replace("#0072B2", "#00FF00");
            server.styles.put("geoadjust_points_town", edited);
            publish(server, "--confidence=0.99");
            List<String> changes = server.changes(first);
            String upload = "/rest/resource/data/replayed/town*.gpkg";
            assertEquals(List.of("PUT " + upload, "PUT " + WORKSPACE + "/datastores/town"), changes.subList(0, 2));
            assertTrue(changes.containsAll(List.of(
                    "DELETE " + upload,
                    "DELETE " + WORKSPACE + "/layers/town_relative?recurse=true",
                    "POST /gwc/rest/masstruncate")));
            assertFalse(changes.stream().anyMatch(line -> line.startsWith("POST " + WORKSPACE)), changes::toString);
            assertEquals(edited, server.styles.get("geoadjust_points_town"));
            assertTrue(server.styles.get("geoadjust_under_town").contains("99% ellipse"));
            assertTrue(server.last("PUT /rest/resource/data/replayed/town_runs/")
                    .text()
                    .contains("\"0.99\""));

            assertTrue(refusal(server, "--command=design").contains("store replayed:town exists"));
        }
    }

    private void assertFirstRun(ReplayedServer server) throws Exception {
        Path upload = Files.write(
                folder.resolve("upload.gpkg"),
                server.last("PUT /rest/resource/data/replayed/town*").body());
        try (Connection file = DriverManager.getConnection("jdbc:sqlite:" + upload)) {
            assertEquals(List.of("23"), Sql.column(file, "SELECT count(*) FROM points"));
        }
        String group = server.last("POST " + WORKSPACE + "/layergroups").text();
        assertEquals(
                Stream.of("points", "observations", "setups", "points")
                        .map(layer -> "<name>replayed:town_" + layer + "</name>")
                        .toList(),
                Rest.elements(group, "published"));
        assertTrue(
                server.requests.stream().anyMatch(request -> request.text().contains("<title>town: points</title>")));
        assertFalse(server.requests.stream()
                .filter(request -> request.line().endsWith(".json"))
                .anyMatch(request -> request.text().contains(server.url())));
    }

    @Test
    void aWrongLoginIsToldAndNotRepeated() throws IOException {
        environment.putAll(Map.of("GEOSERVER_USER", "nobody", "GEOSERVER_PASSWORD", "sesame"));
        try (ReplayedServer server = new ReplayedServer("wrong-login")) {
            String message = refusal(server);
            assertTrue(message.contains("refuses the login") && !message.contains("sesame"), message);
            assertTrue(refusal(server, "--command=check", "--robust=huber").contains("check does not take --robust"));
        }
    }
}
