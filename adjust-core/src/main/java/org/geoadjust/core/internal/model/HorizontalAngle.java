package org.geoadjust.core.internal.model;

import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;

/** The angle at {@code from}, clockwise from {@code back} to {@code to}. */
final class HorizontalAngle implements ObservationModel {
    @Override
    public Traits traits() {
        return new Traits(
                Quantity.ANGLE,
                Figure.CORNER,
                Axes.XY,
                Motion.shiftsAnd(Motion.SCALE, Motion.TURN),
                ValueRange.CIRCLE,
                Role.CORNER_ANGLE);
    }

    @Override
    public Equation evaluate(Scene scene, int component) {
        Site from = scene.from();
        Equation fore = LineOfSight.of(scene).azimuth();
        Equation back = new LineOfSight(from, scene.hi(), scene.third(), 0, from.plumbHorizon()).azimuth();
        return new Equation(
                fore.value() - back.value(),
                fore.byFrom().minus(back.byFrom()),
                fore.byTo(),
                back.byTo().times(-1),
                Vec3.ZERO);
    }
}
