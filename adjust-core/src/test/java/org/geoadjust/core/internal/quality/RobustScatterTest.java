package org.geoadjust.core.internal.quality;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.estimation.Criteria;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.Refraction;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.system.Equations;
import org.geoadjust.core.internal.system.Estimate;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

/** A method that doubles each variance, so that its loss explains an offset of three standard deviations. */
class RobustScatterTest {
    private final Sketch sketch = Sketch.plane(1)
            .station("A", 0, 0, 0, Axes.XYZ)
            .station("B", 100, 0, 0)
            .observe(ObservationType.GNSS, 0.01, "A", "B");
    private final Solution solution =
            Adjuster.keeping(sketch.network(), Settings.DEFAULTS, Progress.NONE).solution();

    private Estimate estimate(Vec3 offset, double effect) {
        Site[] sites = {sketch.truth(0), Surface.PLANE.moved(sketch.truth(1), offset)};
        return new Estimate(sites, new double[0], new double[] {effect}, new double[0]);
    }

    private RobustScatter scatter(Vec3 offset, double effect) {
        return RobustScatter.of(
                Math.sqrt(2),
                estimate(offset, effect),
                estimate(Vec3.ZERO, 0),
                solution.fit().layout().unknowns());
    }

    /** The offsets 5, 10 and −25 exceed 3, 6 and 15 by 4, 8 and −20 in quadrature. */
    @Test
    void theUnexplainedOffsetAddsItsOuterProduct() {
        Sym3 found = scatter(new Vec3(5, 10, -25), 0).ofStation(1, new Sym3(1, 0.5, 0, 4, 1, 25));
        Sym3 expected = new Sym3(2 + 16, 1 + 32, -80, 8 + 64, 2 - 160, 50 + 400);
        for (int k = 0; k < 9; k++) {
            assertEquals(expected.get(k / 3, k % 3), found.get(k / 3, k % 3), 1e-9);
        }
    }

    @Test
    void anEffectIsWidenedInTheSameWay() {
        assertEquals(Math.sqrt(8), scatter(Vec3.ZERO, 5.9).ofParameter(0, 2), 1e-12);
        assertEquals(Math.sqrt(8 + 64), scatter(Vec3.ZERO, -10).ofParameter(0, 2), 1e-12);
    }

    /** One in 3000 normal values is over 3.588 in size, and a blunder may pull by 3 more. */
    @Test
    void aBreakdownIsAnOffsetBeyondThePullAndTheLoss() {
        assertFalse(breaksDown(0.0658));
        assertTrue(breaksDown(0.0660));
    }

    private boolean breaksDown(double metres) {
        Vec3 offset = new Vec3(0, metres, 0);
        RobustScatter scatter = scatter(offset, 0);
        Equations equations = new Equations(solution.fit().layout(), Refraction.NONE, false);
        Basis basis = new Basis(
                sketch.network(),
                Settings.DEFAULTS,
                new Criteria(Settings.DEFAULTS),
                equations,
                estimate(offset, 0),
                Map.of(),
                1,
                scatter,
                0,
                0);
        return scatter.breakdown(basis, solution.cofactors(), 1).isPresent();
    }
}
