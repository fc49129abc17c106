package org.geoadjust.jobs.internal.crs;

import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Vec3;

/** The polar stereographic projection, with a scale at the pole or a standard parallel (EPSG methods 9810, 9829). */
final class PolarStereographic implements MapProjection {
    private final ConformalLatitude conformal;

    /** 1 for the north pole and −1 for the south pole. */
    private final double hemisphere;

    private final double equatorRadius;
    private final double meridian;
    private final Vec3 origin;

    PolarStereographic(Ellipsoid ellipsoid, Conversion conversion) {
        Parameter standard = conversion.method() == ProjectionMethod.POLAR_STEREOGRAPHIC_B
                ? Parameter.PARALLEL_1
                : Parameter.LATITUDE;
        double parallel = Math.abs(conversion.radians(standard));
        double e = Math.sqrt(ellipsoid.eccentricitySquared());
        conformal = new ConformalLatitude(e);
        hemisphere = conversion.get(standard) < 0 ? -1 : 1;
        equatorRadius = conversion.get(Parameter.SCALE)
                * (Math.abs(conversion.get(standard)) == 90
                        ? 2 * ellipsoid.a() / Math.sqrt(Math.pow(1 + e, 1 + e) * Math.pow(1 - e, 1 - e))
                        : LambertConic.parallelRadius(ellipsoid, parallel) * Math.exp(conformal.isometric(parallel)));
        meridian = conversion.radians(Parameter.LONGITUDE);
        origin = conversion.falseOrigin();
    }

    @Override
    public Vec3 project(double longitude, double latitude) {
        double radius = equatorRadius * Math.exp(-conformal.isometric(hemisphere * latitude));
        double turn = longitude - meridian;
        return new Vec3(radius * Math.sin(turn), -hemisphere * radius * Math.cos(turn), 0).plus(origin);
    }

    @Override
    public Vec3 unproject(double east, double north) {
        double x = east - origin.x();
        double y = north - origin.y();
        double latitude = conformal.fromIsometric(-Math.log(Math.hypot(x, y) / equatorRadius));
        return new Vec3(meridian + Math.atan2(x, -hemisphere * y), hemisphere * latitude, 0);
    }
}
