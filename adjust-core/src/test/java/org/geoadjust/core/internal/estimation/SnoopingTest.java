package org.geoadjust.core.internal.estimation;

import static org.geoadjust.core.internal.model.ObservationType.DH;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.engine.Solved;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Refraction;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.ResidualResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.internal.system.Equations;
import org.geoadjust.core.internal.system.Linearisation;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SnoopingTest {
    static Sketch spoilt(int seed, int side, int blunders) {
        Sketch s = Sketch.plane(seed);
        s.grid(side, k -> k == 0 && seed % 2 == 0 ? Axes.XYZ : 0, (a, b) -> {
            if (seed % 3 == 0) {
                s.baseline("", a, b);
            } else {
                s.observe(DH, 0.004, a, b);
            }
        });
        Random random = new Random(seed);
        for (int k = 0; k < blunders; k++) {
            s.blunder(random.nextInt(10_000), 0.015 + 0.04 * random.nextDouble());
        }
        return s;
    }

    /** A solved linear network whose misclosures are the sketch's. */
    private static Solved replayed(Network network, Settings settings) {
        Solved plan = Adjuster.plan(network, settings, Progress.NONE);
        Equations real = new Equations(plan.prepared().layout(), Refraction.NONE, false);
        plan.adjuster()
                .replay(new Linearisation(real, real.start(plan.prepared().sites()), Progress.NONE).misclosures());
        return plan;
    }

    private static BitSet outliers(Network network, Settings settings, Rounds rounds) {
        Solved plan = replayed(network, settings);
        Solution start = plan.adjuster().solve(plan.prepared().unitWeights());
        return new Estimator(settings, rounds, Progress.NONE)
                .run(plan.adjuster(), start)
                .decisions()
                .outliers();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void manyDecisionsARoundEqualOneByOne(int seed) {
        Network network = spoilt(seed, 14, 25).network();
        for (Settings settings : List.of(
                Sketch.options(EstimationOptions.SNOOP, "iterative"),
                Sketch.options(EstimationOptions.ROBUST, "huber"))) {
            BitSet oneByOne = outliers(network, settings, Rounds.DEFAULT);
            assertTrue(oneByOne.cardinality() > 10);
            assertEquals(oneByOne, outliers(network, settings, new Rounds(0)));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, baarda", "2, pope", "3, baarda", "6, pope", "9, baarda", "12, baarda"})
    void boostCountsEqualThoseOfRealAdjustments(int seed, String test) {
        Network network = spoilt(seed, 4, 4).network();
        Settings settings =
                Sketch.options(QualityOptions.TEST, test, QualityOptions.ALPHA, test.equals("pope") ? 0.5 : 0.1);
        Adjustment boosted = Adjuster.adjust(network, settings.with(EstimationOptions.SNOOP, "boost"), Progress.NONE);
        int[] counts = new int[boosted.residuals().size()];
        for (ResidualResult raised : boosted.residuals()) {
            List<Observation> rows = new ArrayList<>(network.observations());
            rows.set(rows.indexOf(raised.observation()), raise(raised.observation(), raised.component()));
            Adjustment run = Adjuster.adjust(
                    network.withObservations(rows), settings.with(EstimationOptions.SNOOP, "iterative"), Progress.NONE);
            for (int row = 0; row < counts.length; row++) {
                counts[row] += run.residuals().get(row).factor() == 0 ? 1 : 0;
            }
        }
        assertTrue(Arrays.stream(counts).sum() > 0);
        assertArrayEquals(
                counts,
                boosted.residuals().stream()
                        .mapToInt(ResidualResult::boostCount)
                        .toArray());
    }

    /** Multiplies Pⱼⱼ by 1.25 through Cⱼⱼ. */
    private static Observation raise(Observation row, int component) {
        if (!(row.reading() instanceof Reading.Vector vector)) {
            return row.withReading(
                    new Reading.Scalar(row.reading().value(0), row.reading().covariance(0, 0) / 1.25));
        }
        SimpleMatrix c = new SimpleMatrix(3, 3);
        IntStream.range(0, 9).forEach(k -> c.set(k, vector.covariance(k / 3, k % 3)));
        Vec3 added = Vec3.unit(component).times(-0.2 / c.invert().get(component, component));
        return row.withReading(new Reading.Vector(
                vector.value(), vector.covariance().plus(Sym3.diagonal(added.x(), added.y(), added.z()))));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 5})
    void raisingAWeightRaisesItsStatistics(int seed) {
        Sketch sketch = spoilt(seed, 4, 1);
        List<ResidualResult> before = sketch.adjust().residuals();
        for (int row = 0; row < before.size(); row++) {
            ResidualResult after = spoilt(seed, 4, 1)
                    .edit(row, given -> raise(given, 0))
                    .adjust()
                    .residuals()
                    .get(row);
            double h = 1 - before.get(row).r();
            assertEquals(before.get(row).w() * Math.sqrt(1.25 / (1 + 0.25 * h)), after.w(), 1e-7);
            assertTrue(Math.abs(after.w()) > Math.abs(before.get(row).w()));
            assertTrue(Math.abs(after.tau()) > Math.abs(before.get(row).tau()));
        }
    }

    @Test
    void aRejectedComponentKeepsTheFiguresThatItWasRejectedOn() {
        Sketch s = spoilt(3, 4, 0).blunder(7, new Vec3(0, 0.2, 0));
        ResidualResult flagged = s.adjust().residuals().get(22);
        ResidualResult rejected =
                s.adjust(EstimationOptions.SNOOP, "iterative").residuals().get(22);
        assertEquals(0, rejected.factor());
        assertEquals(flagged.w(), rejected.w(), 1e-6);
        assertEquals(flagged.blunder(), rejected.blunder(), 1e-9);
        assertEquals(0.2, rejected.blunder(), 0.03);
    }

    @ParameterizedTest
    @CsvSource({"iterative, none", "boost, none", "none, igg3"})
    void saysWhenSectionsOfOneLineCannotBeToldApart(String snoop, String robust) {
        Sketch s = spoilt(2, 4, 0).station("mid", 50, 300, 90);
        s.observe(DH, 0.004, "5", "mid").observe(DH, 0.004, "mid", "10").blunder(-1, 0.1);
        Adjustment result = s.adjust(EstimationOptions.SNOOP, snoop, EstimationOptions.ROBUST, robust);
        assertEquals(List.of("34"), Sketch.observations(result, Status.OUTLIER));
        assertEquals(
                List.of("34", "35"),
                Sketch.warning(result, Estimator.INDISTINGUISHABLE).observations());
    }

    @ParameterizedTest
    @CsvSource({"iterative, none", "boost, none", "none, huber", "none, igg3", "none, l1"})
    void aTieStatesTheChancesThatTheSearchGives(String snoop, String robust) {
        Sketch s = spoilt(2, 4, 0).station("mid", 50, 300, 90);
        s.observe(DH, 0.002, "5", "mid").observe(DH, 0.03, "mid", "10").blunder(-1, 0.18);
        double first = Objects.requireNonNull(
                        s.adjust(EstimationOptions.SNOOP, "search").findings())
                .ofObservation(33);
        assertTrue(Math.abs(first - 0.5) > 0.1, "A blunder is measured in sigmas, so the two differ.");
        String message = Sketch.warning(
                        s.adjust(EstimationOptions.SNOOP, snoop, EstimationOptions.ROBUST, robust),
                        Estimator.INDISTINGUISHABLE)
                .message();
        assertEquals(100 * first, Double.parseDouble(message.split("34 \\(")[1].split("%")[0]), 1.5, message);
    }

    @Test
    void boostIsRefusedAboveItsLimit() {
        Sketch s = spoilt(3, 60, 0);
        String message = assertThrows(GeoAdjustException.class, () -> s.adjust(EstimationOptions.SNOOP, "boost"))
                .getMessage();
        assertTrue(message.contains("more than 30000 components"), message);
    }

    @Test
    void popeFlagsNothingInAPerfectFit() {
        Sketch s = Sketch.ellipsoid(1).noise(0);
        Adjustment result =
                s.grid(5, k -> 0, s::line).adjust(QualityOptions.TEST, "pope", EstimationOptions.SNOOP, "iterative");
        assertEquals(List.of(), Sketch.observations(result, Status.OUTLIER));
    }
}
