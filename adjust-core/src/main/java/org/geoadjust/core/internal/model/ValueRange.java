package org.geoadjust.core.internal.model;

import org.geoadjust.core.internal.geodesy.Angles;

/** The values that a type of observation can take. */
public enum ValueRange {
    /** Any length or vector, zero and negative ones too. */
    ANY,
    /** A length over zero. */
    POSITIVE,
    /** A horizontal angle, which repeats after a whole circle. */
    CIRCLE,
    /** The angle between two lines that have no sense, which repeats after half a circle. */
    HALF_CIRCLE,
    /** From zero at the zenith to a whole circle; over half of one is face two. */
    FROM_ZENITH,
    /** Up or down from the horizon. */
    FROM_HORIZON;

    /** The difference of two values, taken the short way round where values repeat. */
    public double difference(double difference) {
        return switch (this) {
            case ANY, POSITIVE -> difference;
            case HALF_CIRCLE -> Angles.signed(2 * difference) / 2;
            case CIRCLE, FROM_ZENITH, FROM_HORIZON -> Angles.signed(difference);
        };
    }

    /** A value as it is reported: a horizontal angle within its first period. */
    public double reported(double value) {
        if (Double.isNaN(value)) {
            return value;
        }
        return switch (this) {
            case CIRCLE -> Angles.positive(value);
            case HALF_CIRCLE -> Angles.positive(2 * value) / 2;
            default -> value;
        };
    }
}
