package org.geoadjust.core.internal.model;

import java.util.Set;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;

/** The Cartesian coordinates of a mark. */
final class ObservedPosition implements ObservationModel {
    @Override
    public Traits traits() {
        return new Traits(Quantity.VECTOR, Figure.POINT, Axes.XYZ, Set.of(), ValueRange.ANY, Role.COORDINATES);
    }

    @Override
    public Equation evaluate(Scene scene, int component) {
        Site site = scene.from();
        return new Equation(site.cartesian().get(component), site.horizon().toLocal(Vec3.unit(component)), Vec3.ZERO);
    }
}
