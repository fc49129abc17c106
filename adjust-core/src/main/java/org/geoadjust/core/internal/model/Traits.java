package org.geoadjust.core.internal.model;

import java.util.Set;
import org.geoadjust.core.internal.geodesy.Axes;

/**
 * What the engine must know of a type of observation besides its equation.
 *
 * @param figure the stations that it names
 * @param touches the {@link Axes} of those stations that it measures
 * @param blindTo the motions of a whole network that leave it unchanged, curvature aside
 * @param role what it offers to start values, checks, designs and diagnoses
 */
public record Traits(Quantity quantity, Figure figure, int touches, Set<Motion> blindTo, ValueRange range, Role role) {
    /** How many stations it names. */
    public int ends() {
        return figure.ends().size();
    }
}
