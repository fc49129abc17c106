package org.geoadjust.core.internal.movement;

import java.util.Locale;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Station;

/**
 * How one station moved against the stable marks other than itself. Metres; NaN marks what does not exist.
 *
 * @param position its first one, as the surface defines it
 * @param shift east, north and up, after minus before
 * @param covariance of the shift, scaled by the variance factor; 0 in what was not compared
 * @param mdd the smallest movement that is found with the chosen power, whatever its direction
 */
public record Displacement(
        Station station,
        Vec3 position,
        Vec3 shift,
        Sym3 covariance,
        double test,
        double limit,
        double mdd,
        State state) {

    /** The verdict on a station: the first of these that holds. */
    public enum State {
        MISSING,
        NO_CHECK,
        MOVED,
        STABLE,
        UNMOVED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Displacement without(Station station, Vec3 position, State state) {
        return new Displacement(
                station, position, Vec3.UNKNOWN, Sym3.diagonal(0, 0, 0), Double.NaN, Double.NaN, Double.NaN, state);
    }

    public boolean isHorizontal() {
        return (Axes.known(shift) & Axes.XY) == Axes.XY;
    }

    /** Over the components that were compared; 0 if there are none. */
    public double length() {
        return Axes.pick(Axes.known(shift), shift, Vec3.ZERO).length();
    }
}
