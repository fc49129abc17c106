package org.geoadjust.core.internal.option;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The units that the lengths of a plan may turn out to be in. A link is a hundredth of a chain of 66 feet. */
public enum OldUnit {
    METRES(1),
    FEET(0.3048),
    LINKS(0.201168);

    /** An old tape, and the estimate of its scale, may be off by this share. */
    private static final double NEAR = 0.01;

    private final double metres;

    OldUnit(double metres) {
        this.metres = metres;
    }

    public double metres() {
        return metres;
    }

    public String label() {
        return ValueTypes.word(this);
    }

    /** Those that differ from the unit of a job. */
    public static List<OldUnit> besides(LengthUnit given) {
        return Arrays.stream(values())
                .filter(unit -> Math.abs(unit.metres / given.metres() - 1) > NEAR)
                .toList();
    }

    /** The unit that makes lengths, read in the given one, so many times too long. */
    public static Optional<OldUnit> explaining(double ratio, LengthUnit given) {
        return besides(given).stream()
                .filter(unit -> Math.abs(ratio * unit.metres / given.metres() - 1) < NEAR)
                .findFirst();
    }
}
