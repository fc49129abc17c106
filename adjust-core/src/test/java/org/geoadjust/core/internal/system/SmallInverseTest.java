package org.geoadjust.core.internal.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmallInverseTest {
    /** Independent components, but for one and the next. */
    private static double[] block(int size, int first, double variance, double correlation) {
        double[] values = new double[size * size];
        for (int i = 0; i < size; i++) {
            values[i * size + i] = variance;
        }
        values[first * size + first + 1] = correlation * variance;
        values[(first + 1) * size + first] = correlation * variance;
        return values;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 7})
    void aStrongCorrelationIsInvertedAndOneWithinRoundingOfOneIsRefused(int size) {
        for (double variance : new double[] {0x1p-40, 1, 0x1p40}) {
            for (int first = 0; first + 1 < size; first++) {
                double[] strong = block(size, first, variance, 0.999);
                assertTrue(SmallInverse.invert(strong, 0, size));
                assertEquals(1 / (1 - 0.999 * 0.999), strong[first * size + first] * variance, 1e-8);
                assertEquals(-0.999 / (1 - 0.999 * 0.999), strong[first * size + first + 1] * variance, 1e-8);
                assertFalse(SmallInverse.invert(block(size, first, variance, 1 - 1e-15), 0, size));
            }
        }
    }
}
