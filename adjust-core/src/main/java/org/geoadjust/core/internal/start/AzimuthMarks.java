package org.geoadjust.core.internal.start;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;

/**
 * Finds the azimuth marks: stations that are no control, and that one setup sees by angles or directions and by a known
 * azimuth or bearing, with no distance. They orient that setup, and have no position of their own.
 */
public final class AzimuthMarks {
    /**
     * @param setup the station that sees it
     * @param azimuth an observation between the two, either way
     */
    public record Mark(int station, int setup, Observation azimuth) {
        /** From the setup to the mark, from the north of the observation. */
        public double direction() {
            return azimuth.reading().value(0) + (azimuth.from() == setup ? 0 : Math.PI);
        }
    }

    private AzimuthMarks() {}

    /** By station. */
    public static Map<Integer, Mark> in(Network network) {
        Map<Integer, Mark> marks = new TreeMap<>();
        BitSet setups = new BitSet();
        for (Observation row : network.observations()) {
            if (row.active() && row.role().needsSetup()) {
                setups.set(row.from());
            }
        }
        for (Observation row : setups.isEmpty() ? List.<Observation>of() : network.observations()) {
            for (int end = 0; row.active() && row.role().isAzimuth() && end < 2; end++) {
                int station = row.station(end);
                if (setups.get(row.station(1 - end))
                        && !setups.get(station)
                        && network.stations().get(station).controlled() == Axes.NONE) {
                    marks.putIfAbsent(station, new Mark(station, row.station(1 - end), row));
                }
            }
        }
        BitSet sighted = new BitSet();
        for (Observation row : marks.isEmpty() ? List.<Observation>of() : network.observations()) {
            for (int end = 0; row.active() && end < row.ends(); end++) {
                Mark mark = marks.get(row.station(end));
                if (mark != null && !isFromSetup(row, mark)) {
                    marks.remove(mark.station());
                } else if (mark != null && row.role().needsSetup()) {
                    sighted.set(mark.station());
                }
            }
        }
        marks.keySet().removeIf(station -> !sighted.get(station));
        return marks;
    }

    /** An instrument records a zenith angle with each direction, so that is allowed too. */
    private static boolean isFromSetup(Observation row, Mark mark) {
        return row.role().isAzimuth()
                ? Ties.other(row, mark.station()) == mark.setup()
                : row.from() == mark.setup()
                        && (row.role().needsSetup() || row.role().isVerticalAngle());
    }

    /** For start values: the sights to the marks give way to the azimuths that they imply for the other targets. */
    static Network reduced(Network network) {
        Map<Integer, Mark> marks = in(network);
        if (marks.isEmpty()) {
            return network;
        }
        Ties ties = new Ties(network);
        List<Observation> rows = new ArrayList<>(network.observations());
        rows.replaceAll(row -> IntStream.range(0, row.ends()).map(row::station).anyMatch(marks::containsKey)
                ? row.deactivated()
                : row);
        for (Mark mark : marks.values()) {
            for (Bundle bundle : ties.bundles(mark.setup())) {
                double toMark = bundle.readings.of(mark.station());
                if (!Double.isNaN(toMark) && bundle.zero == Bundle.Zero.UNKNOWN) {
                    bundle.readings.targets().forEach(target -> {
                        if (!marks.containsKey(target)) {
                            Observation azimuth = mark.azimuth();
                            double variance = bundle.sigma * bundle.sigma
                                    + azimuth.reading().covariance(0, 0);
                            rows.add(azimuth.renumbered(end -> end == azimuth.from() ? mark.setup() : target)
                                    .withReading(new Reading.Scalar(
                                            mark.direction() + bundle.readings.of(target) - toMark, variance)));
                        }
                    });
                }
            }
        }
        return network.withObservations(rows);
    }
}
