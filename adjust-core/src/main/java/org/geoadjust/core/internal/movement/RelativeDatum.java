package org.geoadjust.core.internal.movement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.datum.Constraints;
import org.geoadjust.core.internal.datum.NetworkDatum;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.system.Unknowns;

/**
 * The ways in which one free epoch can move against the other: the datum freedoms of both, in the components that both
 * observe. A set of marks ties the epochs if it stops them all.
 *
 * <p>The freedoms are taken halfway between a station's two positions. There a turn of any size is exactly linear, as
 * in the Cayley transform, so a large movement that has turned one free solution does no harm.
 */
final class RelativeDatum {
    /** Each disconnected part has freedoms of its own, and the work grows with the square of their number. */
    private static final int MOST_FREEDOMS = 400;

    /** A lever shorter than the root of this share of the network does not stop a turn. */
    private static final double LEAST_PIVOT = 1e-11;

    private final EpochPair epochs;

    /** Orthonormal, each with east, north and up for every station. */
    private final List<double[]> basis = new ArrayList<>();

    RelativeDatum(EpochPair epochs) {
        this.epochs = epochs;
        List<double[]> left = new ArrayList<>();
        addFreedoms(epochs.before(), 0.5, left);
        addFreedoms(epochs.after(), -0.5, left);
        double tolerance = tolerance();
        while (true) {
            left.removeIf(motion -> Doubles.largest(motion) <= tolerance);
            if (left.isEmpty()) {
                return;
            }
            double[] next = Collections.max(left, Comparator.comparingDouble(motion -> Doubles.dot(motion, motion)));
            double[] unit = next.clone();
            Doubles.scale(unit, 1 / Math.sqrt(Doubles.dot(unit, unit)));
            basis.add(unit);
            left.forEach(motion -> Doubles.add(motion, -Doubles.dot(motion, unit), unit));
        }
    }

    /** @param share of the difference between the epochs, which takes this one's stations halfway */
    private void addFreedoms(SolvedEpoch epoch, double share, List<double[]> motions) {
        Site[] halfway = epoch.sites().clone();
        for (int station : epochs.compared()) {
            Vec3 move = Axes.pick(
                    epochs.common()[station], epochs.difference(station).times(share), Vec3.ZERO);
            halfway[station] = epoch.layout().network().surface().moved(halfway[station], move);
        }
        NetworkDatum datum = epoch.kept().prepared().datum();
        if (datum.defect() > MOST_FREEDOMS) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "An epoch falls into " + datum.parts().size() + " parts that no observation joins, with a datum"
                            + " defect of " + datum.defect() + "; the limit is " + MOST_FREEDOMS
                            + ". Compare the parts in separate jobs.");
        }
        Unknowns unknowns = epoch.layout().unknowns();
        for (Constraints group : datum.at(halfway)) {
            for (double[] freedom : group.motions()) {
                double[] overColumns = new double[unknowns.columns()];
                for (int k = 0; k < freedom.length; k++) {
                    overColumns[group.columns()[k]] = freedom[k];
                }
                double[] motion = new double[3 * epochs.common().length];
                Arrays.setAll(
                        motion,
                        k -> Axes.has(epochs.common()[k / 3], k % 3) ? overColumns[unknowns.column(k / 3, k % 3)] : 0);
                motions.add(motion);
            }
        }
    }

    /**
     * A freedom moves its part by about a metre. On the ellipsoid, the same freedom differs between two epochs by up to
     * the angle between the plumb lines of the network, since vectors move as a rigid body and sights along the surface.
     */
    private double tolerance() {
        double extent = 0;
        if (epochs.before().layout().network().surface() instanceof Surface.Curved) {
            Vec3 first = null;
            for (SolvedEpoch epoch : List.of(epochs.before(), epochs.after())) {
                for (int station = 0; station < epochs.common().length; station++) {
                    if ((epoch.observed(station) & Axes.XY) != 0) {
                        Vec3 place = epoch.sites()[station].cartesian();
                        first = first == null ? place : first;
                        extent = Math.max(extent, place.minus(first).length());
                    }
                }
            }
        }
        return Math.min(0.1, 1e-6 + 4 * extent / Surface.MEAN_RADIUS);
    }

    int freedoms() {
        return basis.size();
    }

    double motion(int freedom, int station, int axis) {
        return basis.get(freedom)[3 * station + axis];
    }

    /** The degrees of freedom of the congruence test of marks that tie the epochs. */
    int spare(int[] marks) {
        return IntStream.of(marks).map(epochs::components).sum() - freedoms();
    }

    Hold hold(int... marks) {
        Hold hold = new Hold();
        IntStream.of(marks).forEach(hold::add);
        return hold;
    }

    /** How firmly a set of marks holds the freedoms: the Gram matrix of their motions at those marks. */
    final class Hold {
        private final double[] gram = new double[freedoms() * freedoms()];

        void add(int station) {
            change(gram, station, 1);
        }

        void remove(int station) {
            change(gram, station, -1);
        }

        private void change(double[] matrix, int station, double sign) {
            int n = freedoms();
            for (int a = 0; a < n; a++) {
                for (int axis = 0; axis < 3; axis++) {
                    double factor = sign * motion(a, station, axis);
                    for (int b = 0; factor != 0 && b < n; b++) {
                        matrix[a * n + b] += factor * motion(b, station, axis);
                    }
                }
            }
        }

        boolean ties() {
            return loose() == 0;
        }

        boolean tiesWithout(int station) {
            double[] less = gram.clone();
            change(less, station, -1);
            return deficiency(less) == 0;
        }

        /** How many freedoms are left. */
        int loose() {
            return deficiency(gram.clone());
        }

        /** By elimination with the largest pivot first, which overwrites the matrix. */
        private int deficiency(double[] matrix) {
            int n = freedoms();
            double scale = 0;
            for (int a = 0; a < n; a++) {
                scale = Math.max(scale, gram[a * n + a]);
            }
            for (int rank = 0; rank < n; rank++) {
                int best = 0;
                for (int a = 1; a < n; a++) {
                    best = matrix[a * n + a] > matrix[best * n + best] ? a : best;
                }
                double[] pivot = Arrays.copyOfRange(matrix, best * n, best * n + n);
                // The floor is for a set from which all marks have been removed, where only rounding is left.
                if (pivot[best] <= Math.max(1e-15, LEAST_PIVOT * scale)) {
                    return n - rank;
                }
                for (int a = 0; a < n; a++) {
                    Doubles.add(matrix, a * n, -pivot[a] / pivot[best], pivot, 0, n);
                }
            }
            return 0;
        }
    }
}
