package org.geoadjust.core.internal.quality;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetupVerdictTest {
    /** With its heights rejected, the test is gᵀN⁻¹g of east and north: (2·9 − 2·3·5 + 3·25)/5. */
    @Test
    void aSetupWithoutWeightInOneDirectionIsTestedInTheOthers() {
        SetupVerdict verdict = SetupVerdict.of(new SetupEquations(
                new Sym3(4e4, 1e4, 0, 9e4, 0, 0), new Sym3(3e4, 1e4, 0, 2e4, 0, 0), new Vec3(300, 500, 0)));
        assertEquals(12.6, verdict.test(), 1e-9);
        assertEquals(List.of(), verdict.hidden());
    }

    @Test
    void aDirectionThatCostsOnlyRoundingIsHiddenAndOneSigmaLong() {
        SetupVerdict verdict = SetupVerdict.of(
                new SetupEquations(Sym3.diagonal(1e6, 1e6, 4e4), Sym3.diagonal(5e5, 5e5, 4e-8), Vec3.ZERO));
        assertEquals(1, verdict.hidden().size());
        assertEquals(0.005, Math.abs(verdict.hidden().get(0).z()), 1e-12);
    }

    /** FGCC (1989) allows 0.05 mm for each ppm and km, from 3 mm to 10 cm. */
    @ParameterizedTest
    @CsvSource({"1000, 0.003", "20000, 0.02", "200000, 0.1"})
    void theAllowedErrorGrowsWithTheBaseline(double length, double allowed) {
        Sketch s = Sketch.plane(1).station("A", 0, 0, 0, Axes.XYZ).station("B", length, 0, 0, Axes.XYZ);
        s.baseline("day", "A", "B");
        assertEquals(
                allowed, s.adjust(QualityOptions.SETUP_PPM, 20).setups().get(0).allowed(), 1e-12);
    }
}
