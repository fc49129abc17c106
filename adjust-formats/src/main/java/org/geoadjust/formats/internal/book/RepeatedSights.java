package org.geoadjust.formats.internal.book;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.geoadjust.core.internal.geodesy.Angles;

/** Compares the sights of one set to one target, in either face. They differ grossly only if a record is wrong. */
final class RepeatedSights {
    /** Far more than an instrument's errors of index and collimation, which differ between the faces. */
    private static final double ANGLE = Math.toRadians(0.1);

    /** Far more than a pole that is held by hand moves. */
    private static final double METRES = 0.1;

    private RepeatedSights() {}

    static void compare(FieldBook book, InstrumentSet set) {
        Map<String, List<Sight>> byTarget = new HashMap<>();
        for (Sight sight : set.sights) {
            if (sight.active && !sight.isBearing) {
                byTarget.computeIfAbsent(sight.target, target -> new ArrayList<>(2))
                        .add(sight);
            }
        }
        byTarget.values().stream().filter(sights -> sights.size() > 1).forEach(sights -> compare(book, sights));
    }

    private static void compare(FieldBook book, List<Sight> sights) {
        double length = median(sights, Sight::horizontal);
        double height = median(sights, RepeatedSights::height);
        double[] readings = known(sights, Sight::faceOne);
        double reading = readings.length == 0 ? Double.NaN : Angles.median(readings);
        double across = length > 0 ? ANGLE + METRES / length : ANGLE;
        boolean pair = sights.size() == 2;
        for (Sight sight : sights) {
            if (Math.abs(sight.horizontal() - length) > METRES
                    || Math.abs(height(sight) - height) > METRES + ANGLE * length
                    || Math.abs(Math.IEEEremainder(sight.faceOne() - reading, Angles.CIRCLE)) > across) {
                // Of two sights, either may be the wrong one.
                for (Sight named : pair ? sights : List.of(sight)) {
                    book.note(
                            named.origin,
                            "repeat-differs",
                            "sights of one set to one target are far apart, and all are used. Look for a damaged record, a wrong height, or one name for two points.");
                }
            }
        }
    }

    private static double height(Sight sight) {
        return sight.rise() + sight.hi - sight.ht;
    }

    private static double median(List<Sight> sights, ToDoubleFunction<Sight> part) {
        double[] values = known(sights, part);
        Arrays.sort(values);
        return values.length == 0 ? Double.NaN : values[values.length / 2];
    }

    private static double[] known(List<Sight> sights, ToDoubleFunction<Sight> part) {
        return sights.stream().mapToDouble(part).filter(Double::isFinite).toArray();
    }
}
