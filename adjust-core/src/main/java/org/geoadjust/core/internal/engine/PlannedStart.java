package org.geoadjust.core.internal.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.LeastSquares;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Occupation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.start.AzimuthMarks;
import org.geoadjust.core.internal.start.HeightLines;
import org.geoadjust.core.internal.start.Start;
import org.geoadjust.core.internal.start.StartValues;

/** The positions for a design: the given ones, and those that whatever has been measured already implies. */
final class PlannedStart {

    private PlannedStart() {}

    /** Precision hardly depends on a height, and that of levelling on nothing, so only a missing x and y is a fault. */
    static Start of(Network network, Progress progress) {
        List<Vec3> positions = StartValues.find(measured(network), progress).positions();
        BitSet needed = new BitSet();
        boolean flat = network.surface() instanceof Surface.Plane;
        for (Observation row : network.observations()) {
            boolean linear = row.touches() == Axes.Z || (flat && row.ends() == 1);
            for (int end = 0; row.active() && !linear && end < row.ends(); end++) {
                needed.set(row.station(end));
            }
        }
        AzimuthMarks.in(network).keySet().forEach(needed::clear);
        HeightLines lines = new HeightLines(network);
        List<Problem> unplaced = needed.stream()
                .filter(index -> Double.isNaN(positions.get(index).x()) && !lines.suffice(index))
                .mapToObj(network.stations()::get)
                .map(station -> Problem.atStations(
                        LeastSquares.UNDETERMINED,
                        "Station " + station.id() + " (" + station.origin() + ") has no position. A design needs an"
                                + " approximate one.",
                        List.of(station.id())))
                .toList();
        return new Start(positions, unplaced, List.of());
    }

    /** A value of 0 stands for none, except as the first direction of a measured set: that is the usual back sight. */
    private static Network measured(Network network) {
        Set<Occupation> awaitingFirst = network.observations().stream()
                .filter(row -> row.type() == ObservationType.DIRECTION && hasValue(row.reading()))
                .map(Occupation::of)
                .collect(Collectors.toCollection(HashSet::new));
        List<Observation> rows = new ArrayList<>();
        for (Observation row : network.observations()) {
            boolean first = row.type() == ObservationType.DIRECTION && awaitingFirst.remove(Occupation.of(row));
            rows.add(first || hasValue(row.reading()) ? row : row.deactivated());
        }
        return network.withObservations(rows);
    }

    private static boolean hasValue(Reading reading) {
        return IntStream.range(0, reading.size()).anyMatch(component -> Math.abs(reading.value(component)) > 0);
    }
}
