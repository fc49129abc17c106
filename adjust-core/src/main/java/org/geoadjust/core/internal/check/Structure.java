package org.geoadjust.core.internal.check;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.datum.NetworkDatum;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.engine.Solved;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.start.Start;

/** Whether a network's equations can be solved, judged at the start values and without the measured values. */
record Structure(List<Problem> faults, List<Problem> warnings, List<NetworkDatum.PartDefect> parts) {

    /** Stations that cannot be determined are set aside, so that they hide nothing about the rest. */
    static Structure of(Network network, Start start, Settings settings, Progress progress) {
        try {
            Solved solved =
                    Adjuster.solve(network, start, settings.with(ModelOptions.SET_ASIDE, "true"), true, progress);
            Map<String, IntList> byReason = new LinkedHashMap<>();
            new TreeMap<>(solved.reasons())
                    .forEach((station, reason) -> byReason.computeIfAbsent(reason, key -> new IntList())
                            .add(station));
            return new Structure(
                    byReason.entrySet().stream()
                            .map(entry -> Problem.atStations(
                                    LeastSquares.UNDETERMINED,
                                    entry.getKey(),
                                    network.stationIds(entry.getValue().stream())))
                            .toList(),
                    solved.warnings().stream()
                            .filter(warning -> !warning.code().equals("set_aside"))
                            .toList(),
                    solved.prepared().datum().parts());
        } catch (GeoAdjustException e) {
            if (e.kind() == GeoAdjustException.Kind.CANCELLED || e.kind() == GeoAdjustException.Kind.USAGE) {
                throw e;
            }
            return new Structure(e.problems(), start.warnings(), List.of());
        }
    }
}
