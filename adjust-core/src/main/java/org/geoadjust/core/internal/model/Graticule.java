package org.geoadjust.core.internal.model;

import java.util.Set;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;

/** The geodetic latitude of a station, or its longitude from Greenwich. A plane has neither. */
record Graticule(boolean latitude) implements ObservationModel {
    @Override
    public Traits traits() {
        return new Traits(Quantity.ANGLE, Figure.POINT, Axes.XY, Set.of(), ValueRange.FROM_HORIZON, Role.NONE);
    }

    @Override
    public Equation evaluate(Scene scene, int component) {
        Site site = scene.from();
        Vec3 position = site.position();
        if (!(scene.surface() instanceof Surface.Curved)) {
            return new Equation(0, Vec3.ZERO, Vec3.ZERO);
        }
        return latitude
                ? new Equation(position.y(), new Vec3(0, site.northCurvature(), 0), Vec3.ZERO)
                : new Equation(position.x(), new Vec3(site.eastCurvature() / Math.cos(position.y()), 0, 0), Vec3.ZERO);
    }
}
