package org.geoadjust.jobs.internal.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.geoadjust.core.internal.option.AngleUnit;
import org.junit.jupiter.api.Test;

class QuadrantBearingsTest {
    @Test
    void theNumberBetweenTheLettersFollowsTheAngleUnit() {
        assertEquals(360 - 45.3, Sexagesimal.parseDirection("N45.3000W", AngleUnit.DEG), 1e-12);
        assertEquals(360 - 45.5, Sexagesimal.parseDirection("N45.3000W", AngleUnit.DMS), 1e-12);
        assertEquals(200 + 95.3, Sexagesimal.parseDirection("s 95,3 w", AngleUnit.GON), 1e-12);
        assertEquals(180 - 45.5, Sexagesimal.parseDirection("S 45-30-00 E", AngleUnit.DMS), 1e-12);
    }

    @Test
    void whatDoesNotFitTheUnitIsRefused() {
        assertThrows(IllegalArgumentException.class, () -> Sexagesimal.parseDirection("N45.7000W", AngleUnit.DMS));
        assertThrows(IllegalArgumentException.class, () -> Sexagesimal.parseDirection("N95.3W", AngleUnit.DEG));
        assertThrows(IllegalArgumentException.class, () -> Sexagesimal.parseDirection("N45-30-00W", AngleUnit.GON));
    }
}
