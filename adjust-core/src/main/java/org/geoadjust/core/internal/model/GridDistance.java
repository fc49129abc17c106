package org.geoadjust.core.internal.model;

import org.geoadjust.core.internal.geodesy.Axes;

/** The length of the grid chord. */
final class GridDistance implements ObservationModel {
    @Override
    public Traits traits() {
        return new Traits(
                Quantity.LENGTH,
                Figure.LINE,
                Axes.XY,
                Motion.shiftsAnd(Motion.TURN),
                ValueRange.POSITIVE,
                Role.LEVEL_DISTANCE);
    }

    @Override
    public Equation evaluate(Scene scene, int component) {
        return GridChord.measure(scene, LineOfSight::levelLength);
    }
}
