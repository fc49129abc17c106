package org.geoadjust.core.internal.system;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.ModelOptions;

/** Finds the estimated effects on an observation, in a time that does not grow with the number of groups. */
final class GroupEffects {
    private static final int[] NONE = {};

    private record Kind(String group, ObservationType type) {}

    /** By observation; empty if nothing is estimated. Rows of one kind share their array. */
    private final int[][] numbers;

    GroupEffects(List<Observation> observations, List<ModelOptions.Estimated> parameters) {
        Map<String, List<Integer>> byGroup = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (int k = 0; k < parameters.size(); k++) {
            byGroup.computeIfAbsent(parameters.get(k).group(), group -> new ArrayList<>())
                    .add(k);
        }
        Map<Kind, int[]> byKind = new HashMap<>();
        numbers = new int[parameters.isEmpty() ? 0 : observations.size()][];
        for (int index = 0; index < numbers.length; index++) {
            Observation row = observations.get(index);
            numbers[index] = byKind.computeIfAbsent(
                    new Kind(row.group(), row.type()), kind -> byGroup.getOrDefault(kind.group(), List.of()).stream()
                            .filter(k -> parameters.get(k).effect().appliesTo(kind.type()))
                            .mapToInt(k -> k)
                            .toArray());
        }
    }

    int[] on(int observation) {
        return numbers.length == 0 ? NONE : numbers[observation];
    }
}
