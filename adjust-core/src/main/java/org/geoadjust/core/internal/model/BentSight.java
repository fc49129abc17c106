package org.geoadjust.core.internal.model;

import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * A sight on a local grid that lies on a sphere. The grid gives the angle θ at the sphere's centre. With a and b the
 * heights of instrument and target above the grid's level, the target is (R + b)·sin θ away along the instrument's
 * horizon, and (R + b)·cos θ − (R + a) above it.
 */
record BentSight(Equation level, Equation rise) {
    static boolean applies(Scene scene) {
        return scene.surface() instanceof Surface.Plane plane && plane.curvature() > 0;
    }

    static BentSight of(Scene scene) {
        Surface.Plane plane = (Surface.Plane) scene.surface();
        double radius = 1 / plane.curvature();
        Equation grid = LineOfSight.of(scene).levelLength();
        Vec3 spread = grid.value() == 0 ? Vec3.ZERO : grid.byTo().times(plane.curvature());
        double angle = grid.value() / radius;
        double a = scene.from().position().z() + scene.hi() - plane.level();
        double b = scene.to().position().z() + scene.ht() - plane.level();
        double level = (radius + b) * Math.sin(angle);
        Vec3 levelByMove = spread.times((radius + b) * Math.cos(angle));
        Vec3 riseByMove = spread.times(-level);
        Vec3 up = Vec3.unit(2);
        return new BentSight(
                new Equation(level, levelByMove.times(-1), levelByMove.plus(up.times(Math.sin(angle)))),
                new Equation(
                        b - a - 2 * (radius + b) * Math.pow(Math.sin(angle / 2), 2),
                        riseByMove.plus(up).times(-1),
                        riseByMove.plus(up.times(Math.cos(angle)))));
    }

    /** The horizontal distance at the mean height of the two marks. */
    static Equation atMeanHeight(Scene scene) {
        Surface.Plane plane = (Surface.Plane) scene.surface();
        Equation grid = LineOfSight.of(scene).levelLength();
        double height = (scene.from().position().z() + scene.to().position().z()) / 2 - plane.level();
        Vec3 half = new Vec3(0, 0, 0.5);
        return grid.plus(height * plane.curvature(), grid)
                .plus(grid.value() * plane.curvature(), new Equation(0, half, half));
    }

    Equation length() {
        double length = Math.hypot(level.value(), rise.value());
        return combined(length, level.value() / length, rise.value() / length);
    }

    Equation zenith() {
        double squared = level.value() * level.value() + rise.value() * rise.value();
        return combined(Math.atan2(level.value(), rise.value()), rise.value() / squared, -level.value() / squared);
    }

    private Equation combined(double value, double byLevel, double byRise) {
        return new Equation(
                value,
                level.byFrom().times(byLevel).plus(rise.byFrom().times(byRise)),
                level.byTo().times(byLevel).plus(rise.byTo().times(byRise)));
    }
}
