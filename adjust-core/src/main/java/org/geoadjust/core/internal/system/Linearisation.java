package org.geoadjust.core.internal.system;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Equation;
import org.geoadjust.core.internal.model.Scene;
import org.geoadjust.core.internal.network.Observation;

/** The design matrix A and the misclosures l (observed minus computed) at one estimate. */
public final class Linearisation {
    /** In a cluster of this many columns, such as a SINEX solution, nearly all derivatives are zero. */
    private static final int WIDE = 48;

    /**
     * Observations and rows lie in the order of the input, far apart in memory. So those of so many clusters are fetched
     * first, by a loop that is short enough for the processor to wait for many at once.
     */
    private static final int RUN = 256;

    private final Equations equations;
    private final Clusters clusters;
    private final Estimate estimate;
    private final double[] partials;
    private final double[] misclosures;

    /** The shared errors that have been taken out of the misclosures. */
    private final double[] shared;

    /** Per wide cluster and slot, the places of the derivatives that are not zero; found when first needed. */
    private final Map<Integer, int[][]> filled;

    public Linearisation(Equations equations, Estimate estimate, Progress progress) {
        this.equations = equations;
        this.estimate = estimate;
        shared = estimate.shared();
        filled = new ConcurrentHashMap<>();
        clusters = equations.layout().clusters();
        partials = new double[clusters.partialsLength()];
        misclosures = new double[equations.layout().components().count()];
        int[] order = equations.layout().tour().observations();
        Parallel.ranges(order.length, progress, (from, to) -> {
            for (int start = from; start < to; start += RUN) {
                for (int index : active(order, start, Math.min(to, start + RUN))) {
                    linearise(index);
                }
            }
        });
    }

    private Linearisation(Linearisation same, double[] misclosures, double[] shared) {
        equations = same.equations;
        clusters = same.clusters;
        estimate = same.estimate;
        partials = same.partials;
        filled = same.filled;
        this.misclosures = misclosures;
        this.shared = shared;
    }

    /** The same A with another l. */
    public Linearisation withMisclosures(double[] others) {
        return new Linearisation(this, others, shared);
    }

    /** The same A with whole errors for l, of which no shared error has been taken out. */
    public Linearisation withErrors(double[] errors) {
        return new Linearisation(this, errors, new double[shared.length]);
    }

    /** The active ones among a stretch of a list of observations. */
    private int[] active(int[] order, int from, int to) {
        List<Observation> observations = layout().network().observations();
        int[] active = new int[to - from];
        int count = 0;
        for (int k = from; k < to; k++) {
            if (observations.get(order[k]).active()) {
                active[count++] = order[k];
            }
        }
        return Arrays.copyOf(active, count);
    }

    private void linearise(int index) {
        Components components = layout().components();
        Observation observation = layout().network().observations().get(index);
        Scene scene = Equations.scene(layout().network(), estimate.sites(), observation);
        for (int row = components.first(index); row < components.first(index + 1); row++) {
            Equation equation = equations.evaluate(estimate, scene, row);
            misclosures[row] = equations.misclosure(estimate, row, equation);
            for (int end = 0, ends = observation.ends(); end < ends; end++) {
                addMove(row, observation.station(end), equation.byEnd(end));
            }
            addOthers(index, row, scene, equation);
        }
    }

    /** The derivatives by the free coordinates of a station. */
    private void addMove(int row, int station, Vec3 byMove) {
        Unknowns unknowns = layout().unknowns();
        int free = unknowns.free(station);
        if (free != Axes.NONE) {
            int at = at(row, unknowns.start(unknowns.stationBlock(station)));
            if ((free & Axes.X) != 0) {
                partials[at++] += byMove.x();
            }
            if ((free & Axes.Y) != 0) {
                partials[at++] += byMove.y();
            }
            if ((free & Axes.Z) != 0) {
                partials[at] += byMove.z();
            }
        }
    }

    /** The derivatives by shared errors, the orientation and estimated effects. */
    private void addOthers(int index, int row, Scene scene, Equation equation) {
        Unknowns unknowns = layout().unknowns();
        if (layout().shared().entering(index) > 0) {
            layout().shared()
                    .partials(index, equation, (column, partial) -> add(row, unknowns.firstShared() + column, partial));
        }
        int set = unknowns.setOf(index);
        if (set >= 0) {
            add(row, unknowns.start(unknowns.setBlock(set)), -1);
        }
        for (int k : unknowns.parametersOf(index)) {
            add(row, unknowns.start(unknowns.parameterBlock(k)), equations.slope(estimate, scene, row, k));
        }
    }

    private void add(int row, int column, double partial) {
        partials[at(row, column)] += partial;
    }

    /** Where a derivative is kept. Two ends may name the same station, so derivatives add up. */
    private int at(int row, int column) {
        int cluster = clusters.of(row);
        return clusters.partialsAt(cluster, clusters.slot(row)) + clusters.place(cluster, column);
    }

    public SystemLayout layout() {
        return equations.layout();
    }

    public Estimate estimate() {
        return estimate;
    }

    /** l, with 0 in inactive rows; not to be changed. */
    public double[] misclosures() {
        return misclosures;
    }

    /** All clusters' derivatives, where {@link Clusters#partialsAt} puts them; not to be changed. */
    public double[] partials() {
        return partials;
    }

    /** The errors of the setups after a step, over all columns; the other columns have 0. */
    public double[] setupErrors(double[] step) {
        double[] errors = new double[step.length];
        int first = layout().unknowns().firstShared();
        for (int k = 0; k < shared.length; k++) {
            errors[first + k] = layout().shared().weight(k) > 0 ? shared[k] + step[first + k] : 0;
        }
        return errors;
    }

    /** uᵀΣ⁻¹u, the share of the setups' errors in the sum of squares after a step. */
    public double setupSquares(double[] step) {
        double sum = 0;
        int first = layout().unknowns().firstShared();
        for (int k = 0; k < shared.length; k++) {
            sum += layout().shared().weight(k) * Math.pow(shared[k] + step[first + k], 2);
        }
        return sum;
    }

    /** Adds −Σ⁻¹u after a step to the right side of the normal equations, which draws the setups' errors to zero. */
    public void addSetupPull(double[] step, double[] right) {
        int first = layout().unknowns().firstShared();
        for (int k = 0; k < shared.length; k++) {
            right[first + k] -= layout().shared().weight(k) * (shared[k] + step[first + k]);
        }
    }

    /** The variance that the shared errors of setups add to a row's own. */
    public double setupVariance(int row) {
        int cluster = clusters.of(row);
        double sum = 0;
        for (int place = 0;
                layout().shared().weighted() > 0 && cluster >= 0 && place < clusters.width(cluster);
                place++) {
            double weight = layout().setupWeight(clusters.column(cluster, place));
            sum += weight > 0
                    ? Math.pow(partials[clusters.partialsAt(cluster, clusters.slot(row)) + place], 2) / weight
                    : 0;
        }
        return sum;
    }

    /** How much a row changes for a metre's move of its stations, held ones included. */
    public double sensitivity(int row) {
        Equation equation = equations.evaluate(estimate, equations.scene(estimate, row), row);
        return equation.byFrom().length()
                + equation.byTo().length()
                + equation.byThird().length()
                + equation.byFourth().length();
    }

    /** How a row changes when one of its stations moves east, north and up, whether it is held or not. */
    public Vec3 byMoveOf(int row, int station) {
        Equation equation = equations.evaluate(estimate, equations.scene(estimate, row), row);
        Observation observation = layout().components().observation(row);
        Vec3 sum = Vec3.ZERO;
        for (int end = 0; end < observation.ends(); end++) {
            sum = observation.station(end) == station ? sum.plus(equation.byEnd(end)) : sum;
        }
        return sum;
    }

    /** A times a vector over the columns. */
    public double[] times(double[] vector) {
        double[] product = new double[misclosures.length];
        Parallel.ranges(clusters.count(), Parallel.QUICK_CHUNK, Progress.NONE, (from, to) -> {
            for (int cluster = from; cluster < to; cluster++) {
                for (int slot = 0; slot < clusters.size(cluster); slot++) {
                    product[clusters.row(cluster, slot)] = clusters.dot(partials, cluster, slot, vector);
                }
            }
        });
        return product;
    }

    /** Aᵀ times a vector over the rows. */
    public double[] transposedTimes(double[] vector) {
        double[] product = new double[layout().unknowns().columns()];
        for (int cluster = 0; cluster < clusters.count(); cluster++) {
            for (int slot = 0; slot < clusters.size(cluster); slot++) {
                double value = vector[clusters.row(cluster, slot)];
                if (value != 0) {
                    clusters.addRow(partials, cluster, slot, value, product);
                }
            }
        }
        return product;
    }

    /** What a step leaves of the misclosure in one row of a cluster. */
    public double left(int cluster, int slot, double[] step) {
        return misclosures[clusters.row(cluster, slot)] - clusters.dot(partials, cluster, slot, step);
    }

    /** AᵀP(l − A·step), the right side of the normal equations after a step, in one pass. */
    public double[] pull(WeightMatrix weights, double[] step) {
        double[] pull = new double[layout().unknowns().columns()];
        ClusterBuffer buffer = new ClusterBuffer();
        ClusterBuffer fetched = new ClusterBuffer();
        for (int from = 0; from < clusters.measured(); from += RUN) {
            int to = Math.min(clusters.measured(), from + RUN);
            double[] own = clusters.gather(misclosures, from, to, fetched);
            for (int cluster = from, at = 0; cluster < to; at += clusters.size(cluster++)) {
                if (clusters.size(cluster) == 1) {
                    double left = own[at] - clusters.dot(partials, cluster, 0, step);
                    clusters.addRow(partials, cluster, 0, weights.get(cluster, 0, 0) * left, pull);
                } else {
                    addPull(weights, cluster, allLeft(cluster, own, at, step, buffer), pull);
                }
            }
        }
        return pull;
    }

    /** What a step leaves of a cluster's misclosures, which begin at a place in an array. */
    private double[] allLeft(int cluster, double[] own, int at, double[] step, ClusterBuffer buffer) {
        double[] left = buffer.of(clusters.size(cluster));
        for (int slot = 0; slot < clusters.size(cluster); slot++) {
            left[slot] = own[at + slot] - clusters.dot(partials, cluster, slot, step);
        }
        return left;
    }

    /** AᵀP times errors over the rows, at the cost of the clusters that have any. */
    public double[] pullOf(WeightMatrix weights, double[] errors) {
        BitSet erring = new BitSet();
        for (int row = 0; row < errors.length; row++) {
            if (errors[row] != 0 && clusters.isMeasured(row)) {
                erring.set(clusters.of(row));
            }
        }
        double[] pull = new double[layout().unknowns().columns()];
        ClusterBuffer buffer = new ClusterBuffer();
        for (int cluster = erring.nextSetBit(0); cluster >= 0; cluster = erring.nextSetBit(cluster + 1)) {
            double[] own = buffer.of(clusters.size(cluster));
            for (int slot = 0; slot < clusters.size(cluster); slot++) {
                own[slot] = errors[clusters.row(cluster, slot)];
            }
            addPull(weights, cluster, own, pull);
        }
        return pull;
    }

    /** Adds AᵀP times an error in one row to a vector over the columns. */
    public void addPullOf(WeightMatrix weights, int row, double error, double[] pull) {
        if (clusters.isMeasured(row)) {
            int cluster = clusters.of(row);
            double[] weighted = new double[clusters.width(cluster)];
            weightedRow(weights, cluster, clusters.slot(row), weighted, 0);
            for (int place = 0; place < weighted.length; place++) {
                pull[clusters.column(cluster, place)] += error * weighted[place];
            }
        }
    }

    private void addPull(WeightMatrix weights, int cluster, double[] bySlot, double[] pull) {
        for (int slot = 0; slot < clusters.size(cluster); slot++) {
            clusters.addRow(partials, cluster, slot, weights.dot(cluster, slot, bySlot), pull);
        }
    }

    /** xᵀAᵀPAx, by which the measurements resist a displacement x. */
    public double resistance(WeightMatrix weights, double[] displacement) {
        double sum = 0;
        ClusterBuffer buffer = new ClusterBuffer();
        for (int cluster = 0; cluster < clusters.measured(); cluster++) {
            sum += resistance(weights, cluster, displacement, buffer.of(clusters.size(cluster)));
        }
        return sum;
    }

    private double resistance(WeightMatrix weights, int cluster, double[] displacement, double[] change) {
        int m = clusters.size(cluster);
        for (int slot = 0; slot < m; slot++) {
            change[slot] = clusters.dot(partials, cluster, slot, displacement);
        }
        double sum = 0;
        for (int slot = 0; slot < m; slot++) {
            sum += change[slot] * weights.dot(cluster, slot, change);
        }
        return sum;
    }

    /** Writes one row of P·A, over the columns of its cluster. */
    public void weightedRow(WeightMatrix weights, int cluster, int slot, double[] out, int at) {
        int n = clusters.width(cluster);
        Arrays.fill(out, at, at + n, 0);
        int[][] places = n < WIDE ? null : filled.computeIfAbsent(cluster, this::filledPlaces);
        for (int other = 0; other < clusters.size(cluster); other++) {
            double weight = weights.get(cluster, slot, other);
            if (weight == 0) {
                continue;
            }
            int start = clusters.partialsAt(cluster, other);
            if (places == null) {
                Doubles.add(out, at, weight, partials, start, n);
            } else {
                for (int place : places[other]) {
                    out[at + place] += weight * partials[start + place];
                }
            }
        }
    }

    private int[][] filledPlaces(int cluster) {
        int[][] places = new int[clusters.size(cluster)][];
        for (int slot = 0; slot < places.length; slot++) {
            int start = clusters.partialsAt(cluster, slot);
            places[slot] = IntStream.range(0, clusters.width(cluster))
                    .filter(place -> partials[start + place] != 0)
                    .toArray();
        }
        return places;
    }
}
