package org.geoadjust.jobs.internal.input;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.table.Table;

/**
 * Reads the station fields {@code map_x} and {@code map_y}, which say where a station is on the parcel map. Only a job
 * with parcels does. Tables also use those names for other things, so columns without any number stay unused.
 */
public final class MapPositions {
    static final Set<Column> FIELDS = EnumSet.of(Column.MAP_X, Column.MAP_Y);

    private MapPositions() {}

    /** The fields that the stations of a job may have. */
    static Set<Column> stationFields(Job job) {
        Set<Column> fields = EnumSet.copyOf(Column.OF_STATIONS);
        fields.addAll(job.tables(Input.PARCELS).isEmpty() ? Set.of() : FIELDS);
        return fields;
    }

    /**
     * By station id, in the map's coordinates. Two zeros are what an export makes of two blanks, unless a single station
     * has them and the map has a vertex there, as the map of a local grid often does.
     */
    public static Map<String, Vec3> read(Job job, BooleanSupplier hasVertexAtOrigin, InputProblems findings) {
        Map<String, Vec3> places = new HashMap<>();
        for (Table table : job.tables(Input.STATIONS)) {
            Columns columns = new Columns(
                    table, Input.STATIONS, stationFields(job), new FieldMap(job.settings()), new InputProblems());
            if (FIELDS.stream().anyMatch(columns::has)) {
                read(columns, places, findings, job.progress());
            }
        }
        List<String> zeros = places.entrySet().stream()
                .filter(place -> place.getValue().x() == 0 && place.getValue().y() == 0)
                .map(Map.Entry::getKey)
                .toList();
        if (zeros.size() != 1 || !hasVertexAtOrigin.getAsBoolean()) {
            zeros.forEach(places::remove);
        }
        return places;
    }

    private static void read(Columns columns, Map<String, Vec3> places, InputProblems findings, Progress progress) {
        // The source's own remarks were passed on when the stations were read.
        InputProblems own = new InputProblems();
        boolean numbers = false;
        try (Row row = new Row(columns, own, progress)) {
            while (row.next()) {
                String id = row.text(Column.STATION);
                row.identify("station", id);
                double x = row.number(Column.MAP_X);
                double y = row.number(Column.MAP_Y);
                numbers |= !Double.isNaN(x + y);
                if (Double.isNaN(x) != Double.isNaN(y)) {
                    row.fault(
                            Double.isNaN(x) ? Column.MAP_X : Column.MAP_Y,
                            "it is empty, but the other is not. Give both or neither.");
                } else if (!Double.isNaN(x)) {
                    places.putIfAbsent(id, new Vec3(x, y, 0));
                }
            }
        }
        if (numbers || FIELDS.stream().anyMatch(columns::isChosen)) {
            own.faults().forEach(findings::fault);
        } else if (own.hasFaults()) {
            findings.warn(
                    Columns.UNRECOGNISED,
                    columns.table().name() + ": map_x and map_y are not used, because no row has a number in both.");
        }
    }
}
