package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.fault.Pattern;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Observation;

/** Hypotheses of something wrong at one station, which spoils several observations. */
record StationFaults(Evidence evidence) {
    /** No height of an instrument or a target is wrong by more metres than this, which allows for a slipped point. */
    static final double TALLEST = 20;

    /** A longer set of directions is cut only beside the worst one. */
    private static final int LONGEST_SEARCHED = 24;

    /** The faults at the ends of an observation that would touch it. */
    List<Hypothesis> behind(int observation) {
        Observation row = evidence.observation(observation);
        List<Hypothesis> found = new ArrayList<>();
        if (row.type() == ObservationType.GNSS && !row.session().isEmpty()) {
            found.add(antenna(row.from(), row.session()));
            found.add(antenna(row.to(), row.session()));
        } else if (needsHeights(row)) {
            found.add(instrument(row.from(), row.session()));
        } else if (row.type() == ObservationType.DIRECTION && !evidence.isLarge()) {
            found.addAll(reoccupations(observation));
        }
        return found;
    }

    /** Whether it is a sight that depends on hi and ht. */
    static boolean needsHeights(Observation row) {
        return row.touches() == Axes.XYZ && row.reading().size() == 1;
    }

    private int[] inSession(int station, String session, Predicate<Observation> test) {
        return evidence.at(station)
                .filter(index ->
                        evidence.observation(index).session().equals(session) && test.test(evidence.observation(index)))
                .toArray();
    }

    private String setup(int station, String session) {
        return "station " + evidence.id(station) + Evidence.inSession(session);
    }

    private Hypothesis antenna(int station, String session) {
        int[] baselines = inSession(station, session, row -> row.type() == ObservationType.GNSS);
        return height(Cause.ANTENNA_HEIGHT, "antenna", station, session, baselines);
    }

    private Hypothesis instrument(int station, String session) {
        int[] sights = inSession(station, session, row -> row.from() == station && needsHeights(row));
        return height(Cause.INSTRUMENT_HEIGHT, "instrument", station, session, sights);
    }

    private Hypothesis height(Cause cause, String device, int station, String session, int[] observations) {
        String name = "a wrong " + device + " height at " + setup(station, session);
        return new Hypothesis(
                        cause,
                        name,
                        List.of(evidence.displacement(station, 2, Arrays.stream(observations))),
                        evidence.solution.fit().used(),
                        List.of(evidence.id(station)),
                        evidence.ids(observations),
                        sizes -> "The " + device + " height at " + setup(station, session) + " is wrong: the " + device
                                + " stood about "
                                + evidence.height(sizes[0])
                                + " than recorded. Check the field record, and correct that height in observations "
                                + Words.list(evidence.ids(observations)) + ".")
                .upTo(TALLEST);
    }

    /** Each cut of a set, in the order of its rows, that leaves two or more directions on either side. */
    private List<Hypothesis> reoccupations(int direction) {
        Observation worst = evidence.observation(direction);
        int[] set = inSession(
                worst.from(), worst.session(), row -> row.from() == worst.from() && row.type() == worst.type());
        return IntStream.range(2, set.length - 1)
                .filter(cut -> set.length <= LONGEST_SEARCHED || set[cut] == direction || set[cut - 1] == direction)
                .mapToObj(cut -> reoccupation(Arrays.copyOfRange(set, cut, set.length)))
                .toList();
    }

    private Hypothesis reoccupation(int[] later) {
        Observation first = evidence.observation(later[0]);
        Pattern turned = new Pattern();
        Arrays.stream(later).flatMap(evidence::rows).forEach(row -> turned.add(row, 1));
        String where = setup(first.from(), first.session());
        return new Hypothesis(
                Cause.REOCCUPIED,
                "a new setup at " + where + " from " + first.describe() + " on",
                List.of(turned),
                evidence.solution.fit().used(),
                List.of(evidence.id(first.from())),
                evidence.ids(later),
                sizes -> "The instrument at " + where + " was set up again or disturbed: from " + first.describe()
                        + " on, the directions are turned by about "
                        + evidence.amount(Quantity.ANGLE, Math.abs(sizes[0]))
                        + ". Give directions " + Words.list(evidence.ids(later)) + " a session of their own.");
    }

    /** The {@link Axes} in which a station is held or weighted, and observed. */
    int controlled(int index) {
        return evidence.network.stations().get(index).controlled()
                & evidence.solution.fit().layout().unknowns().touched(index);
    }

    /** That a control mark is not where its coordinates say: in position, in height, or in both. */
    List<Hypothesis> moved(int station) {
        return IntStream.of(Axes.XY, Axes.Z, Axes.XYZ)
                .map(axes -> axes & controlled(station))
                .filter(axes -> axes != Axes.NONE)
                .distinct()
                .mapToObj(axes -> moved(
                        station,
                        IntStream.range(0, 3)
                                .filter(axis -> Axes.has(axes, axis))
                                .toArray()))
                .toList();
    }

    private Hypothesis moved(int station, int[] axes) {
        IntPredicate measured = index -> evidence.observation(index).type() != ObservationType.CONTROL;
        String id = evidence.id(station);
        return new Hypothesis(
                Cause.CONTROL_MOVED,
                "a move of control station " + id,
                Arrays.stream(axes)
                        .mapToObj(axis -> evidence.displacement(
                                station, axis, evidence.at(station).filter(measured)))
                        .toList(),
                evidence.solution.fit().used(),
                List.of(id),
                List.of(),
                sizes -> "Control station " + id
                        + " has moved, or its coordinates are wrong: the observations put it about "
                        + evidence.shift(axes, sizes)
                        + " from them. Run with --free to see the observations fit without the"
                        + " control; then correct its coordinates, or clear its fix, sx, sy and sz.");
    }
}
