package org.geoadjust.core.internal.diagnosis;

import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.fault.MarkMoves;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.internal.result.Summary;

/** Tells, at little cost, whether there is anything to explain. */
final class Trigger {
    /** Above so many components, most clean networks have an outlier. */
    private static final int FEW = 1000;

    /** Up to {@link Evidence#LARGE}, an outlier counts if it is rare in one clean network of twenty, not of a thousand. */
    private static final int LENIENCE = 50;

    private Trigger() {}

    /** In a small network any failed test will do. A large one always has outliers, so there chance is allowed for. Variance components are undone, since they absorb what is wrong. */
    static boolean fires(Adjustment adjustment) {
        Findings findings = adjustment.findings();
        if (findings != null && (!findings.faults().isEmpty() || findings.sigmaFactor() > 1)) {
            return true;
        }
        Summary summary = adjustment.summary();
        boolean small = summary.observations() <= Evidence.LARGE;
        Summary.GlobalTest global = summary.globalTest();
        double vtpv = summary.groups().stream()
                        .mapToDouble(group -> group.vtpv() * (group.factor() - 1))
                        .sum()
                + summary.vtpv();
        if (global != null && vtpv > (small ? global.upper() : Chance.limit(summary.dof(), 1))) {
            return true;
        }
        double groupLimit = Chance.limit(1, summary.groups().size());
        boolean few = summary.observations() <= FEW;
        int lenience = small ? LENIENCE : 1;
        double rowLimit = few ? 0 : Math.sqrt(Chance.limit(1, summary.observations() / lenience));
        double setupLimit = few ? 0 : Chance.limit(3, adjustment.setups().size() / lenience);
        return summary.groups().stream()
                        .anyMatch(group ->
                                GroupFit.gain(group.vtpv() * group.factor(), group.redundancy(), groupLimit) > 0)
                || hasOutlier(adjustment, rowLimit)
                || !Parallel.select(
                                adjustment.setups(),
                                setup -> setup.status() == Status.OUTLIER && setup.test() > setupLimit)
                        .isEmpty();
    }

    /** Whether a held mark fits too badly for chance, by the limit at which its move would be named. The search has tested that. */
    static boolean firesForControl(Adjustment adjustment, Solution solution, Progress progress) {
        return adjustment.findings() == null
                && MarkMoves.anyExceeds(
                        solution, sizes -> Chance.limit(sizes, solution.fit().used()), progress);
    }

    private static boolean hasOutlier(Adjustment adjustment, double limit) {
        for (int index = 0; index < adjustment.observations().size(); index++) {
            if (adjustment.glance().ofObservation(index) == Status.OUTLIER
                    && !(adjustment.observations().get(index).wMax() < limit)) {
                return true;
            }
        }
        return false;
    }
}
