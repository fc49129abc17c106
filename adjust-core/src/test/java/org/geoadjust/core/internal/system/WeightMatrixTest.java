package org.geoadjust.core.internal.system;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import org.ejml.simple.SimpleMatrix;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WeightMatrixTest {
    /** For the second of two vectors, so that its block does not start at zero. */
    @ParameterizedTest
    @EnumSource(Weights.Coupling.class)
    void itIsTheInverseOfTheChangedCovariance(Weights.Coupling coupling) {
        Sketch s = Sketch.plane(1).station("A", 0, 0, 0, Axes.XYZ).station("B", 100, 0, 0);
        s.baseline("", "A", "B").baseline("", "A", "B");
        SystemLayout layout = Adjuster.plan(s.network(), Settings.DEFAULTS, Progress.NONE)
                .prepared()
                .layout();
        double[] variance = {1, 1, 1, 4, 9, 0.25};
        for (double[] factor : new double[][] {{1, 1, 1, 1, 1, 1}, {1, 1, 1, 0.5, 1, 0.2}}) {
            SimpleMatrix covariance = new SimpleMatrix(3, 3);
            for (int k = 0; k < 9; k++) {
                int a = 3 + k / 3;
                int b = 3 + k % 3;
                double kept = a == b || coupling == Weights.Coupling.BIFACTOR
                        ? 1 / Math.sqrt(factor[a] * factor[b])
                        : coupling == Weights.Coupling.KEPT ? 1 : 0;
                double given = s.network().observations().get(1).reading().covariance(k / 3, k % 3);
                covariance.set(k, given * Math.sqrt(variance[a] * variance[b]) * kept);
            }
            WeightMatrix found =
                    WeightMatrix.of(layout, new Weights(variance, factor, new BitSet(), coupling, null), Progress.NONE);
            int cluster = layout.clusters().of(3);
            for (int k = 0; k < 9; k++) {
                assertEquals(covariance.invert().get(k), found.get(cluster, k / 3, k % 3), 1e-6);
                assertEquals(covariance.get(k), found.covariance(cluster, k / 3, k % 3), 1e-15);
            }
        }
    }
}
