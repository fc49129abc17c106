package org.geoadjust.core.internal.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

class CriteriaTest {
    @Test
    void deltaIsBaardasForOneInAThousandAndFourInFive() {
        assertEquals(4.13215, new Criteria(Settings.DEFAULTS).delta(100), 1e-5);
    }

    /** From SciPy's beta distribution, which τ²/dof follows with the parameters ½ and (dof − 1)/2. */
    @Test
    void popesValuesDependOnBothCounts() {
        Criteria pope = new Criteria(Sketch.options(QualityOptions.TEST, "pope"));
        assertEquals(2.561885, pope.criticalValue(20, 10), 1e-6);
        assertEquals(2.144149, pope.criticalValue(20, 5), 1e-6);
        assertEquals(2.616860, pope.criticalValue(30, 10), 1e-6);
        assertEquals(3 * 2.561885, pope.limitOnW(20, 10, 90), 1e-5);
    }
}
