package org.geoadjust.core.internal.model;

import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;

/** The angle of a sight down from the zenith, or up from the horizon, before refraction. */
record VerticalAngle(boolean fromZenith) implements ObservationModel {
    private static final Equation RIGHT_ANGLE = new Equation(Math.PI / 2, Vec3.ZERO, Vec3.ZERO);

    @Override
    public Traits traits() {
        return new Traits(
                Quantity.ANGLE,
                Figure.LINE,
                Axes.XYZ,
                Motion.shiftsAnd(Motion.TURN, Motion.SCALE),
                fromZenith ? ValueRange.FROM_ZENITH : ValueRange.FROM_HORIZON,
                fromZenith ? Role.ZENITH_ANGLE : Role.ELEVATION_ANGLE);
    }

    @Override
    public Equation evaluate(Scene scene, int component) {
        Equation zenith = BentSight.applies(scene)
                ? BentSight.of(scene).zenith()
                : LineOfSight.of(scene).zenith();
        return fromZenith ? zenith : RIGHT_ANGLE.plus(-1, zenith);
    }
}
