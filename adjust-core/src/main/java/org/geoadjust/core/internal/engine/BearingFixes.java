package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.estimation.Decisions;
import org.geoadjust.core.internal.estimation.Estimator;
import org.geoadjust.core.internal.estimation.RobustFit;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.start.Start;
import org.geoadjust.core.internal.system.Components;
import org.jspecify.annotations.Nullable;

/**
 * Many independent position fixes from bearings, such as one for each vessel and time. Each is solved and searched for
 * outliers as a network of its own, so that a blunder or a failure in one reaches no other.
 */
final class BearingFixes {
    private static final int CHUNK = 64;

    /** The outcome for one station: decisions and weights by its own rows, or else the failure. */
    private record Fix(Vec3 position, double[] factors, @Nullable Decisions decisions, List<Problem> failure) {}

    private final Network network;
    private final Settings settings;

    /** Observations by the station that they fix. */
    private final Buckets byStation;

    private final int[] stations;

    private BearingFixes(Network network, Settings settings, Buckets byStation, int[] stations) {
        this.network = network;
        this.settings = settings;
        this.byStation = byStation;
        this.stations = stations;
    }

    /** Present if the network is two or more such fixes, each perhaps with ranges too, and nothing couples them. */
    static Optional<BearingFixes> in(Network network, Settings settings) {
        int[] fixedBy = new int[network.observations().size()];
        BitSet withBearing = new BitSet();
        BitSet fixes = new BitSet();
        for (int index = 0; index < fixedBy.length; index++) {
            Observation row = network.observations().get(index);
            fixedBy[index] = row.active() ? fixedStation(network, row) : -1;
            if (row.active() && fixedBy[index] < 0) {
                return Optional.empty();
            }
            if (row.active()) {
                fixes.set(fixedBy[index]);
                withBearing.set(
                        fixedBy[index],
                        withBearing.get(fixedBy[index]) || row.role().isAzimuth());
            }
        }
        boolean coupled = !network.covariances().isEmpty()
                || !settings.get(ModelOptions.ESTIMATE).isEmpty()
                || settings.get(EstimationOptions.VCE) != EstimationOptions.Vce.NONE
                || settings.get(EstimationOptions.TRACE);
        if (coupled || fixes.cardinality() < 2 || !fixes.equals(withBearing)) {
            return Optional.empty();
        }
        Buckets byStation = new Buckets(fixedBy, network.stations().size());
        return Optional.of(
                new BearingFixes(network, settings, byStation, fixes.stream().toArray()));
    }

    /** The free end of a bearing or range whose other end is held; else −1. */
    private static int fixedStation(Network network, Observation row) {
        boolean range = row.role() == Role.LEVEL_DISTANCE;
        for (int end = 0; (range || row.role().isAzimuth()) && end < 2; end++) {
            Station station = network.stations().get(row.station(end));
            boolean free = ((station.fix() | Axes.known(station.sigma())) & Axes.XY) == 0;
            if (free && (network.stations().get(row.station(1 - end)).fix() & Axes.XY) == Axes.XY) {
                return row.station(end);
            }
        }
        return -1;
    }

    Adjuster.Kept adjust(Start start, Progress progress) {
        SetAside aside = new SetAside(network);
        aside.add(start.unplaced());
        Set<Integer> unplaced = aside.reasons().keySet();
        Site[] sites = Assumptions.sites(network, start.positions(), progress);
        Estimator estimator = new Estimator(settings, Progress.NONE).holdingMarks();
        Fix[] fixes = new Fix[stations.length];
        progress.enter(Progress.Stage.FACTORISE);
        Parallel.ranges(fixes.length, CHUNK, progress, (from, to) -> {
            for (int k = from; k < to; k++) {
                Vec3 position = start.positions().get(stations[k]);
                fixes[k] = unplaced.contains(stations[k])
                        ? new Fix(position, new double[0], null, List.of())
                        : solve(stations[k], sites, estimator);
            }
        });
        aside.add(Arrays.stream(fixes).flatMap(fix -> fix.failure().stream()).toList());
        if (aside.reasons().size() == stations.length) {
            throw Solved.refusal(aside.problems(), false);
        }
        return gather(fixes, start, aside, progress);
    }

    private Fix solve(int station, Site[] sites, Estimator estimator) {
        List<Integer> members = new ArrayList<>(List.of(station));
        List<Observation> rows = new ArrayList<>();
        for (int index : byStation.members(station)) {
            Observation row = network.observations().get(index);
            int other = row.from() == station ? row.to() : row.from();
            if (!members.contains(other)) {
                members.add(other);
            }
            rows.add(row.renumbered(members::indexOf));
        }
        Network alone = new Network(
                network.surface(), members.stream().map(network.stations()::get).toList(), rows, List.of());
        List<Vec3> start =
                members.stream().map(member -> sites[member].position()).toList();
        String id = network.stations().get(station).id();
        String reason = "Station " + id + " has too few lines of position: add a bearing from another station.";
        try {
            Prepared prepared = Prepared.of(alone, start, settings.without(QualityOptions.PAIRS), false, Progress.NONE);
            if (prepared.datum().defect() == 0) {
                LeastSquares adjuster = prepared.adjuster(Progress.NONE);
                Estimator.Result result = estimator.run(adjuster, adjuster.solve(prepared.unitWeights()));
                Fit fit = result.solution().fit();
                RobustFit robust = result.decisions().robust();
                Vec3 position = (robust == null ? fit : robust.fit())
                        .solution(Progress.NONE)
                        .sites()[0]
                        .position();
                return new Fix(position, fit.weights().factor(), result.decisions(), List.of());
            }
        } catch (GeoAdjustException e) {
            if (e.kind() != GeoAdjustException.Kind.UNSOLVABLE) {
                throw e;
            }
            reason = e.problems().get(0).message();
        }
        return new Fix(
                start.get(0),
                new double[0],
                null,
                List.of(Problem.atStations(LeastSquares.UNDETERMINED, reason, List.of(id))));
    }

    /**
     * One linear solution of all fixes, at their own positions and weights, gives the figures of the result. To iterate
     * it would let one fix that has barely settled hold up the rest.
     */
    private Adjuster.Kept gather(Fix[] fixes, Start start, SetAside aside, Progress progress) {
        Components components = new Components(network.observations());
        List<Vec3> positions = new ArrayList<>(start.positions());
        double[] factors = Doubles.filled(components.count(), 1);
        MergedDecisions merged = new MergedDecisions(components.count());
        for (int k = 0; k < fixes.length; k++) {
            Decisions decisions = fixes[k].decisions();
            if (decisions != null) {
                int[] rows = Arrays.stream(byStation.members(stations[k]))
                        .map(components::first)
                        .toArray();
                for (int own = 0; own < rows.length; own++) {
                    factors[rows[own]] = fixes[k].factors()[own];
                }
                positions.set(stations[k], fixes[k].position());
                merged.add(network.stations().get(stations[k]).id(), rows, decisions);
                merged.add(stations[k], byStation.members(stations[k]), decisions.findings());
            }
        }
        Prepared prepared = Prepared.of(aside.remaining(), positions, settings, false, progress);
        Solved solved = Solved.first(
                prepared,
                prepared.atSites(progress).settled(),
                prepared.unitWeights().withFactor(factors),
                aside,
                start.warnings());
        RobustFit robust = merged.robust(solved.adjuster());
        Solution plain = robust == null
                ? solved.solution()
                : solved.adjuster().solve(solved.solution().fit().weights());
        return Adjuster.Kept.of(solved, plain, merged.decisions(robust), progress);
    }
}
