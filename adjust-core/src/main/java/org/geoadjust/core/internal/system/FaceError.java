package org.geoadjust.core.internal.system;

import org.geoadjust.core.internal.model.Equation;

/**
 * An error of an instrument's axes, in radians, which has opposite signs in its two faces.
 *
 * @param name as the result reports it
 * @param group the readings that it holds for, in words
 * @param factors for each of the observations, what a unit of the error adds to its reading
 * @param rough its size from the differences between the faces alone
 */
public record FaceError(String name, String group, int[] observations, double[] factors, double rough)
        implements SharedError {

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
        return factors[member];
    }
}
