package org.geoadjust.core.internal.system;

import org.geoadjust.core.internal.model.Equation;

/**
 * How much higher than recorded an antenna, an instrument or a target stood, in metres, where nothing is known of that.
 *
 * @param ends for each of the observations, its end at the station
 */
public record HeightError(int[] observations, int[] ends) implements SharedError {
    @Override
    public int size() {
        return 1;
    }

    @Override
    public double weight(int column) {
        return 0;
    }

    @Override
    public double partial(int member, Equation equation, int column) {
        return equation.byEnd(ends[member]).z();
    }
}
