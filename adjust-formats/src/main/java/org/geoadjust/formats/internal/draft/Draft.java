package org.geoadjust.formats.internal.draft;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.InputOptions;
import org.geoadjust.jobs.internal.input.InputProblems;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A network as it is gathered from documents. It becomes the same tables as any other input, and so gets the same
 * checks. Observations without an id are numbered from 1 in the order in which they come.
 */
public final class Draft {
    /** One measured number: a scalar observation, or one axis of a vector. */
    public record Component(DraftRow row, int axis) {}

    /** Gathers from the documents of several formats, and adds its rows once all of them are read. */
    public interface Part {
        void finish();
    }

    private record Link(Component a, Component b, double value) {}

    private static final List<Column> LINK_FIELDS =
            List.of(Column.ID_A, Column.COMPONENT_A, Column.ID_B, Column.COMPONENT_B, Column.COVARIANCE);

    private final Job given;
    private final boolean mixed;
    private final InputProblems findings = new InputProblems();
    private final FieldOrder noFields = new FieldOrder();
    private final Map<String, List<DraftRow>> stations = new LinkedHashMap<>();
    private final Map<String, List<DraftRow>> observations = new LinkedHashMap<>();
    private final Map<String, List<Link>> links = new LinkedHashMap<>();
    private final Map<Class<?>, Part> parts = new LinkedHashMap<>();
    private final Map<Class<?>, Part> lastParts = new LinkedHashMap<>();
    private final Map<String, String> names = new HashMap<>();
    private Settings settings;
    private @Nullable String crs;
    private @Nullable GivenTables givenTables;
    private int count;

    /**
     * @param given the options, and the tables that accompany the documents
     * @param mixed whether the job has anything but documents of one format
     */
    public Draft(Job given, boolean mixed) {
        this.given = given;
        this.mixed = mixed;
        settings = given.settings();
    }

    public static GeoAdjustException fault(Origin origin, String reason) {
        return new GeoAdjustException(GeoAdjustException.Kind.INPUT, place(origin) + ": " + reason);
    }

    /** For a message. */
    public static String place(Origin origin) {
        return origin.source() + ", line " + origin.row();
    }

    public InputProblems findings() {
        return findings;
    }

    public Settings settings() {
        return settings;
    }

    public Progress progress() {
        return given.progress();
    }

    /** The user's own tables, which accompany the documents. */
    public List<Table> given(Input input) {
        return given.tables(input);
    }

    /** Whether the job has anything but documents of one format, whose conventions must then not be imposed. */
    public boolean isMixed() {
        return mixed;
    }

    /** Sets an option that the user did not give. */
    public void fallBack(Option<?> option, String text) {
        settings = settings.isGiven(option) ? settings : settings.with(option, text);
    }

    /** The CRS that the stations' coordinates must be in: the user's, else that of a document, else null. */
    public @Nullable String crs() {
        List<Table> own = given(Input.STATIONS);
        String named = settings.find(InputOptions.CRS)
                .orElse(own.isEmpty() ? null : own.get(0).crs());
        return named == null ? crs : named;
    }

    /** The CRS of a document's coordinates, which counts where the user names none. */
    public void setCrs(String codeOrWkt) {
        crs = codeOrWkt;
    }

    /** For a format whose coordinates and options are in metres. */
    public void requireMetres(String format) {
        if (settings.get(Units.LENGTH_UNIT) != LengthUnit.M) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.USAGE, format + " files are in metres. Leave out --length-unit.");
        }
    }

    /** The one part of that class, which is made when it is first asked for. */
    public <T extends Part> T part(Class<T> kind, Function<Draft, T> maker) {
        return kind.cast(parts.computeIfAbsent(kind, absent -> maker.apply(this)));
    }

    /** As {@link #part}, for one that is finished after the others, when all stations are there. */
    public <T extends Part> T lastPart(Class<T> kind, Function<Draft, T> maker) {
        return kind.cast(lastParts.computeIfAbsent(kind, absent -> maker.apply(this)));
    }

    /** The user's, and those added so far. Ask for them only when all documents are read. */
    public Set<String> stationNames() {
        Set<String> all = new LinkedHashSet<>(givenTables().names());
        stations().forEach(row -> all.add(row.text(Column.STATION)));
        return all;
    }

    /** Notes a fault of one part of a document, so that the other parts can still be checked. */
    public void attempt(Runnable part) {
        try {
            part.run();
        } catch (GeoAdjustException e) {
            if (e.kind() != GeoAdjustException.Kind.INPUT) {
                throw e;
            }
            e.problems().forEach(findings::fault);
        }
    }

    public DraftRow addStation(Origin origin, String id) {
        DraftRow row = new DraftRow(origin.row(), 0, null, noFields).set(Column.STATION, shared(id));
        stations.computeIfAbsent(origin.source(), source -> new ArrayList<>()).add(row);
        return row;
    }

    /** @param to empty where the type has one end */
    public DraftRow addObservation(Origin origin, ObservationType type, String from, String to) {
        DraftRow row = new DraftRow(origin.row(), ++count, type, noFields)
                .set(Column.FROM, shared(from))
                .set(Column.TO, shared(to));
        observations
                .computeIfAbsent(origin.source(), source -> new ArrayList<>())
                .add(row);
        return row;
    }

    /** Sets a variance, or a covariance within a vector or between observations; each pair once. */
    public void setCovariance(Origin origin, Component a, Component b, double value) {
        if (!a.row().equals(b.row())) {
            if (value != 0) {
                links.computeIfAbsent(origin.source(), source -> new ArrayList<>())
                        .add(new Link(a, b, value));
            }
        } else if (a.row().type().quantity() == Quantity.VECTOR) {
            a.row().setCovariance(a.axis(), b.axis(), value);
        } else if (value > 0) {
            a.row().set(Column.SIGMA, Math.sqrt(value));
        } else {
            throw fault(origin, "the covariance is not positive definite: a variance is not over 0.");
        }
    }

    /** Those added so far. */
    List<DraftRow> stations() {
        return stations.values().stream().flatMap(List::stream).toList();
    }

    /** Passes on those added so far, each with the name of its document. */
    public void eachObservation(BiConsumer<String, DraftRow> action) {
        observations.forEach((source, rows) -> rows.forEach(row -> action.accept(source, row)));
    }

    /** Ask for it only when all documents are read. */
    public GivenTables givenTables() {
        if (givenTables == null) {
            givenTables = new GivenTables(this);
        }
        return givenTables;
    }

    /** That of {@link #crs}, as far as it is settled. */
    public Frame frame() {
        String named = crs();
        return named == null
                ? Frame.local(settings.get(Units.LENGTH_UNIT))
                : Frame.of(named, settings.find(InputOptions.MODEL).orElse(null));
    }

    /** Call it when all documents are read. The user's stations replace those of the same names, and only theirs are held. */
    public void finish() {
        findings.stopIfFaulty();
        if (!given(Input.STATIONS).isEmpty() && !stations.isEmpty()) {
            GivenTables own = givenTables();
            stations.values().forEach(rows -> rows.removeIf(row -> own.replaces(row.text(Column.STATION))));
            stations.values().removeIf(List::isEmpty);
            stations()
                    .forEach(
                            row -> row.set(Column.FIX, "").set(Column.DATUM, "").set(Column.SX, Vec3.UNKNOWN));
        }
        parts.values().forEach(Part::finish);
        lastParts.values().forEach(Part::finish);
        MadeUpSessions.keepApart(this);
    }

    /**
     * The user's tables come first in it.
     *
     * @param source names the documents, should they hold no stations or no observations
     */
    public Job toJob(String source) {
        boolean noStations = stations.isEmpty() && given(Input.STATIONS).isEmpty();
        boolean noObservations =
                observations.isEmpty() && given(Input.OBSERVATIONS).isEmpty();
        if (!findings.hasFaults() && (noStations || noObservations)) {
            findings.fault(
                    "empty",
                    source + ": there are no "
                            + (noObservations ? "observations, and coordinates alone are not a network" : "stations")
                            + ". Give --network every file of the network.");
        }
        findings.stopIfFaulty();
        String stationCrs = crs();
        if (stationCrs != null
                && !given(Input.STATIONS).isEmpty()
                && given(Input.STATIONS).get(0).crs() == null) {
            fallBack(InputOptions.CRS, stationCrs);
        }
        Units units = Units.of(settings);
        Map<String, List<Table>> tables = new LinkedHashMap<>();
        given.tables().forEach((input, own) -> tables.put(input, new ArrayList<>(own)));
        stations.forEach(
                (name, rows) -> add(tables, Input.STATIONS, table(name, stationCrs, rows, EnumSet.of(Column.STATION))));
        observations.forEach((name, rows) -> add(
                tables, Input.OBSERVATIONS, table(name, null, rows, EnumSet.of(Column.ID, Column.TYPE, Column.FROM))));
        links.forEach((name, rows) -> add(
                tables,
                Input.COVARIANCES,
                new ListTable<>(
                        name,
                        null,
                        LINK_FIELDS,
                        rows,
                        link -> link.a().row().line(),
                        (link, field) -> cell(link, field, units))));
        return new Job(tables, settings, Rows.joined(given.warnings(), findings.warnings()), progress());
    }

    private static void add(Map<String, List<Table>> tables, Input input, Table table) {
        tables.computeIfAbsent(input.name(), name -> new ArrayList<>()).add(table);
    }

    /** It has the given fields, and those that any of its rows has. */
    private Table table(String name, @Nullable String tableCrs, List<DraftRow> rows, Set<Column> fields) {
        Units units = Units.of(settings);
        rows.forEach(row -> fields.addAll(row.order().fields()));
        return new ListTable<>(
                name, tableCrs, List.copyOf(fields), rows, DraftRow::line, (row, field) -> row.cell(field, units));
    }

    private static Object cell(Link link, Column field, Units units) {
        Component component = field == Column.ID_A || field == Column.COMPONENT_A ? link.a() : link.b();
        return switch (field) {
            case ID_A, ID_B -> component.row().id();
            case COMPONENT_A, COMPONENT_B ->
                component.row().type().quantity() == Quantity.VECTOR ? Axes.letters(1 << component.axis()) : "";
            default ->
                link.value()
                        / units.ofSigma(link.a().row().type().quantity())
                        / units.ofSigma(link.b().row().type().quantity());
        };
    }

    private String shared(String name) {
        return names.computeIfAbsent(name, same -> same);
    }
}
