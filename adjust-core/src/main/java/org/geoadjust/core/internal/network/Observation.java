package org.geoadjust.core.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.model.End;
import org.geoadjust.core.internal.model.Figure;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Role;

/**
 * One row of the observations.
 *
 * @param from index into the network's stations
 * @param to the same, or −1 where the type has one end
 * @param third the same for the third end of its {@link Figure}, or −1
 * @param fourth the same for the fourth, or −1
 * @param hi instrument height, metres
 * @param ht target height, metres
 * @param session empty where not given
 * @param group the variance component group; never empty
 * @param hold whether it is a condition that the solution meets exactly
 * @param source with the next, its {@link #origin}
 * @param faceTwo whether it was read in face two; its value is reduced to face one all the same
 */
public record Observation(
        String id,
        ObservationType type,
        int from,
        int to,
        int third,
        int fourth,
        Reading reading,
        double hi,
        double ht,
        String session,
        String group,
        boolean active,
        boolean hold,
        String source,
        int sourceRow,
        boolean faceTwo) {
    /** The origin is kept in its two parts, which spares an object for each of millions of rows. */
    public Observation(
            String id,
            ObservationType type,
            int from,
            int to,
            int third,
            int fourth,
            Reading reading,
            double hi,
            double ht,
            String session,
            String group,
            boolean active,
            boolean hold,
            Origin origin,
            boolean faceTwo) {
        this(
                id,
                type,
                from,
                to,
                third,
                fourth,
                reading,
                hi,
                ht,
                session,
                group,
                active,
                hold,
                origin.source(),
                origin.row(),
                faceTwo);
    }

    /** For a reading in face one, or in none. */
    public Observation(
            String id,
            ObservationType type,
            int from,
            int to,
            int third,
            int fourth,
            Reading reading,
            double hi,
            double ht,
            String session,
            String group,
            boolean active,
            boolean hold,
            Origin origin) {
        this(id, type, from, to, third, fourth, reading, hi, ht, session, group, active, hold, origin, false);
    }

    /** For a type with up to three ends. */
    public Observation(
            String id,
            ObservationType type,
            int from,
            int to,
            int third,
            Reading reading,
            double hi,
            double ht,
            String session,
            String group,
            boolean active,
            boolean hold,
            Origin origin) {
        this(id, type, from, to, third, -1, reading, hi, ht, session, group, active, hold, origin);
    }

    public Origin origin() {
        return new Origin(source, sourceRow);
    }

    public Role role() {
        return type.role();
    }

    /** Whether it is computed as a {@link Figure#PROFILE}. */
    public boolean isProfile() {
        return third >= 0 && type.traits().figure() == Figure.LINE;
    }

    /** @param length the station whose height stands for the length of its line */
    public Observation inProfile(int length) {
        return new Observation(
                id, type, from, to, length, fourth, reading, hi, ht, session, group, active, hold, origin(), faceTwo);
    }

    public Figure figure() {
        return isProfile() ? Figure.PROFILE : type.traits().figure();
    }

    public int ends() {
        return figure().endCount();
    }

    /** The station at an end of its figure, counted from 0. */
    public int station(int end) {
        return end == 0 ? from : end == 1 ? to : end == 2 ? third : fourth;
    }

    /** The station that plays a part; −1 if its type has no such end. */
    public int station(End end) {
        int number = figure().ends().indexOf(end);
        return number < 0 ? -1 : station(number);
    }

    /** Whether an earlier end names the same station, as where two lines meet. */
    public boolean repeats(int end) {
        return end > 1 && (station(end) == from || station(end) == to);
    }

    /** The back sight of an angle; −1 if its type has none. */
    public int back() {
        return station(End.BACK);
    }

    /** The stations through which it is drawn as one line. */
    public int[] path() {
        List<Integer> ends = figure().path();
        int[] stations = new int[ends.size()];
        Arrays.setAll(stations, k -> station(ends.get(k)));
        return stations;
    }

    /** The {@link Axes} of its stations that it measures. */
    public int touches() {
        if (isProfile()) {
            return Axes.Z;
        }
        return ends() == 1 && reading instanceof Reading.Vector vector
                ? Axes.known(vector.value())
                : type.traits().touches();
    }

    /** The same reading, as taken in the other face. */
    public Observation inOtherFace() {
        return new Observation(
                id, type, from, to, third, fourth, reading, hi, ht, session, group, active, hold, origin(), !faceTwo);
    }

    public Observation withReading(Reading other) {
        return new Observation(
                id, type, from, to, third, fourth, other, hi, ht, session, group, active, hold, origin(), faceTwo);
    }

    public Observation renamed(String newId, String newSession) {
        return new Observation(
                newId,
                type,
                from,
                to,
                third,
                fourth,
                reading,
                hi,
                ht,
                newSession,
                group,
                active,
                hold,
                origin(),
                faceTwo);
    }

    /** With the instrument or the target at one of its two stations higher. */
    public Observation raised(int station, double metres) {
        return new Observation(
                id,
                type,
                from,
                to,
                third,
                fourth,
                reading,
                hi + (station == from ? metres : 0),
                ht + (station == to ? metres : 0),
                session,
                group,
                active,
                hold,
                origin(),
                faceTwo);
    }

    /** A scalar condition as a measurement. */
    public Observation weighted(double sigma) {
        Reading measured = new Reading.Scalar(reading.value(0), sigma * sigma);
        return new Observation(
                id, type, from, to, third, fourth, measured, hi, ht, session, group, active, false, origin(), faceTwo);
    }

    public Observation deactivated() {
        return new Observation(
                id, type, from, to, third, fourth, reading, hi, ht, session, group, false, hold, origin(), faceTwo);
    }

    /** The same observation between stations that are numbered otherwise. */
    public Observation renumbered(IntUnaryOperator number) {
        int newTo = to < 0 ? to : number.applyAsInt(to);
        int newThird = third < 0 ? third : number.applyAsInt(third);
        int newFourth = fourth < 0 ? fourth : number.applyAsInt(fourth);
        return new Observation(
                id,
                type,
                number.applyAsInt(from),
                newTo,
                newThird,
                newFourth,
                reading,
                hi,
                ht,
                session,
                group,
                active,
                hold,
                origin(),
                faceTwo);
    }

    /** For messages. */
    public String describe() {
        return type.label() + " " + id + " (" + origin() + ")";
    }
}
