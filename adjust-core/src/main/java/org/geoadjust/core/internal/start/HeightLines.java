package org.geoadjust.core.internal.start;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.geoadjust.core.internal.datum.Part;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;

/**
 * The lines of trigonometric levelling: those with both a vertical angle and a distance, which give a height difference
 * wherever they lie.
 */
public final class HeightLines {
    private static final double PLUMB = 1e-6;

    /** Two stations, the lower index first. */
    public record Line(int low, int high) {
        public static Line of(Observation row) {
            return new Line(Math.min(row.from(), row.to()), Math.max(row.from(), row.to()));
        }
    }

    private final Map<Line, Observation> angles = new HashMap<>();
    private final Map<Line, Observation> distances = new HashMap<>();
    /** The stations that some other observation needs a position for. */
    private final BitSet needed = new BitSet();

    private final BitSet onLines = new BitSet();

    public HeightLines(Network network) {
        for (Observation row : network.observations()) {
            // A plumb line has no horizontal length, and a planned observation has no value to give one.
            if (row.active() && row.role().isVerticalAngle() && Math.abs(Math.sin(Ties.zenith(row))) > PLUMB) {
                angles.putIfAbsent(Line.of(row), row);
            }
        }
        for (Observation row : network.observations()) {
            if (row.active()
                    && row.role().isDistance()
                    && row.reading().value(0) > 0
                    && angles.containsKey(Line.of(row))) {
                distances.putIfAbsent(Line.of(row), row);
            }
        }
        for (Observation row : network.observations()) {
            for (int end = 0; row.active() && row.touches() != Axes.Z && end < row.ends(); end++) {
                boolean onLine = (row.role().isDistance() || row.role().isVerticalAngle())
                        && distances.containsKey(Line.of(row));
                (onLine ? onLines : needed).set(row.station(end));
            }
        }
    }

    /** Whether a station is on such lines, and can do without x and y. */
    public boolean suffice(int station) {
        return onLines.get(station) && !needed.get(station);
    }

    /** Whether a station is on such lines, whatever else observes it. */
    boolean reach(int station) {
        return onLines.get(station);
    }

    /** The horizontal length of such a line, roughly. */
    public double length(Line line) {
        Observation distance = Objects.requireNonNull(distances.get(line));
        double level = distance.role() == Role.SLOPE_DISTANCE
                ? Math.abs(Math.sin(Ties.zenith(Objects.requireNonNull(angles.get(line)))))
                : 1;
        return level * distance.reading().value(0);
    }

    /**
     * Whether a part is nothing but such lines, and too few to check each other in plan: a rigid figure of n stations
     * takes 2n − 3 of them.
     */
    boolean areAllOf(Network network, Part part, int[] stations) {
        return Arrays.stream(stations).allMatch(this::suffice)
                && Arrays.stream(part.observations())
                                .mapToObj(network.observations()::get)
                                .filter(row -> row.touches() != Axes.Z)
                                .map(Line::of)
                                .distinct()
                                .count()
                        <= 2L * stations.length - 3;
    }
}
