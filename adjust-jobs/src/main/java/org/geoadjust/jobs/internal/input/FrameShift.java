package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.frames.CrsRealisation;
import org.geoadjust.jobs.internal.frames.Epochs;
import org.geoadjust.jobs.internal.frames.FrameOptions;
import org.geoadjust.jobs.internal.frames.FrameRoute;
import org.geoadjust.jobs.internal.frames.Realisation;
import org.geoadjust.jobs.internal.frames.Shifts;
import org.jspecify.annotations.Nullable;

/**
 * Brings vectors and observed positions into the stations' frame and to their date. A position observed at t is
 * transformed at t, and then moved: X(t₀) = X′ − V·(t − t₀). A vector is the difference of its two ends so treated.
 * Covariances do not change.
 */
final class FrameShift {
    /** A week, in years, in which no plate moves by 2 mm. */
    private static final double SHORT_SPAN = 0.02;

    /** The network with its rows shifted, and the account of that. */
    record Result(Network network, Shifts shifts) {}

    private final Network network;
    private final Frame crs;
    private final FrameFields fields;
    private final InputProblems findings;
    private final CrsRealisation stations;
    private final double epoch;
    private final Shifts shifts;
    private final FrameRoute fromGlobal;
    private final Map<Realisation, FrameRoute> routes = new EnumMap<>(Realisation.class);
    private final Set<String> told = new HashSet<>();
    private final BitSet toldStations = new BitSet();
    private Vec3[] places = new Vec3[0];
    private boolean concerned;

    private FrameShift(Network network, Frame crs, FrameFields fields, Settings settings, InputProblems findings) {
        this.network = network;
        this.crs = crs;
        this.fields = fields;
        this.findings = findings;
        stations = CrsRealisation.of(crs, settings, FrameOptions.FRAME);
        epoch = settings.find(FrameOptions.EPOCH).orElse(Double.NaN);
        shifts = new Shifts("row", stations.label().isEmpty() ? null : stations.label(), epoch);
        Realisation known = stations.known();
        fromGlobal = known == null ? FrameRoute.NONE : FrameRoute.between(Realisation.ITRF2020, known);
    }

    /** @throws org.geoadjust.core.GeoAdjustException with each row or station that lacks what it needs */
    static Result apply(Network network, Frame crs, FrameFields fields, Settings settings, InputProblems findings) {
        if (fields.stamps().isEmpty() && !settings.isGiven(FrameOptions.FRAME)) {
            return new Result(network, Shifts.NONE);
        }
        return new FrameShift(network, crs, fields, settings, findings).apply();
    }

    private Result apply() {
        List<Observation> rows = new ArrayList<>(network.observations());
        for (FrameFields.Stamp stamp : fields.stamps()) {
            rows.set(stamp.observation(), shifted(rows.get(stamp.observation()), stamp));
        }
        findings.stopIfFaulty();
        warnOfDates();
        return new Result(network.withObservations(rows), concerned ? shifts : Shifts.NONE);
    }

    private Observation shifted(Observation row, FrameFields.Stamp stamp) {
        Reading.Vector reading = (Reading.Vector) row.reading();
        concerned |= !stamp.frame().isEmpty();
        FrameRoute route = route(row, stamp);
        double date = Double.isNaN(stamp.date()) ? epoch : stamp.date();
        boolean moves = Epochs.differ(date, epoch);
        // A planned row has no value to shift.
        if (route == null || (route.isEmpty() && !moves) || reading.value().length() == 0) {
            return row;
        }
        if (!crs.onEllipsoid()) {
            fault(
                    row,
                    "it is in another frame or at another date than the stations, and nothing is transformed on"
                            + " the plane. Give the stations a CRS, and leave out --model.");
            return row;
        }
        boolean vector = row.type() == ObservationType.GNSS;
        Vec3 start = vector ? place(row.from()) : reading.value();
        // The change of frame of a vector is linear in it, and the same wherever it starts.
        Vec3 change = vector
                ? route.shift(reading.value(), date).minus(route.shift(Vec3.ZERO, date))
                : route.shift(start, date);
        Vec3 velocity = moves ? velocity(row, row.from(), start) : Vec3.ZERO;
        if (moves && vector) {
            velocity = velocity(row, row.to(), start.plus(reading.value())).minus(velocity);
        }
        Vec3 move = moves ? velocity.times(epoch - date) : Vec3.ZERO;
        if (Double.isNaN(change.plus(move).length())) {
            return row;
        }
        concerned = true;
        shifts.count();
        if (!route.isEmpty()) {
            shifts.transformed(row.type().label() + " " + row.id(), route, date, change);
        }
        if (moves) {
            shifts.moved(row.type().label() + " " + row.id(), date, move);
        }
        return row.withReading(new Reading.Vector(reading.value().plus(change).plus(move), reading.covariance()));
    }

    /** Null, with a fault, where the row cannot be transformed. */
    private @Nullable FrameRoute route(Observation row, FrameFields.Stamp stamp) {
        Realisation source = Realisation.named(stamp.frame());
        Realisation target = stations.known();
        if (stamp.frame().isEmpty() || stations.isCalled(stamp.frame()) || (source != null && source == target)) {
            return FrameRoute.NONE;
        }
        if (source == null) {
            fault(
                    row,
                    "the frame '" + Cells.shown(stamp.frame()) + "' is not known. Write one of " + Realisation.known()
                            + ".");
            return null;
        }
        if (target == null) {
            refuseUnnamed(row, source);
            return null;
        }
        FrameRoute route = routes.computeIfAbsent(source, first -> FrameRoute.between(source, target));
        if (Double.isNaN(stamp.date()) && (source.isGlobal() || (route.hasRates() && Double.isNaN(epoch)))) {
            fault(
                    row,
                    "it is in " + source.label() + ", and the way to " + target.label()
                            + " depends on its date. Give that in the field epoch.");
            return null;
        }
        return route;
    }

    /** Without a CRS, rows that all name one frame can only mean that the stations are in it too. */
    private void refuseUnnamed(Observation row, Realisation source) {
        if (!row.active() || !told.add(source.label())) {
            return;
        }
        if (stations.datum().isEmpty() && told.size() == 1 && Double.isNaN(epoch)) {
            findings.warn(
                    "frame",
                    "The stations have no CRS, and are taken to be in " + source.label() + " as " + row.describe()
                            + " is. Nothing is transformed.");
        } else if (stations.datum().isEmpty()) {
            fault(row, "it is in " + source.label() + ", and the stations have no CRS. Give it with --crs.");
        } else {
            fault(
                    row,
                    "it is in " + source.label() + ", and " + crs.describe() + " names no frame to transform"
                            + " it to. Give the stations' frame with --frame: one of " + Realisation.known() + ".");
        }
    }

    /** Geocentric, in metres a year; unknown, with a fault, where it is needed and not given. */
    private Vec3 velocity(Observation row, int station, Vec3 place) {
        Drift drift = fields.drift(station);
        String lack;
        if (drift == null && !stations.isGlobal()) {
            return Vec3.ZERO;
        } else if (drift == null) {
            lack = "it has no velocity in " + stations.label() + ". Give it ve, vn and vu or a plate, or give --plate.";
        } else if (drift.plate() != null && stations.known() == null) {
            lack = "a plate's motion depends on the frame, and " + crs.describe() + " names none. Give --frame.";
        } else if (!RoughPlaces.isKnown(place)) {
            lack = "its velocity needs a rough position. Give it one.";
        } else {
            return drift.velocity(place, fromGlobal);
        }
        if (row.active() && !toldStations.get(station)) {
            toldStations.set(station);
            Station mark = network.stations().get(station);
            findings.fault(Problem.atStations(
                    "velocity",
                    mark.origin() + ": station " + mark.id() + " must be moved to --epoch for " + row.describe()
                            + ", but " + lack,
                    List.of(mark.id())));
        }
        return Vec3.UNKNOWN;
    }

    private Vec3 place(int station) {
        if (places.length == 0) {
            places = RoughPlaces.of(network);
        }
        return places[station];
    }

    private void fault(Observation row, String reason) {
        if (row.active()) {
            findings.fault(Problem.atObservations(
                    "frame", row.origin() + " (observation " + row.id() + "): " + reason, List.of(row.id())));
        }
    }

    private void warnOfDates() {
        DoubleSummaryStatistics dates = fields.stamps().stream()
                .filter(stamp -> network.observations().get(stamp.observation()).active())
                .mapToDouble(FrameFields.Stamp::date)
                .filter(date -> !Double.isNaN(date))
                .summaryStatistics();
        if (Double.isNaN(epoch) && stations.isGlobal() && dates.getMax() - dates.getMin() > SHORT_SPAN) {
            findings.warn(
                    "epoch",
                    "The rows have dates from " + Epochs.show(dates.getMin()) + " to " + Epochs.show(dates.getMax())
                            + ", and marks move by centimetres a year in " + stations.label()
                            + ". Nothing is moved in time: give --epoch, and velocities or --plate.");
        }
    }
}
