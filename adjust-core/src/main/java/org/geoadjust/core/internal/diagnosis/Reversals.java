package org.geoadjust.core.internal.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.geoadjust.core.internal.fault.Pattern;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Observation;

/** Hypotheses of one observation that was booked the wrong way round, so that it is wrong by twice its value. */
record Reversals(Evidence evidence) {
    /** Other faults blur the size of this one, so it is tried if that is right within this share. */
    private static final double ROUGHLY = 0.3;

    /** @param tests those of the rows, as {@link Remainder#test} gives them */
    List<Hypothesis> in(Remainder left, double[] tests, int most) {
        double worst = Arrays.stream(tests).max().orElse(0);
        double[] promise = new double[tests.length];
        Arrays.setAll(promise, row -> tests[row] > worst / 4 && seemsReversed(left, row) ? tests[row] : 0);
        return Arrays.stream(Ranking.top(promise, most))
                .map(evidence.components::owner)
                .distinct()
                .boxed()
                .flatMap(this::of)
                .toList();
    }

    /** One component says little about the size of an error in a whole vector, so there only its sign is asked. */
    private boolean seemsReversed(Remainder left, int row) {
        double ratio = -left.g(row) / left.m(row) / twice(row);
        return switch (evidence.components.observation(row).role()) {
            case RISE, CORNER_ANGLE, ELEVATION_ANGLE, OFFSET, CROSSING -> Math.abs(ratio - 1) < ROUGHLY;
            case VECTOR -> ratio > ROUGHLY;
            default -> false;
        };
    }

    private double twice(int row) {
        double twice = 2 * evidence.components.observed(row);
        Observation observation = evidence.components.observation(row);
        return observation.role() == Role.ELEVATION_ANGLE
                ? twice
                : observation.type().range().difference(twice);
    }

    /** A vector may have had its stations exchanged with or without their antenna heights. */
    private Stream<Hypothesis> of(int observation) {
        Observation row = evidence.observation(observation);
        DoubleStream rises = row.role() == Role.VECTOR ? DoubleStream.of(0, row.ht() - row.hi()) : DoubleStream.of(0);
        return rises.distinct().mapToObj(rise -> of(observation, rise));
    }

    private Hypothesis of(int observation, double rise) {
        Observation row = evidence.observation(observation);
        Vec3 kept = evidence.geometry.site(row.from()).horizon().up().times(2 * rise);
        Pattern pattern = new Pattern();
        evidence.rows(observation)
                .forEach(each -> pattern.add(each, twice(each) - kept.get(evidence.components.axis(each))));
        String advice =
                switch (row.role()) {
                    case CORNER_ANGLE ->
                        "The " + row.describe() + " at " + evidence.id(row.from())
                                + " was taken the other way round. Exchange its back_id and to_id.";
                    case OFFSET ->
                        "The " + row.describe() + " puts " + evidence.id(row.to()) + " on the wrong side of the line "
                                + evidence.id(row.from()) + " to " + evidence.id(row.third())
                                + ". Change its sign: right is positive.";
                    case CROSSING ->
                        "The " + row.describe()
                                + " was taken from its second line to its first. Exchange the two lines.";
                    case ELEVATION_ANGLE -> "The sign of " + row.describe() + " is wrong. Change it.";
                    default ->
                        "The sign of " + row.describe() + " is wrong: it fits when read from "
                                + evidence.id(row.to()) + " to " + evidence.id(row.from())
                                + ". Change the sign, or exchange from_id and to_id.";
                };
        return new Hypothesis(
                        Cause.REVERSED_SIGN,
                        "a wrong sign in " + row.describe(),
                        List.of(pattern),
                        evidence.solution.fit().used(),
                        evidence.ends(row),
                        List.of(row.id()),
                        sizes -> advice)
                .ofKnownSize();
    }
}
