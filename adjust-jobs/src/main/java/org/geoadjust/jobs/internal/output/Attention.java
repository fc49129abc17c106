package org.geoadjust.jobs.internal.output;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Occupation;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Fault;
import org.geoadjust.core.internal.result.ObservationResult;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.core.internal.result.SetupResult;
import org.geoadjust.sld.internal.Styles;

/** Where a map should lead the eye: what the diagnoses name, and how bad the trouble at each station is. */
public final class Attention {
    private final Map<String, Integer> stationCauses = new HashMap<>();
    private final Map<String, Integer> observationCauses = new HashMap<>();
    private final Map<Integer, Double> severities = new HashMap<>();

    /** @param diagnoses the most likely first */
    Attention(Adjustment adjustment, Flagged flagged, SideShots side, List<Problem> diagnoses) {
        rank(diagnoses, adjustment.network());
        for (ObservationResult outlier : flagged.outliers()) {
            for (int end = 0; end < outlier.observation().ends(); end++) {
                worsen(outlier.observation().station(end), outlier.wMax());
            }
        }
        Map<Occupation, Double> setups = new HashMap<>();
        for (SetupResult setup : flagged.badSetups()) {
            // The test of a setup is a sum of squares, so its root compares with w.
            worsen(setup.station(), Math.sqrt(setup.test()));
            setups.put(setup.occupation(), Math.sqrt(setup.test()));
        }
        // A height or a mark that the search has repaired leaves no residual to tell how bad it was.
        for (Fault fault : adjustment.findings() == null
                ? List.<Fault>of()
                : adjustment.findings().faults()) {
            if (!fault.kind().rejects()) {
                worsen(fault.station(), Styles.CLEAR);
                setups.merge(new Occupation(fault.station(), fault.session()), (double) Styles.CLEAR, Math::max);
            }
        }
        if (!severities.isEmpty() && !side.names().isEmpty()) {
            passOn(adjustment, side, setups);
        }
    }

    private void worsen(int station, double severity) {
        if (severity > 0) {
            severities.merge(station, severity, Math::max);
        }
    }

    /** A side shot is as wrong as what it hangs on. A held station passes on only the fault of the shot's own setup. */
    private void passOn(Adjustment adjustment, SideShots side, Map<Occupation, Double> setups) {
        for (int index : side.observations()) {
            Observation row = adjustment.network().observations().get(index);
            if (row.ends() > 1) {
                int shot = side.has(row.to()) ? row.to() : row.from();
                int base = shot == row.to() ? row.from() : row.to();
                if (severity(base) > 0) {
                    worsen(
                            shot,
                            adjustment.points().get(base).status() == PointStatus.FIXED
                                    ? setups.getOrDefault(new Occupation(base, row.session()), 0.0)
                                    : severity(base));
                }
            }
        }
    }

    /** A diagnosis also names the two ends of a wrong observation, but they are not at fault themselves. */
    private void rank(List<Problem> diagnoses, Network network) {
        for (int k = 0; k < diagnoses.size(); k++) {
            for (String id : diagnoses.get(k).observations()) {
                observationCauses.putIfAbsent(id, k + 1);
            }
        }
        Map<String, List<String>> ends = new HashMap<>();
        for (int index = 0;
                !observationCauses.isEmpty() && index < network.observations().size();
                index++) {
            Observation row = network.observations().get(index);
            if (row.ends() > 1 && observationCauses.containsKey(row.id())) {
                ends.put(
                        row.id(),
                        network.stationIds(IntStream.range(0, row.ends()).map(row::station)));
            }
        }
        for (int k = 0; k < diagnoses.size(); k++) {
            Set<String> named = new HashSet<>(diagnoses.get(k).stations());
            Set<String> blamed = new HashSet<>(named);
            diagnoses.get(k).observations().stream()
                    .map(id -> ends.getOrDefault(id, List.of()))
                    .filter(named::containsAll)
                    .forEach(both -> both.forEach(blamed::remove));
            for (String id : blamed) {
                stationCauses.putIfAbsent(id, k + 1);
            }
        }
    }

    /** The number of the first diagnosis that blames it, from 1; 0 if none does. */
    public int causeAt(String station) {
        return stationCauses.isEmpty() ? 0 : stationCauses.getOrDefault(station, 0);
    }

    /** As {@link #causeAt}. */
    public int causeIn(Observation row) {
        return observationCauses.isEmpty() ? 0 : observationCauses.getOrDefault(row.id(), 0);
    }

    /** The largest test statistic among the outliers at a station; 0 if there are none. */
    public double severity(int station) {
        return severities.isEmpty() ? 0 : severities.getOrDefault(station, 0.0);
    }
}
