package org.geoadjust.core.internal.result;

import java.util.List;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.Settings;
import org.jspecify.annotations.Nullable;

/**
 * An adjusted network. The long lists make their elements on demand, and are safe to read from several threads.
 *
 * @param network as adjusted: the input's observations, then one {@code control} row for each weighted station
 * @param points parallel to the network's stations
 * @param observations parallel to the network's observations
 * @param relative empty unless a relative tolerance was set
 * @param trace empty unless asked for
 * @param findings of {@code --snoop search}; null without it
 */
public record Adjustment(
        Network network,
        Settings settings,
        Summary summary,
        List<PointResult> points,
        List<ObservationResult> observations,
        List<ResidualResult> residuals,
        Glance glance,
        List<SetupResult> setups,
        List<RelativeResult> relative,
        List<TraceStep> trace,
        List<Problem> warnings,
        @Nullable Findings findings) {}
