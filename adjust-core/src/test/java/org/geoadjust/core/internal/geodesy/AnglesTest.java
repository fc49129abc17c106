package org.geoadjust.core.internal.geodesy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class AnglesTest {
    /** The middle two of the six are 1° and 3° past the bearing. */
    @Test
    void theMedianIgnoresAWildDirectionAtEveryBearing() {
        for (int bearing = 0; bearing < 360; bearing++) {
            double[] directions = {3, -2, 100, 1, -1, 4};
            for (int k = 0; k < directions.length; k++) {
                directions[k] = Math.toRadians((bearing + directions[k] + 360) % 360);
            }
            assertEquals(0, Math.IEEEremainder(Math.toDegrees(Angles.median(directions)) - bearing - 2, 360), 1e-9);
        }
    }
}
