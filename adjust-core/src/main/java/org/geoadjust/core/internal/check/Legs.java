package org.geoadjust.core.internal.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;

/** The lines whose horizontal length was measured, each with the share by which that exceeds what the start values imply. */
final class Legs {
    private record Line(int from, int to) {
        static Line between(int a, int b) {
            return new Line(Math.min(a, b), Math.max(a, b));
        }
    }

    private record Pointing(int from, int to, String session, double hi, double ht) {
        static Pointing of(Observation row) {
            return new Pointing(row.from(), row.to(), row.session(), row.hi(), row.ht());
        }
    }

    private final Map<Line, List<Derived>> stretches = new LinkedHashMap<>();

    /** @param rows the indices of the observations that may be used */
    Legs(Network network, Misclosures at, int[] rows) {
        List<Observation> all = network.observations();
        Map<Pointing, IntList> verticals = new HashMap<>();
        for (int index : rows) {
            if (all.get(index).role().isVerticalAngle()) {
                verticals
                        .computeIfAbsent(Pointing.of(all.get(index)), absent -> new IntList())
                        .add(index);
            }
        }
        for (int index : rows) {
            Observation row = all.get(index);
            if (!row.role().isDistance()) {
                continue;
            }
            double computed = at.equation(row, 0).value();
            Derived stretch = new Derived(row.reading().value(0) / computed - 1, Map.of(index, 1 / computed));
            IntList tilts = verticals.get(Pointing.of(row));
            if (row.role() == Role.SLOPE_DISTANCE && tilts == null) {
                continue;
            }
            if (row.role() == Role.SLOPE_DISTANCE && tilts != null) {
                Derived level = Derived.mean(
                        tilts.stream()
                                .mapToObj(tilt -> levelling(at, all.get(tilt), tilt))
                                .toList(),
                        false);
                stretch = stretch.plus(1, level).withValue((1 + stretch.value()) * (1 + level.value()) - 1);
            }
            if (Double.isFinite(stretch.value())) {
                stretches
                        .computeIfAbsent(Line.between(row.from(), row.to()), absent -> new ArrayList<>())
                        .add(stretch);
            }
        }
    }

    /** The share by which the sine of the measured zenith angle exceeds that of the computed one. */
    private static Derived levelling(Misclosures at, Observation row, int index) {
        double shift = row.role() == Role.ZENITH_ANGLE ? 0 : Math.PI / 2;
        double measured = row.reading().value(0) + shift;
        double computed = Math.sin(at.equation(row, 0).value() + shift);
        return new Derived(Math.sin(measured) / computed - 1, Map.of(index, Math.cos(measured) / computed));
    }

    /** The two stations of each leg. */
    Stream<int[]> lines() {
        return stretches.keySet().stream().map(line -> new int[] {line.from(), line.to()});
    }

    Derived stretch(int a, int b) {
        return Derived.mean(Objects.requireNonNull(stretches.get(Line.between(a, b))), false);
    }
}
