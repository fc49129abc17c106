package org.geoadjust.core.internal.estimation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.lsq.Reliability;
import org.geoadjust.core.internal.lsq.Solution;

/**
 * Finds the ties behind outliers that were taken out with no test of their rivals, as by reweighting. A row j shares the
 * test of an outlier b if nothing checks it without b, and an error in it moves the value that the network gives for b.
 * That move is t = (P·A·Q·a)ⱼ for a unit error, with a the design row of b. With b taken back, Mⱼⱼ is t² times that of b.
 */
final class LostChecks {
    private final Solution solution;
    private final Fit fit;
    private final Reliability reliability;

    /** The rows that are still used, but no longer checked. */
    private final int[] lost;

    private LostChecks(Solution solution, int[] lost) {
        this.solution = solution;
        this.lost = lost;
        fit = solution.fit();
        reliability = solution.reliability();
    }

    /**
     * One solve if any check was lost, and one more for each tie that is put into words.
     *
     * @param checked the rows that were checked before the outliers were taken out
     * @param cleaned the solution without them, whose factor is valid
     */
    static void note(int[] checked, Solution cleaned, Journal journal) {
        int[] rejected = Arrays.stream(checked)
                .filter(row -> cleaned.fit().weights().isRejected(row) && !journal.hasTie(row))
                .toArray();
        int[] lost = Arrays.stream(checked)
                .filter(row -> rejected.length > 0
                        && cleaned.fit().weightMatrix().uses(row)
                        && !cleaned.reliability().isChecked(row))
                .toArray();
        if (lost.length > 0) {
            new LostChecks(cleaned, lost).note(rejected, journal);
        }
    }

    private void note(int[] rejected, Journal journal) {
        int[] tied = movedByLostRows(rejected);
        BitSet unnamed = new BitSet();
        Arrays.stream(lost).forEach(unnamed::set);
        int worded = Math.min(tied.length, Journal.TIES_LISTED);
        for (int k = 0; k < worded; k++) {
            Tie tie = tieOf(tied[k]);
            Arrays.stream(tie.rows()).forEach(unnamed::clear);
            journal.tie(tie);
        }
        if (tied.length > worded) {
            journal.moreTies(
                    Arrays.stream(tied).skip(worded),
                    fit.layout()
                            .components()
                            .ids(IntStream.concat(Arrays.stream(tied).skip(worded), unnamed.stream())));
        }
    }

    /** The lost rows are all given an error of one to two sigmas at once, so irregular that no two cancel. */
    private int[] movedByLostRows(int[] rejected) {
        double[] errors = new double[fit.v().length];
        for (int row : lost) {
            errors[row] =
                    (1.5 + Math.sin(row) / 2) * Math.sqrt(fit.weightMatrix().variance(row));
        }
        double[] moves =
                fit.equations().times(solution.cofactorsTimes(fit.equations().pullOf(fit.weightMatrix(), errors)));
        return Arrays.stream(rejected)
                .filter(row -> moves[row] * moves[row] * reliability.m(row) > Reliability.NO_CHECK)
                .toArray();
    }

    private Tie tieOf(int outlier) {
        double[] unit = new double[fit.v().length];
        unit[outlier] = 1;
        double[] t = fit.weightMatrix()
                .times(fit.equations()
                        .times(solution.cofactorsTimes(fit.equations().transposedTimes(unit))));
        t[outlier] = 1;
        double m = reliability.m(outlier);
        int[] rows = IntStream.concat(
                        IntStream.of(outlier),
                        Arrays.stream(lost)
                                .filter(row -> t[row] * t[row] * m
                                        > Reliability.NO_CHECK
                                                * fit.weightMatrix().diagonal(row)))
                .toArray();
        return Tie.of(
                fit,
                rows,
                reliability.w(outlier),
                Arrays.stream(rows).mapToDouble(row -> t[row] * t[row] * m).toArray());
    }
}
