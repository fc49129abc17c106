package org.geoadjust.core.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.ObservationResult;
import org.geoadjust.core.internal.result.ResidualResult;
import org.geoadjust.core.internal.result.SetupResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.Setups;

/**
 * An observation or a setup that is not checked well enough.
 *
 * @param observation the observation itself, or one of the setup's baselines; by index
 * @param stations where a new observation might check it
 * @param errors the ways in which it can be wrong and be missed; each needs a check
 */
record Gap(String name, boolean unchecked, int observation, int[] stations, List<Gap.Fault> errors) {

    /**
     * An error e of unit weight, eᵀPe = 1, as the sparse vector AᵀPe that pulls on the unknowns.
     *
     * @param lacking how much more redundancy it needs
     */
    record Fault(int[] columns, double[] pull, double lacking) {
        static Fault of(Fit fit, int[] rows, double[] sizes, double lacking) {
            Clusters clusters = fit.layout().clusters();
            Map<Integer, Double> pull = new TreeMap<>();
            Map<Integer, IntList> byCluster = new TreeMap<>();
            for (int i = 0; i < rows.length; i++) {
                int cluster = clusters.of(rows[i]);
                byCluster.computeIfAbsent(cluster, key -> new IntList()).add(i);
                double[] weighted = new double[clusters.width(cluster)];
                fit.equations().weightedRow(fit.weightMatrix(), cluster, clusters.slot(rows[i]), weighted, 0);
                for (int place = 0; place < weighted.length; place++) {
                    pull.merge(clusters.column(cluster, place), sizes[i] * weighted[place], Double::sum);
                }
            }
            double weight = 0;
            for (Map.Entry<Integer, IntList> cluster : byCluster.entrySet()) {
                int[] members = cluster.getValue().toArray();
                for (int i : members) {
                    for (int j : members) {
                        weight += sizes[i]
                                * sizes[j]
                                * fit.weightMatrix()
                                        .get(cluster.getKey(), clusters.slot(rows[i]), clusters.slot(rows[j]));
                    }
                }
            }
            double scale = 1 / Math.sqrt(weight);
            return new Fault(
                    pull.keySet().stream().mapToInt(column -> column).toArray(),
                    pull.values().stream().mapToDouble(value -> value * scale).toArray(),
                    lacking);
        }

        double dot(double[] vector) {
            double sum = 0;
            for (int k = 0; k < columns.length; k++) {
                sum += pull[k] * vector[columns[k]];
            }
            return sum;
        }
    }

    /** @param wanted the redundancy to reach; 0 if any check will do */
    static List<Gap> all(Adjustment design, Fit fit, double wanted) {
        List<Gap> gaps = new ArrayList<>();
        for (int index = 0; index < design.observations().size(); index++) {
            ObservationResult result = design.observations().get(index);
            if (isGap(result.status(), wanted)) {
                gaps.add(ofObservation(design, fit, index, result, wanted));
            }
        }
        for (int setup = 0; setup < design.setups().size(); setup++) {
            SetupResult result = design.setups().get(setup);
            if (isGap(result.status(), wanted)) {
                gaps.add(ofSetup(fit, setup, result, wanted));
            }
        }
        return gaps;
    }

    private static boolean isGap(Status status, double wanted) {
        return status == Status.NO_CHECK || (status == Status.WEAK && wanted > 0);
    }

    private static Gap ofObservation(Adjustment design, Fit fit, int index, ObservationResult result, double wanted) {
        List<Fault> errors = new ArrayList<>();
        for (int row = result.firstResidual(); row < result.firstResidual() + result.components(); row++) {
            ResidualResult component = design.residuals().get(row);
            if (isGap(component.status(), wanted)) {
                errors.add(Fault.of(fit, new int[] {row}, new double[] {1}, wanted - component.r()));
            }
        }
        Observation observation = result.observation();
        int[] stations =
                IntStream.range(0, observation.ends()).map(observation::station).toArray();
        return new Gap("observation " + observation.id(), result.status() == Status.NO_CHECK, index, stations, errors);
    }

    private static Gap ofSetup(Fit fit, int setup, SetupResult result, double wanted) {
        Setups setups = fit.layout().setups();
        Network network = fit.layout().network();
        boolean unchecked = result.status() == Status.NO_CHECK;
        int[] rows = setups.rows(setup, fit.layout().components());
        Horizon horizon = fit.equations().estimate().sites()[result.station()].horizon();
        List<Fault> errors = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            double[] sizes = new double[rows.length];
            for (int k = 0; k < rows.length; k++) {
                sizes[k] = setups.response(setup, k, horizon).get(axis);
            }
            double lacking = wanted - result.sensitivity().get(axis);
            if (unchecked || lacking > 0) {
                errors.add(Fault.of(fit, rows, sizes, lacking));
            }
        }
        Observation first = network.observations().get(setups.baseline(setup, 0));
        int[] stations =
                setups.baselines(setup) == 1 ? new int[] {first.from(), first.to()} : new int[] {result.station()};
        String name = "setup " + network.stations().get(result.station()).id() + "/" + result.session();
        return new Gap(name, unchecked, setups.baseline(setup, 0), stations, errors);
    }
}
