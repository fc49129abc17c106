package org.geoadjust.core.internal.model;

import org.geoadjust.core.internal.geodesy.Axes;

/** The straight distance from instrument to target. */
final class SlopeDistance implements ObservationModel {
    @Override
    public Traits traits() {
        return new Traits(
                Quantity.LENGTH,
                Figure.LINE,
                Axes.XYZ,
                Motion.shiftsAnd(Motion.TURN, Motion.TILT_ABOUT_EAST, Motion.TILT_ABOUT_NORTH),
                ValueRange.POSITIVE,
                Role.SLOPE_DISTANCE);
    }

    @Override
    public Equation evaluate(Scene scene, int component) {
        return BentSight.applies(scene)
                ? BentSight.of(scene).length()
                : LineOfSight.of(scene).length();
    }
}
