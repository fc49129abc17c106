package org.geoadjust.core.internal.model;

import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;

/** A levelled difference between heights above the geoid. */
final class HeightDifference implements ObservationModel {
    @Override
    public Traits traits() {
        return new Traits(
                Quantity.LENGTH, Figure.LINE, Axes.Z, Motion.shiftsAnd(Motion.TURN), ValueRange.ANY, Role.RISE);
    }

    @Override
    public Equation evaluate(Scene scene, int component) {
        double rise = scene.to().position().z() - scene.from().position().z();
        return new Equation(rise, new Vec3(0, 0, -1), Vec3.unit(2));
    }
}
