package org.geoadjust.core.internal.quality;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.system.Unknowns;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The short way through the elimination tree against a whole solve, and against the stations' own figures. */
class PropagationTest {
    private static final int SIDE = 24;

    private static Sketch grid(boolean free) {
        Sketch sketch = Sketch.plane(3);
        return sketch.grid(SIDE, k -> !free && (k == 0 || k == SIDE - 1) ? Axes.XY : Axes.NONE, sketch::line)
                .observe(ObservationType.DISTANCE, 0.01, "20", "45")
                .hold();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anyFunctionHasTheVarianceOfAWholeSolve(boolean free) {
        Adjuster.Kept kept = Adjuster.propagating(grid(free).network(), Settings.DEFAULTS, Progress.NONE);
        Unknowns unknowns = kept.solution().fit().layout().unknowns();
        Propagation propagation = kept.propagation(Progress.NONE);
        Random random = new Random(1);
        List<Propagation.Linear> functions = new ArrayList<>();
        double[] expected = new double[200];
        for (int trial = 0; trial < expected.length; trial++) {
            int from = random.nextInt(SIDE * (SIDE - 2));
            int[] stations = random.ints(from, trial % 2 == 0 ? from + 2 * SIDE : SIDE * SIDE)
                    .distinct()
                    .limit(1 + trial % 9)
                    .toArray();
            Vec3[] partials = new Vec3[stations.length];
            double[] dense = new double[unknowns.columns()];
            for (int k = 0; k < stations.length; k++) {
                partials[k] = new Vec3(random.nextGaussian(), random.nextGaussian(), 0);
                for (int axis = 0; axis < 2 && unknowns.column(stations[k], axis) >= 0; axis++) {
                    dense[unknowns.column(stations[k], axis)] = partials[k].get(axis);
                }
            }
            expected[trial] = kept.adjustment().summary().sigma0()
                    * Math.sqrt(Doubles.dot(dense, kept.solution().cofactorsTimes(dense.clone())));
            functions.add(new Propagation.Linear(stations, partials));
        }
        assertArrayEquals(expected, propagation.sds(functions), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "huber", "danish"})
    void oneCoordinateHasTheStandardDeviationOfItsStation(String method) {
        Settings settings = Sketch.options(EstimationOptions.ROBUST, method);
        Adjuster.Kept kept = Adjuster.propagating(grid(false).blunder(302, 0.02).network(), settings, Progress.NONE);
        Propagation propagation = kept.propagation(Progress.NONE);
        for (int station = 0; station < SIDE * SIDE; station++) {
            assertEquals(
                    Math.sqrt(
                            kept.adjustment().points().get(station).covariance().yy()),
                    propagation.sds(List.of(new Propagation.Linear(new int[] {station}, new Vec3[] {Vec3.unit(1)})))[0],
                    1e-9);
        }
    }
}
