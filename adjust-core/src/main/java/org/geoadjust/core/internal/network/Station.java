package org.geoadjust.core.internal.network;

import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * A survey mark.
 *
 * @param position as {@link Surface} defines it; NaN where not given, x and y together
 * @param fix the {@link Axes} that are held; all of them are given
 * @param sigma standard deviations of the given position (east, north, up) in metres; NaN where it is not weighted
 * @param datum the {@link Axes} that carry inner constraints
 * @param code its feature code or description, or empty
 * @param centring the standard deviation of centring over it, in metres; NaN where the options are to say
 */
public record Station(
        String id,
        Vec3 position,
        int fix,
        Vec3 sigma,
        int datum,
        Plumb plumb,
        Origin origin,
        String code,
        double centring) {
    /** Centred as the options say. */
    public Station(String id, Vec3 position, int fix, Vec3 sigma, int datum, Plumb plumb, Origin origin, String code) {
        this(id, position, fix, sigma, datum, plumb, origin, code, Double.NaN);
    }

    /** Without a code. */
    public Station(String id, Vec3 position, int fix, Vec3 sigma, int datum, Plumb plumb, Origin origin) {
        this(id, position, fix, sigma, datum, plumb, origin, "");
    }

    public Station withPosition(Vec3 other) {
        return new Station(id, other, fix, sigma, datum, plumb, origin, code, centring);
    }

    public Station withCode(String other) {
        return new Station(id, position, fix, sigma, datum, plumb, origin, other, centring);
    }

    public Station withCentring(double other) {
        return new Station(id, position, fix, sigma, datum, plumb, origin, code, other);
    }

    /** The {@link Axes} that are held or weighted. */
    public int controlled() {
        return fix | Axes.known(sigma);
    }

    /** Neither held nor weighted. */
    public Station freed() {
        return new Station(id, position, Axes.NONE, Vec3.UNKNOWN, datum, plumb, origin, code, centring);
    }

    /** No longer held in some {@link Axes}. */
    public Station released(int axes) {
        return new Station(id, position, fix & ~axes, sigma, datum, plumb, origin, code, centring);
    }
}
