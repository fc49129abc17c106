package org.geoadjust.core.internal.quality;

import java.util.Map;
import org.geoadjust.core.internal.estimation.Criteria;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.system.Equations;
import org.geoadjust.core.internal.system.Estimate;

/**
 * What every figure of quality rests on.
 *
 * @param network as it is reported: with the given sigmas, not those that centring has raised
 * @param solved the final estimate
 * @param reasons by station index, why it was set aside
 * @param scale what multiplies the roots of cofactors to give the standard deviations of least squares
 * @param scatter what a robust method adds to those
 * @param delta the non-centrality behind the minimal detectable blunders
 */
record Basis(
        Network network,
        Settings settings,
        Criteria criteria,
        Equations equations,
        Estimate solved,
        Map<Integer, String> reasons,
        double scale,
        RobustScatter scatter,
        double delta,
        double weakBelow) {

    /** A figure that only measured values give; NaN in a design. */
    double measured(double figure) {
        return equations.planned() ? Double.NaN : figure;
    }

    /** The {@link Axes} in which a station has a real value: given, or adjusted. */
    int known(int station) {
        return Axes.known(network.stations().get(station).position())
                | (reasons.containsKey(station)
                        ? Axes.NONE
                        : equations.layout().unknowns().touched(station));
    }
}
