package org.geoadjust.core.internal.system;

import static org.geoadjust.core.internal.model.ObservationType.DISTANCE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

class TourTest {
    /** A free grid of 6 by 6 stations with vectors, sets of directions, a correlation and a condition. */
    private static Sketch small() {
        Sketch s = Sketch.plane(4);
        s.grid(6, k -> Axes.NONE, (a, b) -> s.baseline(a, a, b).line(a, b)).correlate(0, 1, 40, 0, 0.3);
        return s.observe(DISTANCE, 0.003, "0", "8").hold();
    }

    /** Stations that nothing observes make the network large enough for a tour, and must change no figure. */
    @Test
    void changesNoResult() {
        Sketch padded = small();
        Random random = new Random(1);
        IntStream.range(0, 1600)
                .forEach(k -> padded.station("idle" + k, random.nextDouble(900), random.nextDouble(900), 0, Axes.XYZ));
        Adjustment given = small().adjust(QualityOptions.VARIANCE, "apriori");
        Adjustment toured = padded.adjust(QualityOptions.VARIANCE, "apriori");
        for (int k = 0; k < given.points().size(); k++) {
            assertEquals(
                    0,
                    given.points()
                            .get(k)
                            .position()
                            .minus(toured.points().get(k).position())
                            .length(),
                    1e-9);
            assertArrayEquals(
                    given.points().get(k).covariance().toArray(),
                    toured.points().get(k).covariance().toArray(),
                    1e-14);
            assertEquals(
                    given.points().get(k).externalReliability(),
                    toured.points().get(k).externalReliability(),
                    1e-9);
        }
        for (int k = 0; k < given.residuals().size(); k++) {
            assertEquals(given.residuals().get(k).r(), toured.residuals().get(k).r(), 1e-9);
            assertEquals(given.residuals().get(k).w(), toured.residuals().get(k).w(), 1e-6);
        }
        for (int k = 0; k < given.setups().size(); k++) {
            assertEquals(given.setups().get(k).test(), toured.setups().get(k).test(), 1e-6);
        }
    }

    /** Two random places in a square of 64 are 33 apart on average. */
    @Test
    void visitsEachStationOnceAndMostlyNextToTheLast() {
        List<Integer> cells =
                new ArrayList<>(IntStream.range(0, 64 * 64).boxed().toList());
        Collections.shuffle(cells, new Random(1));
        Sketch s = Sketch.plane(1);
        cells.forEach(cell -> s.station("" + cell, cell % 64, Math.floorDiv(cell, 64), 0));
        Network network = s.network();
        Site[] sites = IntStream.range(0, cells.size()).mapToObj(s::truth).toArray(Site[]::new);
        int[] order = Tour.of(network, sites).stations();
        assertArrayEquals(
                IntStream.range(0, order.length).toArray(),
                Arrays.stream(order).sorted().toArray());
        double way = IntStream.range(1, order.length)
                .mapToDouble(k -> sites[order[k]]
                        .position()
                        .minus(sites[order[k - 1]].position())
                        .length())
                .sum();
        assertTrue(way < 3 * order.length, "mean step " + way / order.length);
    }
}
