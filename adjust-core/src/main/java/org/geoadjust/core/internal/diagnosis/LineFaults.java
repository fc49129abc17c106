package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.IntList;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.fault.Pattern;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Effect;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.model.Scene;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.OldUnit;
import org.geoadjust.core.internal.system.Clusters;
import org.geoadjust.core.internal.system.Unknowns;

/** Hypotheses of one fault in a measurement line, in a station's pair of readings on it, or in one of many plans. */
final class LineFaults {
    static final String EXCHANGE_ENDS = "Exchange their from_id and back_id.";

    /** Up to this many groups, {@link Systematics} tries each for every effect. */
    static final int FEW_GROUPS = 6;

    /** The size of a scale error is stated up to this share. */
    private static final double LINEAR = 0.05;

    private final Evidence evidence;

    /** The measured lengths by group; made when first needed. */
    private final Map<String, IntList> plans = new HashMap<>();

    LineFaults(Evidence evidence) {
        this.evidence = evidence;
    }

    static boolean isLevelLength(Observation row) {
        return row.role() == Role.LEVEL_DISTANCE || row.role().isOrthogonal();
    }

    static String fromOtherEnd(String from, String back) {
        return "The chainages and offsets on the line " + from + " to " + back + " seem to be taped from " + back + ".";
    }

    /** The faults that would spoil an observation together with others. */
    List<Hypothesis> behind(int observation) {
        Observation row = evidence.observation(observation);
        List<Hypothesis> all = new ArrayList<>();
        if (row.role().isOrthogonal()) {
            int[] line = evidence.at(row.from())
                    .filter(index -> isOnLineOf(evidence.observation(index), row))
                    .toArray();
            int[] pair = Arrays.stream(line)
                    .filter(index -> evidence.observation(index).to() == row.to())
                    .toArray();
            int[] offsets = Arrays.stream(line)
                    .filter(index -> evidence.observation(index).role() == Role.OFFSET)
                    .toArray();
            String from = evidence.id(row.from());
            String back = evidence.id(row.third());
            String where = " on the line " + from + " to " + back;
            String target = evidence.id(row.to());
            if (pair.length > 0 && pair.length < line.length) {
                all.add(reversed(
                        pair,
                        target + where + " taped from its other end",
                        "Station " + target + where + " seems to be taped from " + back
                                + ". Exchange from_id and back_id in its rows."));
            }
            if (line.length > 0) {
                all.add(reversed(
                        line,
                        "all" + where + " taped from its other end",
                        fromOtherEnd(from, back) + " " + EXCHANGE_ENDS));
            }
            if (offsets.length > 1 && offsets.length < line.length) {
                all.add(reversed(
                        offsets,
                        "the wrong side in all offsets" + where,
                        "The offsets" + where + " seem to be positive to the left. Change their signs."));
            }
        }
        if (isLevelLength(row)) {
            scaleOf(row.group()).ifPresent(all::add);
        }
        return all;
    }

    private static boolean isOnLineOf(Observation other, Observation row) {
        return other.role().isOrthogonal()
                && other.from() == row.from()
                && other.third() == row.third()
                && other.to() != other.third();
    }

    /** From the other end an offset o is −o, and a chainage c on a line of length L is L − c. */
    private Hypothesis reversed(int[] observations, String name, String words) {
        Observation first = evidence.observation(observations[0]);
        double length = ObservationType.DISTANCE
                .evaluate(
                        new Scene(
                                evidence.network.surface(),
                                evidence.geometry.site(first.from()),
                                evidence.geometry.site(first.third()),
                                evidence.geometry.site(first.from()),
                                0,
                                0),
                        0)
                .value();
        Pattern pattern = new Pattern();
        Arrays.stream(observations)
                .flatMap(evidence::rows)
                .forEach(row -> pattern.add(
                        row,
                        2 * evidence.components.observed(row)
                                - (evidence.components.observation(row).role() == Role.CHAINAGE ? length : 0)));
        return new Hypothesis(
                        Cause.REVERSED_SIGN,
                        name,
                        List.of(pattern),
                        Math.max(1, evidence.solution.fit().used() / observations.length),
                        List.of(evidence.id(first.from()), evidence.id(first.third())),
                        evidence.ids(observations),
                        sizes -> words)
                .ofKnownSize();
    }

    /** {@link Systematics} tries every group of a few; of many, only those of the worst observations are tried. */
    private Optional<Hypothesis> scaleOf(String group) {
        if (plans.isEmpty()) {
            List<Observation> rows = evidence.network.observations();
            IntStream.range(0, rows.size())
                    .filter(index -> Clusters.isMeasurement(rows.get(index)) && isLevelLength(rows.get(index)))
                    .forEach(index -> plans.computeIfAbsent(rows.get(index).group(), key -> new IntList())
                            .add(index));
        }
        int[] lengths = plans.getOrDefault(group, new IntList()).toArray();
        if (plans.size() <= FEW_GROUPS || lengths.length < 2 || hasOwnScale(lengths[0])) {
            return Optional.empty();
        }
        Pattern pattern = new Pattern();
        // With the observed lengths, a plan that nothing else gives a scale would seem to fit by shrinking to nothing.
        Arrays.stream(lengths)
                .flatMap(evidence::rows)
                .forEach(row -> pattern.add(
                        row,
                        evidence.geometry
                                .equation(evidence.components.observation(row), 0)
                                .value()));
        return Optional.of(new Hypothesis(
                Cause.SCALE,
                "a scale error in the lengths of group " + group,
                List.of(pattern),
                plans.size(),
                List.of(),
                evidence.ids(lengths),
                sizes -> scaleWords(group, lengths, sizes[0])));
    }

    private boolean hasOwnScale(int observation) {
        Unknowns unknowns = evidence.solution.fit().layout().unknowns();
        return Arrays.stream(unknowns.parametersOf(observation))
                .anyMatch(k -> unknowns.parameters().get(k).effect() == Effect.SCALE);
    }

    /** A scale that is far out distorts the solution that it is estimated from, so the given positions tell the unit. */
    private String scaleWords(String group, int[] lengths, double scale) {
        String how = Math.abs(scale) < LINEAR ? Words.format("about %.0f ppm", 1e6 * Math.abs(scale)) : "far";
        return "The lengths of group " + group
                + OldUnit.explaining(againstGiven(lengths), evidence.units.length())
                        .map(unit ->
                                " seem to be in " + unit.label() + ". Convert them and their sigmas to the length unit")
                        .orElse(" are " + how + " too " + (scale > 0 ? "long" : "short")
                                + " for the rest of the network. Check their unit")
                + ", or run with --estimate scale=" + group + ".";
    }

    /** The distances among some lengths, over those between the given positions; NaN if there are none. */
    private double againstGiven(int[] lengths) {
        double booked = 0;
        double given = 0;
        for (int index : lengths) {
            Observation row = evidence.observation(index);
            double span = givenPlace(row.to()).minus(givenPlace(row.from())).length();
            if (row.role() == Role.LEVEL_DISTANCE && span > 0) {
                booked += row.reading().value(0);
                given += span;
            }
        }
        return booked / given;
    }

    private Vec3 givenPlace(int station) {
        Vec3 position =
                Axes.pick(Axes.XY, evidence.network.stations().get(station).position(), Vec3.ZERO);
        return evidence.network.surface().site(position, Plumb.NONE).cartesian();
    }
}
