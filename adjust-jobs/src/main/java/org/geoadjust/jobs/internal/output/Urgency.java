package org.geoadjust.jobs.internal.output;

/** How soon a reader must see a line of a verdict, the most urgent first. */
public enum Urgency {
    /** The result as a whole may be wrong, or rests on other control than was given. */
    UNSOUND,
    /** A test of the observations failed, and what it found is still in the result. */
    FAILED,
    /** The result misses what was asked of it: a legal area, a tolerance or a class. */
    UNMET,
    /** Nothing failed, but a part of the result needs a look before it is used. */
    DOUBT,
    /** It qualifies a pass, as an outlier that was taken out does. It keeps its place among the notes. */
    CAVEAT,
    NOTE;

    /** Whether such a line goes before any word of a pass. */
    public boolean leads() {
        return compareTo(DOUBT) <= 0;
    }

    public boolean isFailure() {
        return compareTo(UNMET) <= 0;
    }
}
