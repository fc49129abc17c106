package org.geoadjust.formats.internal.network;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.Columns;
import org.geoadjust.jobs.internal.input.CoordinateReader;
import org.geoadjust.jobs.internal.input.Decimals;
import org.geoadjust.jobs.internal.input.DefaultSigma;
import org.geoadjust.jobs.internal.input.FieldMap;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.input.InputProblems;
import org.geoadjust.jobs.internal.input.Row;
import org.geoadjust.jobs.internal.input.TypeNames;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Shape;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

/** The rows of all tables of one input under the input's own field names, as a layer to write. */
final class ImportedRows {
    private static final GeometryFactory GEOMETRIES = new GeometryFactory();

    /** They are text whatever they look like: 007 is not 7. */
    private static final Set<Column> NAMES = EnumSet.of(
            Column.STATION,
            Column.FIX,
            Column.DATUM,
            Column.CODE,
            Column.REFERENCE,
            Column.ID,
            Column.ID_A,
            Column.ID_B);

    /** A user expects to find these, to fill them in. */
    private static final Set<Column> ALWAYS =
            EnumSet.of(Column.X, Column.Y, Column.Z, Column.FIX, Column.SIGMA, Column.ACTIVE);

    private static final Set<Column> VARIANCES =
            EnumSet.of(Column.CXX, Column.CXY, Column.CXZ, Column.CYY, Column.CYZ, Column.CZZ, Column.COVARIANCE);

    private record Entry(Origin origin, Map<Column, Object> cells) {
        String text(Column field) {
            return Cells.text(cells.get(field));
        }

        double number(Column field) {
            return cells.get(field) instanceof Number number ? number.doubleValue() : Double.NaN;
        }
    }

    private final Input input;
    private final Frame frame;
    private final List<Entry> entries = new ArrayList<>();
    private final Set<Column> fields = EnumSet.noneOf(Column.class);
    private final Set<Column> texts = EnumSet.copyOf(NAMES);

    ImportedRows(Job job, Input input, Set<Column> wanted, Frame frame, InputProblems findings) {
        this.input = input;
        this.frame = frame;
        wanted.stream().filter(ALWAYS::contains).forEach(fields::add);
        for (Table table : job.tables(input)) {
            FieldMap map =
                    new FieldMap(table.isTranslated() ? job.settings().without(InputOptions.FIELD) : job.settings());
            read(new Columns(table, input, wanted, map, findings), wanted, findings, job.progress());
        }
    }

    int size() {
        return entries.size();
    }

    private void read(Columns columns, Set<Column> wanted, InputProblems findings, Progress progress) {
        boolean stations = input.equals(Input.STATIONS);
        if (stations && !columns.require(Column.STATION, findings)) {
            return;
        }
        CoordinateReader coordinates = new CoordinateReader(columns, frame, findings);
        List<Column> present = wanted.stream()
                .filter(field -> columns.has(field)
                        && !List.of(Column.X, Column.Y, Column.Z, Column.LONGITUDE, Column.LATITUDE)
                                .contains(field))
                .toList();
        fields.addAll(present);
        try (Row row = new Row(columns, findings, progress)) {
            while (row.next()) {
                Map<Column, Object> cells = new EnumMap<>(Column.class);
                present.forEach(field -> copy(row, columns, field, cells));
                if (stations) {
                    Vec3 at = coordinates.read(row, row.text(Column.STATION));
                    cells.putAll(Map.of(Column.X, at.x(), Column.Y, at.y(), Column.Z, at.z()));
                }
                entries.add(new Entry(row.origin(), cells));
            }
        }
    }

    /** A reader's tables type their cells; in a user's, a number may be text. */
    private void copy(Row row, Columns columns, Column field, Map<Column, Object> cells) {
        Object cell = row.cell(columns.index(field));
        if (cell == null || row.text(field).isEmpty()) {
            return;
        }
        boolean numeric = cell instanceof Number
                || (!columns.table().isTranslated()
                        && !Double.isNaN(Decimals.parse(row.text(field).replace(',', '.'))));
        if (numeric && !NAMES.contains(field)) {
            cells.put(field, row.number(field));
        } else {
            cells.put(field, row.text(field));
            texts.add(field);
        }
    }

    /** Writes the defaults of {@code --sigma} into the rows, so that the layers need no option to be weighted. */
    void fillSigmas(Settings settings) {
        Units units = Units.of(settings);
        Map<ObservationType, DefaultSigma> defaults = DefaultSigma.byType(settings);
        for (Entry entry : entries) {
            ObservationType type = TypeNames.find(entry.text(Column.TYPE));
            DefaultSigma fallback = type == null ? null : defaults.get(type);
            if (type != null
                    && fallback != null
                    && !(entry.number(Column.SIGMA) > 0)
                    && !(entry.number(Column.CXX) > 0)
                    && entry.number(Column.HOLD) != 1) {
                double span = type.quantity() == Quantity.VECTOR
                        ? new Vec3(entry.number(Column.DX), entry.number(Column.DY), entry.number(Column.DZ)).length()
                        : entry.number(Column.VALUE);
                double unit = units.ofSigma(type.quantity());
                entry.cells()
                        .put(
                                Column.SIGMA,
                                fallback.at(
                                                type == ObservationType.DH
                                                        ? entry.number(Column.LENGTH) * 1000
                                                        : span * units.length().metres(),
                                                unit)
                                        / unit);
            }
        }
    }

    Layer<?> asPoints() {
        return new Layer<>(
                input.name(),
                entries,
                layerFields(),
                List.of(Column.STATION.label()),
                Shape.POINT,
                frame.geocentric(),
                frame.layerCrs(),
                entry -> {
                    Coordinate at = place(entry);
                    return at == null ? null : GEOMETRIES.createPoint(at);
                });
    }

    /** A row whose stations have no positions yet has no line. */
    Layer<?> asLines(ImportedRows stations) {
        Map<String, @Nullable Coordinate> places = new HashMap<>();
        stations.entries.forEach(entry -> places.put(entry.text(Column.STATION), place(entry)));
        return new Layer<>(
                input.name(),
                entries,
                layerFields(),
                List.of(Column.ID.label()),
                Shape.LINE,
                frame.geocentric(),
                frame.layerCrs(),
                entry -> {
                    Coordinate from = places.get(entry.text(Column.FROM));
                    Coordinate to = places.get(entry.text(Column.TO));
                    return from == null || to == null ? null : GEOMETRIES.createLineString(new Coordinate[] {from, to});
                });
    }

    Layer<?> asTable() {
        return Layer.table(input.name(), entries, layerFields(), List.of());
    }

    private @Nullable Coordinate place(Entry entry) {
        return Double.isNaN(entry.number(Column.X))
                ? null
                : new Coordinate(
                        entry.number(Column.X),
                        entry.number(Column.Y),
                        frame.geocentric() ? entry.number(Column.Z) : Double.NaN);
    }

    private List<Field<Entry>> layerFields() {
        List<Field<Entry>> all = new ArrayList<>();
        for (Column field : fields) {
            if (texts.contains(field)) {
                all.add(new Field.Text<>(field.label(), entry -> entry.text(field)));
            } else if (field == Column.ACTIVE || field == Column.HOLD || field == Column.FACE) {
                int fallback = field == Column.ACTIVE ? 1 : 0;
                all.add(new Field.Whole<>(
                        field.label(),
                        entry -> Double.isNaN(entry.number(field)) ? fallback : (int) entry.number(field)));
            } else {
                all.add(new Field.Real<>(field.label(), decimals(field), entry -> entry.number(field)));
            }
        }
        all.add(new Field.Text<>("source", entry -> Draft.place(entry.origin())));
        return all;
    }

    /** Enough that adjusting the layers gives the files' result to far below its last printed digit. */
    private int decimals(Column field) {
        if (field == Column.X || field == Column.Y) {
            return frame.geographic() ? 13 : 8;
        }
        return VARIANCES.contains(field) ? 16 : field == Column.VALUE || field == Column.SIGMA ? 11 : 8;
    }
}
