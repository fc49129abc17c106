package org.geoadjust.core.internal.lsq;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.system.Linearisation;

/** The sights that are far from what the start positions imply: a position is wrong, or a name, or a value. */
final class GrossMisclosures {
    /** In radians, or as a share of the sight's length. */
    private static final double GROSS = 0.1;

    private static final int LISTED = 5;

    private final Linearisation start;

    /** How gross each is, by row. */
    private final Map<Integer, Double> gross = new HashMap<>();

    GrossMisclosures(Linearisation start) {
        this.start = start;
        for (int index : start.layout().tour().scalars()) {
            judge(index);
        }
    }

    private void judge(int index) {
        Observation observation = start.layout().network().observations().get(index);
        if (!Sights.isSight(observation)) {
            return;
        }
        int row = start.layout().components().first(index);
        double misclosure = Math.abs(start.misclosures()[row]);
        double share = misclosure == 0 || observation.type().quantity() == Quantity.ANGLE
                ? misclosure
                : misclosure
                        / Sights.length(
                                observation,
                                start.estimate().sites(),
                                observation.figure().lines().get(0));
        if (share > GROSS) {
            gross.put(row, share);
        }
    }

    int count() {
        return gross.size();
    }

    /** Ascending; a condition is never among them. */
    int[] rows() {
        return gross.keySet().stream()
                .filter(row -> !start.layout().components().observation(row).hold())
                .mapToInt(row -> row)
                .sorted()
                .toArray();
    }

    /** The stations at their ends. */
    BitSet stations() {
        BitSet stations = new BitSet();
        for (int row : gross.keySet()) {
            Observation observation = start.layout().components().observation(row);
            IntStream.range(0, observation.ends()).map(observation::station).forEach(stations::set);
        }
        return stations;
    }

    /** @param free whether given positions carry inner constraints */
    Optional<Problem> problem(Units units, boolean free) {
        if (gross.isEmpty()) {
            return Optional.empty();
        }
        List<Integer> worst = gross.entrySet().stream()
                .sorted(Map.Entry.<Integer, Double>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry.comparingByKey()))
                .limit(LISTED)
                .map(Map.Entry::getKey)
                .toList();
        List<String> described =
                worst.stream().map(row -> describe(start, row, units)).toList();
        return Optional.of(Problem.atObservations(
                "misclosure",
                "The start positions are far from " + Words.count(gross.size(), "observation") + "; the furthest: "
                        + String.join("; ", described)
                        + (free
                                ? ". Check these values, names and positions, and the units: in a free network, a wrong position can move all the others even though the result fits."
                                : ". If the result does not fit, check these values, names and positions, and the units."),
                start.layout().components().ids(worst.stream().mapToInt(row -> row))));
    }

    private static String describe(Linearisation start, int row, Units units) {
        Observation observation = start.layout().components().observation(row);
        List<String> ends = start.layout().network().stationIds(IntStream.of(observation.from(), observation.to()));
        double misclosure = start.misclosures()[row];
        String size = observation.type().quantity() == Quantity.ANGLE
                ? Words.format("%.1f", misclosure / units.angle().radians())
                        + (units.angle() == AngleUnit.GON ? " gon" : " degrees")
                : units.describe(Quantity.LENGTH, misclosure);
        return observation.describe() + " from " + ends.get(0) + " to " + ends.get(1) + " by " + size;
    }
}
