package org.geoadjust.jobs.internal.parcels;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.adjust.AdjustCommand;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.input.TextTable;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Jobs with parcels for tests, and their results. */
final class Lots {
    private Lots() {}

    static Geometry geometry(String wkt) {
        try {
            return new WKTReader().read(wkt);
        } catch (ParseException e) {
            throw new AssertionError(wkt, e);
        }
    }

    /** Features with the ids 1, 2 and so on. */
    static TextTable layer(String... wkts) {
        String ids = IntStream.rangeClosed(1, wkts.length)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining("\n"));
        return TextTable.of("lots", "id\n" + ids)
                .drawn(Stream.of(wkts).map(Lots::geometry).toArray(Geometry[]::new));
    }

    /** @param options names and values in turn, with spaces between */
    static Outcome run(String stations, String observations, Map<String, Table> layers, String options) {
        Command command = new AdjustCommand();
        Settings settings = Settings.DEFAULTS;
        String[] words = options.isBlank() ? new String[0] : options.strip().split(" +");
        for (int k = 0; k < words.length; k += 2) {
            String name = words[k];
            settings = settings.with(
                    command.options().stream()
                            .filter(option -> option.name().equals(name))
                            .findFirst()
                            .orElseThrow(),
                    words[k + 1]);
        }
        Map<String, List<Table>> tables = new HashMap<>();
        tables.put("stations", List.of(TextTable.of("stations", stations)));
        tables.put("observations", List.of(TextTable.of("observations", observations)));
        layers.forEach((name, table) -> tables.put(name, List.of(table)));
        return command.run(new Job(tables, settings, List.of(), Progress.NONE));
    }

    static <R> List<Object> column(Layer<R> layer, String name) {
        Field<R> field = layer.fields().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        return layer.rows().stream().map(field::value).toList();
    }

    static double[] numbers(Outcome outcome, String name) {
        return column(outcome.layer("parcels"), name).stream()
                .mapToDouble(value -> (Double) value)
                .toArray();
    }

    static <R> List<Geometry> geometries(Layer<R> layer) {
        return layer.rows().stream().map(layer.geometry()::of).toList();
    }

    static void assertWarns(Outcome outcome, String words) {
        String warnings = String.valueOf(outcome.summary().get("warnings"));
        assertTrue(warnings.contains(words), warnings);
    }
}
