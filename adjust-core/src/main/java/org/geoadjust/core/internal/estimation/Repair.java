package org.geoadjust.core.internal.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.fault.Culprit;
import org.geoadjust.core.internal.fault.Residue;
import org.geoadjust.core.internal.fault.SuspectedFault;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.system.Estimate;
import org.geoadjust.core.internal.system.HeightError;
import org.geoadjust.core.internal.system.SharedError;
import org.geoadjust.core.internal.system.SharedErrors;
import org.geoadjust.core.internal.system.SystemLayout;
import org.geoadjust.core.internal.system.Weights;

/**
 * What is done about some faults.
 *
 * @param rejected rows
 * @param released by station index, the {@link Axes} that are no longer held
 * @param heights by the number of its suspect, each height that is estimated
 */
record Repair(BitSet rejected, Map<Integer, Integer> released, SortedMap<Integer, Culprit> heights) {
    /** A height is corrected by its first estimate, and the rest is a linear unknown. This much rest, in metres, is linear. */
    private static final double SAME_HEIGHT = 1e-3;

    static Repair of(List<Culprit> culprits) {
        Repair repair = new Repair(new BitSet(), new HashMap<>(), new TreeMap<>());
        for (Culprit culprit : culprits) {
            SuspectedFault suspect = culprit.suspect();
            if (!culprit.repairable()) {
                continue;
            }
            if (suspect.kind().rejects()) {
                culprit.rows().forEach(repair.rejected::set);
            } else if (suspect.kind() == FaultKind.HELD_MARK) {
                repair.released.merge(suspect.station(), Axes.known(culprit.byAxis()), (a, b) -> a | b);
            } else {
                repair.heights.put(suspect.id(), culprit);
            }
        }
        return repair;
    }

    boolean isSameAs(Repair other) {
        return rejected.equals(other.rejected)
                && released.equals(other.released)
                && heights.keySet().equals(other.heights.keySet())
                && heights.entrySet().stream()
                        .allMatch(each -> Math.abs(each.getValue().sizes()[0]
                                        - Objects.requireNonNull(other.heights.get(each.getKey()))
                                                .sizes()[0])
                                < SAME_HEIGHT);
    }

    /** Whether the network keeps its unknowns. */
    boolean onlyRejects() {
        return released.isEmpty() && heights.isEmpty();
    }

    Weights applied(Weights weights) {
        return weights.rejecting(rejected.stream().toArray());
    }

    /**
     * A solver of the network with the unknowns that this adds.
     *
     * @param given a solver of the network as it was given
     * @param from where to start; the marks that stay held are put back
     */
    LeastSquares adjuster(LeastSquares given, Estimate from) {
        SystemLayout layout = given.layout();
        Network network = layout.network();
        List<Station> stations = new ArrayList<>(network.stations());
        released.forEach(
                (index, axes) -> stations.set(index, stations.get(index).released(axes)));
        Site[] sites = from.sites().clone();
        for (int index = 0; index < sites.length; index++) {
            Station station = stations.get(index);
            if (station.fix() != Axes.NONE) {
                Vec3 position = Axes.pick(station.fix(), station.position(), sites[index].position());
                sites[index] = network.surface().site(position, sites[index].plumb());
            }
        }
        List<SharedError> errors = new ArrayList<>(layout.shared().all());
        Map<SuspectedFault, Double> raised = new LinkedHashMap<>();
        for (Culprit height : heights.values()) {
            errors.add(unknown(network, height.suspect()));
            raised.put(height.suspect(), height.sizes()[0]);
        }
        SharedErrors shared = SharedErrors.of(errors, network.observations().size());
        double[] sizes =
                Arrays.copyOf(Arrays.copyOf(from.shared(), layout.shared().columns()), shared.columns());
        return given.of(
                SystemLayout.of(
                        raised(network, raised).withStations(stations),
                        layout.tour(),
                        shared,
                        layout.unknowns().parameters(),
                        layout.pairs()),
                new Estimate(sites, from.orientations(), from.parameters(), sizes));
    }

    private static Network raised(Network network, Map<SuspectedFault, Double> heights) {
        List<Observation> rows = new ArrayList<>(network.observations());
        heights.forEach((height, size) -> Arrays.stream(height.observations())
                .forEach(index -> rows.set(index, rows.get(index).raised(height.station(), size))));
        return network.withObservations(rows);
    }

    /**
     * Linearises the given network where the repaired one stands. A released mark stays where it went and a height stays
     * corrected, and the way back counts as errors in their observations.
     */
    Straightened straightened(LeastSquares given, Fit repaired, Weights all, Progress progress) {
        SystemLayout layout = given.layout();
        Estimate at = repaired.solution(progress);
        Map<SuspectedFault, Double> raised = new LinkedHashMap<>();
        for (Culprit height : heights.values()) {
            raised.put(
                    height.suspect(),
                    height.sizes()[0] + at.shared()[layout.shared().columns() + raised.size()]);
        }
        Solution solution = given.of(
                        raised.isEmpty()
                                ? layout
                                : SystemLayout.of(
                                        raised(layout.network(), raised),
                                        layout.tour(),
                                        layout.shared(),
                                        layout.unknowns().parameters(),
                                        layout.pairs()),
                        new Estimate(
                                at.sites(),
                                at.orientations(),
                                at.parameters(),
                                Arrays.copyOf(at.shared(), layout.shared().columns())))
                .settled()
                .solve(all);
        return new Straightened(solution, Residue.asGiven(solution, raised), repaired.sigma0(), repaired.dof());
    }

    private static HeightError unknown(Network network, SuspectedFault height) {
        return new HeightError(
                height.observations(),
                Arrays.stream(height.observations())
                        .map(index -> network.observations().get(index).from() == height.station() ? 0 : 1)
                        .toArray());
    }
}
