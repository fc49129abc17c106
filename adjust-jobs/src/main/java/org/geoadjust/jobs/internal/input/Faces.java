package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.network.Station;
import org.jspecify.annotations.Nullable;

/** Reduces readings in face two of the instrument to face one, in the list of observations. */
final class Faces {
    private static final InputProblems.Notice VERTICAL = new InputProblems.Notice(
            "face-two",
            "observation",
            "The zenith or vertical angle of %s was read in face two, and is reduced to face one.");
    private static final InputProblems.Notice HORIZONTAL = new InputProblems.Notice(
            "face-two",
            "observation",
            "The direction of %s was read in face two, as its zenith angle, its face or its set shows, and is reduced to"
                    + " face one.");
    private static final InputProblems.Notice GUESSED = new InputProblems.Notice(
            "face-assumed",
            "station",
            "Nothing shows which directions to %s are in face one, so the first in each set is taken to be. If it is"
                    + " not, add a column face with 1 or 2.");
    private static final InputProblems.Notice REOCCUPIED = new InputProblems.Notice(
            "reoccupied",
            "station",
            "Directions to the same target disagree within one session at %s. If the instrument was set up again, the"
                    + " directions need two orientations: give each setup its own session.");

    private final List<Observation> observations;
    private final List<Station> stations;
    private final Surface surface;
    private final InputProblems findings;
    private final BitSet mirrored = new BitSet();
    private final BitSet turned = new BitSet();

    /** The directions whose face is given, or shown by a zenith angle. */
    private final BitSet known = new BitSet();

    /** Those of them that a zenith angle puts in face two. */
    private final BitSet byZenith = new BitSet();

    /** The targets whose face is a guess in some set. */
    private final BitSet guessed = new BitSet();

    private @Nullable DoubtfulPositions doubts;

    Faces(List<Observation> observations, List<Station> stations, Surface surface, InputProblems findings) {
        this.observations = observations;
        this.stations = stations;
        this.surface = surface;
        this.findings = findings;
    }

    /**
     * @param inFaceOne the rows that say themselves that they are in face one
     * @param marked those that say that they are in face two
     * @param planned whether a value of 0 stands for none
     * @return the observations whose value now counts the other way round
     */
    BitSet reduce(BitSet inFaceOne, BitSet marked, boolean planned) {
        if (!hasFaces()) {
            return mirrored;
        }
        IntPredicate read = index -> !(planned && value(index) == 0) && !Double.isNaN(value(index));
        for (int i = 0; i < observations.size(); i++) {
            if (observations.get(i).role().isVerticalAngle() && read.test(i)) {
                reduceVertical(i);
            }
        }
        Pointings pointings = new Pointings(observations, mirrored.isEmpty() ? index -> false : read);
        int[] standpoints = new int[observations.size()];
        Arrays.fill(standpoints, -1);
        for (int i = 0; i < observations.size(); i++) {
            Observation row = observations.get(i);
            if (row.role() == Role.CIRCLE_READING && read.test(i)) {
                if (inFaceOne.get(i)) {
                    known.set(i, pointings.tell(i));
                } else {
                    reduceDirection(i, marked.get(i), pointings);
                }
                standpoints[i] = row.active() ? row.from() : -1;
            } else if (marked.get(i)
                    && !row.faceTwo()
                    && (row.role() == Role.CIRCLE_READING || row.role().isVerticalAngle())) {
                observations.set(i, row.inOtherFace());
            }
        }
        Buckets directions = new Buckets(standpoints, stations.size());
        IntList doubtful = new IntList();
        for (int station = 0; station < stations.size(); station++) {
            if (directions.size(station) > 1 && needsCloserLook(station, directions)) {
                doubtful.add(station);
            }
        }
        if (!doubtful.isEmpty() && mirrored.isEmpty()) {
            // Angles that are all in face one turn nothing, and are worth matching only once a face is in doubt.
            IntStream.range(0, observations.size())
                    .filter(new Pointings(observations, read)::tell)
                    .forEach(known::set);
        }
        doubtful.stream().forEach(station -> reduceSets(station, directions));
        guessed.stream()
                .forEach(target -> findings.note(GUESSED, stations.get(target).id()));
        turned.stream()
                .forEach(index ->
                        findings.note(HORIZONTAL, observations.get(index).id()));
        return mirrored;
    }

    private void reduceDirection(int index, boolean marked, Pointings pointings) {
        known.set(index, marked || pointings.tell(index));
        if (pointings.inFaceTwo(index) && pointings.isReduced(index)) {
            observations.set(index, observations.get(index).inOtherFace());
        } else if (marked || pointings.inFaceTwo(index)) {
            turn(index);
            byZenith.set(index, !marked);
        }
    }

    private boolean hasFaces() {
        for (Observation row : observations) {
            if (row.role() == Role.CIRCLE_READING || row.role().isVerticalAngle()) {
                return true;
            }
        }
        return false;
    }

    private void reduceVertical(int index) {
        boolean zenith = observations.get(index).type() == ObservationType.ZENITH;
        double angle = zenith ? value(index) : Angles.signed(value(index));
        if (zenith ? angle > Math.PI : Math.abs(angle) > Math.PI / 2) {
            angle = zenith ? Angles.CIRCLE - angle : Angles.signed(Math.PI - angle);
            mirrored.set(index);
            observations.set(index, observations.get(index).inOtherFace());
            findings.note(VERTICAL, observations.get(index).id());
        }
        if (angle != value(index)) {
            replace(index, angle);
        }
    }

    private boolean needsCloserLook(int station, Buckets directions) {
        return !byZenith.isEmpty()
                || sets(station, directions.members(station)).stream()
                        .anyMatch(set -> set.mayHaveFaceTwo() || set.disagrees());
    }

    private void reduceSets(int station, Buckets directions) {
        boolean disagrees = false;
        for (SetFaces set : sets(station, directions.members(station))) {
            if (set.mayHaveFaceTwo()) {
                DoubtfulPositions doubtful = doubts(directions);
                set.withoutAzimuths(target -> doubtful.spoil(station, target))
                        .inFaceTwo(guessed::set)
                        .forEach(direction -> turn(direction.observation()));
            }
            disagrees |= set.disagrees();
            if (!byZenith.isEmpty()) {
                noteGuesses(set.directions());
            }
        }
        if (disagrees) {
            findings.note(REOCCUPIED, stations.get(station).id());
        }
    }

    private DoubtfulPositions doubts(Buckets directions) {
        if (doubts == null) {
            doubts = new DoubtfulPositions(stations.size());
            for (int station = 0; station < stations.size(); station++) {
                for (SetFaces set : sets(station, directions.members(station))) {
                    set.testify(station, doubts);
                }
            }
            for (Observation row : observations) {
                if (row.active() && row.type().quantity() == Quantity.LENGTH && (row.touches() & Axes.XY) != 0) {
                    doubts.length(row.from(), row.to(), row.reading().value(0), impliedLength(row));
                }
            }
        }
        return doubts;
    }

    /** NaN where a position or, for a slope distance, a height is missing. */
    private double impliedLength(Observation row) {
        double level = footOf(row.to())
                .cartesian()
                .minus(footOf(row.from()).cartesian())
                .length();
        double rise = stations.get(row.to()).position().z()
                + row.ht()
                - stations.get(row.from()).position().z()
                - row.hi();
        return row.type() == ObservationType.SLOPE ? Math.sqrt(level * level + rise * rise) : level;
    }

    private List<SetFaces> sets(int station, int[] rows) {
        Map<String, List<SetFaces.Direction>> sessions = new LinkedHashMap<>();
        Site site = footOf(station);
        for (int index : rows) {
            Observation row = observations.get(index);
            Vec3 line = site.horizon().toLocal(footOf(row.to()).cartesian().minus(site.cartesian()));
            double azimuth = line.length() > 0 ? Math.atan2(line.x(), line.y()) : Double.NaN;
            double sigma = Math.sqrt(row.reading().covariance(0, 0));
            sessions.computeIfAbsent(row.session(), session -> new ArrayList<>())
                    .add(new SetFaces.Direction(
                            index, row.to(), value(index), sigma, azimuth, known.get(index), turned.get(index)));
        }
        return sessions.values().stream().map(SetFaces::new).toList();
    }

    /** A set whose only known faces are face two may have been read wholly in that face, so the others are a guess. */
    private void noteGuesses(List<SetFaces.Direction> set) {
        boolean onlyTwo = set.stream().anyMatch(each -> byZenith.get(each.observation()))
                && set.stream().noneMatch(each -> each.known() && !turned.get(each.observation()));
        for (SetFaces.Direction each : set) {
            if (onlyTwo && !each.known() && !turned.get(each.observation())) {
                guessed.set(each.target());
            }
        }
    }

    private Site footOf(int station) {
        return surface.site(Axes.pick(Axes.XY, stations.get(station).position(), Vec3.ZERO), Plumb.NONE);
    }

    private double value(int index) {
        return observations.get(index).reading().value(0);
    }

    private void turn(int index) {
        replace(index, Angles.positive(value(index) + Math.PI));
        observations.set(index, observations.get(index).inOtherFace());
        turned.flip(index);
    }

    private void replace(int index, double value) {
        Observation observation = observations.get(index);
        observations.set(
                index,
                observation.withReading(
                        new Reading.Scalar(value, observation.reading().covariance(0, 0))));
    }
}
