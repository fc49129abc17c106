package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.fault.FaultCatalogue;
import org.geoadjust.core.internal.fault.Pattern;
import org.geoadjust.core.internal.network.Observation;

/** Hypotheses of something wrong with a target or with the centring of an instrument, which spoils whole sights. */
record SightFaults(Evidence evidence) {
    /** With fewer targets, an instrument beside its mark is no more than a blunder in each. */
    private static final int FEWEST_TARGETS = 3;

    /** The faults that would touch an observation. */
    List<Hypothesis> behind(int observation) {
        Observation row = evidence.observation(observation);
        if (!isSighted(row)) {
            return List.of();
        }
        int[] setup = setup(row);
        int[] sight = where(Arrays.stream(setup), each -> each.to() == row.to() && each.ends() == 2);
        List<Hypothesis> found = new ArrayList<>();
        int[] repeats = where(Arrays.stream(sight), each -> each.type() == row.type());
        if (repeats.length > 1 && repeats.length < sight.length && !row.role().isVerticalAngle()) {
            found.add(repeated(row, repeats));
        }
        if (sight.length > 1 && row.ends() == 2) {
            found.add(wrongTarget(evidence.observation(sight[0]), sight));
        }
        if (!evidence.isLarge() && targets(setup) >= FEWEST_TARGETS) {
            found.add(offCentre(evidence.observation(setup[0]), setup));
        }
        if (!evidence.isLarge() && row.role().isDistance()) {
            prism(row.to(), "to", Observation::to).ifPresent(found::add);
            prism(row.from(), "from", Observation::from).ifPresent(found::add);
        }
        return found;
    }

    /** Distances need no session, so where a station has only one, its sights are one setup with or without it. */
    private int[] setup(Observation row) {
        int[] sights = where(evidence.at(row.from()), each -> isSighted(each) && each.from() == row.from());
        long sessions = Arrays.stream(sights)
                .mapToObj(index -> evidence.observation(index).session())
                .filter(session -> !session.isEmpty())
                .distinct()
                .count();
        return where(
                Arrays.stream(sights), each -> sessions <= 1 || each.session().equals(row.session()));
    }

    private static boolean isSighted(Observation row) {
        return row.role().isDistance()
                || row.role().isHorizontalSight()
                || row.role().isVerticalAngle();
    }

    private int[] where(IntStream observations, Predicate<Observation> test) {
        return observations
                .filter(index -> test.test(evidence.observation(index)))
                .toArray();
    }

    private long targets(int[] observations) {
        return Arrays.stream(observations)
                .map(index -> evidence.observation(index).to())
                .distinct()
                .count();
    }

    private List<Pattern> displacements(int station, int axes, int[] observations) {
        return IntStream.range(0, axes)
                .mapToObj(axis -> evidence.displacements.of(station, axis, observations))
                .toList();
    }

    /** It has one size, so it stands its ground against a moved mark, which a wrong target with its three does not. */
    private Hypothesis repeated(Observation row, int[] repeats) {
        Pattern pattern = new Pattern();
        Arrays.stream(repeats).flatMap(evidence::rows).forEach(each -> pattern.add(each, 1));
        List<String> ids = evidence.ids(repeats);
        String which = "every " + row.type().label() + " of " + evidence.sight(row);
        return new Hypothesis(
                Cause.WRONG_TARGET,
                "one error in " + which,
                List.of(pattern),
                evidence.solution.fit().used(),
                evidence.ends(row),
                ids,
                sizes -> "There is one error in " + which + ": they are about "
                        + evidence.amount(row.type().quantity(), Math.abs(sizes[0])) + " too "
                        + (sizes[0] > 0 ? "large" : "small")
                        + ". The target was wrong, or a blunder was repeated. Check"
                        + " observations " + Words.list(ids) + " against the field record; correct them, or set their"
                        + " active to 0.");
    }

    private Hypothesis wrongTarget(Observation row, int[] sight) {
        List<String> ids = evidence.ids(sight);
        boolean spatial = where(Arrays.stream(sight), FaultCatalogue::needsHeights).length > 0;
        return new Hypothesis(
                Cause.WRONG_TARGET,
                "a wrong target in " + evidence.sight(row),
                displacements(row.to(), spatial ? 3 : 2, sight),
                evidence.solution.fit().used(),
                evidence.ends(row),
                ids,
                sizes -> "The readings of " + evidence.sight(row) + " agree on a point that is not "
                        + evidence.id(row.to())
                        + ". The target has a wrong name, or was not on its mark, or a blunder was repeated. Check"
                        + " observations " + Words.list(ids) + " against the field record; correct them, or set their"
                        + " active to 0.");
    }

    private Hypothesis offCentre(Observation row, int[] setup) {
        String where = "station " + evidence.id(row.from()) + Evidence.inSession(row.session());
        return new Hypothesis(
                Cause.OFF_CENTRE,
                "an instrument that was not over " + where,
                displacements(row.from(), 2, setup),
                evidence.solution.fit().used(),
                List.of(evidence.id(row.from())),
                evidence.ids(setup),
                sizes -> "The instrument was not over " + where + ": its sights put it about "
                        + evidence.shift(new int[] {0, 1}, sizes) + " from where the others put the mark. Measure that"
                        + " setup again, or give it a station of its own in observations "
                        + Words.list(evidence.ids(setup)) + ".");
    }

    /** A constant in all the distances that have a station at one end; on a single line it would be a blunder. */
    private Optional<Hypothesis> prism(int station, String preposition, ToIntFunction<Observation> end) {
        int[] distances = where(evidence.at(station), row -> row.role().isDistance() && end.applyAsInt(row) == station);
        long lines = Arrays.stream(distances)
                .mapToObj(index -> evidence.ends(evidence.observation(index)))
                .distinct()
                .count();
        if (lines < 2) {
            return Optional.empty();
        }
        Pattern pattern = new Pattern();
        Arrays.stream(distances).flatMap(evidence::rows).forEach(row -> pattern.add(row, 1));
        String which = "the distances " + preposition + " station " + evidence.id(station);
        List<String> ids = evidence.ids(distances);
        return Optional.of(new Hypothesis(
                        Cause.ADDITIVE_CONSTANT,
                        "a wrong prism constant in " + which,
                        List.of(pattern),
                        evidence.solution.fit().used(),
                        List.of(evidence.id(station)),
                        ids,
                        sizes -> "A wrong prism constant: " + which + " are all about "
                                + evidence.length(Math.abs(sizes[0])) + (sizes[0] > 0 ? " too long" : " too short")
                                + ". Check which prism was used, and correct observations " + Words.list(ids) + ".")
                .upTo(Systematics.LARGEST_CONSTANT));
    }
}
