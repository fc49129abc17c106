package org.geoadjust.core.internal.option;

import java.util.Map;
import org.geoadjust.core.internal.model.Effect;
import org.geoadjust.core.internal.network.Observation;

/**
 * The given coefficients of refraction.
 *
 * @param byGroup in any letter case; the empty name stands for all groups that are not named
 */
public record Refraction(Map<String, Double> byGroup) {
    public static final Refraction NONE = new Refraction(Map.of());

    static final ValueType<Refraction> TYPE = ValueTypes.numberOrPairs(
            "a number from -10 to 10, GROUP=NUMBER pairs, or both", ValueTypes.number(-10, 10), Refraction::new);

    /** The coefficient of a group; 0 if none is given. */
    public double of(String group) {
        Double own = byGroup.get(group);
        return own == null ? byGroup.getOrDefault("", 0.0) : own;
    }

    /** The coefficient that bends an observation; 0 unless it is a zenith or vertical angle. */
    public double of(Observation row) {
        return Effect.REFRACTION.appliesTo(row.type()) ? of(row.group()) : 0;
    }

    /** Whether a coefficient holds for a group, be it 0. */
    public boolean covers(String group) {
        return byGroup.containsKey(group) || byGroup.containsKey("");
    }

    public boolean bendsAny() {
        return byGroup.values().stream().anyMatch(coefficient -> coefficient != 0);
    }
}
