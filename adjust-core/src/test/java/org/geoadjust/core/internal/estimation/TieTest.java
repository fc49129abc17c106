package org.geoadjust.core.internal.estimation;

import static org.geoadjust.core.internal.model.ObservationType.DH;
import static org.geoadjust.core.internal.model.ObservationType.DIRECTION;
import static org.geoadjust.core.internal.model.ObservationType.DISTANCE;
import static org.geoadjust.core.testing.Sketch.SECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The chances that warnings give to observations that cannot be told apart. The property "ties.samples" prints their rates. */
class TieTest {
    private static final int SAMPLES = Integer.getInteger("ties.samples", 300);
    private static final int LARGEST = Integer.getInteger("ties.largest", 100);
    private static final Pattern CHANCE = Pattern.compile("(\\d+)\\)? \\((\\d+)%\\)");

    private static Map<String, Double> chances(Problem tie) {
        return CHANCE.matcher(tie.message())
                .results()
                .collect(Collectors.toMap(each -> each.group(1), each -> Integer.parseInt(each.group(2)) / 100.0));
    }

    private static List<Problem> ties(Adjustment result) {
        return result.warnings().stream()
                .filter(each -> Set.of(Estimator.INDISTINGUISHABLE, Estimator.UNLOCATABLE)
                        .contains(each.code()))
                .toList();
    }

    /** A levelling line with these sigmas, whose ends are also joined directly so many times. */
    private static Sketch loop(Sketch s, String name, int closures, double... sigmas) {
        s.station(name + 0, 0, 0, 0, Axes.Z);
        for (int k = 0; k < sigmas.length; k++) {
            s.station(name + (k + 1), k + 1, 0, k).observe(DH, sigmas[k], name + k, name + (k + 1));
        }
        for (int k = 0; k < closures; k++) {
            s.observe(DH, 0.002, name + 0, name + sigmas.length);
        }
        return s;
    }

    /** Legs that run north, and zigzag by some metres. Each setup reads both its targets in some rounds. */
    private static Sketch traverse(long seed, int rounds, double zigzag) {
        Sketch s = Sketch.plane(seed);
        for (int k = 0; k < 6; k++) {
            s.station("T" + k, k % 2 * zigzag, 150 * k, 0, k < 2 || k > 3 ? Axes.XYZ : Axes.Z);
        }
        for (int k = 1; k < 4; k++) {
            s.observe(DISTANCE, 0.003, "T" + k, "T" + (k + 1));
        }
        for (int sight = 0; sight < 8 * rounds; sight++) {
            int from = 1 + sight / (2 * rounds);
            s.observe(DIRECTION, 3 * SECOND, "T" + from, "T" + (from + (sight % 2 == 0 ? -1 : 1)));
        }
        return s;
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "huber"})
    void likeSectionsOfTheOnlyLoopShareItsBlunderEvenly(String robust) {
        Sketch s = loop(Sketch.plane(1), "L", 1, 0.002, 0.002, 0.002).blunder(1, 0.05);
        assertEquals(
                Map.of("1", 0.25, "2", 0.25, "3", 0.25, "4", 0.25),
                chances(Sketch.warning(s.adjust(EstimationOptions.ROBUST, robust), Estimator.UNLOCATABLE)));
    }

    @ParameterizedTest
    @CsvSource({"iterative, none", "boost, none", "none, huber", "none, l1", "none, danish", "iterative, igg3"})
    void loopsThatMissAlikeAreSeparateTies(String snoop, String robust) {
        Sketch s = loop(Sketch.plane(2).noise(0), "A", 8, 0.002, 0.002);
        loop(s, "B", 8, 0.002, 0.002).blunder(0, 0.05).blunder(10, 0.05);
        assertEquals(
                Set.of(Map.of("1", 0.5, "2", 0.5), Map.of("11", 0.5, "12", 0.5)),
                ties(s.adjust(EstimationOptions.SNOOP, snoop, EstimationOptions.ROBUST, robust)).stream()
                        .map(TieTest::chances)
                        .collect(Collectors.toSet()));
    }

    @ParameterizedTest
    @CsvSource({"iterative, none", "none, igg3"})
    void tiesBeyondTwentyAreCountedAndAllTheirRowsListed(String snoop, String robust) {
        Sketch s = Sketch.plane(3).noise(0.3);
        for (int k = 0; k < 25; k++) {
            loop(s, k + ".", 8, 0.002, 0.002).blunder(-9, 0.05 + 0.001 * k);
        }
        List<Problem> ties = ties(s.adjust(EstimationOptions.SNOOP, snoop, EstimationOptions.ROBUST, robust));
        assertEquals(21, ties.size());
        assertTrue(
                ties.get(20).message().startsWith("5 more outliers"),
                ties.get(20).message());
        assertEquals(10, ties.get(20).observations().size());
    }

    @Test
    void twinBaselinesAreTiedUnderReweighting() {
        Sketch s = Sketch.ellipsoid(4).noise(0.3);
        s.grid(3, k -> k == 0 ? Axes.XYZ : Axes.NONE, (a, b) -> s.baseline("", a, b));
        s.station("P", 900, 200, 20)
                .baseline("", "0", "P")
                .baseline("", "8", "P")
                .blunder(-1, 0.2);
        assertEquals(
                Set.of("17", "18"),
                Set.copyOf(
                        ties(s.adjust(EstimationOptions.ROBUST, "igg3")).get(0).observations()));
    }

    /** The spread of the rounds is noise, and must not favour the sight that happens to have more of it. */
    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void theTwoSightsOfASetupShareAGrossBlunderEvenly(int rounds) {
        Sketch s = traverse(5, rounds, 60);
        for (int round = 0; round < rounds; round++) {
            s.blunder(3 + 2 * rounds + 2 * round, 0.7);
        }
        Problem tie = ties(s.adjust(EstimationOptions.SNOOP, "iterative")).get(0);
        assertEquals(List.of(0.5, 0.5), List.copyOf(chances(tie).values()), tie.message());
    }

    /** The odds of two legs are their likelihood ratio, from plain adjustments without each. */
    @Test
    void nearlyParallelLegsShareAGrossBlunderByTheirFit() {
        Map<String, Double> stated =
                chances(ties(traverse(6, 1, 0.015).blunder(1, 27).adjust(EstimationOptions.SNOOP, "iterative"))
                        .get(0));
        double[] odds = new double[3];
        for (int leg = 0; leg < 3; leg++) {
            Adjustment without = traverse(6, 1, 0.015)
                    .blunder(1, 27)
                    .edit(leg, Observation::deactivated)
                    .adjust();
            odds[leg] = Math.exp(-without.summary().vtpv() / 2);
        }
        assertTrue(Math.abs(odds[1] / odds[0] - 1) > 0.2, "The legs must differ.");
        for (int leg = 0; leg < 3; leg++) {
            assertEquals(odds[leg] / (odds[0] + odds[1] + odds[2]), stated.getOrDefault("" + (leg + 1), 0.0), 0.006);
        }
    }

    @Test
    void theSearchStatesAGrossTieOnce() {
        Adjustment result = traverse(5, 1, 60).blunder(5, 0.7).adjust(EstimationOptions.SNOOP, "search");
        assertEquals(List.of(), ties(result));
        assertEquals(0.5, Objects.requireNonNull(result.findings()).ofObservation(5), 0.02);
    }

    /** Lines of two to four sections of 1 to 5 mm, one of them wrong by 3 to {@link #LARGEST} of its sigmas. */
    @ParameterizedTest
    @CsvSource({"1, none", "12, igg3"})
    void theChancesComeTrue(int closures, String robust) {
        double[][] bins = new double[5][3];
        Random random = new Random(7);
        for (int sample = 0; sample < SAMPLES; sample++) {
            double[] sigmas = random.doubles(random.nextInt(2, 5))
                    .map(u -> 0.001 * Math.pow(5, u))
                    .toArray();
            Sketch s = loop(Sketch.plane(random.nextLong()), "L", closures, sigmas);
            int wrong = random.nextInt(sigmas.length + (closures == 1 ? 1 : 0));
            s.blunder(
                    wrong,
                    (wrong < sigmas.length ? sigmas[wrong] : 0.002) * 3 * Math.pow(LARGEST / 3.0, random.nextDouble()));
            for (Problem tie : ties(s.adjust(EstimationOptions.ROBUST, robust))) {
                chances(tie).forEach((id, chance) -> {
                    double[] bin = bins[Math.min(4, (int) (5 * chance))];
                    bin[0]++;
                    bin[1] += chance;
                    bin[2] += id.equals("" + (wrong + 1)) ? 1 : 0;
                });
            }
        }
        assertTrue(bins[1][0] > SAMPLES / 10.0, "Too few samples have a tie.");
        for (double[] bin : bins) {
            if (System.getProperty("ties.samples") != null) {
                System.out.println(Words.format(
                        "%s: %.2f came true in %.2f of %.0f", robust, bin[1] / bin[0], bin[2] / bin[0], bin[0]));
            }
        }
        for (double[] bin : bins) {
            // With a hundred, the standard error is 0.05.
            if (bin[0] >= 100) {
                assertEquals(bin[1] / bin[0], bin[2] / bin[0], 0.1);
            }
        }
    }
}
