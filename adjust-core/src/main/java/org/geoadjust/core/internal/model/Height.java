package org.geoadjust.core.internal.model;

import java.util.Set;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Vec3;

/** The z of a station. */
final class Height implements ObservationModel {
    @Override
    public Traits traits() {
        return new Traits(Quantity.LENGTH, Figure.POINT, Axes.Z, Set.of(), ValueRange.ANY, Role.COORDINATES);
    }

    @Override
    public Equation evaluate(Scene scene, int component) {
        return new Equation(scene.from().position().z(), Vec3.unit(2), Vec3.ZERO);
    }
}
