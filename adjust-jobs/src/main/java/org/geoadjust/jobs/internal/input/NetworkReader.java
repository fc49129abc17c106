package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.LocalGrid;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.crs.GivenCoordinates;
import org.geoadjust.jobs.internal.crs.Model;
import org.geoadjust.jobs.internal.geoid.GeoidGrid;
import org.geoadjust.jobs.internal.table.Table;

/** Makes a network of a job's tables. */
public final class NetworkReader {
    private final Job job;
    private final boolean planned;
    private final InputProblems findings = new InputProblems();
    private final FieldMap fields;

    private NetworkReader(Job job, boolean planned) {
        this.job = job;
        this.planned = planned;
        fields = new FieldMap(job.settings());
        job.warnings().forEach(findings::warn);
    }

    /** @throws GeoAdjustException with all the faults of all the tables */
    public static Survey read(Job job) {
        return new NetworkReader(job, false).survey();
    }

    /** As {@link #read}, for observations that have yet to be measured: a value that is not given is 0. */
    public static Survey readPlanned(Job job) {
        return new NetworkReader(job, true).survey();
    }

    private Survey survey() {
        job.progress().enter(Progress.Stage.READ);
        Table stationTable = required(Input.STATIONS).get(0);
        Survey survey = survey(FrameChoice.of(stationTable, job.settings(), findings));
        LengthUnit unit = job.settings().get(Units.LENGTH_UNIT);
        boolean hasCrs = stationTable.crs() != null || job.settings().isGiven(InputOptions.CRS);
        if (hasCrs || unit == LengthUnit.M || !LocalUnit.fitsMetres(survey.network(), unit)) {
            return survey;
        }
        NetworkReader again = new NetworkReader(job, planned);
        again.findings.warn(
                "units",
                "The stations have no CRS. Their coordinates fit the measured lengths in metres and not in "
                        + ValueTypes.word(unit) + ", so they are taken to be in metres.");
        return again.survey(Frame.PLANE);
    }

    private Survey survey(Frame frame) {
        Settings settings = job.settings();
        ReadingReader readings = new ReadingReader(frame, settings, planned, findings);

        List<Columns> stationTables = job.tables(Input.STATIONS).stream()
                .map(table -> columns(table, Input.STATIONS, MapPositions.stationFields(job)))
                .toList();
        FrameFields frames = new FrameFields(settings);
        frames.warnOfUnusedMotion(stationTables, findings);
        StationReader stations = new StationReader(stationTables, frame, Units.of(settings), frames, findings);
        guarded(() -> stations.read(job.progress()));
        ObservationReader observations = new ObservationReader(stations, readings, frame.surface(), frames, findings);
        FrameShift.Result shifted =
                FrameShift.apply(network(stations, observations, frame), frame, frames, settings, findings);
        Network network = shifted.network();

        GeoidGrid geoid = GeoidOption.open(settings);
        if (geoid != null) {
            network = GeoidOption.fill(network, geoid, frame, findings, job.progress());
        }

        int[] touched = network.touched();
        FrameWarnings warnings = new FrameWarnings(network, frame, findings);
        warnings.coordinates(stations.coordinates(), settings);
        warnings.units(settings);
        warnings.heights(touched);
        return new Survey(
                network,
                frame.keeping(unmoved(stations, touched, frame)),
                findings.warnings(),
                rows(network, observations),
                shifted.shifts());
    }

    private RowCount rows(Network network, ObservationReader observations) {
        Map<String, RowCount.Tally> rows = new LinkedHashMap<>();
        int stations = network.stations().size();
        rows.put(Input.STATIONS.name(), new RowCount.Tally(findings.rowsRead(Input.STATIONS), stations));
        rows.put(
                Input.OBSERVATIONS.name(),
                new RowCount.Tally(findings.rowsRead(Input.OBSERVATIONS), observations.usedRows()));
        return new RowCount(rows);
    }

    private Network network(StationReader stations, ObservationReader reader, Frame frame) {
        List<Observation> observations = reader.observations();
        NameIndex ids = new ObservationIds(observations, readObservations(reader), findings)
                .settle(!planned, !job.tables(Input.COVARIANCES).isEmpty());
        reader.omittedIds().forEach(ids::add);
        BitSet mirrored = new Faces(observations, stations.stations(), frame.surface(), findings)
                .reduce(reader.markedFaceOne(), reader.markedFaceTwo(), planned);

        Covariances covariances = new Covariances(observations, ids, mirrored, Units.of(job.settings()));
        for (Table table : job.tables(Input.COVARIANCES)) {
            Columns columns = columns(table, Input.COVARIANCES, Column.OF_COVARIANCES);
            guarded(() -> covariances.read(columns, findings, job.progress()));
        }
        for (Input input : List.of(Input.PARCELS, Input.CARRY)) {
            // These are read later, but a pair of --field may be meant for them alone.
            job.tables(input).forEach(table -> Column.ofFeatures(input)
                    .forEach(field -> fields.find(input, field, table.columns())));
        }
        fields.reportUnused(findings);
        if (!findings.hasFaults() && observations.stream().noneMatch(Observation::active)) {
            findings.fault(
                    "empty",
                    Words.list(job.tables(Input.OBSERVATIONS).stream()
                                    .map(Table::name)
                                    .toList()) + ": there is no active observation. Add some, or set active to 1.");
        }
        findings.stopIfFaulty();
        Network network = new Network(frame.surface(), stations.stations(), observations, covariances.all());
        return job.settings().find(InputOptions.MODEL).orElse(null) == Model.LOCAL ? LocalGrid.of(network) : network;
    }

    private List<ObservationIds.Part> readObservations(ObservationReader reader) {
        List<Table> tables = required(Input.OBSERVATIONS);
        List<ObservationIds.Part> parts = new ArrayList<>();
        LineLengths lengths = new LineLengths(job.settings());
        for (Table table : tables) {
            job.progress().at(Progress.Stage.READ, (parts.size() + 1.0) / (tables.size() + 2));
            int start = reader.observations().size();
            Columns columns = columns(table, Input.OBSERVATIONS, SightColumn.fieldsOf(table, fields));
            guarded(() -> reader.read(columns, lengths, job.progress()));
            parts.add(new ObservationIds.Part(
                    table.name(), start, reader.observations().size()));
        }
        lengths.report(findings);
        return parts;
    }

    /** The given coordinates of the stations that have a component which the adjustment will not move. */
    private static GivenCoordinates unmoved(StationReader stations, int[] touched, Frame frame) {
        List<Vec3> kept = new ArrayList<>();
        boolean eastwardOnly = false;
        boolean westward = false;
        for (int i = 0; i < touched.length; i++) {
            Vec3 given = stations.coordinates().get(i);
            int still = (stations.stations().get(i).fix() | ~touched[i]) & Axes.known(given);
            if (still != Axes.NONE) {
                kept.add(given);
            }
            eastwardOnly |= frame.geographic() && given.x() * frame.scale().x() > Math.PI;
            westward |= given.x() < 0;
        }
        return new GivenCoordinates(kept, eastwardOnly && !westward);
    }

    private Columns columns(Table table, Input input, Set<Column> wanted) {
        FieldMap map = table.isTranslated() ? new FieldMap(job.settings().without(InputOptions.FIELD)) : fields;
        Columns columns = new Columns(table, input, FrameColumns.narrowed(table, input, wanted, map), map, findings);
        columns.reportUnrecognised(findings);
        return columns;
    }

    /** A source that breaks off is reported along with the faults before it, and ends the job. */
    private void guarded(Runnable reading) {
        try {
            reading.run();
        } catch (GeoAdjustException e) {
            if (e.kind() == GeoAdjustException.Kind.INPUT && findings.hasFaults()) {
                e.problems().forEach(findings::fault);
                findings.stopIfFaulty();
            }
            throw e;
        }
    }

    private List<Table> required(Input input) {
        List<Table> tables = job.tables(input);
        if (tables.isEmpty()) {
            throw new GeoAdjustException(GeoAdjustException.Kind.USAGE, "The input --" + input.name() + " is missing.");
        }
        return tables;
    }
}
