package org.geoadjust.core.internal.simulation;

import org.geoadjust.core.internal.result.FaultKind;

/** What {@code --fault} can plant. */
public enum Plantable {
    COMPONENT(FaultKind.COMPONENT, "blunder", "an observation"),
    VECTOR(FaultKind.VECTOR, "wrong vector", "a GNSS baseline or an observed position"),
    ANTENNA_HEIGHT(FaultKind.ANTENNA_HEIGHT, "wrong antenna height", "a station with two baselines in one session"),
    INSTRUMENT_HEIGHT(
            FaultKind.INSTRUMENT_HEIGHT,
            "wrong instrument height",
            "a setup with slope distances or vertical angles to two targets"),
    TARGET_HEIGHT(FaultKind.TARGET_HEIGHT, "wrong target height", "a slope distance or a vertical angle"),
    HELD_MARK(FaultKind.HELD_MARK, "moved mark", "a fixed station");

    private final FaultKind kind;
    private final String noun;
    private final String needs;

    Plantable(FaultKind kind, String noun, String needs) {
        this.kind = kind;
        this.noun = noun;
        this.needs = needs;
    }

    FaultKind kind() {
        return kind;
    }

    /** What one such fault is called. */
    public String noun() {
        return noun;
    }

    /** What a network must have for it. */
    String needs() {
        return needs;
    }
}
