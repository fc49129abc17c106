package org.geoadjust.core.internal.weight;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeightFunctionsTest {
    /** Worked from the formulas of docs/methods.md at the default constants: for igg3 at 3, (1.5/3)·(1.5/3)². */
    @ParameterizedTest
    @CsvSource({
        "HUBER, 2.5, 1",
        "HUBER, 10, 0.25",
        "IGG3, 1.5, 1",
        "IGG3, 2, 0.5208333",
        "IGG3, 3, 0.125",
        "IGG3, 4.5, 0",
        "IGG3, 9, 0",
        "DANISH, 2.5, 1",
        "DANISH, 12.5, 0.3678794",
        "GEMAN_MCCLURE, 1, 0.25",
        "GEMAN_MCCLURE, 3, 0.01",
        "L1, 0, 1000",
        "L1, 4, 0.25",
        "DAMPED, 1.5, 1",
        "DAMPED, 6, 0.0625",
        "RESIDUAL, 4, 0.25"
    })
    void factorsAreThoseOfTheFormulas(RobustMethod method, double u, double factor) {
        assertEquals(factor, method.function(new Tuning(Map.of())).factor(u), 1e-7);
    }

    /**
     * For the median it is √(π/2); for damped, tables give P = 0.8664 and T = 0.5222 at c = 1.5. For Huber's function at 1,
     * which residual uses, it is √(1 − 2φ(1))/0.6827.
     */
    @ParameterizedTest
    @CsvSource({"L1, 1.2533", "DAMPED, 1.3022", "RESIDUAL, 1.0523", "NONE, 1"})
    void lossesHaveTheirClosedForms(RobustMethod method, double loss) {
        assertEquals(loss, method.function(new Tuning(Map.of())).loss(), 1e-3);
    }

    /** With t = 2 it is exp(−(4 − 2)²/2). */
    @Test
    void theDanishRateCanFollowTheThreshold() {
        assertEquals(
                Math.exp(-2),
                RobustMethod.DANISH
                        .function(new Tuning(Map.of("t", "2", "l", "1/k")))
                        .factor(4),
                1e-12);
    }
}
