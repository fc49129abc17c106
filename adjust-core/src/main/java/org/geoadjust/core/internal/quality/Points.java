package org.geoadjust.core.internal.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Cofactors;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.Fault;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.core.internal.result.SetupResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.internal.system.SystemLayout;
import org.geoadjust.core.internal.system.Unknowns;

/** The position, precision and verdict of every station. */
final class Points {
    /** An error of a standard deviation that moves a coordinate by less than this share of its own leaves it alone. */
    private static final double MOVES = 1e-4;

    /** Two mixes of errors, so that no station stays put because they cancel. */
    private static final int MIXES = 2;

    private final Basis basis;
    private final Reliability reliability;
    private final Unknowns unknowns;
    private final PositionalRadius radius;
    /** The six entries of each station in turn. */
    private final double[] cofactors;

    private final BitSet moved;
    private final BitSet suspect = new BitSet();
    private final BitSet released = new BitSet();
    private final BitSet suspectBySetup = new BitSet();
    private final BitSet weak = new BitSet();
    private final BitSet withUncheckedRow = new BitSet();

    Points(Basis basis, Solution solution, Residuals residuals, SetupTests setups, Progress progress) {
        this.basis = basis;
        reliability = solution.reliability();
        SystemLayout layout = solution.fit().layout();
        unknowns = layout.unknowns();
        radius = new PositionalRadius(basis.settings().get(QualityOptions.CONFIDENCE));
        cofactors = new double[6 * basis.network().stations().size()];
        Cofactors all = solution.cofactors();
        Supplier<BitSet> moving = Parallel.beside(layout.clusters().count(), () -> findMoved(solution, setups));
        Parallel.ranges(basis.network().stations().size(), progress, (from, to) -> {
            for (int k = from; k < to; k++) {
                int station = layout.tour().stations()[k];
                keep(station, all.ofStation(station));
            }
        });
        List<Observation> observations = basis.network().observations();
        for (int index = 0; index < observations.size(); index++) {
            note(observations.get(index), residuals.ofObservation(index));
        }
        for (int setup = 0; setup < layout.setups().count(); setup++) {
            if (setups.status(setup) != Status.OK) {
                note(layout.setups().station(setup), setups.status(setup), suspectBySetup);
            }
        }
        moved = moving.get();
    }

    private void keep(int station, Sym3 q) {
        double[] entries = {q.xx(), q.xy(), q.xz(), q.yy(), q.yz(), q.zz()};
        System.arraycopy(entries, 0, cofactors, 6 * station, 6);
    }

    private Sym3 cofactorsOf(int station) {
        int at = 6 * station;
        return new Sym3(
                cofactors[at],
                cofactors[at + 1],
                cofactors[at + 2],
                cofactors[at + 3],
                cofactors[at + 4],
                cofactors[at + 5]);
    }

    private void note(Observation observation, Status status) {
        for (int end = 0; status != Status.UNUSED && status != Status.OK && end < observation.ends(); end++) {
            note(observation.station(end), status, suspect);
            if (status == Status.NO_CHECK) {
                withUncheckedRow.set(observation.station(end));
            }
        }
    }

    /** A station whose height of instrument, target or antenna is wrong is suspect, and so is a mark that was released. */
    void allowFor(Findings findings, List<SetupResult> setups) {
        suspectBySetup.clear();
        setups.stream()
                .filter(setup -> setup.status() == Status.OUTLIER)
                .forEach(setup -> suspectBySetup.set(setup.station()));
        findings.faults().stream()
                .mapToInt(Fault::station)
                .filter(station -> station >= 0)
                .forEach(suspect::set);
        findings.released().forEach(released::set);
    }

    private void note(int station, Status status, BitSet outliers) {
        if (status == Status.OUTLIER) {
            outliers.set(station);
        } else if (status == Status.WEAK) {
            weak.set(station);
        }
    }

    /** One solve with a random mix of all errors that nothing would detect shows which stations they move. */
    private BitSet findMoved(Solution solution, SetupTests setups) {
        BitSet stations = new BitSet();
        Fit fit = solution.fit();
        int[] unchecked = uncheckedRows(fit);
        if (unchecked.length == 0 && !setups.hideErrors()) {
            return stations;
        }
        double[] tolerance = new double[unknowns.coordinates()];
        Cofactors all = solution.cofactors();
        Arrays.setAll(tolerance, column -> Math.max(1e-9, MOVES * Math.sqrt(all.diagonal(column))));
        double[] pull = new double[unknowns.columns()];
        SplittableRandom random = new SplittableRandom(1);
        for (int mix = 0; mix < MIXES; mix++) {
            Arrays.fill(pull, 0);
            for (int row : unchecked) {
                double error =
                        random.nextDouble(1, 2) / Math.sqrt(fit.weightMatrix().diagonal(row));
                fit.equations().addPullOf(fit.weightMatrix(), row, error, pull);
            }
            setups.addHiddenErrors(pull, random);
            double[] movement = solution.movementBy(pull, tolerance);
            for (int station : fit.layout().tour().stations()) {
                if (exceeds(station, movement, tolerance)) {
                    stations.set(station);
                }
            }
        }
        return stations;
    }

    private int[] uncheckedRows(Fit fit) {
        IntList rows = new IntList();
        for (int row = 0; row < fit.v().length; row++) {
            if (!reliability.isChecked(row) && fit.weightMatrix().uses(row)) {
                rows.add(row);
            }
        }
        return rows.toArray();
    }

    private boolean exceeds(int station, double[] movement, double[] tolerance) {
        int block = unknowns.stationBlock(station);
        for (int k = 0; block >= 0 && k < unknowns.width(block); k++) {
            if (Math.abs(movement[unknowns.start(block) + k]) > tolerance[unknowns.start(block) + k]) {
                return true;
            }
        }
        return false;
    }

    List<PointResult> results() {
        return Rows.of(basis.network().stations().size(), this::result);
    }

    private PointResult result(int index) {
        Station station = basis.network().stations().get(index);
        int observed = unknowns.touched(index);
        if (observed != Axes.NONE && basis.reasons().containsKey(index)) {
            // An azimuth mark is in the equations, but its place there means nothing.
            return new PointResult(
                    station,
                    station.position(),
                    Axes.NONE,
                    Sym3.diagonal(0, 0, 0),
                    Axes.pick(Axes.known(station.position()), Vec3.ZERO, Vec3.UNKNOWN),
                    Double.NaN,
                    Double.NaN,
                    PointStatus.UNDETERMINED,
                    basis.reasons().getOrDefault(index, ""));
        }
        Site site = basis.solved().sites()[index];
        Sym3 covariance = basis.scatter().ofStation(index, cofactorsOf(index).times(basis.scale() * basis.scale()));
        PointStatus status = status(index, station);
        // A blunder in an unchecked row of its own has no size that would be found, so the shift has no bound.
        boolean bounded = unknowns.free(index) != Axes.NONE && !(moved.get(index) && withUncheckedRow.get(index));
        String reason = status != PointStatus.UNDETERMINED
                ? ""
                : basis.reasons().getOrDefault(index, "No active observation reaches it.");
        return new PointResult(
                station,
                Axes.pick(basis.known(index), site.position(), Vec3.UNKNOWN),
                observed,
                covariance,
                shift(station, site, unknowns.free(index)),
                (observed & Axes.XY) == Axes.XY ? radius.of(Ellipse.of(covariance)) : Double.NaN,
                bounded ? reliability.largestShift(index, basis.delta()) : Double.NaN,
                status,
                reason);
    }

    private Vec3 shift(Station station, Site site, int adjusted) {
        int given = Axes.known(station.position());
        Site before =
                basis.network().surface().site(Axes.pick(given, station.position(), site.position()), site.plumb());
        Vec3 level = before.horizon().toLocal(site.cartesian().minus(before.cartesian()));
        Vec3 shift = new Vec3(
                level.x(), level.y(), site.position().z() - before.position().z());
        int exists = basis.equations().planned() ? Axes.NONE : given;
        return Axes.pick(exists, Axes.pick(adjusted, shift, Vec3.ZERO), Vec3.UNKNOWN);
    }

    private PointStatus status(int index, Station station) {
        if (basis.reasons().containsKey(index)) {
            return PointStatus.UNDETERMINED;
        }
        if (unknowns.free(index) == Axes.NONE) {
            return station.fix() == Axes.NONE ? PointStatus.UNDETERMINED : PointStatus.FIXED;
        }
        if (moved.get(index) && !released.get(index)) {
            return PointStatus.NO_CHECK;
        }
        return suspect.get(index) || suspectBySetup.get(index)
                ? PointStatus.SUSPECT
                : weak.get(index) ? PointStatus.WEAK : PointStatus.OK;
    }
}
