package org.geoadjust.jobs.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Buckets;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.network.Station;
import org.jspecify.annotations.Nullable;

/** Reduces readings in face two of the instrument to face one, in the list of observations. */
final class Faces implements SetFaces.Witness {
    private static final InputProblems.Notice VERTICAL = new InputProblems.Notice(
            "face-two",
            "observation",
            "The zenith or vertical angle of %s was read in face two, and is reduced to face one.");
    private static final InputProblems.Notice HORIZONTAL = new InputProblems.Notice(
            "face-two",
            "observation",
            "The direction of %s is half a turn off its set: it is taken as face two, and reduced to face one.");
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

    private record Sight(int from, int to, String session) {}

    private final List<Observation> observations;
    private final List<Station> stations;
    private final Surface surface;
    private final InputProblems findings;
    private final BitSet mirrored = new BitSet();
    private final Map<Sight, List<Integer>> zeniths = new HashMap<>();
    private @Nullable DoubtfulPositions doubts;

    Faces(List<Observation> observations, List<Station> stations, Surface surface, InputProblems findings) {
        this.observations = observations;
        this.stations = stations;
        this.surface = surface;
        this.findings = findings;
    }

    /**
     * @param marked the rows that say themselves that they are in face two
     * @param planned whether a value of 0 stands for none
     * @return the observations whose value now counts the other way round
     */
    BitSet reduce(BitSet marked, boolean planned) {
        int[] standpoints = new int[observations.size()];
        Arrays.fill(standpoints, -1);
        for (int i = 0; i < observations.size(); i++) {
            if (planned && value(i) == 0) {
                continue;
            }
            switch (observations.get(i).type()) {
                case ZENITH, VERTICAL -> reduceVertical(i);
                case DIRECTION -> {
                    if (marked.get(i)) {
                        turn(i);
                    }
                    standpoints[i] =
                            observations.get(i).active() ? observations.get(i).from() : -1;
                }
                default -> {}
            }
        }
        if (!mirrored.isEmpty()) {
            indexZeniths();
        }
        Buckets directions = new Buckets(standpoints, stations.size());
        for (int station = 0; station < stations.size(); station++) {
            if (directions.size(station) > 1) {
                reduceSets(station, directions);
            }
        }
        return mirrored;
    }

    private void reduceVertical(int index) {
        boolean zenith = observations.get(index).type() == ObservationType.ZENITH;
        double angle = zenith ? value(index) : Angles.signed(value(index));
        if (zenith ? angle > Math.PI : Math.abs(angle) > Math.PI / 2) {
            angle = zenith ? Angles.CIRCLE - angle : Angles.signed(Math.PI - angle);
            mirrored.set(index);
            findings.note(VERTICAL, observations.get(index).id());
        }
        if (angle != value(index)) {
            replace(index, angle);
        }
    }

    private void indexZeniths() {
        for (int i = 0; i < observations.size(); i++) {
            if (observations.get(i).type() == ObservationType.ZENITH
                    && observations.get(i).active()) {
                zeniths.computeIfAbsent(sight(i), key -> new ArrayList<>()).add(i);
            }
        }
    }

    private void reduceSets(int station, Buckets directions) {
        boolean disagrees = false;
        for (SetFaces set : sets(station, directions.members(station))) {
            if (set.mayHaveFaceTwo()) {
                DoubtfulPositions doubtful = doubts(directions);
                set.withoutAzimuths(target -> doubtful.spoil(station, target))
                        .inFaceTwo(this)
                        .forEach(direction -> turn(direction.observation()));
            }
            disagrees |= set.disagrees();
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
                    .add(new SetFaces.Direction(index, row.to(), value(index), sigma, azimuth));
        }
        return sessions.values().stream().map(SetFaces::new).toList();
    }

    /** By the zenith angles to the same target, if there is one for each reading. */
    @Override
    public boolean isFaceTwo(SetFaces.Direction first, int readings) {
        List<Integer> verticals = zeniths.getOrDefault(sight(first.observation()), List.of());
        if (verticals.size() != readings) {
            findings.note(GUESSED, stations.get(first.target()).id());
        }
        return verticals.size() == readings && mirrored.get(verticals.get(0));
    }

    private Site footOf(int station) {
        return surface.site(Axes.pick(Axes.XY, stations.get(station).position(), Vec3.ZERO), Plumb.NONE);
    }

    private Sight sight(int index) {
        Observation observation = observations.get(index);
        return new Sight(observation.from(), observation.to(), observation.session());
    }

    private double value(int index) {
        return observations.get(index).reading().value(0);
    }

    private void turn(int index) {
        replace(index, Angles.positive(value(index) + Math.PI));
        findings.note(HORIZONTAL, observations.get(index).id());
    }

    private void replace(int index, double value) {
        Observation observation = observations.get(index);
        observations.set(
                index,
                observation.withReading(
                        new Reading.Scalar(value, observation.reading().covariance(0, 0))));
    }
}
