package org.geoadjust.formats.internal.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.InputProblems;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A network as it is gathered from documents. It becomes the same tables as any other input, and so gets the same
 * checks. Observations are numbered from 1 in the order in which they come.
 */
public final class Draft {
    /** One measured number: a scalar observation, or one axis of a vector. */
    public record Component(DraftRow row, int axis) {}

    private record Link(Component a, Component b, double value) {}

    private static final List<Column> LINK_FIELDS =
            List.of(Column.ID_A, Column.COMPONENT_A, Column.ID_B, Column.COMPONENT_B, Column.COVARIANCE);

    private final InputProblems findings = new InputProblems();
    private final Set<String> stationSources = new LinkedHashSet<>();
    private final List<DraftRow> stations = new ArrayList<>();
    private final Map<String, List<DraftRow>> observations = new LinkedHashMap<>();
    private final Map<String, List<Link>> links = new LinkedHashMap<>();
    private final Map<String, String> names = new HashMap<>();
    private int count;

    public InputProblems findings() {
        return findings;
    }

    /** Notes a fault of one part of a document, so that the other parts can still be checked. */
    public void attempt(Runnable part) {
        try {
            part.run();
        } catch (GeoAdjustException e) {
            e.problems().forEach(findings::fault);
        }
    }

    public DraftRow addStation(XmlElement element, String id) {
        DraftRow row = new DraftRow(element.line(), 0, null).set(Column.STATION, shared(id));
        stationSources.add(element.source());
        stations.add(row);
        return row;
    }

    /** @param to empty where the type has one end */
    public DraftRow addObservation(XmlElement element, ObservationType type, String from, String to) {
        DraftRow row = new DraftRow(element.line(), ++count, type)
                .set(Column.FROM, shared(from))
                .set(Column.TO, shared(to));
        observations
                .computeIfAbsent(element.source(), source -> new ArrayList<>())
                .add(row);
        return row;
    }

    /** Sets a variance, or a covariance within a vector or between observations; each pair once. */
    public void setCovariance(XmlElement element, Component a, Component b, double value) {
        if (a.row().number() != b.row().number()) {
            if (value != 0) {
                links.computeIfAbsent(element.source(), source -> new ArrayList<>())
                        .add(new Link(a, b, value));
            }
        } else if (a.row().type().quantity() == Quantity.VECTOR) {
            int first = Math.min(a.axis(), b.axis());
            a.row().set(Column.COVARIANCE_MATRIX.get(first * (5 - first) / 2 + Math.max(a.axis(), b.axis())), value);
        } else if (value > 0) {
            a.row().set(Column.SIGMA, Math.sqrt(value));
        } else {
            throw element.fault("the covariance is not positive definite: a variance is not over 0.");
        }
    }

    /**
     * @param source names the documents, should they hold no stations or no observations
     * @param crs of the stations' coordinates
     */
    public Job toJob(String source, @Nullable String crs, Settings settings, Progress progress) {
        if (!findings.hasFaults() && (stations.isEmpty() || observations.isEmpty())) {
            findings.fault(
                    "empty",
                    source + ": there are no " + (stations.isEmpty() ? "stations" : "observations")
                            + ". Give --network every file of the network.");
        }
        findings.stopIfFaulty();
        Units units = Units.of(settings);
        ListTable.CellOf<DraftRow> cell = (row, field) -> row.cell(field, units);
        List<Table> observationTables = new ArrayList<>();
        List<Table> linkTables = new ArrayList<>();
        observations.forEach((name, rows) -> observationTables.add(
                new ListTable<>(name, null, DraftRow.OBSERVATION_FIELDS, rows, DraftRow::line, cell)));
        links.forEach((name, rows) -> linkTables.add(new ListTable<>(
                name,
                null,
                LINK_FIELDS,
                rows,
                link -> link.a().row().line(),
                (link, field) -> cell(link, field, units))));
        Table stationTable = new ListTable<>(
                String.join(" or ", stationSources), crs, DraftRow.STATION_FIELDS, stations, DraftRow::line, cell);
        Map<String, List<Table>> tables = Map.of(
                Input.STATIONS.name(), List.of(stationTable),
                Input.OBSERVATIONS.name(), observationTables,
                Input.COVARIANCES.name(), linkTables);
        return new Job(tables, settings, findings.warnings(), progress);
    }

    private static Object cell(Link link, Column field, Units units) {
        Component component = field == Column.ID_A || field == Column.COMPONENT_A ? link.a() : link.b();
        return switch (field) {
            case ID_A, ID_B -> component.row().number();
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
