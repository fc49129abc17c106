package org.geoadjust.core.internal.simulation;

import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.system.Setups;

/** Counts how often the probabilities that the search states come true. Thread-safe, and free of rounding. */
final class Forecasts {
    /** The bounds of the classes. Nearly every observation is under the first, and nobody acts on those. */
    private static final double[] BOUNDS = {0.05, 0.15, 0.3, 0.5, 0.7, 0.9, 1};

    /** Probabilities are summed as whole multiples of its inverse, so that the order cannot matter. */
    private static final double GRAIN = 1e9;

    private final Suspects suspects;
    private final AtomicLongArray made = new AtomicLongArray(BOUNDS.length);
    private final AtomicLongArray cameTrue = new AtomicLongArray(BOUNDS.length);
    private final AtomicLongArray stated = new AtomicLongArray(BOUNDS.length);

    Forecasts(Suspects suspects) {
        this.suspects = suspects;
    }

    /** Takes each probability that a user would see: of observations, of setups, and of the other faults named. */
    void add(Findings findings, List<Suspect> planted) {
        findings.observations().forEach((index, probability) -> add(probability, suspects.blunderIn(index), planted));
        Setups setups = suspects.fit().layout().setups();
        findings.setups()
                .forEach((setup, probability) -> add(
                        probability,
                        new Suspect(
                                FaultKind.ANTENNA_HEIGHT, setups.station(setup), 0, List.of(setups.baseline(setup, 0))),
                        planted));
        findings.faults().stream()
                .flatMap(fault -> Stream.concat(Stream.of(fault), fault.rivals().stream()))
                .filter(fault -> !fault.kind().rejects() && fault.kind() != FaultKind.ANTENNA_HEIGHT)
                .forEach(fault -> add(fault.probability(), Suspect.of(fault), planted));
    }

    private void add(double probability, Suspect suspect, List<Suspect> planted) {
        for (int k = BOUNDS.length - 2; k >= 0; k--) {
            if (probability >= BOUNDS[k]) {
                made.incrementAndGet(k);
                stated.addAndGet(k, Math.round(probability * GRAIN));
                cameTrue.addAndGet(k, planted.stream().anyMatch(real -> bearsOut(real, suspect)) ? 1 : 0);
                return;
            }
        }
    }

    /** A wrong target height may show in one vertical angle alone, so an observation's probability includes it. */
    private static boolean bearsOut(Suspect real, Suspect stated) {
        return real.matches(stated)
                || (real.kind() == FaultKind.TARGET_HEIGHT
                        && stated.kind().rejects()
                        && real.observations().containsAll(stated.observations()));
    }

    /** The classes that are not empty. */
    List<Simulation.Forecast> classes() {
        return IntStream.range(0, BOUNDS.length - 1)
                .filter(k -> made.get(k) > 0)
                .mapToObj(k -> new Simulation.Forecast(
                        BOUNDS[k],
                        BOUNDS[k + 1],
                        stated.get(k) / GRAIN / made.get(k),
                        new Rate(cameTrue.get(k), made.get(k))))
                .toList();
    }
}
