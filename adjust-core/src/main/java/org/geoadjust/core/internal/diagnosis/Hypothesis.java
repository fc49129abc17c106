package org.geoadjust.core.internal.diagnosis;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.fault.Pattern;
import org.geoadjust.core.internal.result.Fault;
import org.jspecify.annotations.Nullable;

/**
 * A fault that might explain the residuals.
 *
 * @param name a phrase, by which it is mentioned beside a rival that fits as well
 * @param patterns one for each of its sizes
 * @param alternatives among about how many faults of its kind it was picked, which chance is given credit for
 * @param words the fault and the next step, from its sizes
 * @param exact whether its size is known to be one of its pattern, as that of a wrong sign is
 * @param largest the size beyond which such a fault does not happen
 * @param fault what it stands for, if the search for faults found it
 */
record Hypothesis(
        Cause cause,
        String name,
        List<Pattern> patterns,
        int alternatives,
        List<String> stations,
        List<String> observations,
        Function<double[], String> words,
        boolean exact,
        double largest,
        @Nullable Fault fault) {

    /** A fault of any size. */
    Hypothesis(
            Cause cause,
            String name,
            List<Pattern> patterns,
            int alternatives,
            List<String> stations,
            List<String> observations,
            Function<double[], String> words) {
        this(cause, name, patterns, alternatives, stations, observations, words, false, Double.POSITIVE_INFINITY, null);
    }

    Hypothesis ofKnownSize() {
        return new Hypothesis(cause, name, patterns, alternatives, stations, observations, words, true, largest, fault);
    }

    Hypothesis upTo(double size) {
        return new Hypothesis(cause, name, patterns, alternatives, stations, observations, words, exact, size, fault);
    }

    Hypothesis found(Fault other) {
        return new Hypothesis(
                cause, name, patterns, alternatives, stations, observations, words, exact, largest, other);
    }

    /** Its words are a function, so no two are equal but the same. */
    @Override
    public boolean equals(Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    /** Such as " (45%)"; empty unless the search for faults found it. */
    String percent() {
        return fault == null ? "" : Words.chance(fault.probability());
    }

    /** Whether both send the surveyor to the same page of the field book. */
    boolean hasPlaceOf(Hypothesis other) {
        return (cause == other.cause && cause != Cause.BLUNDER && stations.equals(other.stations))
                || (!observations.isEmpty() && observations.equals(other.observations))
                || isSightOf(other)
                || other.isSightOf(this);
    }

    /** An instrument height that the search does not suspect enters one sight alone. */
    private boolean isSightOf(Hypothesis reading) {
        boolean oneSight = cause == Cause.TARGET_HEIGHT || (cause == Cause.INSTRUMENT_HEIGHT && fault == null);
        return oneSight && reading.cause == Cause.BLUNDER && covers(reading);
    }

    /** Whether it spoils all the observations that another does. */
    boolean covers(Hypothesis other) {
        return !other.observations.isEmpty() && Set.copyOf(observations).containsAll(other.observations);
    }
}
