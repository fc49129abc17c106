package org.geoadjust.core.internal.geodesy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EllipseTest {
    @ParameterizedTest
    @ValueSource(doubles = {20, 70, 110, 160})
    void axesOfFiveAndTwoAreFoundAtTheirAzimuth(double degrees) {
        double sin = Math.sin(Math.toRadians(degrees));
        double cos = Math.cos(Math.toRadians(degrees));
        Ellipse found = Ellipse.of(
                new Sym3(25 * sin * sin + 4 * cos * cos, 21 * sin * cos, 0, 25 * cos * cos + 4 * sin * sin, 0, 1));
        assertEquals(5, found.a(), 1e-12);
        assertEquals(2, found.b(), 1e-12);
        assertEquals(degrees, Math.toDegrees(found.azimuth()), 1e-10);
    }

    @Test
    void theFactorIsThatOfTheTables() {
        assertEquals(2.4477, Ellipse.factor(0.95), 1e-4);
        assertEquals(3.0349, Ellipse.factor(0.99), 1e-4);
    }
}
