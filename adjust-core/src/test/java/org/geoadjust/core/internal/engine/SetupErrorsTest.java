package org.geoadjust.core.internal.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.check.Closure;
import org.geoadjust.core.internal.check.Inspection;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Fit;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Covariance;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.ResidualResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

class SetupErrorsTest {
    private static final double SECOND = Sketch.SECOND;
    private static final Vec3 INSTRUMENT = new Vec3(0.001, 0.001, 0.003);
    private static final Vec3 TARGET = new Vec3(0.002, 0.002, 0.004);
    private static final Object[] OPTIONS = {
        ModelOptions.CENTRING, "instrument=0.001,target=0.002", ModelOptions.HEIGHT_SIGMA, "0.003,target=0.004"
    };

    /** A steep quadrilateral with all its sights, those from B and D in three rounds. */
    private static Sketch rounds(long seed, int fix) {
        Sketch s = Sketch.plane(seed).startError(0).station("A", 0, 0, 0, fix).station("B", 80, 10, 20, fix);
        s.station("C", 70, 90, -15).station("D", -10, 60, 30);
        List<String> names = List.of("A", "B", "C", "D");
        for (String from : names) {
            for (int k = 0; k < 4 * (names.indexOf(from) % 2 == 0 ? 1 : 3); k++) {
                String to = names.get(k % 4);
                if (!to.equals(from)) {
                    s.observe(ObservationType.DIRECTION, 2 * SECOND, from, to)
                            .observe(ObservationType.ZENITH, 3 * SECOND, from, to)
                            .observe(ObservationType.SLOPE, 0.001, from, to);
                }
            }
        }
        return s;
    }

    /** By the target, from the textbook formulas; the instrument's are the opposite. */
    private static Vec3 gradient(Sketch s, Observation row) {
        Vec3 d = s.truth(row.to()).cartesian().minus(s.truth(row.from()).cartesian());
        double level = Math.hypot(d.x(), d.y());
        return switch (row.type()) {
            case DIRECTION -> new Vec3(d.y(), -d.x(), 0).times(1 / (level * level));
            case ZENITH -> new Vec3(d.x() * d.z() / level, d.y() * d.z() / level, -level).times(1 / d.dot(d));
            default -> d.times(1 / d.length());
        };
    }

    private static double covariance(Sketch s, Observation a, Observation b) {
        double sum = 0;
        for (int axis = 0; axis < 3 && a.from() == b.from(); axis++) {
            double variance =
                    Math.pow(INSTRUMENT.get(axis), 2) + (a.to() == b.to() ? Math.pow(TARGET.get(axis), 2) : 0);
            sum += gradient(s, a).get(axis) * variance * gradient(s, b).get(axis);
        }
        return sum;
    }

    /** The same network with the whole covariance matrix written out. */
    private static Network writtenOut(Sketch s) {
        Network network = s.network();
        List<Observation> rows = new ArrayList<>();
        List<Covariance> links = new ArrayList<>();
        for (Observation a : network.observations()) {
            for (int b = 0; b < rows.size(); b++) {
                links.add(new Covariance(rows.size(), 0, b, 0, covariance(s, a, rows.get(b))));
            }
            rows.add(a.withReading(
                    new Reading.Scalar(a.reading().value(0), a.reading().covariance(0, 0) + covariance(s, a, a))));
        }
        return new Network(network.surface(), network.stations(), rows, links);
    }

    @Test
    void everyFigureIsThatOfTheWholeCovarianceMatrix() {
        for (int fix : new int[] {Axes.XYZ, Axes.NONE}) {
            Sketch s = rounds(1, fix).blunder(14, 0.012).blunder(2, 0.005);
            Adjustment found = Adjuster.adjust(
                    s.network(), Sketch.options(OPTIONS).with(EstimationOptions.SNOOP, "iterative"), Progress.NONE);
            Adjustment dense =
                    Adjuster.adjust(writtenOut(s), Sketch.options(EstimationOptions.SNOOP, "iterative"), Progress.NONE);
            assertTrue(Sketch.observations(found, Status.OUTLIER).contains("15"));
            assertEquals(Sketch.observations(dense, Status.OUTLIER), Sketch.observations(found, Status.OUTLIER));
            assertEquals(dense.summary().dof(), found.summary().dof());
            assertEquals(dense.summary().unknowns(), found.summary().unknowns());
            assertEquals(dense.summary().defect(), found.summary().defect());
            assertEquals(dense.summary().vtpv(), found.summary().vtpv(), 1e-3);
            for (int k = 2; k < 4; k++) {
                PointResult point = dense.points().get(k);
                assertEquals(
                        0,
                        point.position().minus(found.points().get(k).position()).length(),
                        1e-6);
                assertEquals(
                        point.covariance().xx(),
                        found.points().get(k).covariance().xx(),
                        1e-9);
                assertEquals(
                        point.covariance().zz(),
                        found.points().get(k).covariance().zz(),
                        1e-9);
            }
            for (int row = 0; row < dense.residuals().size(); row++) {
                ResidualResult expected = dense.residuals().get(row);
                ResidualResult actual = found.residuals().get(row);
                assertEquals(expected.sigma(), actual.sigma(), 1e-3 * expected.sigma());
                assertEquals(expected.v(), actual.v(), 1e-3 * expected.sigma());
                assertEquals(expected.sdV(), actual.sdV(), 1e-3 * expected.sigma());
                assertEquals(expected.r(), actual.r(), 1e-3);
                assertEquals(expected.w(), actual.w(), 1e-3);
                assertEquals(expected.mdb(), actual.mdb(), 1e-3 * expected.sigma());
            }
        }
    }

    /** A simulation takes one step from the truth, so the setups' errors are all in that step. */
    @Test
    void aSimulatedSampleFitsAsWithTheWholeCovarianceMatrix() {
        for (int fix : new int[] {Axes.XYZ, Axes.NONE}) {
            Sketch s = rounds(1, fix);
            Random random = new Random(1);
            double[] errors = s.network().observations().stream()
                    .mapToDouble(row ->
                            3 * random.nextGaussian() * Math.sqrt(row.reading().covariance(0, 0)))
                    .toArray();
            Fit found = replayed(s.network(), Sketch.options(OPTIONS), errors);
            Fit dense = replayed(writtenOut(s), Settings.DEFAULTS, errors);
            assertEquals(dense.vtpv(), found.vtpv(), 1e-6);
            assertArrayEquals(dense.v(), found.wholeV(), 1e-10);
        }
    }

    private static Fit replayed(Network network, Settings settings, double[] errors) {
        Solved plan = Adjuster.plan(network, settings, Progress.NONE);
        plan.adjuster().replay(errors.clone());
        return plan.adjuster().solve(plan.prepared().unitWeights()).fit();
    }

    @Test
    void roundsDoNotAverageTheErrorsAwayInADesign() {
        Sketch s = Sketch.plane(1).station("A", 0, 0, 0, Axes.XY).station("B", 100, 0, 0, Axes.Y);
        IntStream.range(0, 4).forEach(k -> s.observe(ObservationType.DISTANCE, 0.002, "A", "B"));
        Settings feet = Sketch.options(ModelOptions.CENTRING, "instrument=0.01,target=0.02", Units.LENGTH_UNIT, "ft");
        double expected = 0.002 * 0.002 / 4 + 0.003048 * 0.003048 + 0.006096 * 0.006096;
        assertEquals(
                expected,
                Adjuster.design(s.network(), feet, Progress.NONE)
                        .points()
                        .get(1)
                        .covariance()
                        .xx(),
                1e-12);
    }

    /** The error of B enters A→B and B→C with opposite signs, and so cancels in the height of C. */
    @Test
    void anAntennaInTheMiddleOfAChainCancels() {
        Sketch s = Sketch.plane(2)
                .station("A", 0, 0, 0, Axes.XYZ)
                .station("B", 100, 0, 0)
                .station("C", 200, 0, 0);
        s.observe(ObservationType.GNSS, 0.001, "A", "B").observe(ObservationType.GNSS, 0.001, "B", "C");
        s.edit(0, row -> row.renamed("1", "day")).edit(1, row -> row.renamed("2", "day"));
        assertEquals(
                2e-6 + 2e-4,
                s.adjust(ModelOptions.HEIGHT_SIGMA, 0.01)
                        .points()
                        .get(2)
                        .covariance()
                        .zz(),
                1e-10);
    }

    @Test
    void aSetupWithThousandsOfShotsMakesNoLargeBlock() {
        for (boolean vectors : new boolean[] {false, true}) {
            Sketch s = Sketch.plane(3)
                    .startError(0)
                    .station("A", 0, 0, 0, Axes.XYZ)
                    .station("B", 0, 500, 0, Axes.XYZ);
            for (int k = -1; k < 1500; k++) {
                String id = k < 0 ? "B" : "P" + k;
                if (k >= 0) {
                    s.station(id, 50 + k, 0, 0);
                }
                if (vectors) {
                    s.observe(ObservationType.GNSS, 0.001, "A", id).edit(-1, row -> row.renamed(row.id(), "day"));
                } else {
                    s.observe(ObservationType.DIRECTION, SECOND, "A", id)
                            .observe(ObservationType.SLOPE, 0.001, "A", id)
                            .observe(ObservationType.ZENITH, SECOND, "A", id);
                }
            }
            Solved plan = Adjuster.plan(s.network(), Sketch.options(OPTIONS), Progress.NONE);
            Clusters clusters = plan.prepared().layout().clusters();
            assertTrue(IntStream.range(0, clusters.count()).allMatch(cluster -> clusters.size(cluster) <= 3));
            // Each shot has the variances 1 + 4 mm² of its own and 1 of the instrument, of which a vector to B finds
            // 1/6.
            Adjustment design = plan.design(Progress.NONE);
            assertEquals(
                    vectors ? 6e-6 - 1e-6 / 6 : 6e-6,
                    design.points().get(2).covariance().xx(),
                    1e-10);
            if (vectors) {
                // The base's error costs 1/6 against B alone, and 1/(1 + 5/1501) if no shot could yield.
                assertEquals(
                        (1 + 5.0 / 1501) / 6,
                        design.setups().get(0).sensitivity().x(),
                        1e-6);
            }
        }
    }

    /** With D for a vector's own covariance and Σ for the base's, the error costs (D + Σ)⁻¹ out of (D/n + Σ)⁻¹. */
    @Test
    void theSensitivityOfABusyBaseKeepsTheCorrelationsOfItsVectors() {
        int count = 60;
        Sym3 given = new Sym3(2, 1.5, -1.2, 3, -1.1, 4).times(1e-4);
        Sketch s = Sketch.plane(3).startError(0).station("A", 0, 0, 0, Axes.XYZ);
        for (int k = 0; k < count; k++) {
            s.station("P" + k, 50 + k, 0, 0, k == 0 ? Axes.XYZ : Axes.NONE)
                    .baseline("day", "A", "P" + k)
                    .edit(-1, row -> row.withReading(new Reading.Vector(Vec3.ZERO, given)));
        }
        SimpleMatrix base = SimpleMatrix.diag(1e-6, 1e-6, 9e-6);
        SimpleMatrix own = SimpleMatrix.diag(4e-6, 4e-6, 16e-6);
        IntStream.range(0, 9).forEach(k -> own.set(k, own.get(k) + given.get(k / 3, k % 3)));
        Vec3 found = Adjuster.design(s.network(), Sketch.options(OPTIONS), Progress.NONE)
                .setups()
                .get(0)
                .sensitivity();
        for (int axis = 0; axis < 3; axis++) {
            double cost = own.plus(base).invert().get(axis, axis);
            assertEquals(cost / own.divide(count).plus(base).invert().get(axis, axis), found.get(axis), 1e-9);
        }
    }

    @Test
    void aTargetThatStoodWrongForAllItsRoundsIsNamed() {
        Sketch s = rounds(4, Axes.XYZ);
        assertTrue(s.adjust(OPTIONS).warnings().stream()
                .noneMatch(warning -> warning.code().equals("setup_error")));
        s.blunder(14, 0.03).blunder(23, 0.03).blunder(32, 0.03);
        assertTrue(
                Sketch.warning(s.adjust(OPTIONS), "setup_error").message().contains("first: the target at C from B"));
    }

    @Test
    void checkLetsTheSharedErrorsCancelBetweenRounds() {
        Sketch s = Sketch.plane(1).noise(0).station("A", 0, 0, 0, Axes.XY).station("B", 100, 0, 0, Axes.XY);
        s.observe(ObservationType.DISTANCE, 0.001, "A", "B")
                .observe(ObservationType.DISTANCE, 0.001, "A", "B")
                .observe(ObservationType.DISTANCE, 0.001, "B", "A");
        Inspection found = Inspection.of(s.network(), Sketch.options(ModelOptions.CENTRING, 0.002), Progress.NONE);
        Map<Closure.Kind, Double> variances =
                Map.of(Closure.Kind.POSITION, 9e-6, Closure.Kind.REPEAT, 2e-6, Closure.Kind.RECIPROCAL, 18e-6);
        assertEquals(5, found.misclosures().size());
        for (Closure closure : found.misclosures()) {
            assertEquals(3.2905 * Math.sqrt(variances.get(closure.kind())), closure.allowed(), 1e-6);
        }
    }

    @Test
    void anUnknownKeyOrADecimalCommaIsRefused() {
        for (String text : List.of("prism=0.002", "0,002", "target=1,target=2", "target=-1")) {
            assertThrows(GeoAdjustException.class, () -> Sketch.options(ModelOptions.CENTRING, text));
        }
    }
}
