package org.geoadjust.formats.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.registry.Commands;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;

/** The adjustment of documents that a test writes, which are named book1, book2 and so on. */
record BookRun(Outcome outcome) {
    static final Settings SIGMAS = Settings.DEFAULTS.with(
            InputOptions.SIGMA, "direction=3,angle=3,bearing=3,zenith=3,slope=0.002,distance=0.002,dh=0.001/sqrtkm");

    static Job job(Settings settings, Map<String, List<Table>> tables, String... texts) {
        List<Document> documents = new ArrayList<>();
        for (String text : texts) {
            documents.add(Document.of("book" + (documents.size() + 1), text.getBytes(StandardCharsets.ISO_8859_1)));
        }
        return NetworkFiles.jobOf(
                Commands.named("adjust"), documents, new Job(tables, settings, List.of(), Progress.NONE));
    }

    static BookRun of(String... texts) {
        return of(SIGMAS, Map.of(), texts);
    }

    static BookRun of(Settings settings, Map<String, List<Table>> tables, String... texts) {
        return new BookRun(Commands.named("adjust").run(job(settings, tables, texts)));
    }

    /** As text. */
    String value(String layer, String id, String field) {
        return value(outcome.layer(layer), id, field);
    }

    double number(String station, String field) {
        return Double.parseDouble(value("points", station, field));
    }

    int dof() {
        return Integer.parseInt(String.valueOf(outcome.summary().get("dof")));
    }

    BookRun assertAt(String station, Vec3 expected) {
        for (int axis = 0; axis < 3; axis++) {
            if (!Double.isNaN(expected.get(axis))) {
                assertEquals(
                        expected.get(axis), number(station, Axes.letters(1 << axis)), 1e-4, station + ", axis " + axis);
            }
        }
        return this;
    }

    BookRun assertWarns(String... parts) {
        String warnings = String.valueOf(outcome.summary().get("warnings"));
        for (String part : parts) {
            assertTrue(warnings.contains(part), () -> "no '" + part + "' in: " + warnings);
        }
        return this;
    }

    private static <R> String value(Layer<R> layer, String id, String field) {
        R row = layer.rows().stream()
                .filter(each -> id.equals(cell(layer, each, "id")))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + id + " in " + layer.name()));
        return cell(layer, row, field);
    }

    private static <R> String cell(Layer<R> layer, R row, String name) {
        return String.valueOf(layer.fields().stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value(row));
    }
}
