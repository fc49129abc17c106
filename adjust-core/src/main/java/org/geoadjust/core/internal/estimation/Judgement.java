package org.geoadjust.core.internal.estimation;

import java.util.BitSet;
import org.geoadjust.core.internal.result.Findings;
import org.jspecify.annotations.Nullable;

/**
 * What a method makes of one simulated sample.
 *
 * @param outliers the rows that it rejects or flags
 * @param findings of the search for faults, without the wider covariances; null for any other method
 */
public record Judgement(BitSet outliers, @Nullable Findings findings) {}
