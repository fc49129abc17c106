package org.geoadjust.core.internal.network;

/** A station in one session: what a GNSS setup is known by, and so are the directions that share an orientation. */
public record Occupation(int station, String session) {
    /** That of the station where an observation starts. */
    public static Occupation of(Observation observation) {
        return new Occupation(observation.from(), observation.session());
    }

    // These are written out, since setting up a record's own methods takes a hundredth of a second.
    @Override
    public boolean equals(Object other) {
        return other instanceof Occupation that && station == that.station && session.equals(that.session);
    }

    @Override
    public int hashCode() {
        return 31 * station + session.hashCode();
    }
}
