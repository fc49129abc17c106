package org.geoadjust.core.internal.estimation;

import java.util.BitSet;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.result.Findings;
import org.jspecify.annotations.Nullable;

/**
 * Where snooping and reweighting have left a network.
 *
 * @param solution the adjuster's latest: least squares without the outliers that could be taken out
 * @param outliers by row, whether taken out or not
 */
record Searched(
        LeastSquares adjuster,
        Solution solution,
        BitSet outliers,
        @Nullable RobustFit robust,
        WeightIncrease.@Nullable Votes votes,
        @Nullable Findings findings,
        Journal journal) {}
