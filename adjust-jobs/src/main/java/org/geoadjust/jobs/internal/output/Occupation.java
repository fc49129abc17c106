package org.geoadjust.jobs.internal.output;

/** A station in one session: what a GNSS setup is known by. */
record Occupation(int station, String session) {
    // Written out, since setting up a record's own methods takes a hundredth of a second.
    @Override
    public boolean equals(Object other) {
        return other instanceof Occupation that && station == that.station && session.equals(that.session);
    }

    @Override
    public int hashCode() {
        return 31 * station + session.hashCode();
    }
}
