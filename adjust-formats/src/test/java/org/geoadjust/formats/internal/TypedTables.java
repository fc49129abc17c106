package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tables as people type and export them. The files in tables/ are made up, and are all one network: 24 observations
 * that were computed from N4 at 500255.310, 5400010.470 and rounded.
 */
abstract class TypedTables {
    static final String A1 = "A1,500100.125,5400200.250,310.120,xyz\n";
    static final String ROWS = A1 + "B2,500412.375,5400231.500,315.480,xyz\nKirche,,,,\nN4,,,,\n";
    static final String STATIONS = "id,x,y,z,fix\n" + ROWS;

    @TempDir
    Path folder;

    Path given(String name) {
        try (InputStream in = getClass().getResourceAsStream("/tables/" + name)) {
            Files.copy(in, folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
            return folder.resolve(name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path typed(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String observations() throws IOException {
        return Files.readString(given("observations.csv"));
    }

    Outcome withStations(Path file, Object... options) {
        return Fixtures.adjust(file, given("observations.csv"), Fixtures.settings(options));
    }

    Outcome withObservations(Path file, Object... options) {
        return Fixtures.adjust(given("stations.csv"), file, Fixtures.settings(options));
    }

    static <R> Object value(Layer<R> layer, String id, String name) {
        Field<R> key = layer.fields().get(0);
        R row = layer.rows().stream()
                .filter(each -> id.equals(key.value(each)))
                .findFirst()
                .orElseThrow();
        return layer.fields().stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value(row);
    }

    static void assertN4(Outcome outcome, double tolerance) {
        assertEquals(500255.310, (double) value(outcome.layers().get(0), "N4", "x"), tolerance);
        assertEquals(5400010.470, (double) value(outcome.layers().get(0), "N4", "y"), tolerance);
        assertEquals(305.260, (double) value(outcome.layers().get(0), "N4", "z"), tolerance);
    }

    static Outcome sound(Outcome outcome, String... warnings) {
        assertN4(outcome, 0.001);
        assertEquals(14, outcome.summary().get("dof"));
        assertEquals(warnings.length == 0, warningsOf(outcome).equals("[]"), warningsOf(outcome));
        return warns(outcome, warnings);
    }

    static Outcome warns(Outcome outcome, String... words) {
        for (String word : words) {
            assertTrue(warningsOf(outcome).contains(word), warningsOf(outcome));
        }
        return outcome;
    }

    static String warningsOf(Outcome outcome) {
        return String.valueOf(outcome.summary().get("warnings"));
    }

    static void assertRows(Outcome outcome, int read, int used) {
        assertEquals(
                Map.of("read", read, "used", used),
                ((Map<?, ?>) outcome.summary().get("rows")).get("observations"));
        String line = "observations " + read + " read, " + used + " used.";
        assertTrue(
                String.join("\n", outcome.verdict()).contains(line),
                outcome.verdict().toString());
        assertTrue(outcome.report().get().contains(line));
    }
}
