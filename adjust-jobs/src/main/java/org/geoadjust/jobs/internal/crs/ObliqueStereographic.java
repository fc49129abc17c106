package org.geoadjust.jobs.internal.crs;

import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Vec3;

/** The stereographic projection of the {@link GaussSphere}, as in the Netherlands and Romania (EPSG method 9809). */
final class ObliqueStereographic implements MapProjection {
    private final GaussSphere sphere;
    private final Horizon centre;
    private final Vec3 origin;

    ObliqueStereographic(Ellipsoid ellipsoid, Conversion conversion) {
        sphere = new GaussSphere(ellipsoid, conversion);
        centre = Horizon.at(0, sphere.originLatitude());
        origin = conversion.falseOrigin();
    }

    @Override
    public Vec3 project(double longitude, double latitude) {
        Vec3 point = sphere.toSphere(longitude, latitude, centre);
        return new Vec3(point.x(), point.y(), 0)
                .times(2 * sphere.radius() / (1 + point.z()))
                .plus(origin);
    }

    @Override
    public Vec3 unproject(double east, double north) {
        double x = (east - origin.x()) / sphere.radius();
        double y = (north - origin.y()) / sphere.radius();
        return sphere.toEllipsoid(new Vec3(x, y, 1 - (x * x + y * y) / 4), centre);
    }
}
