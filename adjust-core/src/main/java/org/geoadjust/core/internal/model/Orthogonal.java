package org.geoadjust.core.internal.model;

import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * A chainage or an offset: s·cos β or s·sin β, with s the distance from {@code from} to {@code to} and β the angle at
 * {@code from}, clockwise from {@code back} to {@code to}. Both refer to the marks, so heights of instrument and target
 * do not enter.
 */
record Orthogonal(Role role) implements ObservationModel {
    /** Nearer than this to {@code from}, a station's direction is lost in rounding. */
    private static final double AT_START_METRES = 1e-4;

    private static final Arc DISTANCE = new Arc(Arc.Level.MEAN_HEIGHT);
    private static final HorizontalAngle ANGLE = new HorizontalAngle();

    @Override
    public Traits traits() {
        return new Traits(
                Quantity.LENGTH, Figure.LINE_AND_POINT, Axes.XY, Motion.shiftsAnd(Motion.TURN), ValueRange.ANY, role);
    }

    @Override
    public Equation evaluate(Scene scene, int component) {
        Scene marks = new Scene(scene.surface(), scene.from(), scene.to(), scene.third(), 0, 0);
        Vec3 arm = level(scene.from(), scene.to());
        if (arm.length() < AT_START_METRES) {
            Vec3 line = level(scene.from(), scene.third());
            Vec3 axis = (role == Role.CHAINAGE ? line : new Vec3(line.y(), -line.x(), 0)).times(1 / line.length());
            return new Equation(arm.dot(axis), axis.times(-1), axis);
        }
        Equation distance = DISTANCE.evaluate(marks, 0);
        Equation angle = ANGLE.evaluate(marks, 0);
        double sin = Math.sin(angle.value());
        double cos = Math.cos(angle.value());
        double share = role == Role.CHAINAGE ? cos : sin;
        double byAngle = distance.value() * (role == Role.CHAINAGE ? -sin : cos);
        return new Equation(
                distance.value() * share,
                distance.byFrom().times(share).plus(angle.byFrom().times(byAngle)),
                distance.byTo().times(share).plus(angle.byTo().times(byAngle)),
                angle.byThird().times(byAngle),
                Vec3.ZERO);
    }

    private static Vec3 level(Site from, Site to) {
        return Axes.pick(Axes.XY, from.horizon().toLocal(to.cartesian().minus(from.cartesian())), Vec3.ZERO);
    }
}
