package org.geoadjust.core.internal.lsq;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.datum.CommonMotion;
import org.geoadjust.core.internal.datum.Constraints;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.solver.Factor;
import org.geoadjust.core.internal.solver.HalfSolution;
import org.geoadjust.core.internal.system.Unknowns;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Fit} with the factor that gave it, from which its precision and reliability follow on demand. The factor
 * is overwritten by the next solution of the same {@link LeastSquares}; what was got from it before then stays valid.
 */
public final class Solution {
    /** The redundancy numbers must sum to the degrees of freedom within this, plus rounding that grows with size. */
    private static final double REDUNDANCY_SLACK = 0.01;

    private final Fit fit;
    private final Factorisation factorisation;
    private final Border border;
    private final Progress progress;
    private volatile boolean expired;
    private @Nullable Cofactors cofactors;
    private @Nullable Reliability reliability;

    Solution(Fit fit, Factorisation factorisation, Border border, Progress progress) {
        this.fit = fit;
        this.factorisation = factorisation;
        this.border = border;
        this.progress = progress;
    }

    void expire() {
        expired = true;
    }

    Factor factor() {
        if (expired) {
            throw new IllegalStateException("a later solution has replaced this factor");
        }
        return factorisation.factor();
    }

    Border border() {
        return border;
    }

    public Fit fit() {
        return fit;
    }

    public Cofactors cofactors() {
        if (cofactors == null) {

            cofactors = new Cofactors(fit.layout(), factor().invert(progress), border);
        }
        return cofactors;
    }

    public Reliability reliability() {
        if (reliability == null) {
            Cofactors q = cofactors();
            progress.enter(Progress.Stage.STATISTICS);
            reliability = new Reliability(fit, q, progress);
            if (!(Math.abs(reliability.redundancy() - fit.dof()) <= REDUNDANCY_SLACK + 1e-7 * fit.used())) {
                throw illConditioned(leastCertain(q));
            }
            reliability.clear(UncheckedRows.hiddenByRounding(this, reliability));
        }
        return reliability;
    }

    static GeoAdjustException illConditioned() {
        return illConditioned(List.of());
    }

    /** The station with the largest cofactor. That holds as a rank even where the figure has lost digits. */
    private List<String> leastCertain(Cofactors q) {
        Unknowns unknowns = fit.layout().unknowns();
        Network network = fit.layout().network();
        ToDoubleFunction<Integer> cofactor = station -> IntStream.range(0, 3)
                .filter(axis -> Axes.has(unknowns.free(station), axis))
                .mapToDouble(axis -> Math.abs(q.diagonal(unknowns.column(station, axis))))
                .sum();
        return IntStream.range(0, network.stations().size())
                .boxed()
                .max(Comparator.comparingDouble(cofactor))
                .map(station -> List.of(network.stations().get(station).id()))
                .orElse(List.of());
    }

    /** @param leastCertain the station to name, or none */
    static GeoAdjustException illConditioned(List<String> leastCertain) {
        return new GeoAdjustException(
                GeoAdjustException.Kind.UNSOLVABLE,
                List.of(Problem.atStations(
                        "error",
                        "The network is too ill-conditioned for its figures to be trusted: its sigmas differ by a factor of"
                                + " millions, or a part of it is barely determined, like the end of an open traverse of over a thousand legs."
                                + (leastCertain.isEmpty()
                                        ? ""
                                        : " The least certain station is " + leastCertain.get(0) + ".")
                                + " Tie such a part to control at its far end. An open traverse may also do without its shortest side"
                                + " shots (active = 0), which cost the most digits, or be adjusted in sections,"
                                + " whose ellipses then lack the errors of those before. Use hold or fix instead of tiny sigmas, and"
                                + " active = 0 instead of huge ones. With --vce, merge small groups, whose variance can dwindle away.",
                        leastCertain)));
    }

    /** M times errors in the observations: what they would take off g. One solve; thread-safe. */
    public double[] misfitOf(double[] errors) {
        return fit.weightMatrix().times(unexplained(errors));
    }

    /** What is left of errors in the observations once the unknowns have taken up what they can. */
    double[] unexplained(double[] errors) {
        double[] left = errors.clone();
        double[] shift = cofactorsTimes(fit.equations().pullOf(fit.weightMatrix(), errors));
        Doubles.add(left, -1, fit.equations().times(shift));
        return left;
    }

    /**
     * aᵀQa for each of some sparse vectors a, which name each column once, whether or not observations join them. Thread-safe once
     * {@link #cofactors} has been called.
     */
    public double[] cofactorOfEach(int[][] columns, double[][] values) {
        return cofactors().ofEach(factor(), columns, values);
    }

    /**
     * The same for each two of some combinations of rows of A, as a symmetric matrix row after row. It is quick where
     * the columns are few and near each other in the network.
     */
    public double[] cofactorsOf(int[] columns, double[]... rows) {
        return cofactors().ofRows(factor(), columns, rows);
    }

    /** Q times a vector over the columns, in place. One solve; thread-safe. */
    public double[] cofactorsTimes(double[] vector) {
        factor().solve(vector);
        border.constrain(vector);
        return vector;
    }

    /**
     * Turns AᵀP times errors in the observations into how they would move the stations against each other, in place.
     *
     * @param tolerance per coordinate: a smaller move is none
     */
    public double[] movementBy(double[] shift, double[] tolerance) {
        factor().solve(shift);
        List<Constraints> groups = factorisation.constraints();
        for (int group = 0; group < groups.size(); group++) {
            CommonMotion.remove(
                    fit.layout().unknowns(), groups.get(group).columns(), border.motions(group), shift, tolerance);
        }
        return shift;
    }

    /**
     * A sparse vector h over the columns, solved halfway, so that the product of two is hᵀQh′. The vectors must be
     * combinations of rows of A, for which the choice of datum does not matter.
     */
    public HalfSolution half(int[] columns, double[] values) {
        return factor().halfSolve(columns, values);
    }
}
