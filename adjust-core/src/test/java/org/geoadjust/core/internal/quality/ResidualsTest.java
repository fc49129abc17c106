package org.geoadjust.core.internal.quality;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;

class ResidualsTest {
    /** Of two measurements, each has its share of the summed variances as redundancy. Only x differs, so τ² is the dof. */
    @Test
    void aVectorMeasuredTwiceHasTheFiguresOfAWeightedMean() {
        Sketch s = Sketch.plane(1).noise(0).station("A", 0, 0, 0, Axes.XYZ).station("B", 100, 0, 0);
        s.observe(ObservationType.GNSS, 0.01, "A", "B").observe(ObservationType.GNSS, 0.01, "A", "B");
        Adjustment result = s.edit(
                        1,
                        row -> row.withReading(
                                new Reading.Vector(new Vec3(100.01, 0, 0), Sym3.diagonal(3e-4, 0.25e-4, 1e-4))))
                .adjust();
        assertEquals(0.2, result.observations().get(1).rMin(), 1e-9);
        assertEquals(3, result.observations().get(1).components());
        assertEquals(Math.sqrt(3), Math.abs(result.residuals().get(3).tau()), 1e-6);
    }

    /** The height of B is known only by the adjustment, and that of C not at all. */
    @Test
    void anUnusedObservationShowsAdjustedMinusObservedWhereItsStationsAreKnown() {
        Sketch s = Sketch.plane(1).noise(0).station("A", 0, 0, 0, Axes.XYZ);
        for (String id : List.of("B", "C")) {
            s.station(id, 100, 0, 5).change(id, station -> station.withPosition(new Vec3(100, 0, Double.NaN)));
        }
        s.observe(ObservationType.DH, 0.001, "A", "B").blunder(-1, 0.002);
        for (String id : List.of("B", "C")) {
            s.observe(ObservationType.DH, 0.001, "A", id)
                    .blunder(-1, 0.03)
                    .edit(
                            -1,
                            o -> new Observation(
                                    o.id(),
                                    o.type(),
                                    o.from(),
                                    o.to(),
                                    -1,
                                    o.reading(),
                                    0,
                                    0,
                                    o.session(),
                                    o.group(),
                                    false,
                                    false,
                                    o.origin()));
        }
        Adjustment result = s.adjust();
        assertEquals(List.of("2", "3"), Sketch.observations(result, Status.UNUSED));
        assertEquals(5.002 - 5.03, result.residuals().get(1).v(), 1e-9);
        assertEquals(Double.NaN, result.residuals().get(2).v());
    }
}
