package org.geoadjust.formats.internal.csv;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.geoadjust.formats.internal.grid.GridCursor;
import org.geoadjust.formats.internal.grid.Heading;
import org.geoadjust.formats.internal.io.Bytes;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.update.StationUpdate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** The stations' file again, with its titles, delimiter, decimal mark, encoding and line ends. */
final class CsvUpdate {
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?[\\d. ]*,\\d+");

    private final Source source;
    private final CsvTable table;
    private final StationUpdate update;
    private final char delimiter;
    private final char decimalMark;

    CsvUpdate(Source source, Layer<?> points) throws IOException {
        this.source = source;
        table = CsvTable.of(source);
        if (!table.heading().written() || table.heading().delimiter() == Heading.SPACES) {
            throw Faults.of(
                    source.name() + " cannot be updated: the new columns need a heading, and a delimiter such as a"
                            + " comma. Save it as CSV with a heading, or take the layer points from the result.");
        }
        StationUpdate.Drawn drawn = table.geometryCell() < 0 ? StationUpdate.Drawn.NONE : StationUpdate.Drawn.XYZ;
        update = StationUpdate.of(points, table, source.settings(), drawn);
        delimiter = table.heading().delimiter();
        decimalMark = table.allowsDecimalComma() && usesDecimalComma() ? ',' : '.';
    }

    void write(Path folder) throws IOException {
        try (CsvRecords records = table.records();
                Writer out = table.encoding().create(folder.resolve(source.fileName()))) {
            GridCursor cursor = new GridCursor(table, records);
            while (records.next()) {
                List<String> cells = new ArrayList<>(records.cells());
                if (records.line() == table.heading().line()
                        || (records.line() > table.heading().line() && cursor.isHeadingAgain())) {
                    cells.addAll(table.heading().width(), added(StationUpdate.Change::name));
                } else if (cursor.accept()) {
                    edit(cells, update.edit(cursor));
                }
                out.write(cells.stream().map(this::quote).collect(Collectors.joining(String.valueOf(delimiter))));
                out.write(records.ending());
            }
        }
        writeTypes(folder);
    }

    private void edit(List<String> cells, StationUpdate.@Nullable Edit edit) {
        int end = table.heading().width();
        for (int i = 0; i < update.changes().size(); i++) {
            StationUpdate.Change change = update.changes().get(i);
            String text = edit == null ? "" : text(edit.values().get(i), change.decimals());
            if (change.column() < 0) {
                cells.add(end++, text);
            } else if (edit != null) {
                cells.set(table.cellOf(change.column()), text);
            }
        }
        Coordinate position = edit == null ? null : edit.position();
        if (position != null && table.geometryCell() >= 0) {
            String xy = Cells.text(position.x) + " " + Cells.text(position.y);
            String wkt = Double.isNaN(position.z) ? "POINT (" + xy : "POINT Z (" + xy + " " + Cells.text(position.z);
            cells.set(table.geometryCell(), (table.srid() == 0 ? "" : "SRID=" + table.srid() + ";") + wkt + ")");
        }
    }

    /** GDAL would cut the new coordinates to whole numbers if a .csvt still called them so. */
    private void writeTypes(Path folder) throws IOException {
        Path file = source.sidecar("csvt");
        String text = source.sidecarText("csvt");
        if (file == null || text == null) {
            return;
        }
        List<String> types = new ArrayList<>(List.of(text.split(",")));
        for (StationUpdate.Change change : update.changes()) {
            int cell = change.column() < 0 ? types.size() : table.cellOf(change.column());
            if (change.coordinate() && cell < types.size() && types.get(cell).matches("(?i).*(integer|real).*")) {
                types.set(cell, "Real");
            }
        }
        types.addAll(added(change -> change.text() ? "String" : "Real"));
        Files.writeString(folder.resolve(file.getFileName()), String.join(",", types) + "\n");
    }

    private List<String> added(Function<StationUpdate.Change, String> word) {
        return update.changes().stream()
                .filter(change -> change.column() < 0)
                .map(word)
                .toList();
    }

    private String text(@Nullable Object value, int decimals) {
        return value instanceof Double number
                ? Bytes.toFixed(number, decimals).replace('.', decimalMark)
                : Objects.toString(value, "");
    }

    private String quote(String cell) {
        boolean needed = cell.chars().anyMatch(c -> c == delimiter || c == '"' || c == '\n' || c == '\r');
        return needed && !cell.equalsIgnoreCase("sep=" + delimiter) ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }

    private boolean usesDecimalComma() {
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                for (StationUpdate.Change change : update.changes()) {
                    String cell = change.column() < 0 ? "" : Cells.text(cursor.value(change.column()));
                    if (change.coordinate() && DECIMAL_COMMA.matcher(cell).matches()) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
