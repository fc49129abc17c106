package org.geoadjust.core.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.geoadjust.core.internal.Medians;
import org.geoadjust.core.internal.datum.NetworkDatum;
import org.geoadjust.core.internal.datum.Part;
import org.geoadjust.core.internal.engine.Prepared;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Reading;
import org.jspecify.annotations.Nullable;

/** The types and precisions that a network uses, from which new observations are made in its own manner. */
final class Practice {
    /** Stands for all parts that need no inner constraints; observations may join those to each other. */
    private static final int ANCHORED = -1;

    private static final int ABSENT = -2;

    private record Kind(int region, ObservationType type) {}

    private record Post(int station, ObservationType type) {}

    private final Network network;
    private final Site[] sites;
    private final BitSet placed;

    /** For each station, the free part that holds its position, and next the one that holds its height. */
    private final int[] regions;

    private final Map<Kind, TreeMap<Double, Integer>> byLength = new HashMap<>();

    /** A direction or an angle that is measured at a station; a new one there shares its set or its back sight. */
    private final Map<Post, Integer> measuredAt = new HashMap<>();

    private final double usualLength;

    /** @param placed the stations that have a real horizontal position */
    Practice(Prepared prepared, BitSet placed) {
        this.placed = placed;
        network = prepared.reported();
        sites = prepared.sites();
        regions = new int[2 * sites.length];
        Arrays.fill(regions, ABSENT);
        List<NetworkDatum.PartDefect> parts = prepared.datum().parts();
        List<Double> lengths = new ArrayList<>();
        for (int number = 0; number < parts.size(); number++) {
            Part part = parts.get(number).part();
            int region = parts.get(number).freedoms().isEmpty() ? ANCHORED : number;
            for (int k = 0; k < part.stations().length; k++) {
                for (int level = 0; level < 2; level++) {
                    if (Axes.has(part.axes()[k], 2 * level)) {
                        regions[2 * part.stations()[k] + level] = region;
                    }
                }
            }
            for (int index : part.observations()) {
                learn(region, index, lengths);
            }
        }
        usualLength = lengths.isEmpty()
                ? 1
                : Medians.of(lengths.stream().mapToDouble(length -> length).toArray());
    }

    private void learn(int region, int index, List<Double> lengths) {
        Observation observation = network.observations().get(index);
        double length = length(observation.from(), observation.to());
        Role role = observation.role();
        // Offsets and crossings need a line, so they are only ever repeated. Whoever tapes chainages can tape a
        // distance.
        ObservationType type = role == Role.CHAINAGE ? ObservationType.DISTANCE : observation.type();
        if (role != Role.NONE && role != Role.OFFSET && role != Role.CROSSING && !observation.hold() && length > 0) {
            lengths.add(length);
            byLength.computeIfAbsent(new Kind(region, type), kind -> new TreeMap<>())
                    .put(length, index);
            if (observation.role().needsSetup()) {
                measuredAt.put(new Post(observation.from(), observation.type()), index);
            }
        }
    }

    /** The median length of the network's lines. */
    double usualLength() {
        return usualLength;
    }

    private double length(int from, int to) {
        return to >= 0 && placed.get(from) && placed.get(to)
                ? sites[to].cartesian().minus(sites[from].cartesian()).length()
                : Double.NaN;
    }

    /** What could be measured between two stations without bringing in a new unknown or changing the datum. */
    List<Candidate> between(int a, int b) {
        List<Candidate> candidates = new ArrayList<>();
        double length = length(a, b);
        for (ObservationType type : ObservationType.values()) {
            TreeMap<Double, Integer> models = byLength.get(new Kind(region(a, b, type), type));
            if (models == null || !(length > 0)) {
                continue;
            }
            if (type.role().needsSetup()) {
                atPost(measuredAt.get(new Post(a, type)), b).ifPresent(candidates::add);
                atPost(measuredAt.get(new Post(b, type)), a).ifPresent(candidates::add);
            } else {
                Map.Entry<Double, Integer> longer = models.ceilingEntry(length);
                candidates.add(like((longer == null ? models.lastEntry() : longer).getValue(), type, a, b));
            }
        }
        return candidates;
    }

    /** Another sight from where a direction or an angle was measured. */
    Optional<Candidate> atPost(@Nullable Integer model, int target) {
        if (model == null) {
            return Optional.empty();
        }
        Observation observation = network.observations().get(model);
        boolean possible = observation.role().needsSetup()
                && target != observation.back()
                && region(observation.from(), target, observation.type()) != ABSENT;
        return possible ? Optional.of(like(model, observation.type(), observation.from(), target)) : Optional.empty();
    }

    private int region(int a, int b, ObservationType type) {
        int touches = type.traits().touches();
        int region = regions[2 * a + (touches == Axes.Z ? 1 : 0)];
        for (int level = 0; level < 2; level++) {
            if (Axes.has(touches, 2 * level)
                    && (regions[2 * a + level] != region || regions[2 * b + level] != region)) {
                return ABSENT;
            }
        }
        return region;
    }

    /** The same observation once more. For weighted control that is a new determination of the mark, if one can be. */
    Optional<Candidate> repeat(int model) {
        Observation observation = network.observations().get(model);
        if (observation.type() != ObservationType.CONTROL) {
            return Optional.of(like(model, observation.type(), observation.from(), observation.to()));
        }
        Reading.Vector control = (Reading.Vector) observation.reading();
        int axes = observation.touches();
        if (axes != Axes.Z && axes != Axes.XYZ && network.surface() instanceof Surface.Curved) {
            return Optional.empty();
        }
        Reading reading = axes == Axes.Z
                ? new Reading.Scalar(0, control.covariance().zz())
                : new Reading.Vector(
                        control.value(), sites[observation.from()].horizon().toCartesian(control.covariance()));
        ObservationType type = axes == Axes.Z ? ObservationType.HEIGHT : ObservationType.POSITION;
        return Optional.of(
                new Candidate(planned(observation, type, observation.from(), -1, reading), model, Double.NaN));
    }

    /** A line longer than its model is taken to be worse: levelling by the root of the ratio, lengths by the ratio. */
    private Candidate like(int model, ObservationType type, int from, int to) {
        Observation observation = network.observations().get(model);
        double length = length(from, to);
        double ratio = length / length(observation.from(), observation.to());
        double worse = !(ratio > 1) || observation.type().quantity() == Quantity.ANGLE
                ? 1
                : observation.role() == Role.RISE ? ratio : ratio * ratio;
        Reading reading = new Reading.Scalar(0, worse * observation.reading().covariance(0, 0));
        if (observation.reading() instanceof Reading.Vector vector) {
            Sym3 local = sites[observation.from()].horizon().toLocal(vector.covariance());
            reading = new Reading.Vector(
                    vector.value().times(0), sites[from].horizon().toCartesian(local.times(worse)));
        }
        return new Candidate(planned(observation, type, from, to, reading), model, length);
    }

    private static Observation planned(Observation model, ObservationType type, int from, int to, Reading reading) {
        String session = type.role() == Role.CIRCLE_READING ? model.session() : "";
        return new Observation(
                "",
                type,
                from,
                to,
                type == model.type() ? model.third() : -1,
                model.fourth(),
                reading,
                0,
                0,
                session,
                model.group(),
                true,
                false,
                model.origin());
    }
}
