package org.geoadjust.core.internal.model;

import java.util.Set;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;

/** How far a mark stands from its given position, which the scene holds as {@code to}. */
final class ControlShift implements ObservationModel {
    @Override
    public Traits traits() {
        return new Traits(Quantity.VECTOR, Figure.POINT, Axes.XYZ, Set.of(), ValueRange.ANY, Role.NONE);
    }

    @Override
    public Equation evaluate(Scene scene, int component) {
        Site site = scene.from();
        Site given = scene.to();
        if (component == 2) {
            return new Equation(site.position().z() - given.position().z(), Vec3.unit(2), Vec3.ZERO);
        }
        Vec3 axis = given.horizon().axis(component);
        return new Equation(
                axis.dot(site.cartesian().minus(given.cartesian())),
                site.horizon().toLocal(axis),
                Vec3.ZERO);
    }
}
