package org.geoadjust.core.internal.movement;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.solver.HalfSolution;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.Components;
import org.geoadjust.core.internal.system.Unknowns;

/**
 * The solution of a {@link JointNetwork}, from which every station's movement follows with no other factorisation.
 *
 * @param later per station, the number of its second position; its own for a stable mark
 */
record JointSolution(EpochPair epochs, int[] later, Solution solution, Site[] sites) {
    Comparison.Squares squares() {
        return new Comparison.Squares(solution.fit().vtpv(), solution.fit().dof());
    }

    /** From the earlier epoch where that observes it, else from the later, else as given. */
    Vec3 position(int station) {
        Vec3 second = Axes.pick(
                epochs.after().observed(station),
                sites[later[station]].position(),
                epochs.stations().get(station).position());
        return Axes.pick(epochs.before().observed(station), sites[station].position(), second);
    }

    /** Of a station that has two positions. */
    StationShift ofTwoPositions(int station) {
        Unknowns unknowns = solution.fit().layout().unknowns();
        int[] blocks = {unknowns.stationBlock(station), unknowns.stationBlock(later[station])};
        int firstSize = Integer.bitCount(unknowns.free(station));
        int n = firstSize + Integer.bitCount(unknowns.free(later[station]));
        double[] q = new double[n * n];
        solution.cofactors().among(blocks, q);
        int axes = epochs.common()[station];
        IntUnaryOperator one = axis -> unknowns.column(station, axis) - unknowns.start(blocks[0]);
        IntUnaryOperator two = axis -> firstSize + unknowns.column(later[station], axis) - unknowns.start(blocks[1]);
        double[] c = new double[9];
        for (int k = 0; k < 9; k++) {
            if (Axes.has(axes, k / 3) && Axes.has(axes, k % 3)) {
                int firstRow = n * one.applyAsInt(k / 3);
                int secondRow = n * two.applyAsInt(k / 3);
                int firstColumn = one.applyAsInt(k % 3);
                int secondColumn = two.applyAsInt(k % 3);
                c[k] = q[firstRow + firstColumn]
                        + q[secondRow + secondColumn]
                        - q[firstRow + secondColumn]
                        - q[secondRow + firstColumn];
            }
        }
        return new StationShift(axes, StationShift.between(sites[station], sites[later[station]]), symmetric(c));
    }

    private static Sym3 symmetric(double[] c) {
        return new Sym3(c[0], c[1], c[2], c[4], c[5], c[8]);
    }

    /** The later epoch's active rows at each stable mark. */
    Map<Integer, IntList> laterRowsOfMarks() {
        Components components = solution.fit().layout().components();
        Map<Integer, IntList> rows = new HashMap<>();
        for (int row = epochs.before().layout().components().count(); row < components.count(); row++) {
            Observation observation = components.observation(row);
            for (int end = 0; observation.active() && end < observation.ends(); end++) {
                int station = observation.station(end);
                if (station < epochs.common().length && !observation.repeats(end)) {
                    rows.computeIfAbsent(station, mark -> new IntList()).add(row);
                }
            }
        }
        return rows;
    }

    /**
     * Of a stable mark: the second position that it would take if it had one. With B the later epoch's derivatives by
     * the mark and h = AᵀPB, its normal equations are (BᵀPB − hᵀQh)·d = −BᵀPv.
     *
     * @param rows the later epoch's at this mark
     * @return nothing if a condition is among the rows, or the equations are singular
     */
    Optional<StationShift> ofStableMark(int mark, int[] rows) {
        Fit fit = solution.fit();
        Clusters clusters = fit.layout().clusters();
        if (!IntStream.of(rows).allMatch(clusters::isMeasured)) {
            return Optional.empty();
        }
        int axes = epochs.common()[mark];
        int[] columns = IntStream.of(rows)
                .map(clusters::of)
                .distinct()
                .flatMap(cluster -> IntStream.of(clusters.columns(cluster)))
                .sorted()
                .distinct()
                .toArray();
        int[] own = IntStream.range(0, 3)
                .map(axis -> Axes.has(axes, axis) ? fit.layout().unknowns().column(mark, axis) : -1)
                .toArray();
        double[][] h = new double[3][columns.length];
        double[] pull = new double[3];
        for (int row : rows) {
            int cluster = clusters.of(row);
            double[] weighted = new double[clusters.width(cluster)];
            fit.equations().weightedRow(fit.weightMatrix(), cluster, clusters.slot(row), weighted, 0);
            int at = clusters.partialsAt(cluster, clusters.slot(row));
            for (int axis = 0; axis < 3; axis++) {
                double partial =
                        own[axis] < 0 ? 0 : fit.equations().partials()[at + clusters.place(cluster, own[axis])];
                pull[axis] -= partial * fit.g()[row];
                for (int place = 0; partial != 0 && place < weighted.length; place++) {
                    h[axis][Arrays.binarySearch(columns, clusters.column(cluster, place))] += partial * weighted[place];
                }
            }
        }
        HalfSolution[] halves = new HalfSolution[3];
        double[] normals = new double[9];
        for (int b = 0; b < 3; b++) {
            if (own[b] >= 0) {
                halves[b] = solution.half(columns, h[b]);
                for (int a = 0; a <= b; a++) {
                    normals[3 * a + b] =
                            own[a] < 0 ? 0 : h[a][Arrays.binarySearch(columns, own[b])] - halves[a].dot(halves[b]);
                }
            }
        }
        return StationShift.solving(axes, symmetric(normals), new Vec3(pull[0], pull[1], pull[2]));
    }
}
