package org.geoadjust.core.internal.model;

import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * The angle from the line {@code from}–{@code to}, clockwise to the line between the third and fourth ends. It is the
 * difference of their grid bearings. Where there is no grid, or one that distorts angles, a wall that is square on the
 * ground must still be square: then it is the difference of their azimuths, less the convergence of their meridians.
 */
final class Crossing implements ObservationModel {
    @Override
    public Traits traits() {
        return new Traits(
                Quantity.ANGLE,
                Figure.TWO_LINES,
                Axes.XY,
                Motion.shiftsAnd(Motion.SCALE, Motion.TURN),
                ValueRange.HALF_CIRCLE,
                Role.CROSSING);
    }

    @Override
    public Equation evaluate(Scene scene, int component) {
        boolean onGrid =
                !(scene.surface() instanceof Surface.Curved curved) || GridChord.keepsAngles(curved, scene.from());
        Equation first = direction(scene.surface(), scene.from(), scene.to(), onGrid);
        Equation second = direction(scene.surface(), scene.third(), scene.fourth(), onGrid);
        Equation difference = new Equation(
                second.value() - first.value(),
                first.byFrom().times(-1),
                first.byTo().times(-1),
                second.byFrom(),
                second.byTo());
        return onGrid ? difference : difference.plus(-1, convergence(scene.from(), scene.third()));
    }

    private static Equation direction(Surface surface, Site from, Site to, boolean onGrid) {
        return onGrid
                ? GridChord.measure(new Scene(surface, from, to, from, 0, 0), LineOfSight::azimuth)
                : new LineOfSight(from, 0, to, 0, from.horizon()).azimuth();
    }

    /** Δλ·sin φ at the mean latitude: by so much a direction's azimuth grows as it is carried between two sites. */
    private static Equation convergence(Site from, Site third) {
        double apart = Angles.signed(third.position().x() - from.position().x());
        double latitude = (from.position().y() + third.position().y()) / 2;
        double byLongitude = Math.sin(latitude);
        double byLatitude = apart * Math.cos(latitude) / 2;
        return new Equation(
                apart * byLongitude,
                byMove(from, -byLongitude, byLatitude),
                Vec3.ZERO,
                byMove(third, byLongitude, byLatitude),
                Vec3.ZERO);
    }

    private static Vec3 byMove(Site site, double byLongitude, double byLatitude) {
        return new Vec3(
                byLongitude * site.eastCurvature() / Math.cos(site.position().y()),
                byLatitude * site.northCurvature(),
                0);
    }
}
