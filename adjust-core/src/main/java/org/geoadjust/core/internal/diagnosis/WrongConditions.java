package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.fault.Pattern;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;

/**
 * Hypotheses of conditions that the ground does not meet, such as a wall that is not square. A condition has no residual, so
 * its error shows in the sound measurements around it.
 */
final class WrongConditions {
    /** So many conditions at one station are tried. */
    private static final int MOST = 12;

    private static final String NEXT_STEP =
            " The measurements around it may all be sound. Check it on the ground; then correct its value, or clear its hold"
                    + " and set its active to 0.";

    private final Evidence evidence;
    private final int conditions;
    private final Map<Integer, List<Hypothesis>> byStation = new HashMap<>();

    WrongConditions(Evidence evidence) {
        this.evidence = evidence;
        conditions = (int) evidence.network.observations().stream()
                .filter(row -> row.active() && row.hold())
                .count();
    }

    /** Those that would drag a station of an observation. */
    List<Hypothesis> behind(int observation) {
        Observation row = evidence.observation(observation);
        return IntStream.range(0, conditions == 0 ? 0 : row.ends())
                .map(row::station)
                .filter(station -> evidence.solution.fit().layout().unknowns().free(station) != Axes.NONE)
                .mapToObj(station -> byStation.computeIfAbsent(station, this::at))
                .flatMap(List::stream)
                .toList();
    }

    private List<Hypothesis> at(int station) {
        int[] held = Arrays.stream(evidence.displacements.at(station))
                .filter(index -> evidence.observation(index).hold()
                        && evidence.observation(index).reading().size() == 1)
                .limit(MOST)
                .toArray();
        List<Hypothesis> all = new ArrayList<>();
        Map<Integer, Map<Integer, Double>> lines = new LinkedHashMap<>();
        for (int index : held) {
            all.add(single(station, index));
            Observation row = evidence.observation(index);
            // A crossing grows as its second line turns, and shrinks as its first does.
            for (int end = 0; row.role() == Role.CROSSING && end < 4; end++) {
                if (row.station(end) == station) {
                    lines.computeIfAbsent(row.station(end ^ 1), other -> new LinkedHashMap<>())
                            .put(index, end < 2 ? 1.0 : -1.0);
                }
            }
        }
        lines.forEach((other, errors) -> {
            if (errors.size() > 1) {
                all.add(turned(station, other, errors));
            }
        });
        return all;
    }

    private Hypothesis single(int station, int index) {
        Observation row = evidence.observation(index);
        return hypothesis(
                "a wrong condition in " + row.describe(),
                station,
                Map.of(index, 1.0),
                evidence.ends(row),
                row.type().quantity(),
                "The held " + row.describe() + " among " + Words.list(evidence.ends(row))
                        + " is not met on the ground: the measurements differ from it by about ");
    }

    /** A line that runs otherwise spoils all its held angles at once. */
    private Hypothesis turned(int station, int other, Map<Integer, Double> errors) {
        List<String> ends = List.of(evidence.id(Math.min(station, other)), evidence.id(Math.max(station, other)));
        String line = "the line " + String.join(" to ", ends);
        return hypothesis(
                "wrong conditions on " + line,
                station,
                errors,
                ends,
                Quantity.ANGLE,
                "The direction that the crossings " + Words.list(ids(errors)) + " hold for " + line
                        + " is not met on the ground: the measurements turn it by about ");
    }

    /** @param errors by the index of each condition, what a unit of the fault makes its held value too large by */
    private Hypothesis hypothesis(
            String name,
            int station,
            Map<Integer, Double> errors,
            List<String> stations,
            Quantity quantity,
            String opening) {
        Pattern pattern = evidence.displacements.ofConditions(station, errors);
        return new Hypothesis(
                Cause.WRONG_CONDITION,
                name,
                List.of(pattern),
                conditions,
                stations,
                ids(errors),
                sizes -> opening + evidence.amount(quantity, Math.abs(sizes[0])) + "." + NEXT_STEP);
    }

    private List<String> ids(Map<Integer, Double> errors) {
        return evidence.ids(errors.keySet().stream().mapToInt(index -> index).toArray());
    }
}
