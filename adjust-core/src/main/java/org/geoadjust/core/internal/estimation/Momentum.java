package org.geoadjust.core.internal.estimation;

/**
 * Hurries a fixed-point iteration of residuals along, by Nesterov's extrapolation. Reweighting creeps wherever a few
 * observations nearly balance, and a large network has many such places, each with a pace of its own. So each row gathers
 * momentum for itself, and loses it as soon as a step opposes it. The fixed points stay the same.
 */
final class Momentum {
    private final int[] rows;

    /** For how many steps each of the rows has moved the same way. */
    private final int[] streaks;

    Momentum(int[] rows) {
        this.rows = rows;
        streaks = new int[rows.length];
    }

    /**
     * The residuals from which to take the next weights.
     *
     * @param assumed those from which the last weights were taken
     * @param before those of the solution before the last
     * @param after those of the last solution
     */
    double[] ahead(double[] assumed, double[] before, double[] after) {
        double[] ahead = after.clone();
        for (int k = 0; k < rows.length; k++) {
            int row = rows[k];
            double move = after[row] - before[row];
            streaks[k] = move * (after[row] - assumed[row]) > 0 ? streaks[k] + 1 : 0;
            ahead[row] += move * streaks[k] / (streaks[k] + 3);
        }
        return ahead;
    }
}
