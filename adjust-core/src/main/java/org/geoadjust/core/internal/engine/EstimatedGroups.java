package org.geoadjust.core.internal.engine;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.model.Effect;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Settings;

/** The groups that the names in {@code --estimate} stand for. One that ends in * is each group that starts so. */
final class EstimatedGroups {
    private static final String ANY = "*";

    /** The effects that each group's active rows have, with the groups in the order of their first rows. */
    private final Map<String, Set<Effect>> effects = new LinkedHashMap<>();

    /** Each group under its first spelling. */
    private final Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** @param planned whether a value of zero stands for one that is yet to be measured */
    EstimatedGroups(Network network, boolean planned) {
        for (Observation row : network.observations()) {
            // Offsets of zero have no scale: they would be met best by a scale that takes every length to nothing.
            if (row.active()
                    && (planned || !row.role().isOrthogonal() || row.reading().value(0) != 0)) {
                Set<Effect> own = effects.computeIfAbsent(
                        spellings.computeIfAbsent(row.group(), group -> group), group -> EnumSet.noneOf(Effect.class));
                Arrays.stream(Effect.values())
                        .filter(effect -> effect.appliesTo(row.type()))
                        .forEach(own::add);
            }
        }
    }

    /** The parameters of an adjustment, each once. */
    static List<ModelOptions.Estimated> all(Network network, Settings settings, boolean planned) {
        List<ModelOptions.Estimated> named = settings.get(ModelOptions.ESTIMATE);
        if (named.isEmpty()) {
            return named;
        }
        EstimatedGroups groups = new EstimatedGroups(network, planned);
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        return named.stream()
                .flatMap(parameter -> {
                    List<ModelOptions.Estimated> found = groups.of(parameter);
                    if (found.isEmpty()
                            && !new EstimatedGroups(network, true).of(parameter).isEmpty()) {
                        throw new GeoAdjustException(
                                GeoAdjustException.Kind.USAGE,
                                "--estimate scale=" + parameter.group()
                                        + ": its only lengths are chainages and offsets of 0, which have no scale.");
                    }
                    return found.stream();
                })
                .filter(parameter -> seen.add(parameter.effect() + "=" + parameter.group()))
                .toList();
    }

    /** What one name stands for; nothing if no such group has the effect. A group whose own name ends in * goes first. */
    List<ModelOptions.Estimated> of(ModelOptions.Estimated named) {
        String spelling = spellings.get(named.group());
        if (spelling != null && has(spelling, named.effect())) {
            return List.of(named);
        }
        if (!named.group().endsWith(ANY)) {
            return List.of();
        }
        return effects.keySet().stream()
                .filter(group -> group.regionMatches(
                        true, 0, named.group(), 0, named.group().length() - 1))
                .filter(group -> has(group, named.effect()))
                .map(group -> new ModelOptions.Estimated(named.effect(), group))
                .toList();
    }

    private boolean has(String group, Effect effect) {
        return effects.getOrDefault(group, Set.of()).contains(effect);
    }
}
