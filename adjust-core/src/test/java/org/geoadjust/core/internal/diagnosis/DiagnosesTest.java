package org.geoadjust.core.internal.diagnosis;

import static org.geoadjust.core.testing.Sketch.SECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.ResidualResult;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each cause is planted in seeded networks of three sizes, on the plane and on the ellipsoid. */
class DiagnosesTest {
    private static IntStream seeds() {
        return IntStream.range(0, 6);
    }

    private static int side(int seed) {
        return 4 + seed % 3;
    }

    /** An inner station. */
    private static int inner(int seed) {
        return side(seed) + 1 + seed % 2;
    }

    /** With its corners held. */
    private static Sketch mesh(int seed, Function<Sketch, BiConsumer<String, String>> join) {
        Sketch s = seed % 2 == 0 ? Sketch.plane(seed) : Sketch.ellipsoid(seed);
        int n = side(seed);
        return s.grid(n, k -> k == 0 || k == n - 1 || k == n * n - n || k == n * n - 1 ? Axes.XYZ : 0, join.apply(s));
    }

    private static Sketch terrestrial(int seed) {
        return mesh(seed, s -> s::line);
    }

    /** Each station is the base of one session. */
    private static Sketch gnss(int seed) {
        return mesh(seed, s -> (a, b) -> s.baseline("s" + a, a, b));
    }

    private static Sketch levelling(int seed) {
        return mesh(seed, s -> (a, b) -> s.observe(ObservationType.DH, 0.001, a, b));
    }

    private static List<Sketch> all(int seed) {
        return List.of(terrestrial(seed), gnss(seed), levelling(seed));
    }

    private static int[] rows(Sketch s, Predicate<Observation> test) {
        List<Observation> rows = s.network().observations();
        return IntStream.range(0, rows.size())
                .filter(k -> test.test(rows.get(k)))
                .toArray();
    }

    private static List<Problem> diagnose(Sketch s, Object... options) {
        try {
            return Diagnoses.of(s.adjust(options), InputSource.NONE, Progress.NONE);
        } catch (GeoAdjustException e) {
            return Diagnoses.explained(e, s.network(), Sketch.options(options), InputSource.NONE, Progress.NONE)
                    .problems()
                    .subList(0, 1);
        }
    }

    /** It must be the only one. */
    private static Problem assertCause(Cause cause, Sketch s, Object... options) {
        List<Problem> found = diagnose(s, options);
        assertTrue(found.size() == 1 && cause.is(found.get(0)), found.toString());
        return found.get(0);
    }

    private static double size(Problem problem) {
        return Double.parseDouble(problem.message().replaceFirst(".*?about ([0-9]+\\.[0-9]+).*", "$1"));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aCleanNetworkGetsNone(int seed) {
        for (Sketch s : all(seed)) {
            assertEquals(List.of(), diagnose(s));
            assertEquals(List.of(), diagnose(s, EstimationOptions.SNOOP, "iterative", QualityOptions.ALPHA, 0.05));
        }
    }

    @Test
    void aLoopThatNothingScalesHasNoScaleError() {
        Sketch s = Sketch.plane(2);
        for (int k = 0; k < 7; k++) {
            s.station("T" + k, 200 * Math.sin(0.9 * k), 150 * Math.cos(0.9 * k), 0, k == 0 ? Axes.XYZ : Axes.Z);
        }
        s.observe(ObservationType.AZIMUTH, Sketch.SECOND, "T0", "T1");
        for (int k = 0; k < 7; k++) {
            s.observe(ObservationType.ANGLE, Sketch.SECOND, "T" + k, "T" + (k + 1) % 7, "T" + (k + 6) % 7)
                    .observe(ObservationType.DISTANCE, 0.002, "T" + k, "T" + (k + 1) % 7);
        }
        s.blunder(8, 100);
        assertEquals(100, size(assertCause(Cause.BLUNDER, s, EstimationOptions.SNOOP, "iterative")), 0.02);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void oneBlunderAndItsSize(int seed) {
        for (Sketch s : all(seed)) {
            int row = rows(s, o -> o.from() == inner(seed) && o.type() != ObservationType.DIRECTION)[0];
            Adjustment clean = s.adjust();
            ResidualResult before =
                    clean.residuals().get(clean.observations().get(row).firstResidual());
            s.blunder(row, 0.2);
            for (Object[] options :
                    new Object[][] {{}, {EstimationOptions.SNOOP, "iterative"}, {EstimationOptions.ROBUST, "danish"}}) {
                Problem found = assertCause(Cause.BLUNDER, s, options);
                assertEquals(List.of("" + (row + 1)), found.observations());
                assertEquals(0.2, size(found), 3 * before.sigma() / Math.sqrt(before.r()));
                assertTrue(found.message().contains("too large"), found.message());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aGrossBlunderBringsNoOthers(int seed) {
        Sketch s = terrestrial(seed);
        int row = rows(s, o -> o.from() == inner(seed) && o.type() == ObservationType.DIRECTION)[1];
        Problem found = assertCause(Cause.BLUNDER, s.blunder(row, Math.toRadians(10)));
        assertEquals(List.of("" + (row + 1)), found.observations());
        assertEquals(10, size(found), 0.5);
    }

    @Test
    void severalBlundersAreNotTakenForBadSigmas() {
        Sketch s = levelling(2).blunder(20, 0.05).blunder(45, -0.03).blunder(63, 0.02);
        assertEquals(
                List.of(List.of("21"), List.of("46"), List.of("64")),
                diagnose(s).stream().map(Problem::observations).toList());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theSectionsOfOneLineCannotBeToldApart(int seed) {
        Sketch s = levelling(seed).station("P", 50, 90, 99).station("Q", 90, 150, 98);
        int first = s.network().observations().size() + 1;
        s.observe(ObservationType.DH, 0.001, "1", "P")
                .observe(ObservationType.DH, 0.001, "P", "Q")
                .observe(ObservationType.DH, 0.001, "Q", "6");
        assertEquals(
                Set.of("" + first, "" + (first + 1), "" + (first + 2)),
                Set.copyOf(assertCause(Cause.INDISTINGUISHABLE, s.blunder(-2, 0.03))
                        .observations()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void oneAntennaHeight(int seed) {
        Sketch s = gnss(seed);
        for (int row : rows(s, o -> o.from() == inner(seed))) {
            s.blunder(row, s.truth(inner(seed)).horizon().up().times(-0.1));
        }
        Problem found = assertCause(Cause.ANTENNA_HEIGHT, s);
        assertEquals(List.of("" + inner(seed)), found.stations());
        assertEquals(0.1, size(found), 0.02);
        assertTrue(found.message().contains("higher"), found.message());
    }

    /** An instrument that stood higher than recorded sees every target lower. */
    @ParameterizedTest
    @MethodSource("seeds")
    void oneInstrumentHeight(int seed) {
        Sketch s = mesh(
                seed,
                t -> (a, b) -> t.line(a, b)
                        .observe(ObservationType.ZENITH, 2 * SECOND, a, b)
                        .observe(ObservationType.ZENITH, 2 * SECOND, b, a));
        for (int row : rows(s, o -> o.from() == inner(seed) && o.type() == ObservationType.ZENITH)) {
            Vec3 sight = s.truth(s.network().observations().get(row).to())
                    .cartesian()
                    .minus(s.truth(inner(seed)).cartesian());
            s.blunder(row, 0.1 / sight.length());
        }
        Problem found = assertCause(Cause.INSTRUMENT_HEIGHT, s);
        assertEquals(List.of("" + inner(seed)), found.stations());
        assertEquals(0.1, size(found), 0.01);
    }

    @Test
    void moreBlundersThanAreNamedAreNotTakenForBadSigmas() {
        Sketch s = Sketch.plane(1);
        s.grid(20, k -> k == 0 ? Axes.Z : 0, (a, b) -> s.observe(ObservationType.DH, 0.001, a, b));
        for (int row = 5; row < s.network().observations().size(); row += 41) {
            s.blunder(row, row % 2 == 0 ? 0.015 : -0.015);
        }
        List<Problem> found = diagnose(s);
        assertTrue(Cause.MANY_BLUNDERS.is(found.get(found.size() - 1)), found.toString());
        assertTrue(found.stream().noneMatch(Cause.OPTIMISTIC_SIGMAS::is), found.toString());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aMovedMarkHeldOrWeighted(int seed) {
        for (boolean weighted : new boolean[] {false, true}) {
            for (Sketch s : all(seed)) {
                Vec3 wrong = s.network()
                        .surface()
                        .moved(s.truth(0), new Vec3(0.15, -0.1, 0.1))
                        .position();
                s.change("0", station -> (weighted ? station.freed() : station).withPosition(wrong));
                Problem found =
                        assertCause(Cause.CONTROL_MOVED, weighted ? s.weighted("0", new Vec3(0.003, 0.003, 0.003)) : s);
                assertEquals(List.of("0"), found.stations());
                assertTrue(found.message().contains(" west") || found.message().contains(" down"), found.message());
            }
        }
    }

    @Test
    void aMovedMarkIsNamedThoughEveryOtherTestPasses() {
        Sketch s = Sketch.plane(5).noise(0);
        s.grid(12, k -> k == 0 || k == 11 || k == 132 || k == 143 ? Axes.XY : Axes.NONE, s::line)
                .change("0", mark -> mark.withPosition(mark.position().plus(new Vec3(0.035, -0.035, 0))));
        Adjuster.Kept kept = Adjuster.keeping(s.network(), Settings.DEFAULTS, Progress.NONE);
        assertFalse(Trigger.fires(kept.adjustment()));
        List<Problem> found = Diagnoses.of(kept, InputSource.NONE, Progress.NONE);
        assertEquals(List.of("control_moved"), found.stream().map(Problem::code).toList());
        assertEquals(List.of("0"), found.get(0).stations());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void optimisticSigmas(int seed) {
        Sketch mixed = mesh(seed, s -> (a, b) -> s.noise(1).line(a, b).noise(4).baseline("s" + a, a, b));
        Problem found = assertCause(Cause.OPTIMISTIC_SIGMAS, mixed);
        assertTrue(found.message().contains("group gnss"), found.message());
        assertEquals(4, size(found), 1);
        assertEquals(List.of(), diagnose(mixed, EstimationOptions.VCE, "before"));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void groundDistancesOnGridCoordinates(int seed) {
        Sketch s = terrestrial(seed);
        for (int row : rows(s, o -> o.type() == ObservationType.DISTANCE)) {
            s.blunder(
                    row, 300e-6 * s.network().observations().get(row).reading().value(0));
        }
        assertEquals(300, size(assertCause(Cause.SCALE, s)), 10);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void azimuthsFromAnotherNorth(int seed) {
        Sketch s = terrestrial(seed);
        for (String to : List.of("2", "5", "9")) {
            s.observe(ObservationType.AZIMUTH, 3 * SECOND, "1", to).blunder(-1, Math.toRadians(1.2));
        }
        assertEquals(1.2, size(assertCause(Cause.NORTH, s)), 0.01);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aStationReoccupiedWithoutANewSession(int seed) {
        for (double turn : new double[] {60 * SECOND, 0.7}) {
            Sketch s = terrestrial(seed);
            int[] set = rows(s, o -> o.from() == inner(seed) && o.type() == ObservationType.DIRECTION);
            Arrays.stream(set).skip(3).forEach(row -> s.blunder(row, turn));
            assertEquals(
                    List.of("" + inner(seed)), assertCause(Cause.REOCCUPIED, s).stations());
        }
    }

    @Test
    void aBlunderAmongBadSigmasIsNotPassedOver() {
        Sketch s = mesh(0, t -> (a, b) -> t.noise(5).observe(ObservationType.DH, 0.001, a, b));
        List<Problem> found = diagnose(s.blunder(12, 0.025));
        assertTrue(found.get(0).message().contains("blunder in dh 13 "), found.toString());
    }

    @Test
    void aMarkThatTheSearchReleasedIsNamedAndMended() {
        for (double size : new double[] {0.1, 300, 5000}) {
            for (boolean approximate : new boolean[] {true, false}) {
                Sketch s = terrestrial(0)
                        .change("0", mark -> mark.withPosition(mark.position().plus(new Vec3(size, 0, 0))));
                Network network = approximate ? s.network() : s.withoutApproximations();
                Adjustment result =
                        Adjuster.adjust(network, Sketch.options(EstimationOptions.SNOOP, "search"), Progress.NONE);
                List<Problem> found = Diagnoses.of(result, InputSource.NONE, Progress.NONE);
                String said = size + " " + approximate + " " + found + result.warnings();
                assertEquals(
                        Set.of(0), Objects.requireNonNull(result.findings()).released(), said);
                assertTrue(found.size() == 1 && Cause.CONTROL_MOVED.is(found.get(0)), said);
                assertTrue(found.get(0).message().contains("(probability 99%)"), said);
                assertEquals(Optional.empty(), Unmended.in(result, found));
                assertTrue(
                        result.warnings().stream()
                                .noneMatch(each -> each.message().contains("rejected")),
                        said);
            }
        }
    }

    @Test
    void aCauseThatTheSearchCannotRepairSaysSo() {
        Sketch s = terrestrial(0);
        for (int row : rows(s, o -> o.type() == ObservationType.DISTANCE)) {
            s.blunder(
                    row, 300e-6 * s.network().observations().get(row).reading().value(0));
        }
        Adjustment result = s.adjust(EstimationOptions.SNOOP, "search");
        List<Problem> found = Diagnoses.of(result, InputSource.NONE, Progress.NONE);
        assertTrue(Cause.SCALE.is(found.get(0)) && found.get(0).message().endsWith("may be sound."), found.toString());
        assertTrue(Unmended.in(result, found).isPresent());
    }

    private static void assertSwap(Sketch s, int a, int b, Predicate<Observation> where) {
        for (int row : rows(s, where)) {
            s.edit(row, o -> o.renumbered(k -> k == a ? b : k == b ? a : k));
        }
        assertEquals(
                Set.of("" + a, "" + b),
                Set.copyOf(assertCause(Cause.SWAPPED_NAMES, s).stations()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void namesSwappedAtOneSetup(int seed) {
        int at = inner(seed);
        for (Sketch s : List.of(terrestrial(seed), gnss(seed))) {
            assertSwap(s, at + 1, at + side(seed), o -> o.from() == at);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void namesSwappedAtOneStationInSeveralSessions(int seed) {
        int at = inner(seed);
        Sketch s = mesh(seed, t -> (a, b) -> t.baseline(a + "-" + b, a, b));
        assertSwap(s, at + 1, at + side(seed), o -> o.from() == at);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void namesSwappedEverywhere(int seed) {
        for (int other : new int[] {0, side(seed) - 1, 2 * side(seed) + 2}) {
            for (Sketch s : List.of(terrestrial(seed), gnss(seed))) {
                assertSwap(s, other, inner(seed), o -> true);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aControlMarkSwappedWithAStationThatHasNoCoordinates(int seed) {
        for (Sketch s : all(seed)) {
            for (Station station : s.network().stations()) {
                s.change(station.id(), each -> each.fix() == Axes.NONE ? each.withPosition(Vec3.UNKNOWN) : each);
            }
            assertSwap(s, 0, inner(seed) + side(seed), o -> true);
        }
    }
}
