package org.geoadjust.core.internal.estimation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.fault.FaultFinder;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.system.Components;

/**
 * Components that share one test, so that a blunder in any of them leaves the same residuals.
 *
 * @param rows the one that was blamed first, if any was
 * @param chances of each to hold the blunder, if one of them does
 */
record Tie(Components components, int[] rows, double[] chances) {
    /** Equal tests are one test if they correlate by this much. Rounded readings make separate loops miss alike too. */
    private static final double ONE_TEST = 0.999;

    /**
     * @param w the size of their test
     * @param m their diagonals of M
     */
    static Tie of(Fit fit, int[] rows, double w, double[] m) {
        double[] shown = new double[rows.length];
        Arrays.setAll(shown, k -> m[k] * fit.weightMatrix().variance(rows[k]));
        return new Tie(fit.layout().components(), rows, FaultFinder.chancesAmongEquals(Math.abs(w), shown));
    }

    /**
     * Those of some components with equal tests that share the test of the first.
     *
     * @param rows by the indices of the misfit
     * @param equals indices of the misfit
     */
    static Tie among(Fit fit, Misfit misfit, int[] rows, int[] equals) {
        int first = equals[0];
        double[] column = misfit.column(first);
        int[] tied = Arrays.stream(equals)
                .filter(k -> k == first || Math.abs(column[k]) > ONE_TEST * Math.sqrt(misfit.m(first) * misfit.m(k)))
                .toArray();
        return of(
                fit,
                Arrays.stream(tied).map(k -> rows[k]).toArray(),
                misfit.statistic(first),
                Arrays.stream(tied).mapToDouble(misfit::m).toArray());
    }

    /** At one degree of freedom, all the rows that are checked. Their w² is vtpv. */
    static Tie ofOnlyCheck(Reliability reliability) {
        Fit fit = reliability.fit();
        int[] rows = IntStream.range(0, fit.v().length)
                .filter(reliability::isChecked)
                .toArray();
        return of(
                fit,
                rows,
                Math.sqrt(fit.vtpv()),
                Arrays.stream(rows).mapToDouble(reliability::m).toArray());
    }

    List<String> ids() {
        return components.ids(Arrays.stream(rows));
    }

    /** Such as "observation 29 (45%), 4 (30%) or 36 (25%)", the likeliest first. */
    String either() {
        return "observation "
                + Words.either(IntStream.range(0, rows.length)
                        .boxed()
                        .sorted(Comparator.comparingLong(k -> -Math.round(100 * chances[k])))
                        .map(k -> components.name(rows[k]) + Words.chance(chances[k]))
                        .toList());
    }

    Problem warning() {
        return Problem.atObservations(
                Estimator.INDISTINGUISHABLE,
                "A blunder is in " + either() + ", which cannot be told apart. Observation " + components.name(rows[0])
                        + " was taken for the outlier, but the network fits as well without any of them. Measure them again.",
                ids());
    }
}
