package org.geoadjust.core.internal.model;

import java.util.Objects;
import java.util.function.Function;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;

/** The straight line between two stations on the map grid. */
final class GridChord {
    /** Long enough to drown the projection's rounding, and short enough for a central difference. */
    private static final double STEP_METRES = 10;

    /** A grid that changes no angle by more than about this, in radians, is conformal. Rounding gives a thousandth. */
    private static final double CONFORMAL = 1e-7;

    private GridChord() {}

    /** Whether there is a grid, and it is conformal at a site: a step north is then a step east, turned. */
    static boolean keepsAngles(Surface.Curved surface, Site site) {
        if (surface.projection() == null) {
            return false;
        }
        Vec3 east = gridMove(surface, site, 0);
        Vec3 north = gridMove(surface, site, 1);
        return Math.hypot(north.x() + east.y(), north.y() - east.x()) < CONFORMAL;
    }

    /** Applies a measure of the plane to the chord, and turns its derivatives from grid axes to the ground's. */
    static Equation measure(Scene scene, Function<LineOfSight, Equation> measure) {
        if (!(scene.surface() instanceof Surface.Curved curved)) {
            return measure.apply(LineOfSight.of(scene));
        }
        Site from = Surface.PLANE.site(grid(curved, scene.from()), Plumb.NONE);
        Site to = Surface.PLANE.site(grid(curved, scene.to()), Plumb.NONE);
        Equation onGrid = measure.apply(new LineOfSight(from, 0, to, 0, Horizon.PLANE));
        return new Equation(
                onGrid.value(),
                onGround(curved, scene.from(), onGrid.byFrom()),
                onGround(curved, scene.to(), onGrid.byTo()));
    }

    private static Vec3 onGround(Surface.Curved surface, Site site, Vec3 gradient) {
        return new Vec3(gradient.dot(gridMove(surface, site, 0)), gradient.dot(gridMove(surface, site, 1)), 0);
    }

    private static Vec3 gridMove(Surface.Curved surface, Site site, int axis) {
        Vec3 step = Vec3.unit(axis).times(STEP_METRES);
        return grid(surface, surface.moved(site, step))
                .minus(grid(surface, surface.moved(site, step.times(-1))))
                .times(0.5 / STEP_METRES);
    }

    private static Vec3 grid(Surface.Curved surface, Site site) {
        return Objects.requireNonNull(surface.projection(), "a grid observation needs a projection")
                .project(site.position().x(), site.position().y());
    }
}
