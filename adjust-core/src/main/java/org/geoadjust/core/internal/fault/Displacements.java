package org.geoadjust.core.internal.fault;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.system.Components;

/** What the observations would measure more, were a station elsewhere. */
public final class Displacements {
    /** The work grows with the cube of the conditions that hang together. A mark with more is not suspected. */
    private static final int MOST_CONDITIONS = 200;

    /** The share of b that x may leave unmet. */
    private static final double ROUNDING = 1e-6;

    /**
     * Conditions that hang together, and the stations that they drag.
     *
     * @param sizes what each row of C is divided by, so that it is in metres
     */
    private record Linkage(int[] rows, double[] sizes, int[] moved, DMatrixRMaj c, DMatrixRMaj inverse) {
        /** The least x with C·x = b, if there is one. */
        Optional<double[]> meeting(IntToDoubleFunction ofRow) {
            DMatrixRMaj b = new DMatrixRMaj(rows.length, 1);
            Arrays.setAll(b.data, k -> ofRow.applyAsDouble(rows[k]) / sizes[k]);
            DMatrixRMaj x = CommonOps_DDRM.mult(inverse, b, null);
            CommonOps_DDRM.multAdd(-1, c, x, b);
            return Doubles.largest(b.data) < ROUNDING ? Optional.of(x.data) : Optional.empty();
        }
    }

    /** By free station; empty where too many conditions hang together. */
    private final Map<Integer, Optional<Linkage>> linkages = new HashMap<>();

    private final Fit fit;
    private final Ends ends;

    public Displacements(Fit fit) {
        this.fit = fit;
        ends = new Ends(fit.layout().network());
    }

    /** The indices of the active observations that name a station, ascending. */
    public int[] at(int station) {
        return ends.at(station);
    }

    /** For a station that stood a metre further along an axis while some observations were made. */
    public Pattern of(int station, int axis, int[] spoilt) {
        Components components = fit.layout().components();
        Pattern pattern = new Pattern();
        for (int index : spoilt) {
            for (int row = components.first(index); row < components.first(index + 1); row++) {
                if (fit.weightMatrix().uses(row)) {
                    pattern.add(row, fit.equations().byMoveOf(row, station).get(axis));
                }
            }
        }
        return pattern;
    }

    /**
     * For a held mark that is a metre further along an axis; empty if conditions do not let it move that way.
     *
     * <p>A condition has no residual in which the move could show, and drags free stations along instead. So with b the
     * move's effect on all rows, C the conditions' rows of A, and any x with C·x = b in those rows, the move leaves the same
     * residuals as the errors b − A·x, which are zero in the conditions.
     */
    public Pattern ofMark(int mark, int axis) {
        Set<Integer> stations = new LinkedHashSet<>(List.of(mark));
        int[] conditions = conditions(stations);
        if (conditions.length == 0) {
            return of(mark, axis, ends.at(mark));
        }
        if (conditions.length > MOST_CONDITIONS) {
            return new Pattern();
        }
        Linkage linkage = linkage(conditions, stations);
        return linkage.meeting(row -> fit.equations().byMoveOf(row, mark).get(axis))
                .map(x -> dragging(mark, axis, linkage.moved(), x))
                .orElseGet(Pattern::new);
    }

    /**
     * For conditions whose held values are too large; empty if the others do not let them be. As for a mark, that leaves the
     * same residuals as the errors −A·x. Not for several threads.
     *
     * @param station a free one that they all name
     * @param errors by the index of each condition, which has one component
     */
    public Pattern ofConditions(int station, Map<Integer, Double> errors) {
        if (!linkages.containsKey(station)) {
            Set<Integer> stations = new LinkedHashSet<>(List.of(station));
            int[] conditions = conditions(stations);
            Optional<Linkage> found =
                    conditions.length > MOST_CONDITIONS ? Optional.empty() : Optional.of(linkage(conditions, stations));
            stations.forEach(each -> linkages.put(each, found));
        }
        Components components = fit.layout().components();
        return linkages.getOrDefault(station, Optional.empty())
                .flatMap(linkage -> linkage.meeting(row -> errors.getOrDefault(components.owner(row), 0.0))
                        .map(x -> dragging(-1, -1, linkage.moved(), x)))
                .orElseGet(Pattern::new);
    }

    private Linkage linkage(int[] conditions, Set<Integer> stations) {
        int[] moved = stations.stream().mapToInt(station -> station).toArray();
        double[] sizes = Arrays.stream(conditions)
                .mapToDouble(fit.equations()::sensitivity)
                .toArray();
        DMatrixRMaj c = new DMatrixRMaj(conditions.length, 3 * moved.length);
        for (int k = 0; k < conditions.length; k++) {
            for (int at = 0; at < moved.length; at++) {
                Vec3 partial = Axes.pick(
                        fit.layout().unknowns().free(moved[at]),
                        fit.equations().byMoveOf(conditions[k], moved[at]),
                        Vec3.ZERO);
                for (int own = 0; own < 3; own++) {
                    c.set(k, 3 * at + own, partial.get(own) / sizes[k]);
                }
            }
        }
        DMatrixRMaj inverse = new DMatrixRMaj(c.numCols, c.numRows);
        CommonOps_DDRM.pinv(c, inverse);
        return new Linkage(conditions, sizes, moved, c, inverse);
    }

    /** The rows of the conditions that reach some stations through free ones, which are added to those stations. */
    private int[] conditions(Set<Integer> stations) {
        Components components = fit.layout().components();
        Set<Integer> rows = new LinkedHashSet<>();
        Deque<Integer> open = new ArrayDeque<>(stations);
        while (!open.isEmpty() && rows.size() <= MOST_CONDITIONS) {
            for (int index : ends.at(open.remove())) {
                Observation row = fit.layout().network().observations().get(index);
                for (int end = 0; row.hold() && end < row.ends(); end++) {
                    IntStream.range(components.first(index), components.first(index + 1))
                            .forEach(rows::add);
                    int station = row.station(end);
                    if (fit.layout().unknowns().free(station) != Axes.NONE && stations.add(station)) {
                        open.add(station);
                    }
                }
            }
        }
        return rows.stream().mapToInt(row -> row).toArray();
    }

    /** @param mark −1 if none moves */
    private Pattern dragging(int mark, int axis, int[] moved, double[] x) {
        Map<Integer, Double> errors = new TreeMap<>();
        for (int k = 0; k < x.length; k++) {
            double size = (moved[k / 3] == mark && k % 3 == axis ? 1 : 0) - x[k];
            if (size != 0) {
                Pattern part = of(moved[k / 3], k % 3, ends.at(moved[k / 3]));
                for (int at = 0; at < part.size(); at++) {
                    errors.merge(part.row(at), size * part.error(at), Double::sum);
                }
            }
        }
        Pattern pattern = new Pattern();
        errors.forEach(pattern::add);
        return pattern;
    }
}
