package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.Setups;
import org.geoadjust.core.internal.system.SystemLayout;
import org.geoadjust.core.internal.system.WeightMatrix;

/** Lists the faults that spoil several observations: heights of antennas, instruments and targets, and held marks. */
final class SharedSuspects {
    /** A row feels a height if it has this share of the weight of the row that feels it most. */
    private static final double FELT = 0.01;

    /** A mark's rows do not show an axis that has less than this share of the weight of its best. */
    static final double UNSEEN = 1e-8;

    private final Fit fit;
    private final SystemLayout layout;
    private final List<Observation> observations;
    private final Displacements displacements;
    private final int firstId;
    private final List<SuspectedFault> found = new ArrayList<>();

    private SharedSuspects(Fit fit, int firstId) {
        this.fit = fit;
        this.firstId = firstId;
        layout = fit.layout();
        displacements = new Displacements(fit);
        observations = layout.network().observations();
    }

    /** @param marks whether held marks are among them */
    static List<SuspectedFault> of(Fit fit, int firstId, boolean marks) {
        SharedSuspects all = new SharedSuspects(fit, firstId);
        all.addAntennas();
        all.addSights();
        if (marks) {
            all.addMarks();
        }
        return all.found;
    }

    private void addAntennas() {
        Setups setups = layout.setups();
        Site[] sites = fit.equations().estimate().sites();
        for (int setup = 0; setup < setups.count(); setup++) {
            int[] baselines = new int[setups.baselines(setup)];
            if (baselines.length > 1) {
                Vec3 up = sites[setups.station(setup)].horizon().up();
                Pattern pattern = new Pattern();
                for (int k = 0; k < baselines.length; k++) {
                    baselines[k] = setups.baseline(setup, k);
                    for (int axis = 0; axis < 3; axis++) {
                        int row = layout.components().row(baselines[k], axis);
                        if (row >= 0 && fit.weightMatrix().uses(row)) {
                            pattern.add(row, setups.sign(setup, k) * up.get(axis));
                        }
                    }
                }
                addHeight(FaultKind.ANTENNA_HEIGHT, setups.station(setup), baselines, pattern, 3 * baselines.length);
            }
        }
    }

    /** The height of an instrument with one target is that of the target, and that of a target with one reading is a blunder. */
    private void addSights() {
        int[] standpoints = new int[observations.size()];
        Arrays.setAll(standpoints, index -> {
            Observation row = observations.get(index);
            return Clusters.isMeasurement(row) && FaultCatalogue.needsHeights(row) ? row.from() : -1;
        });
        Buckets byStation = new Buckets(standpoints, layout.network().stations().size());
        for (int station = 0; station < byStation.count(); station++) {
            for (int[] setup : split(byStation.members(station), Observation::session)) {
                List<int[]> sights = split(setup, Observation::to);
                if (sights.size() > 1) {
                    addSighted(FaultKind.INSTRUMENT_HEIGHT, station, setup);
                }
                for (int[] sight : sights) {
                    if (sight.length > 1) {
                        addSighted(
                                FaultKind.TARGET_HEIGHT,
                                observations.get(sight[0]).to(),
                                sight);
                    }
                }
            }
        }
    }

    private List<int[]> split(int[] indices, Function<Observation, Object> key) {
        if (indices.length < 2) {
            return List.of();
        }
        Map<Object, IntList> groups = new LinkedHashMap<>();
        for (int index : indices) {
            groups.computeIfAbsent(key.apply(observations.get(index)), each -> new IntList())
                    .add(index);
        }
        return groups.values().stream().map(IntList::toArray).toList();
    }

    private void addSighted(FaultKind kind, int station, int[] spoilt) {
        Pattern pattern = displacements.of(station, 2, spoilt);
        addHeight(kind, station, spoilt, pattern, felt(pattern, fit.weightMatrix(), FELT).length);
    }

    /** The rows that have some share of the weight of the one that feels a pattern most. */
    static int[] felt(Pattern pattern, WeightMatrix weights, double share) {
        double most = 0;
        for (int k = 0; k < pattern.size(); k++) {
            most = Math.max(most, pattern.weight(k, weights));
        }
        IntList rows = new IntList();
        for (int k = 0; k < pattern.size(); k++) {
            if (pattern.weight(k, weights) >= share * most) {
                rows.add(pattern.row(k));
            }
        }
        return rows.toArray();
    }

    private void addHeight(FaultKind kind, int station, int[] spoilt, Pattern pattern, int rows) {
        double weight = pattern.weighted(pattern, fit.weightMatrix(), layout.clusters());
        if (weight > 0) {
            found.add(new SuspectedFault(
                    firstId + found.size(),
                    kind,
                    station,
                    observations.get(spoilt[0]).session(),
                    spoilt,
                    new int[] {2},
                    List.of(pattern),
                    new double[] {Math.sqrt(rows / weight)}));
        }
    }

    static boolean hasVector(int[] indices, List<Observation> observations) {
        return Arrays.stream(indices).anyMatch(index -> observations.get(index).role() == Role.VECTOR);
    }

    /** A mark's height may be wrong alone. So may its position, unless vectors see the mark whole. */
    private void addMarks() {

        for (int station : MarkMoves.marks(layout)) {
            int held = MarkMoves.held(layout, station);
            int[] spoilt = displacements.at(station);
            Pattern[] patterns = new Pattern[3];
            for (int axis = 0; axis < 3; axis++) {
                patterns[axis] = Axes.has(held, axis) ? displacements.ofMark(station, axis) : new Pattern();
            }
            addMark(station, held, spoilt, patterns);
            if ((held & Axes.XY) != Axes.NONE && (held & Axes.Z) != Axes.NONE) {
                if (!hasVector(spoilt, observations)) {
                    addMark(station, held & Axes.XY, spoilt, patterns);
                }
                addMark(station, Axes.Z, spoilt, patterns);
            }
        }
    }

    /** Gram-Schmidt in the metric P, the best axis first, scales the columns so that BᵀPB is the number of rows times I. */
    private void addMark(int station, int held, int[] spoilt, Pattern[] all) {
        double[][] product = new double[3][3];
        for (int k = 0; k < 9; k++) {
            product[k / 3][k % 3] = all[k / 3].weighted(all[k % 3], fit.weightMatrix(), layout.clusters());
        }
        int[] order = IntStream.range(0, 3)
                .filter(axis -> Axes.has(held, axis))
                .boxed()
                .sorted(Comparator.comparingDouble(axis -> -product[axis][axis]))
                .mapToInt(axis -> axis)
                .toArray();
        IntList axes = new IntList();
        List<double[]> basis = new ArrayList<>();
        for (int axis : order) {
            double[] column = new double[3];
            column[axis] = 1;
            for (double[] earlier : basis) {
                Doubles.add(column, -Doubles.dot(earlier, product[axis]), earlier);
            }
            double left = Doubles.dot(column, product[axis]);
            if (left > UNSEEN * product[order[0]][order[0]]) {
                Doubles.scale(column, 1 / Math.sqrt(left));
                basis.add(column);
                axes.add(axis);
            }
        }
        int q = axes.size();
        if (q > 0) {
            List<Pattern> patterns = axes.stream().mapToObj(axis -> all[axis]).toList();
            double rows = patterns.stream()
                    .flatMapToInt(pattern -> IntStream.range(0, pattern.size()).map(pattern::row))
                    .distinct()
                    .count();
            double[] spread = new double[q * q];
            Arrays.setAll(spread, k -> Math.sqrt(rows) * basis.get(k / q)[axes.get(k % q)]);
            found.add(new SuspectedFault(
                    firstId + found.size(),
                    FaultKind.HELD_MARK,
                    station,
                    "",
                    spoilt,
                    axes.toArray(),
                    patterns,
                    spread));
        }
    }
}
