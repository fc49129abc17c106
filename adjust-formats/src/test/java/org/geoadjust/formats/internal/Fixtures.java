package org.geoadjust.formats.internal;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.adjust.AdjustCommand;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.crs.CrsCatalog;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Settings, tables read into memory, and one small network with known coordinates. */
final class Fixtures {
    static final String CRS = "EPSG:7855";

    /** Observed without error, so that the adjustment must give these; A and B are held. */
    static final Map<String, Coordinate> TRUTH = Map.of(
            "A", new Coordinate(320000.12345, 5813000.54321, 10.5),
            "007", new Coordinate(320400.67891, 5813010.19876, 12.25),
            "Mühle Č", new Coordinate(320210.33333, 5813350.77777, 31.12345),
            "=D", new Coordinate(320190.98765, 5812700.01234, -4.54321));

    static final String STATIONS =
            """
            id,x,y,z,fix,status
            A,320000.12345,5813000.54321,10.5,xyz,pillar
            007,320400.67891,5813010.19876,12.25,xyz,
            Mühle Č,320210.5,5813350.5,31.5,,"lost, then found"
            =D,320191.5,5812700.5,-4.5,,bolt
            """;

    /** A row of a table; its geometry may be null. */
    record Read(int row, Map<String, Object> values, Geometry geometry) {
        String text(String column) {
            return Cells.text(values.get(column));
        }

        double number(String column) {
            return Double.parseDouble(text(column).replace(',', '.'));
        }
    }

    private Fixtures() {}

    /** From pairs of an option and its text. */
    static Settings settings(Object... pairs) {
        Settings settings = Settings.DEFAULTS;
        for (int i = 0; i < pairs.length; i += 2) {
            settings = settings.with((Option<?>) pairs[i], pairs[i + 1].toString());
        }
        return settings;
    }

    static Settings as(Format format) {
        return settings(FormatOptions.FORMAT, format);
    }

    static Settings overwriting(Format format) {
        return as(format).with(FormatOptions.OVERWRITE, "true");
    }

    static Settings onPlane() {
        return settings(InputOptions.CRS, CRS, InputOptions.MODEL, "plane");
    }

    static String observations() {
        StringBuilder text = new StringBuilder("type,from_id,to_id,dx,dy,dz,sigma\n");
        for (String from : new TreeSet<>(TRUTH.keySet())) {
            for (String to : new TreeSet<>(TRUTH.keySet()).tailSet(from, false)) {
                Coordinate a = TRUTH.get(from);
                Coordinate b = TRUTH.get(to);
                text.append(
                        Words.format("gnss,%s,%s,%.5f,%.5f,%.5f,0.003\n", from, to, b.x - a.x, b.y - a.y, b.z - a.z));
            }
        }
        return text.toString();
    }

    static Outcome adjust(Object stations, Object observations, Settings settings) {
        try (Table first = Sources.open(stations.toString(), settings);
                Table second = Sources.open(observations.toString(), settings)) {
            Map<String, List<Table>> tables = Map.of("stations", List.of(first), "observations", List.of(second));
            return new AdjustCommand().run(new Job(tables, settings, List.of(), Progress.NONE));
        }
    }

    static Outcome outcome(Layer<?>... layers) {
        return new Outcome(List.of(layers), Map.of("stations", layers[0].rows().size()), List.of(), () -> "<p>", false);
    }

    static void write(Object target, Outcome outcome, Settings settings) {
        Targets.write(target.toString(), outcome, settings, Progress.NONE);
    }

    /** The source that reads a layer of a result folder. */
    static String layer(Path folder, Format format, String name) {
        String extension = format == Format.SHP && !Files.exists(folder.resolve(name + ".shp"))
                ? "dbf"
                : format.name().toLowerCase(Locale.ROOT);
        return format == Format.GPKG
                ? folder.resolve("result.gpkg") + "#" + name
                : folder.resolve(name) + "." + extension;
    }

    static List<Read> read(Object source) {
        return read(source, Settings.DEFAULTS);
    }

    static List<Read> read(Object source, Settings settings) {
        List<Read> rows = new ArrayList<>();
        try (Table table = Sources.open(source.toString(), settings);
                Cursor cursor = table.open()) {
            while (cursor.next()) {
                Map<String, Object> values = new LinkedHashMap<>();
                for (int i = 0; i < table.columns().size(); i++) {
                    values.put(table.columns().get(i), cursor.value(i));
                }
                rows.add(new Read(cursor.row(), values, cursor.geometry()));
            }
        }
        return rows;
    }

    static List<String> column(List<Read> rows, String name) {
        return rows.stream().map(row -> row.text(name)).toList();
    }

    static String crs(Object source, Settings settings) {
        try (Table table = Sources.open(source.toString(), settings)) {
            return table.crs() == null ? null : CrsCatalog.resolve(table.crs()).identifier();
        }
    }

    /** Asserts that the action is refused with a message that holds all these words, and returns the message. */
    static String refusal(Runnable action, String... words) {
        String message = assertThrows(GeoAdjustException.class, action::run).getMessage();
        for (String word : words) {
            assertTrue(message.contains(word), message);
        }
        return message;
    }

    /** Every file of a folder with a hash of its bytes, but not the hidden work folder of a killed run. */
    static Map<String, Integer> snapshot(Path folder) throws IOException {
        Map<String, Integer> files = new TreeMap<>();
        try (Stream<Path> list = Files.list(folder)) {
            for (Path file : list.filter(Files::isRegularFile).toList()) {
                files.put(file.getFileName().toString(), Arrays.hashCode(Files.readAllBytes(file)));
            }
        }
        return files;
    }

    static List<String> names(Path folder) {
        return Stream.of(folder.toFile().list()).sorted().toList();
    }
}
