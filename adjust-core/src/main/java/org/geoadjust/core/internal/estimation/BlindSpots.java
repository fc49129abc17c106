package org.geoadjust.core.internal.estimation;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.system.Weights;

/**
 * Covers what each of the two statistics overlooks where components correlate. Baarda's w = g/√M judges a component with
 * the others given, and u = v/√Qv judges it alone; without correlations they are equal. The covariance of a geocentric
 * vector is long in the vertical, which no axis follows. So w is slow to see a wrong height, and u a wrong position.
 */
record BlindSpots(OutlierSearch.Context context) {
    /** The share of clean networks in which a robust run is repeated for nothing. */
    private static final double FALSE_ALARMS = 0.01;

    /** A weight exceeds the inverse of its variance by more than rounding only through correlations. */
    private static final double CORRELATED = 1 + 1e-6;

    /**
     * Rejects the correlated rows that snooping has left although their u fails the test.
     *
     * @param snooped the adjuster's latest solution
     */
    Solution afterSnooping(Solution snooped) {
        Reliability reliability = snooped.reliability();
        Fit fit = snooped.fit();
        double limit = context.criteria().limitOnW(fit);
        BitSet suspects = new BitSet();
        correlated(reliability)
                .filter(row -> Math.abs(fit.v()[row]) > limit * Math.sqrt(reliability.qv(row)))
                .forEach(suspects::set);
        if (suspects.isEmpty() || fit.dof() <= 1) {
            return snooped;
        }
        SuspectTest.Tested tested = new SuspectTest(
                        context.adjuster(), fit.weights(), limit, context.rounds(), context.progress())
                .test(suspects);
        Solution cleaned = new Exclusion(context, fit.weights()).without(tested.outliers(), tested.relaxed(), fit);
        LostChecks.note(
                IntStream.range(0, fit.v().length)
                        .filter(reliability::isChecked)
                        .toArray(),
                cleaned,
                context.journal());
        return cleaned;
    }

    /**
     * The rows that snooping rejects after a robust run, if a correlated row has a w that chance cannot explain.
     *
     * @param cleaned the adjuster's latest solution, without the outliers of that run; it stays the latest if no row is
     *     returned
     * @param scale what the method multiplies the standard deviations by
     */
    int[] afterReweighting(Solution cleaned, double scale) {
        Reliability reliability = cleaned.reliability();
        Fit fit = cleaned.fit();
        double limit = Math.max(
                context.criteria().limitOnW(fit), scale * Criteria.twoSided(FALSE_ALARMS / Math.max(1, fit.used())));
        if (correlated(reliability).noneMatch(row -> Math.abs(reliability.w(row)) > limit)) {
            return new int[0];
        }
        Weights snooped = new Snooping().run(context, cleaned).solution().fit().weights();
        return IntStream.range(0, fit.v().length)
                .filter(row -> snooped.isRejected(row) && !fit.weights().isRejected(row))
                .toArray();
    }

    private static IntStream correlated(Reliability reliability) {
        Fit fit = reliability.fit();
        return IntStream.range(0, fit.v().length)
                .filter(row -> reliability.isChecked(row) && reliability.qv(row) > 0)
                .filter(row ->
                        fit.weightMatrix().diagonal(row) * fit.weightMatrix().variance(row) > CORRELATED);
    }
}
