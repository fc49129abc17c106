package org.geoadjust.jobs.internal.update;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.Columns;
import org.geoadjust.jobs.internal.input.CoordinateReader;
import org.geoadjust.jobs.internal.input.FieldMap;
import org.geoadjust.jobs.internal.input.FrameChoice;
import org.geoadjust.jobs.internal.input.InputProblems;
import org.geoadjust.jobs.internal.input.Row;
import org.geoadjust.jobs.internal.table.Cursor;
import org.geoadjust.jobs.internal.table.Field;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** What a write-back changes in the stations' own table, whatever stores it. */
public final class StationUpdate {
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final List<String> QUALITY =
            List.of("sd_e", "sd_n", "sd_u", "ell_a", "ell_b", "ell_az", "radius", "status");

    /** Goes before the name of a field of ours where the user has one of that name. */
    private static final String PREFIX = "adj_";

    /** The coordinates that the table's geometry can hold. */
    public enum Drawn {
        NONE,
        XY,
        XYZ
    }

    /**
     * A column that is written.
     *
     * @param column its index in the table, or −1 where it has to be added
     * @param text whether its values are text, and not real numbers
     * @param coordinate whether it holds the position itself, which must not be rounded
     */
    public record Change(String name, int column, boolean text, int decimals, boolean coordinate) {}

    /**
     * The new state of one row.
     *
     * @param values a {@link Double}, a {@link String} or null for each change
     * @param position null for a station without one; z may be NaN
     */
    public record Edit(List<@Nullable Object> values, @Nullable Coordinate position) {}

    /** @param original its position before the first update, which later ones do not touch */
    private record Before(Vec3 position, Vec3 original) {}

    private interface Value {
        @Nullable
        Object of(int point, Vec3 position, Before before);
    }

    private final Layer<?> points;
    private final Columns columns;
    private final boolean updatedBefore;
    private final Map<String, Integer> pointOf = new HashMap<>();
    private final Map<String, Before> before = new HashMap<>();
    private final List<Change> changes = new ArrayList<>();
    private final List<Value> values = new ArrayList<>();

    private StationUpdate(Layer<?> points, Columns columns) {
        this.points = points;
        this.columns = columns;
        updatedBefore = Stream.of("old_x", "sd_e", "ell_az")
                .allMatch(name -> columns.index(name) >= 0 || columns.index(PREFIX + name) >= 0);
        for (int i = 0; i < points.rows().size(); i++) {
            // Only its owner may change a control mark, so one that the search released keeps its whole row.
            if (!Integer.valueOf(1).equals(value(points, "released", i))) {
                pointOf.put(Cells.text(value(points, "id", i)), i);
            }
        }
    }

    /**
     * @param points the layer of adjusted points
     * @throws GeoAdjustException if the table no longer holds the stations that were adjusted
     */
    public static StationUpdate of(Layer<?> points, Table stations, Settings settings, Drawn drawn) {
        InputProblems findings = new InputProblems();
        Columns columns = new Columns(stations, Input.STATIONS, Column.OF_STATIONS, new FieldMap(settings), findings);
        CoordinateReader coordinates =
                new CoordinateReader(columns, FrameChoice.of(stations, settings, findings), findings);
        StationUpdate update = new StationUpdate(points, columns);
        update.readBefore(coordinates, findings);
        update.planCoordinates(coordinates.fields(), drawn);
        update.planQuality();
        return update;
    }

    /**
     * Leaves alone what the database computes itself.
     *
     * @param generated the names of such columns
     * @param derivedGeometry whether the geometry is one of them; the update is then planned as for a table without
     * @throws GeoAdjustException if the position would then have no place to go
     */
    public StationUpdate without(Set<String> generated, boolean derivedGeometry, Drawn drawn) {
        for (int i = changes.size() - 1; i >= 0; i--) {
            Change change = changes.get(i);
            boolean computed = change.column() >= 0 && generated.contains(change.name());
            boolean height =
                    change.column() < 0 ? change.name().equals("z") : change.column() == columns.index(Column.Z);
            boolean inGeometry = height ? drawn == Drawn.XYZ : drawn != Drawn.NONE;
            boolean nowhere = computed ? !inGeometry : derivedGeometry && change.column() < 0 && !height;
            if (change.coordinate() && nowhere) {
                throw new GeoAdjustException(
                        GeoAdjustException.Kind.INPUT,
                        columns.table().name() + " cannot be updated, because the database computes its "
                                + (computed ? "column " + change.name() : "geometry")
                                + ". Name the columns that it is computed from with --field, or name their table.");
            }
            if (computed) {
                changes.remove(i);
                values.remove(i);
            }
        }
        return this;
    }

    public List<Change> changes() {
        return Collections.unmodifiableList(changes);
    }

    /** The index of the column that names the stations. */
    public int idColumn() {
        return columns.index(Column.STATION);
    }

    /** Null where the row is no station of the result, or is released control, and stays as it is. */
    public @Nullable Edit edit(Cursor row) {
        String id = Cells.text(row.value(idColumn()));
        Integer point = pointOf.get(id);
        Before old = before.get(id);
        if (point == null || old == null) {
            return null;
        }
        Vec3 adjusted = new Vec3(number("x", point), number("y", point), number("z", point));
        Vec3 position = Axes.pick(Axes.known(adjusted), adjusted, old.position());
        List<@Nullable Object> cells = new ArrayList<>();
        for (Value value : values) {
            cells.add(value.of(point, position, old));
        }
        return new Edit(
                cells, Double.isNaN(position.x()) ? null : new Coordinate(position.x(), position.y(), position.z()));
    }

    private void readBefore(CoordinateReader coordinates, InputProblems findings) {
        int status = updatedBefore ? columns.index(ownName("status")) : -1;
        int[] old = AXES.stream()
                .mapToInt(axis -> columns.index(ownName("old_" + axis)))
                .toArray();
        int[] written = Stream.of("old_x", "old_z", "sd_e", "sd_u")
                .mapToInt(name -> columns.index(ownName(name)))
                .filter(column -> column >= 0)
                .toArray();
        boolean anyStatus = false;
        boolean anyWritten = false;
        try (Row row = new Row(columns, findings, Progress.NONE)) {
            while (row.next()) {
                anyStatus |= status >= 0 && !Cells.text(row.cell(status)).isEmpty();
                for (int column : written) {
                    anyWritten = anyWritten || !Cells.text(row.cell(column)).isEmpty();
                }
                String id = row.text(Column.STATION);
                Vec3 position = coordinates.read(row, id);
                Vec3 original = status < 0 || Cells.text(row.cell(status)).isEmpty()
                        ? position
                        : new Vec3(
                                row.number(Column.X, old[0]),
                                row.number(Column.Y, old[1]),
                                row.number(Column.Z, old[2]));
                before.put(id, new Before(position, original));
            }
        }
        findings.stopIfFaulty();
        if (anyStatus && !anyWritten && ownName("status").equals("status")) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    columns.table().name() + " was never updated, so what its field status holds is your own, and would"
                            + " be overwritten. Add a text field adj_status, or empty status.");
        }
        if (Collections.disjoint(pointOf.keySet(), before.keySet())) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    columns.table().name() + " holds none of the adjusted stations, so nothing was updated.");
        }
    }

    private void planCoordinates(List<Column> fields, Drawn drawn) {
        for (int i = 0; i < AXES.size(); i++) {
            int axis = i;
            String name = AXES.get(axis);
            int column = columns.index(fields.get(axis));
            // A geometry has to put 0 for a missing height, so only a column can tell the two apart.
            long known = pointsWith(name);
            boolean inGeometry = axis < 2 ? drawn != Drawn.NONE : drawn == Drawn.XYZ && known >= pointsWith("x");
            if (column >= 0 || (!inGeometry && known > 0)) {
                String spelt = column < 0 ? name : columns.table().columns().get(column);
                changes.add(new Change(spelt, column, false, decimals(name), true));
                values.add((point, position, old) -> orNull(position.get(axis)));
            }
        }
        for (int i = 0; i < AXES.size(); i++) {
            int axis = i;
            add(
                    "old_" + AXES.get(axis),
                    AXES.get(axis),
                    (point, position, old) -> orNull(old.original().get(axis)));
        }
    }

    private void planQuality() {
        for (String name : QUALITY) {
            add(name, name, (point, position, old) -> value(points, name, point));
        }
    }

    private void add(String name, String likeField, Value value) {
        int column = columns.index(ownName(name));
        String spelt = column < 0 ? ownName(name) : columns.table().columns().get(column);
        changes.add(new Change(spelt, column, name.equals("status"), decimals(likeField), false));
        values.add(value);
    }

    private String ownName(String name) {
        boolean taken = columns.index(PREFIX + name) >= 0 || (columns.index(name) >= 0 && !updatedBefore);
        return taken ? PREFIX + name : name;
    }

    private long pointsWith(String name) {
        return IntStream.range(0, points.rows().size())
                .filter(point -> value(points, name, point) != null)
                .count();
    }

    private int decimals(String name) {
        return field(points, name) instanceof Field.Real<?> real ? real.decimals() : 0;
    }

    private double number(String name, int point) {
        return value(points, name, point) instanceof Double number ? number : Double.NaN;
    }

    private static @Nullable Double orNull(double number) {
        return Double.isNaN(number) ? null : number;
    }

    static <R> @Nullable Object value(Layer<R> layer, String name, int row) {
        Field<R> field = field(layer, name);
        return field == null ? null : field.value(layer.rows().get(row));
    }

    private static <R> @Nullable Field<R> field(Layer<R> layer, String name) {
        for (Field<R> field : layer.fields()) {
            if (field.name().equals(name)) {
                return field;
            }
        }
        return null;
    }
}
