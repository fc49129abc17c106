package org.geoadjust.core.internal.model;

import org.geoadjust.core.internal.geodesy.Axes;

/** A GNSS vector in Cartesian axes, between the marks or, where heights are given, the antennas. */
final class Baseline implements ObservationModel {
    @Override
    public Traits traits() {
        return new Traits(Quantity.VECTOR, Figure.LINE, Axes.XYZ, Motion.SHIFTS, ValueRange.ANY, Role.VECTOR);
    }

    @Override
    public Equation evaluate(Scene scene, int component) {
        return LineOfSight.component(scene, component);
    }
}
