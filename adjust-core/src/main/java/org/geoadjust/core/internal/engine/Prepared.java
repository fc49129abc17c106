package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.datum.NetworkDatum;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Sights;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.start.Start;
import org.geoadjust.core.internal.start.StartValues;
import org.geoadjust.core.internal.system.Equations;
import org.geoadjust.core.internal.system.SystemLayout;
import org.geoadjust.core.internal.system.Tour;
import org.geoadjust.core.internal.system.Weights;

/**
 * A network made ready to solve: control rows added, covariances completed, unknowns laid out and the datum chosen.
 *
 * @param reported the network as the result shows it
 * @param sites the start values, followed by those of any stand-ins
 */
public record Prepared(
        Network reported, Settings settings, Equations equations, NetworkDatum datum, Site[] sites, StandIns standIns) {

    /** With more observations than this, doubtful positions are computed from their surroundings alone. */
    private static final int ALL_RECOMPUTED = 10_000;

    /** Those surroundings hold the stations that sight them, the targets that orient those, and one ring to spare. */
    private static final int RINGS = 3;

    static Prepared of(Network network, List<Vec3> start, Settings settings, boolean planned, Progress progress) {
        progress.enter(Progress.Stage.LINEARISE);
        Network reported = Control.withRows(ImpliedConditions.dropped(network));
        StandIns standIns = StandIns.of(reported, start);
        Site[] sites = Assumptions.sites(standIns.network(), standIns.positions(), progress);
        Tour tour = Tour.of(standIns.network(), sites);
        Sights.refuseCoincident(standIns.network(), tour, sites);
        StochasticModel model = StochasticModel.of(standIns.network(), sites, settings);
        SystemLayout layout = SystemLayout.of(
                model.network(),
                tour,
                model.shared(),
                EstimatedGroups.all(network, settings, planned),
                Rows.joined(OptionChecks.pairs(network, settings), NearPairs.of(reported, sites, settings)));
        Equations equations = new Equations(layout, settings.get(ModelOptions.REFRACTION), planned);
        return new Prepared(
                reported, settings, equations, new NetworkDatum(layout, sites, standIns.nominal()), sites, standIns);
    }

    public SystemLayout layout() {
        return equations.layout();
    }

    /** A solver of its own, at the start values. */
    public LeastSquares adjuster(Progress progress) {
        LeastSquares adjuster = atSites(progress);
        BitSet misplaced = adjuster.misplaced();
        standIns.nominal().keySet().forEach(misplaced::clear);
        if (!misplaced.isEmpty()) {
            Start afresh = recomputed(misplaced, progress);
            adjuster.offerStart(moved(misplaced, afresh.positions()));
            adjuster.warn(StartValues.chosenByChance(afresh));
        }
        return adjuster;
    }

    LeastSquares atSites(Progress progress) {
        return new LeastSquares(equations, datum, sites, Units.of(settings), progress);
    }

    /** One mistyped position can fold the iteration into a false minimum, so doubtful ones are computed afresh. */
    private Start recomputed(BitSet doubtful, Progress progress) {
        List<Station> stations = new ArrayList<>();
        for (int index = 0; index < reported.stations().size(); index++) {
            int cleared = doubtful.get(index)
                    ? layout().unknowns().free(index)
                    : standIns.nominal().getOrDefault(index, Axes.NONE);
            boolean halfHeld = Integer.bitCount(cleared & Axes.XY) == 1;
            stations.add(reported.stations()
                    .get(index)
                    .withPosition(Axes.pick(halfHeld ? Axes.NONE : cleared, Vec3.UNKNOWN, sites[index].position())));
        }
        List<Observation> measured = around(doubtful).stream()
                .filter(row -> row.type() != ObservationType.CONTROL)
                .toList();
        return StartValues.briefly(new Network(reported.surface(), stations, measured, List.of()), progress);
    }

    /** In a large network, only the observations within a few sights of some stations. */
    private List<Observation> around(BitSet stations) {
        List<Observation> rows = reported.observations();
        if (rows.size() <= ALL_RECOMPUTED) {
            return rows;
        }
        BitSet reached = (BitSet) stations.clone();
        List<Observation> found = new ArrayList<>();
        for (int ring = 0; ring < RINGS; ring++) {
            found.clear();
            for (Observation row : rows) {
                if (touches(row, reached)) {
                    found.add(row);
                }
            }
            for (Observation row : found) {
                for (int end = 0; row.active() && end < row.ends(); end++) {
                    reached.set(row.station(end));
                }
            }
        }
        return found;
    }

    private static boolean touches(Observation row, BitSet stations) {
        for (int end = 0; row.active() && end < row.ends(); end++) {
            if (stations.get(row.station(end))) {
                return true;
            }
        }
        return false;
    }

    private Site[] moved(BitSet doubtful, List<Vec3> found) {
        Site[] other = sites.clone();
        doubtful.stream()
                .forEach(index -> other[index] = reported.surface()
                        .site(
                                Axes.pick(Axes.known(found.get(index)), found.get(index), sites[index].position()),
                                sites[index].plumb()));
        return other;
    }

    /** The weights as given. */
    public Weights unitWeights() {
        return Weights.unit(layout().components().count());
    }
}
