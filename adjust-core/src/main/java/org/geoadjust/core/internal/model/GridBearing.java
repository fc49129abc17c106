package org.geoadjust.core.internal.model;

import org.geoadjust.core.internal.geodesy.Axes;

/** The direction of the grid chord, clockwise from grid north. */
final class GridBearing implements ObservationModel {
    @Override
    public Traits traits() {
        return new Traits(
                Quantity.ANGLE,
                Figure.LINE,
                Axes.XY,
                Motion.shiftsAnd(Motion.SCALE),
                ValueRange.CIRCLE,
                Role.GRID_AZIMUTH);
    }

    @Override
    public Equation evaluate(Scene scene, int component) {
        return GridChord.measure(scene, LineOfSight::azimuth);
    }
}
