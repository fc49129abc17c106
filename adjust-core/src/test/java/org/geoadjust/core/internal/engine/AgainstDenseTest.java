package org.geoadjust.core.internal.engine;

import static org.geoadjust.core.internal.model.ObservationType.ANGLE;
import static org.geoadjust.core.internal.model.ObservationType.AZIMUTH;
import static org.geoadjust.core.internal.model.ObservationType.DH;
import static org.geoadjust.core.internal.model.ObservationType.DIRECTION;
import static org.geoadjust.core.internal.model.ObservationType.DISTANCE;
import static org.geoadjust.core.internal.model.ObservationType.POSITION;
import static org.geoadjust.core.internal.model.ObservationType.SLOPE;
import static org.geoadjust.core.internal.model.ObservationType.ZENITH;
import static org.geoadjust.core.testing.Sketch.SECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.core.internal.result.RelativeResult;
import org.geoadjust.core.internal.result.ResidualResult;
import org.geoadjust.core.internal.result.SetupResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every figure of the sparse engine against {@link DenseAdjustment}, on seeded networks of many kinds and datums. */
class AgainstDenseTest {
    private static final int KINDS = 10;
    private static final double DELTA = 3.2905267314919255 + 0.8416212335729143;

    static IntStream seeds() {
        return IntStream.range(0, 3 * KINDS);
    }

    private static Sketch network(int seed) {
        Sketch s = Sketch.plane(seed);
        IntUnaryOperator free = k -> Axes.NONE;
        return switch (seed % KINDS) {
            case 0 -> s.grid(3, k -> k % 8 == 0 ? Axes.XY : 0, s::line).correlate(0, 0, 3, 0, 0.5);
            case 1 ->
                s.grid(3, free, s::line).observe(DISTANCE, 0.003, "0", "8").hold();
            case 2 ->
                s.grid(3, free, (a, b) -> s.observe(DIRECTION, SECOND, a, b).observe(DIRECTION, SECOND, b, a))
                        .datum("0", Axes.XY)
                        .datum("2", Axes.XY)
                        .datum("7", Axes.XY);
            case 3 ->
                s.grid(3, k -> k == 4 ? Axes.XY : 0, (a, b) -> s.line(a, b).observe(DH, 0.001, a, b));
            case 4 ->
                s.grid(4, k -> k == 5 ? Axes.XYZ : 0, (a, b) -> s.baseline(a, a, b))
                        .correlate(0, 1, 1, 2, 0.3)
                        .correlate(1, 0, 7, 0, -0.2);
            case 5 -> s.grid(3, free, (a, b) -> s.baseline(a, a, b).observe(DH, 0.002, a, b));
            case 6 ->
                s.grid(3, free, (a, b) -> s.line(a, b)
                        .observe(ZENITH, 3 * SECOND, a, b)
                        .observe(SLOPE, 0.002, b, a));
            case 7 ->
                s.grid(3, k -> k == 0 ? Axes.XY : 0, s::line)
                        .observe(AZIMUTH, SECOND, "0", "1")
                        .hold()
                        .observe(ANGLE, SECOND, "4", "5", "7")
                        .hold();
            case 8 ->
                s.grid(3, k -> k == 2 ? Axes.X : k == 6 ? Axes.Z : 0, (a, b) -> s.baseline("one", a, b))
                        .observe(POSITION, 0.01, "4");
            default -> twoParts(s);
        };
    }

    /** The second is one session of 36 stations, so many that its base is solved to the root. */
    private static Sketch twoParts(Sketch s) {
        s.station("A", -900, 0, 5).station("B", -700, 50, 6).station("C", -800, 200, 9);
        s.line("A", "B").line("B", "C").line("C", "A");
        s.grid(6, k -> Axes.NONE, (a, b) -> s.baseline(a, a, b));
        IntStream.range(1, 36).forEach(k -> s.baseline("base", "0", "" + k));
        return s;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agrees(int seed) {
        Sketch sketch = network(seed);
        Adjustment result = sketch.adjust(QualityOptions.RELATIVE, "0.02+50ppm", QualityOptions.PAIRS, "8:2,1:5");
        DenseAdjustment dense = new DenseAdjustment(sketch.network());
        assertEquals(dense.defect, result.summary().defect());
        assertEquals(dense.dof, result.summary().dof());
        assertEquals(dense.vtpv(), result.summary().vtpv(), 1e-6 * dense.vtpv());
        double variance = dense.vtpv() / dense.dof;
        comparePoints(result, dense, variance);
        compareResiduals(result, dense, variance);
        result.setups().forEach(setup -> compareSetup(result, dense, setup));
        assertTrue(result.relative().stream()
                .anyMatch(pair -> Set.of(pair.from(), pair.to()).equals(Set.of(sketch.index("8"), sketch.index("2")))));
        result.relative().forEach(pair -> comparePair(dense, variance, pair));
    }

    private static void comparePoints(Adjustment result, DenseAdjustment dense, double variance) {
        for (int station = 0; station < result.points().size(); station++) {
            PointResult point = result.points().get(station);
            for (int k = 0; k < 9; k++) {
                assertEquals(dense.coordinate(station, k % 3), point.position().get(k % 3), 1e-7);
                double expected = variance * dense.cofactor(station, k / 3, station, k % 3);
                assertEquals(expected, point.covariance().get(k / 3, k % 3), 1e-10);
            }
        }
    }

    private static void compareResiduals(Adjustment result, DenseAdjustment dense, double variance) {
        SimpleMatrix g = dense.p.mult(dense.v);
        SimpleMatrix redundancy = dense.qv.mult(dense.p);
        SimpleMatrix shifts = dense.q.mult(dense.a.transpose()).mult(dense.p);
        double[] largestShift = new double[result.points().size()];
        for (ResidualResult component : result.residuals()) {
            Observation observation = component.observation();
            if (observation.hold()) {
                assertEquals(0, component.v(), 1e-10);
                assertTrue(Double.isNaN(component.w()));
                continue;
            }
            int i = dense.row(Integer.parseInt(observation.id()) - 1, component.component());
            double m = dense.m.get(i, i);
            assertEquals(dense.v.get(i), component.v(), 1e-5 * component.sigma());
            assertEquals(redundancy.get(i, i), component.r(), 1e-5);
            assertEquals(m < 1e-8 * dense.p.get(i, i), component.status() == Status.NO_CHECK);
            if (component.status() == Status.NO_CHECK) {
                continue;
            }
            assertEquals(Math.sqrt(variance * dense.qv.get(i, i)), component.sdV(), 1e-5 * component.sigma());
            assertEquals(g.get(i) / Math.sqrt(m), component.w(), 1e-4);
            assertEquals(g.get(i) / Math.sqrt(m * variance), component.tau(), 1e-4);
            assertEquals(-g.get(i) / m, component.blunder(), 1e-4 * component.mdb());
            assertEquals(DELTA / Math.sqrt(m), component.mdb(), 1e-4 * component.mdb());
            assertEquals(DELTA * Math.sqrt(Math.max(0, dense.p.get(i, i) / m - 1)), component.bnr(), 1e-3);
            for (int end = 0; end < observation.ends(); end++) {
                int station = observation.station(end);
                double squares = IntStream.range(0, 3)
                        .map(axis -> dense.column(station, axis))
                        .filter(column -> column >= 0)
                        .mapToDouble(column -> Math.pow(shifts.get(column, i), 2))
                        .sum();
                largestShift[station] = Math.max(largestShift[station], DELTA * Math.sqrt(squares / m));
            }
        }
        for (int station = 0; station < largestShift.length; station++) {
            if (!Set.of(PointStatus.FIXED, PointStatus.NO_CHECK)
                    .contains(result.points().get(station).status())) {
                assertEquals(largestShift[station], result.points().get(station).externalReliability(), 1e-6);
            }
        }
    }

    private static void compareSetup(Adjustment result, DenseAdjustment dense, SetupResult setup) {
        SimpleMatrix b = new SimpleMatrix(dense.p.numRows(), 3);
        for (int index = 0; index < result.observations().size(); index++) {
            Observation row = result.network().observations().get(index);
            int sign = row.to() == setup.station() ? 1 : row.from() == setup.station() ? -1 : 0;
            for (int axis = 0; row.session().equals(setup.session()) && axis < 3; axis++) {
                b.set(dense.row(index, axis), axis, sign);
            }
        }
        SimpleMatrix n = b.transpose().mult(dense.m).mult(b);
        SimpleMatrix full = b.transpose().mult(dense.p).mult(b);
        for (int axis = 0; axis < 3; axis++) {
            assertEquals(
                    n.get(axis, axis) / full.get(axis, axis),
                    setup.sensitivity().get(axis),
                    1e-7);
        }
        boolean unchecked = IntStream.range(0, 3).anyMatch(axis -> n.get(axis, axis) < 1e-8 * full.get(axis, axis));
        assertEquals(unchecked, setup.status() == Status.NO_CHECK);
        if (!unchecked) {
            SimpleMatrix error =
                    n.solve(b.transpose().mult(dense.p).mult(dense.v)).negative();
            assertEquals(
                    0,
                    new Vec3(error.get(0), error.get(1), error.get(2))
                            .minus(setup.error())
                            .length(),
                    1e-7);
            assertEquals(error.dot(n.mult(error)), setup.test(), 1e-4);
        }
    }

    private static void comparePair(DenseAdjustment dense, double variance, RelativeResult pair) {
        SimpleMatrix difference = new SimpleMatrix(3, 3);
        for (int k = 0; k < 9; k++) {
            difference.set(
                    k,
                    variance
                            * (dense.cofactor(pair.from(), k / 3, pair.from(), k % 3)
                                    + dense.cofactor(pair.to(), k / 3, pair.to(), k % 3)
                                    - dense.cofactor(pair.from(), k / 3, pair.to(), k % 3)
                                    - dense.cofactor(pair.to(), k / 3, pair.from(), k % 3)));
        }
        var svd = difference.extractMatrix(0, 2, 0, 2).svd();
        double chiSquared = 5.991464547107979;
        assertEquals(
                Math.sqrt(chiSquared * svd.getSingleValue(0)), pair.ellipse().a(), 1e-7);
        assertEquals(chiSquared * svd.getSingleValue(1), Math.pow(pair.ellipse().b(), 2), 1e-9);
        double azimuth = Math.atan2(svd.getU().get(0, 0), svd.getU().get(1, 0));
        assertEquals(
                0,
                Math.sin(azimuth - pair.ellipse().azimuth())
                        * (pair.ellipse().a() - pair.ellipse().b()),
                1e-7);
        assertEquals(difference.get(2, 2), Double.isNaN(pair.sdUp()) ? 0 : pair.sdUp() * pair.sdUp(), 1e-10);
        assertEquals(0.02 + 50e-6 * pair.distance(), pair.allowed(), 1e-12);
    }
}
