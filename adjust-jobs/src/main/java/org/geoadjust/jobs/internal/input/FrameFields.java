package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.frames.Epochs;
import org.geoadjust.jobs.internal.frames.FrameOptions;
import org.jspecify.annotations.Nullable;

/** Gathers the frames and dates of the rows and the velocities of the stations while the tables are read. */
final class FrameFields {
    /**
     * What a vector or a position says of itself.
     *
     * @param observation its index
     * @param frame as written, or empty
     * @param date NaN where it has none
     */
    record Stamp(int observation, String frame, double date) {}

    private final boolean moving;
    private final double metres;
    private final @Nullable Drift usual;
    private final List<Stamp> stamps = new ArrayList<>();
    private final Map<String, String> names = new HashMap<>();
    private final Map<Integer, Drift> drifts = new HashMap<>();

    FrameFields(Settings settings) {
        moving = settings.isGiven(FrameOptions.EPOCH);
        metres = settings.get(Units.LENGTH_UNIT).metres();
        usual = settings.find(FrameOptions.PLATE)
                .map(plate -> new Drift(Vec3.ZERO, plate))
                .orElse(null);
    }

    List<Stamp> stamps() {
        return stamps;
    }

    /** Null where nothing says how it moves. */
    @Nullable
    Drift drift(int station) {
        Drift own = drifts.get(station);
        return own == null ? usual : own;
    }

    void readStation(Row row, int station) {
        Drift drift = moving ? Drift.read(row, metres) : null;
        if (drift != null) {
            drifts.put(station, drift);
        }
    }

    /** A date is only checked where it has an effect. */
    void readObservation(Row row, int observation, ObservationType type) {
        if (type != ObservationType.GNSS && type != ObservationType.POSITION) {
            return;
        }
        String frame = FrameColumns.text(row, Column.FRAME);
        String written = FrameColumns.text(row, Column.EPOCH);
        double date = written.isEmpty() ? Double.NaN : Epochs.parse(written);
        if (Double.isNaN(date) && !written.isEmpty() && (moving || !frame.isEmpty())) {
            row.fault(Column.EPOCH, "'" + Cells.shown(written) + "' is not " + Epochs.FORMS + ".");
        } else if (!frame.isEmpty() || !Double.isNaN(date)) {
            stamps.add(new Stamp(observation, names.computeIfAbsent(frame, same -> same), date));
        }
    }

    void warnOfUnusedMotion(List<Columns> stationTables, InputProblems findings) {
        if (moving) {
            return;
        }
        for (Columns columns : stationTables) {
            List<String> unused = FrameColumns.FIELDS.stream()
                    .filter(columns::has)
                    .map(columns::name)
                    .toList();
            if (!unused.isEmpty()) {
                findings.warn(
                        "epoch",
                        columns.table().name() + ": " + Words.count(unused.size(), "column") + " not used: "
                                + Words.list(unused) + ". Without --epoch nothing is moved in time.");
            }
        }
        if (usual != null) {
            findings.warn("epoch", "--plate is not used, because without --epoch nothing is moved in time.");
        }
    }
}
