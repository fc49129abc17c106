package org.geoadjust.core.internal.quality;

import static org.geoadjust.core.testing.Sketch.SECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.ParameterResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedErrorResultsTest {
    /** A level sight in four pairs of faces, with sigmas of 2″ and errors of ±1″. The collimation error is 10″. */
    private static Sketch pairs(double index) {
        Sketch s = Sketch.plane(1)
                .noise(0)
                .startError(0)
                .station("A", 0, 0, 0, Axes.XYZ)
                .station("B", 100, 0, 0, Axes.XY);
        for (ObservationType type : List.of(ObservationType.DIRECTION, ObservationType.ZENITH)) {
            double size = type == ObservationType.DIRECTION ? 10 : index;
            for (int k = 0; k < 8; k++) {
                boolean faceTwo = k % 2 == 1;
                s.observe(type, 2 * SECOND, "A", "B")
                        .blunder(-1, ((faceTwo ? -size : size) + (k < 4 ? 1 : -1)) * SECOND)
                        .edit(
                                -1,
                                o -> new Observation(
                                        o.id(),
                                        o.type(),
                                        o.from(),
                                        o.to(),
                                        -1,
                                        -1,
                                        o.reading(),
                                        0,
                                        0,
                                        o.session(),
                                        o.group(),
                                        true,
                                        false,
                                        o.origin(),
                                        faceTwo));
            }
        }
        return s;
    }

    /** Each error is a mean of 8 readings, whose variance is 16/12 square seconds. So 1.96 sd are 0.80″. */
    @ParameterizedTest
    @CsvSource({"0.75, false", "-0.85, true"})
    void anErrorOfTheFacesIsHalfTheirMeanDifference(double index, boolean significant) {
        List<ParameterResult> found = pairs(index).adjust().summary().parameters();
        assertEquals(
                List.of("collimation", "index"),
                found.stream().map(ParameterResult::effect).toList());
        assertEquals(10, found.get(0).value() / SECOND, 1e-5);
        assertEquals(index, found.get(1).value() / SECOND, 1e-5);
        for (ParameterResult error : found) {
            assertEquals(Math.sqrt(16.0 / 12 / 8), error.sd() / SECOND, 1e-5);
        }
        assertTrue(found.get(0).significant());
        assertEquals(significant, found.get(1).significant());
    }

    /** Without its first reading, the errors of face one have the mean −1/3″. */
    @Test
    void afterARobustRunItIsThatOfTheReadingsThatPass() {
        Adjustment result = pairs(5).blunder(8, 40 * SECOND).adjust(EstimationOptions.ROBUST, "huber");
        assertEquals(List.of("9"), Sketch.observations(result, Status.OUTLIER));
        assertEquals(5 - 1.0 / 6, result.summary().parameters().get(1).value() / SECOND, 1e-4);
    }

    /**
     * Four rounds of 1 mm to each of four held targets, centred to 2 mm. An offset of the last has w = offset/√4.25,
     * and the limit is 3.29. Readings that scatter by ±2 mm have w = 2/√(13/17), which raises the limit by 1.4826 times
     * that, to 11.16. A blunder in one round is the fault of that reading.
     */
    @ParameterizedTest
    @CsvSource({"0, 6.6, 0, ''", "0, 7, 0, 3.4", "2, 22, 0, ''", "2, 24, 0, 11.6", "0, 0, 40, ''"})
    void aTargetIsTestedByTheMeanOfItsRounds(double scatter, double offset, double blunder, String w) {
        Sketch s = Sketch.plane(1).noise(0).station("A", 0, 0, 0, Axes.XYZ).station("P", -50, 0, 0, Axes.Y);
        s.observe(ObservationType.DISTANCE, 0.001, "A", "P");
        for (int target = 1; target <= 4; target++) {
            s.station("T" + target, 100 * target, 0, 0, Axes.XYZ);
            for (int round = 0; round < 4; round++) {
                s.observe(ObservationType.DISTANCE, 0.001, "A", "T" + target)
                        .blunder(-1, (target == 4 ? offset : scatter * (round % 2 * 2 - 1)) / 1000);
            }
        }
        List<String> named = s
                .blunder(-1, blunder / 1000)
                .adjust(ModelOptions.CENTRING, "instrument=0,target=0.002")
                .warnings()
                .stream()
                .filter(warning -> warning.code().equals("setup_error"))
                .map(warning -> warning.message().replaceFirst(".*first: ", ""))
                .toList();
        assertEquals(w.isEmpty() ? List.of() : List.of("the target at T4 from A (w = " + w + ")."), named);
    }
}
