package org.geoadjust.core.internal.result;

import java.util.Locale;

/** What the search for faults can blame, and how it repairs each. */
public enum FaultKind {
    /** One component of an observation, or the whole of a scalar one. It is rejected. */
    COMPONENT,
    /** All components of a vector. It is rejected. */
    VECTOR,
    /** The antenna height of a station in a session. It is estimated, and the baselines stay. */
    ANTENNA_HEIGHT,
    /** The instrument height of a station in a set. It is estimated, and the sights stay. */
    INSTRUMENT_HEIGHT,
    /** The height of the target on a station. It is estimated, and the sights stay. */
    TARGET_HEIGHT,
    /** The coordinates of a held mark. It is released, and its observations stay. */
    HELD_MARK;

    private final String label = name().toLowerCase(Locale.ROOT);

    public String label() {
        return label;
    }

    /** Whether the repair takes the observations out, rather than adding an unknown. */
    public boolean rejects() {
        return this == COMPONENT || this == VECTOR;
    }
}
