package org.geoadjust.jobs.internal.crs;

import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Vec3;

/** Albers's equal-area conic (EPSG method 9822), whose squared radius falls linearly with the area from the equator. */
final class AlbersConic implements MapProjection {
    private final AuthalicSphere sphere;
    private final double cone;

    /** The squared radius of a parallel on the map is this, less the slope times the sine of its authalic latitude. */
    private final double equatorSquared;

    private final double slope;
    private final double meridian;
    private final Vec3 apex;

    AlbersConic(Ellipsoid ellipsoid, Conversion conversion) {
        double first = conversion.radians(Parameter.PARALLEL_1);
        double second = conversion.parameters().containsKey(Parameter.PARALLEL_2)
                ? conversion.radians(Parameter.PARALLEL_2)
                : first;
        sphere = new AuthalicSphere(ellipsoid);
        double area = 2 * sphere.radius() * sphere.radius();
        double firstSquared = Math.pow(LambertConic.parallelRadius(ellipsoid, first), 2);
        double secondSquared = Math.pow(LambertConic.parallelRadius(ellipsoid, second), 2);
        cone = first == second
                ? Math.sin(first)
                : (firstSquared - secondSquared) / (area * (sine(second) - sine(first)));
        slope = area / cone;
        equatorSquared = firstSquared / (cone * cone) + slope * sine(first);
        meridian = conversion.radians(Parameter.LONGITUDE);
        apex = conversion.falseOrigin().plus(new Vec3(0, radius(conversion.radians(Parameter.LATITUDE)), 0));
    }

    @Override
    public Vec3 project(double longitude, double latitude) {
        double turn = cone * Angles.signed(longitude - meridian);
        return new Vec3(Math.sin(turn), -Math.cos(turn), 0)
                .times(radius(latitude))
                .plus(apex);
    }

    @Override
    public Vec3 unproject(double east, double north) {
        double across = (east - apex.x()) * Math.signum(cone);
        double down = (apex.y() - north) * Math.signum(cone);
        double sine = (equatorSquared - across * across - down * down) / slope;
        return new Vec3(
                meridian + Math.atan2(across, down) / cone,
                sphere.toEllipsoid(Math.asin(Math.max(-1, Math.min(1, sine)))),
                0);
    }

    private double radius(double latitude) {
        return Math.copySign(Math.sqrt(equatorSquared - slope * sine(latitude)), cone);
    }

    private double sine(double latitude) {
        return Math.sin(sphere.toSphere(latitude));
    }
}
