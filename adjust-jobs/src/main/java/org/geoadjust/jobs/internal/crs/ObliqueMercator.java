package org.geoadjust.jobs.internal.crs;

import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * Hotine's oblique Mercator (EPSG methods 9812 and 9815): Mercator's projection of the {@link GaussSphere} about the
 * great circle that leaves the centre at the given azimuth. At 90 degrees it is the Swiss and the Hungarian projection.
 */
final class ObliqueMercator implements MapProjection {
    private final GaussSphere sphere;
    private final Horizon centre;
    private final double sinAzimuth;
    private final double cosAzimuth;
    private final double sinSkew;
    private final double cosSkew;

    /** The grid coordinates of the centre. */
    private final Vec3 origin;

    ObliqueMercator(Ellipsoid ellipsoid, Conversion conversion) {
        sphere = new GaussSphere(ellipsoid, conversion);
        centre = Horizon.at(0, sphere.originLatitude());
        sinAzimuth = Math.sin(conversion.radians(Parameter.AZIMUTH));
        // EPSG's formulas use only the sine of the azimuth, so the line always runs northwards.
        cosAzimuth = Math.abs(Math.cos(conversion.radians(Parameter.AZIMUTH)));
        sinSkew = Math.sin(conversion.radians(Parameter.SKEW));
        cosSkew = Math.cos(conversion.radians(Parameter.SKEW));
        // Variant A counts from where the line crosses the sphere's equator, and variant B from the centre.
        double toCentre = conversion.method() == ProjectionMethod.HOTINE_A
                ? sphere.radius() * Math.atan2(Math.tan(sphere.originLatitude()), cosAzimuth)
                : 0;
        origin = conversion.falseOrigin().plus(new Vec3(toCentre * sinSkew, toCentre * cosSkew, 0));
    }

    @Override
    public Vec3 project(double longitude, double latitude) {
        Vec3 point = sphere.toSphere(longitude, latitude, centre);
        double ahead = point.x() * sinAzimuth + point.y() * cosAzimuth;
        double right = point.x() * cosAzimuth - point.y() * sinAzimuth;
        double u = Math.atan2(ahead, point.z());
        double v = ConformalLatitude.asinh(right / Math.hypot(ahead, point.z()));
        return new Vec3(v * cosSkew + u * sinSkew, u * cosSkew - v * sinSkew, 0)
                .times(sphere.radius())
                .plus(origin);
    }

    @Override
    public Vec3 unproject(double east, double north) {
        double x = (east - origin.x()) / sphere.radius();
        double y = (north - origin.y()) / sphere.radius();
        double u = x * sinSkew + y * cosSkew;
        double ahead = Math.sin(u);
        double right = Math.sinh(x * cosSkew - y * sinSkew);
        return sphere.toEllipsoid(
                new Vec3(ahead * sinAzimuth + right * cosAzimuth, ahead * cosAzimuth - right * sinAzimuth, Math.cos(u)),
                centre);
    }
}
