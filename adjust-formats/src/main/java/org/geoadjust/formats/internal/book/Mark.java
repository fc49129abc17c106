package org.geoadjust.formats.internal.book;

import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Origin;

/**
 * Coordinates that a file gives for a point.
 *
 * @param position east, north and height in metres, or longitude and latitude in radians and height; NaN where absent
 * @param fix the components that the file marks as fixed or keyed in, as a mask of {@link Axes}
 * @param sigma of weighted control in metres, else NaN
 */
public record Mark(Origin origin, String name, Kind kind, Vec3 position, int fix, Vec3 sigma) {
    /** Where the coordinates come from. */
    public enum Kind {
        /** The instrument computed them from its sights. */
        COMPUTED,
        /** Somebody typed or loaded them into the instrument. */
        KEYED,
        /** An office program lists them, as control or as start values. */
        LISTED,
        /** As {@link #LISTED}, but as longitude and latitude. */
        GEODETIC
    }

    public static Mark of(Origin origin, String name, Kind kind, Vec3 position) {
        return new Mark(
                origin, name, kind, position, kind == Kind.KEYED ? Axes.known(position) : Axes.NONE, Vec3.UNKNOWN);
    }

    /** The components that are held or weighted. */
    int controlled() {
        return fix | Axes.known(sigma);
    }
}
