package org.geoadjust.jobs.internal.crs;

import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Vec3;

/** Mercator's projection (EPSG methods 9804 and 9805), and the web's, which uses the sphere's formulas (1024). */
final class NormalMercator implements MapProjection {
    private final ConformalLatitude conformal;
    private final double radius;
    private final double meridian;
    private final Vec3 origin;

    NormalMercator(Ellipsoid ellipsoid, Conversion conversion) {
        Ellipsoid figure =
                conversion.method() == ProjectionMethod.WEB_MERCATOR ? new Ellipsoid(ellipsoid.a(), 0) : ellipsoid;
        double parallel = conversion.radians(Parameter.PARALLEL_1);
        conformal = new ConformalLatitude(Math.sqrt(figure.eccentricitySquared()));
        radius = conversion.get(Parameter.SCALE) * LambertConic.parallelRadius(figure, parallel);
        meridian = conversion.radians(Parameter.LONGITUDE);
        origin = conversion.falseOrigin();
    }

    @Override
    public Vec3 project(double longitude, double latitude) {
        return new Vec3(Angles.signed(longitude - meridian), conformal.isometric(latitude), 0)
                .times(radius)
                .plus(origin);
    }

    @Override
    public Vec3 unproject(double east, double north) {
        return new Vec3(
                meridian + (east - origin.x()) / radius, conformal.fromIsometric((north - origin.y()) / radius), 0);
    }
}
