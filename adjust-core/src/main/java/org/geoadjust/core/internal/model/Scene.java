package org.geoadjust.core.internal.model;

import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * Where an observation's stations stand, in the order of its {@link Figure}. An end that it lacks repeats {@code from}.
 *
 * @param hi instrument height above {@code from}
 * @param ht target height above {@code to}
 * @param profile whether it is a {@link Figure#PROFILE}, laid out towards the east
 */
public record Scene(
        Surface surface, Site from, Site to, Site third, Site fourth, double hi, double ht, boolean profile) {
    public Scene(Surface surface, Site from, Site to, Site third, Site fourth, double hi, double ht) {
        this(surface, from, to, third, fourth, hi, ht, false);
    }

    /** The same heights, with {@code to} as far east of {@code from} as {@code third} is high. The line has no direction for a deflection to act in. */
    public Scene inProfile() {
        Site start = surface.site(from.position(), new Plumb(from.plumb().geoid(), 0, 0));
        // The length is laid out at height 0, so that it means the same from either end.
        Site foot = surface.site(Axes.pick(Axes.XY, from.position(), Vec3.ZERO), Plumb.NONE);
        Vec3 level = surface.moved(foot, new Vec3(third.position().z(), 0, 0)).position();
        Site finish = surface.site(
                Axes.pick(Axes.XY, level, to.position()), new Plumb(to.plumb().geoid(), 0, 0));
        return new Scene(surface, start, finish, third, fourth, hi, ht, true);
    }

    /** For up to three ends. */
    public Scene(Surface surface, Site from, Site to, Site third, double hi, double ht) {
        this(surface, from, to, third, from, hi, ht);
    }
}
