package org.geoadjust.core.internal.diagnosis;

import java.util.List;
import java.util.Locale;
import org.geoadjust.core.Problem;

/** The kinds of cause, by the code of their diagnosis. */
enum Cause {
    BLUNDER,
    INDISTINGUISHABLE,
    ANTENNA_HEIGHT,
    INSTRUMENT_HEIGHT,
    TARGET_HEIGHT,
    WRONG_TARGET,
    OFF_CENTRE,
    REVERSED_SIGN,
    REOCCUPIED,
    CONTROL_MOVED,
    WRONG_CONDITION,
    SCALE,
    ADDITIVE_CONSTANT,
    INDEX_ERROR,
    REFRACTION,
    NORTH,
    SWAPPED_NAMES,
    SWAPPED_AXES,
    ANGLE_UNIT,
    WRONG_TYPE,
    WRONG_FACE,
    OPTIMISTIC_SIGMAS,
    MANY_BLUNDERS,
    INCONCLUSIVE;

    private String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean is(Problem problem) {
        return problem.code().equals(code());
    }

    Problem problem(String message, List<String> stations, List<String> observations) {
        return new Problem(code(), message, stations, observations);
    }
}
