package org.geoadjust.jobs.internal.parcels;

import java.util.Locale;
import org.geoadjust.core.internal.result.PointStatus;

/**
 * A parcel's figures and its verdict. Areas are in the square of the length unit, and NaN where they do not exist.
 *
 * @param doubt why even a pass may be wrong
 */
record ParcelRow(
        int index, SourceFeature source, ParcelFigures figures, double area, double sd, double allowed, Doubt doubt) {
    /** The first that applies. */
    enum Doubt {
        /** The move made it overlap another parcel. */
        OVERLAP,
        /** A corner is a suspect station. */
        SUSPECT,
        /** The adjustment failed its test, or may still hold a fault that the diagnosis names. */
        BAD_FIT,
        /** A blunder could move a corner unnoticed. */
        UNCHECKED,
        /** It has no corner, and only moved with its neighbourhood. */
        NO_CORNER,
        NONE;

        String label() {
            return this == NONE ? "" : name().toLowerCase(Locale.ROOT);
        }

        static Doubt of(ParcelFigures figures, boolean overlaps, boolean badFit) {
            if (overlaps) {
                return OVERLAP;
            }
            if (figures.weakest() == PointStatus.SUSPECT || badFit) {
                return figures.weakest() == PointStatus.SUSPECT ? SUSPECT : BAD_FIT;
            }
            return figures.corners() == 0 ? NO_CORNER : figures.weakest() == PointStatus.NO_CHECK ? UNCHECKED : NONE;
        }
    }

    /** A difference below this share of the area is rounding, where held corners leave no allowance at all. */
    private static final double ROUNDING = 1e-8;

    double difference() {
        return area - source.legalArea();
    }

    boolean fails() {
        return Math.abs(difference()) > allowed + ROUNDING * area;
    }

    String status() {
        return figures.isInvalid()
                ? "invalid"
                : Double.isNaN(source.legalArea()) ? "no_check" : fails() ? "fail" : "pass";
    }

    boolean isBad() {
        return fails() || figures.isInvalid() || doubt == Doubt.OVERLAP;
    }

    boolean isSuspect() {
        return figures.weakest() == PointStatus.SUSPECT;
    }

    boolean passesInDoubt() {
        return (doubt == Doubt.OVERLAP || doubt == Doubt.SUSPECT || doubt == Doubt.BAD_FIT) && status().equals("pass");
    }

    /** Greater for a parcel that needs attention sooner; NaN for one that was not tested. */
    double badness() {
        double share = Math.abs(difference()) / (allowed + ROUNDING * area);
        return figures.isInvalid() ? Double.MAX_VALUE : doubt == Doubt.OVERLAP && !fails() ? 1 : share;
    }
}
