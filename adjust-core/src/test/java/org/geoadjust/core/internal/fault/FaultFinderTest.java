package org.geoadjust.core.internal.fault;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.fault.FaultSet.Member;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultFinderTest {
    private static Solution levelling(int side) {
        Sketch sketch = Sketch.plane(1);
        sketch.grid(
                side, k -> k % 17 == 0 ? Axes.Z : Axes.NONE, (a, b) -> sketch.observe(ObservationType.DH, 0.001, a, b));
        return Adjuster.plan(sketch.network(), Settings.DEFAULTS, Progress.NONE).solution();
    }

    private static double[] noise(Solution solution, Random random) {
        return random.doubles(solution.fit().v().length)
                .map(each -> 0.001 * random.nextGaussian())
                .toArray();
    }

    private static Set<Integer> ids(FaultFinder finder, Residue residue) {
        return finder.find(residue, false, Progress.NONE).culprits().stream()
                .map(culprit -> culprit.suspect().id())
                .collect(Collectors.toSet());
    }

    @Test
    void cleanPartsRaiseAlarmsAboutAsOftenAsAlphaSays() {
        Solution solution = levelling(6);
        for (int wholeUpTo : new int[] {0, 1000}) {
            FaultFinder finder = new FaultFinder(solution, 0.1, true, wholeUpTo);
            Random random = new Random(2);
            long alarms = IntStream.range(0, 1000)
                    .filter(k -> !ids(finder, Residue.ofErrors(solution, noise(solution, random)))
                            .isEmpty())
                    .count();
            assertEquals(0.09, alarms / 1000.0, 0.03);
        }
    }

    @Test
    void windowsFindWhatTheWholeSearchDoes() {
        Solution solution = levelling(14);
        FaultFinder whole = new FaultFinder(solution, 0.05, true, 1000);
        FaultFinder windows = new FaultFinder(solution, 0.05, true, 0);
        Random random = new Random(3);
        int same = 0;
        for (int sample = 0; sample < 100; sample++) {
            double[] errors = noise(solution, random);
            for (int k = 0; k < 8; k++) {
                errors[random.nextInt(errors.length)] += 0.008 * Math.pow(10, random.nextDouble(0, 3));
            }
            Residue residue = Residue.ofErrors(solution, errors);
            same += ids(whole, residue).equals(ids(windows, residue)) ? 1 : 0;
        }
        assertTrue(same >= 90, same + " of 100");
    }

    /** A braced grid, in which something checks itself only across the whole width. */
    private static Network spanned(String kind) {
        Sketch s = Sketch.plane(5).noise(0);
        return switch (kind) {
            case "marks" ->
                s.grid(
                                9,
                                k -> k == 0 || k == 80 ? Axes.Z : Axes.NONE,
                                (a, b) -> s.observe(ObservationType.DH, 0.001, a, b))
                        .change("0", mark -> mark.withPosition(mark.position().plus(new Vec3(0, 0, 0.02))))
                        .network();
            case "azimuths" ->
                s.grid(9, k -> k == 40 ? Axes.XY : Axes.NONE, s::line)
                        .observe(ObservationType.AZIMUTH, 20 * Sketch.SECOND, "0", "1")
                        .observe(ObservationType.AZIMUTH, 20 * Sketch.SECOND, "80", "79")
                        .blunder(s.network().observations().size() - 1, 400 * Sketch.SECOND)
                        .network();
            default ->
                s.grid(9, k -> Axes.NONE, (a, b) -> s.observe(ObservationType.DH, 0.001, a, b))
                        .change(
                                "0",
                                mark -> mark.withPosition(s.truth(0).position().plus(new Vec3(0, 0, 0.2))))
                        .change("80", mark -> mark.withPosition(s.truth(80).position()))
                        .weighted("0", new Vec3(Double.NaN, Double.NaN, 0.01))
                        .weighted("80", new Vec3(Double.NaN, Double.NaN, 0.01))
                        .network();
        };
    }

    /** By symmetry each of the two has an even chance. */
    @ParameterizedTest
    @ValueSource(strings = {"marks", "azimuths", "weighted"})
    void windowsNameARivalAtTheFarEndOfTheNetwork(String kind) {
        Solution solution = Adjuster.keeping(spanned(kind), Settings.DEFAULTS, Progress.NONE)
                .solution();
        List<Culprit> found = new FaultFinder(solution, 0.05, true, 0)
                .find(Residue.of(solution.fit()), false, Progress.NONE)
                .culprits();
        assertEquals(1, found.size());
        assertEquals(0.5, found.get(0).probability(), 0.03);
        assertEquals(0.5, found.get(0).rivals().get(0).probability(), 0.03);
    }

    @Test
    void windowsFindAMovedMarkThatNoRowShows() {
        Sketch s = Sketch.plane(5).noise(0);
        s.grid(12, k -> k == 0 || k == 11 || k == 132 || k == 143 ? Axes.XY : Axes.NONE, s::line)
                .change("0", mark -> mark.withPosition(mark.position().plus(new Vec3(0.03, -0.03, 0))));
        Solution solution =
                Adjuster.keeping(s.network(), Settings.DEFAULTS, Progress.NONE).solution();
        assertTrue(IntStream.range(0, solution.fit().v().length)
                .allMatch(row -> Math.abs(solution.reliability().w(row)) < 3));
        List<Culprit> found = new FaultFinder(solution, 0.05, true, 0)
                .find(Residue.of(solution.fit()), false, Progress.NONE)
                .culprits();
        assertEquals(
                List.of(0), found.stream().map(each -> each.suspect().station()).toList());
        assertArrayEquals(
                new double[] {-0.03, 0.03},
                new double[] {found.get(0).byAxis().x(), found.get(0).byAxis().y()},
                1e-4);
    }

    @Test
    void windowsPartSeveralMovedMarksAsTheWholeSearchDoes() {
        Sketch s = Sketch.plane(5);
        Random random = new Random(4);
        int held = 7;
        for (int k = 0; k < 120; k++) {
            s.station("" + k, random.nextDouble(1000), random.nextDouble(1000), 0, k < held ? Axes.XY : Axes.NONE);
        }
        for (int k = 0; k < 120; k++) {
            String from = "" + k;
            Vec3 place = s.truth(k).position();
            IntStream.range(0, 120)
                    .boxed()
                    .sorted(Comparator.comparingDouble(
                            other -> s.truth(other).position().minus(place).length()))
                    .skip(1)
                    .limit(4)
                    .forEach(other -> s.line(from, "" + other));
        }
        Solution solution =
                Adjuster.plan(s.network(), Settings.DEFAULTS, Progress.NONE).solution();
        Displacements moves = new Displacements(solution.fit());
        FaultFinder whole = new FaultFinder(solution, 0.05, true, 2000);
        FaultFinder windows = new FaultFinder(solution, 0.05, true, 0);
        for (int sample = 0; sample < 100; sample++) {
            double[] errors = new double[solution.fit().v().length];
            random.ints(0, held).distinct().limit(3).forEach(k -> {
                double size = 0.03 * Math.pow(30, random.nextDouble());
                double turn = random.nextDouble(2 * Math.PI);
                moves.ofMark(k, 0).addTo(errors, size * Math.sin(turn));
                moves.ofMark(k, 1).addTo(errors, size * Math.cos(turn));
            });
            Residue residue = Residue.ofErrors(solution, errors);
            assertEquals(ids(whole, residue), ids(windows, residue));
        }
    }

    /** With the large fault out, the residuals of the small one are the same whichever sign the large one had. */
    @Test
    void aLargeFaultLeavesTheProbabilitiesOfOthersAloneWhateverItsSign() {
        Solution solution = levelling(5);
        for (int wholeUpTo : new int[] {0, 1000}) {
            FaultFinder finder = new FaultFinder(solution, 0.05, true, wholeUpTo);
            List<Findings> found = new ArrayList<>();
            for (int sign : new int[] {1, -1}) {
                double[] errors = new double[solution.fit().v().length];
                errors[12] = 0.0056;
                errors[20] = sign * 3.0;
                found.add(finder.find(Residue.ofErrors(solution, errors), false, Progress.NONE)
                        .findings(Progress.NONE));
            }
            assertEquals(2, found.get(0).faults().size());
            for (int index = 0; index < solution.fit().v().length; index++) {
                assertEquals(found.get(0).ofObservation(index), found.get(1).ofObservation(index), 0.002);
            }
        }
    }

    /** The odds of a set are a ratio of two normal densities of the residuals, which a dense inverse gives directly. */
    @Test
    void theScoreIsTheLogarithmOfTheOdds() {
        Sketch sketch = Sketch.ellipsoid(4);
        sketch.grid(3, k -> k % 4 == 0 ? Axes.XYZ : Axes.NONE, (a, b) -> sketch.baseline("s" + a, a, b));
        Solution solution = Adjuster.keeping(
                        sketch.blunder(3, new Vec3(0.03, 0, 0.05)).network(), Settings.DEFAULTS, Progress.NONE)
                .solution();
        Parts parts = new Parts(solution.reliability());
        FaultCatalogue catalogue = new FaultCatalogue(solution.reliability(), parts, true);
        SearchWindow window = new SearchWindow(
                new Products(solution, List.of()),
                IntStream.of(catalogue.in(0)).mapToObj(catalogue::get).toList());
        List<Member> members = Stream.of(
                        FaultKind.COMPONENT, FaultKind.VECTOR, FaultKind.ANTENNA_HEIGHT, FaultKind.HELD_MARK)
                .map(kind -> new Member(
                        IntStream.range(0, window.size())
                                .filter(f -> window.suspect(f).kind() == kind)
                                .max()
                                .orElseThrow(),
                        1,
                        false))
                .toList();
        double[] g = solution.fit().g();
        List<double[]> columns = new ArrayList<>();
        for (Member member : members) {
            SuspectedFault fault = window.suspect(member.suspect());
            for (int column = 0; column < fault.sizes(); column++) {
                double[] b = new double[g.length];
                for (int k = 0; k < fault.sizes(); k++) {
                    fault.patterns().get(k).addTo(b, 12 * fault.spread()[column * fault.sizes() + k]);
                }
                columns.add(b);
            }
        }
        SimpleMatrix b = new SimpleMatrix(columns.toArray(double[][]::new));
        SimpleMatrix mb =
                new SimpleMatrix(columns.stream().map(solution::misfitOf).toArray(double[][]::new));
        SimpleMatrix inner = b.mult(mb.transpose()).plus(SimpleMatrix.identity(columns.size()));
        SimpleMatrix pull = b.mult(new SimpleMatrix(g.length, 1, true, g));
        double likelihood = (pull.dot(inner.solve(pull)) - Math.log(inner.determinant())) / 2;
        Arena arena = new Arena(0, window, Doubles.filled(window.size(), 1), window.pulls(g), FaultSet.Crowd.NONE);
        double prior = 4 * Math.log(0.2 / 50) + Math.log(1 * 1.25 * 1.5 * 1.75);
        assertEquals(
                likelihood + prior,
                FaultSet.empty(arena, new Prior(1, 50, 100), 1).with(members).score(),
                1e-6);
    }
}
