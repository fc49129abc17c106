package org.geoadjust.formats.internal.draft;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.Columns;
import org.geoadjust.jobs.internal.input.CoordinateReader;
import org.geoadjust.jobs.internal.input.FieldMap;
import org.geoadjust.jobs.internal.input.InputProblems;
import org.geoadjust.jobs.internal.input.Row;
import org.geoadjust.jobs.internal.input.TypeNames;
import org.geoadjust.jobs.internal.table.Table;

/**
 * What readers must know of the rest of the job: the user's stations, those of other programs' networks, and the
 * stations that their observations name. Faults in the tables are left to the ordinary input, which reads them again.
 */
public final class GivenTables {
    /** @param controlled the components that are held or weighted */
    private record Given(Vec3 coordinates, int controlled) {}

    private final Map<String, Given> stations = new LinkedHashMap<>();
    private final Set<String> usersNames = new HashSet<>();
    private final Set<String> observed = new LinkedHashSet<>();
    private final Set<String> observedInPlan = new HashSet<>();
    private final InputProblems ignored = new InputProblems();
    private final Draft draft;
    private int positioned;

    GivenTables(Draft draft) {
        this.draft = draft;
        draft.given(Input.STATIONS).forEach(this::readStations);
        draft.given(Input.OBSERVATIONS).forEach(this::readObservations);
        for (DraftRow row : draft.stations()) {
            // The network that it comes from places it.
            add(row.text(Column.STATION), new Given(row.vector(Column.X), Axes.XYZ));
        }
    }

    /** Whether the user gave stations, so that only their {@code fix} holds. */
    public boolean hasStations() {
        return !draft.given(Input.STATIONS).isEmpty();
    }

    public Set<String> names() {
        return stations.keySet();
    }

    public boolean has(String name) {
        return stations.containsKey(name);
    }

    /** In the CRS; NaN where there are none. */
    public Vec3 coordinates(String name) {
        Given given = stations.get(name);
        return given == null ? Vec3.UNKNOWN : given.coordinates();
    }

    /** The components that are held or weighted, as a mask of {@link Axes}. */
    public int controlled(String name) {
        Given given = stations.get(name);
        return given == null ? Axes.NONE : given.controlled();
    }

    /** How many stations have a position in plan. */
    public int positioned() {
        return positioned;
    }

    /** The stations that the user's tables of observations name. */
    public Set<String> observed() {
        return observed;
    }

    /** Those of {@link #observed} that are observed in more than height. */
    public Set<String> observedInPlan() {
        return observedInPlan;
    }

    /** Whether it is among the user's own stations. */
    boolean replaces(String name) {
        return usersNames.contains(name);
    }

    private void add(String name, Given given) {
        if (stations.putIfAbsent(name, given) == null
                && !Double.isNaN(given.coordinates().x())) {
            positioned++;
        }
    }

    private void readStations(Table table) {
        Columns columns =
                new Columns(table, Input.STATIONS, Column.OF_STATIONS, new FieldMap(draft.settings()), ignored);
        CoordinateReader reader = new CoordinateReader(columns, draft.frame(), ignored);
        try (Row row = new Row(columns, ignored, draft.progress())) {
            while (row.next()) {
                String name = row.text(Column.STATION);
                String fix = row.text(Column.FIX).toLowerCase(Locale.ROOT);
                Vec3 coordinates = reader.read(row, name);
                int held = fix.matches("[xyzenu,+ ]+")
                        ? (fix.matches(".*[xyen].*") ? Axes.XY : 0) | (fix.matches(".*[zu].*") ? Axes.Z : 0)
                        : Axes.NONE;
                Vec3 sigma = new Vec3(row.sigma(Column.SX), row.sigma(Column.SY), row.sigma(Column.SZ));
                usersNames.add(name);
                add(name, new Given(coordinates, held | Axes.known(sigma)));
            }
        }
    }

    private void readObservations(Table table) {
        Columns columns =
                new Columns(table, Input.OBSERVATIONS, Column.OF_OBSERVATIONS, new FieldMap(draft.settings()), ignored);
        try (Row row = new Row(columns, ignored, draft.progress())) {
            while (row.next()) {
                ObservationType type = TypeNames.find(row.text(Column.TYPE));
                for (Column end : DraftRow.ENDS) {
                    String name = row.text(end);
                    if (!name.isEmpty()) {
                        observed.add(name);
                        if (type == null || (type.traits().touches() & Axes.XY) != Axes.NONE) {
                            observedInPlan.add(name);
                        }
                    }
                }
            }
        }
    }
}
