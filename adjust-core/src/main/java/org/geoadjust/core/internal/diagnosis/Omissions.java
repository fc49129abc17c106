package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.DirectionSet;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.system.Clusters;

/**
 * A gross fault bends a solution so far that its linearised tests blame good observations, or it keeps the adjustment
 * from converging. This finds the true shape by leaving suspects out in turn until the rest fits. Linearised at that
 * shape, the whole network shows the fault as it is.
 *
 * @param located the ids of observations that are known to be grossly wrong, which are left out first
 */
record Omissions(Network network, Settings settings, Set<String> located, Retrials retrials) {
    private static final int MOST_TRIALS = 40;

    /** The trials together adjust no more observations than this. */
    private static final int BUDGET = 20_000;

    /** The observations of one sight or one set of directions, or else the coordinates of one mark. */
    private record Suspect(IntList observations, int mark, double suspicion) {}

    boolean areAffordable() {
        return network.observations().size() <= BUDGET || !located.isEmpty();
    }

    /** @param positions those at which the misclosures point to the suspects */
    Optional<Evidence> evidence(List<Vec3> positions) {
        int affordable = Math.max(
                1, Math.min(MOST_TRIALS, BUDGET / network.observations().size()));
        Fit best = null;
        for (Suspect suspect : suspects(positions, affordable)) {
            Fit fit = retrials.solve(without(suspect), settings)
                    .map(solved -> solved.solution().fit())
                    .filter(each -> each.sigma0() < Retrials.PLAUSIBLE_SIGMA0)
                    .orElse(null);
            if (fit != null && (best == null || fit.sigma0() < best.sigma0())) {
                best = fit;
                if (fit.sigma0() < Retrials.GOOD_SIGMA0) {
                    break;
                }
            }
        }
        return Optional.ofNullable(best)
                .map(fit -> Arrays.stream(fit.solution(retrials.progress()).sites())
                        .map(Site::position)
                        .toList())
                .flatMap(shape -> retrials.lineariseAt(shape, network, settings))
                .map(solved -> Evidence.ofMisclosures(solved, retrials.progress()));
    }

    private Network without(Suspect suspect) {
        if (suspect.mark() >= 0) {
            List<Station> stations = new ArrayList<>(network.stations());
            stations.set(suspect.mark(), stations.get(suspect.mark()).freed().withPosition(Vec3.UNKNOWN));
            return network.withStations(stations);
        }
        List<Observation> rows = new ArrayList<>(network.observations());
        suspect.observations().stream()
                .forEach(index -> rows.set(index, rows.get(index).deactivated()));
        return network.withObservations(rows);
    }

    /** A wrong sight that placed a station has no misclosure itself, so the misfit around its ends counts too. */
    private List<Suspect> suspects(List<Vec3> positions, int most) {
        List<Observation> all = network.observations();
        int[] measured = IntStream.range(0, all.size())
                .filter(index ->
                        Clusters.isMeasurement(all.get(index)) && all.get(index).type() != ObservationType.CONTROL)
                .toArray();
        List<Observation> rows = Arrays.stream(measured).mapToObj(all::get).toList();
        double[] badness = retrials.badness(retrials.at(positions, network, settings), rows);
        double[] around = around(rows, badness);
        Map<List<Object>, IntList> parts = new LinkedHashMap<>();
        for (int k = 0; k < rows.size(); k++) {
            Observation row = rows.get(k);
            parts.computeIfAbsent(List.of(row.from(), row.to(), row.third(), row.session()), key -> new IntList())
                    .add(k);
            if (row.role() == Role.CIRCLE_READING) {
                parts.computeIfAbsent(List.of(DirectionSet.of(row)), key -> new IntList())
                        .add(k);
            }
        }
        List<Suspect> suspects = new ArrayList<>();
        if (!located.isEmpty()) {
            IntList known = new IntList();
            Arrays.stream(measured)
                    .filter(index -> located.contains(all.get(index).id()))
                    .forEach(known::add);
            suspects.add(new Suspect(known, -1, Double.POSITIVE_INFINITY));
        }
        for (IntList part : parts.values()) {
            IntList observations = new IntList();
            part.stream().forEach(k -> observations.add(measured[k]));
            Observation first = rows.get(part.get(0));
            double own = part.stream().mapToDouble(k -> badness[k]).max().orElse(0);
            suspects.add(new Suspect(
                    observations, -1, own + around[first.from()] + around[first.station(first.ends() - 1)]));
        }
        IntStream.range(0, around.length)
                .filter(station -> network.stations().get(station).controlled() != Axes.NONE && around[station] > 0)
                .forEach(mark -> suspects.add(new Suspect(new IntList(), mark, 3 * around[mark])));
        return suspects.stream()
                .sorted(Comparator.comparingDouble(suspect -> -suspect.suspicion()))
                .limit(most)
                .toList();
    }

    /** The mean badness of the observations of each station. */
    private double[] around(List<Observation> rows, double[] badness) {
        double[] sums = new double[network.stations().size()];
        int[] counts = new int[sums.length];
        for (int k = 0; k < rows.size(); k++) {
            for (int end = 0; end < rows.get(k).ends(); end++) {
                sums[rows.get(k).station(end)] += badness[k];
                counts[rows.get(k).station(end)]++;
            }
        }
        Arrays.setAll(sums, station -> sums[station] / Math.max(1, counts[station]));
        return sums;
    }
}
