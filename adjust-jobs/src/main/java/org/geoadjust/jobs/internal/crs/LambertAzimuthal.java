package org.geoadjust.jobs.internal.crs;

import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Vec3;

/** Lambert's azimuthal equal-area projection (EPSG method 9820), about any centre. */
final class LambertAzimuthal implements MapProjection {
    private final AuthalicSphere sphere;
    private final Horizon centre;
    private final Vec3 origin;

    /** EPSG's D: it stretches eastings and shrinks northings, so that the scale is true at the centre. */
    private final double stretch;

    LambertAzimuthal(Ellipsoid ellipsoid, Conversion conversion) {
        double latitude = conversion.radians(Parameter.LATITUDE);
        sphere = new AuthalicSphere(ellipsoid);
        centre = Horizon.at(conversion.radians(Parameter.LONGITUDE), sphere.toSphere(latitude));
        origin = conversion.falseOrigin();
        stretch = Math.abs(conversion.get(Parameter.LATITUDE)) == 90
                ? 1
                : LambertConic.parallelRadius(ellipsoid, latitude)
                        / (sphere.radius() * Math.cos(sphere.toSphere(latitude)));
    }

    @Override
    public Vec3 project(double longitude, double latitude) {
        Vec3 point =
                centre.toLocal(Horizon.at(longitude, sphere.toSphere(latitude)).up());
        return new Vec3(point.x() * stretch, point.y() / stretch, 0)
                .times(sphere.radius() * Math.sqrt(2 / (1 + point.z())))
                .plus(origin);
    }

    @Override
    public Vec3 unproject(double east, double north) {
        double x = (east - origin.x()) / (stretch * sphere.radius());
        double y = (north - origin.y()) * stretch / sphere.radius();
        double chordSquared = x * x + y * y;
        double level = Math.sqrt(1 - chordSquared / 4);
        Vec3 point = centre.toCartesian(new Vec3(x * level, y * level, 1 - chordSquared / 2));
        double authalic = Math.atan2(point.z(), Math.hypot(point.x(), point.y()));
        return new Vec3(Math.atan2(point.y(), point.x()), sphere.toEllipsoid(authalic), 0);
    }
}
