package org.geoadjust.jobs.internal.crs;

import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Vec3;

/** The Lambert conformal conic with one or two standard parallels, which with transverse Mercator covers most grids. */
final class LambertConic implements MapProjection {
    /** The Belgian form (EPSG method 9803) turns the grid about the apex by this angle. */
    private static final double BELGIAN_TURN = 29.2985 * Angles.ARC_SECOND;

    private final ConformalLatitude conformal;
    private final double cone;
    private final double equatorRadius;
    private final double meridian;
    private final double apexEast;
    private final double apexNorth;

    LambertConic(Ellipsoid ellipsoid, Conversion conversion) {
        boolean secant = conversion.method() != ProjectionMethod.LAMBERT_1SP;
        double first = conversion.radians(secant ? Parameter.PARALLEL_1 : Parameter.LATITUDE);
        double second = secant ? conversion.radians(Parameter.PARALLEL_2) : first;
        conformal = new ConformalLatitude(Math.sqrt(ellipsoid.eccentricitySquared()));
        cone = first == second
                ? Math.sin(first)
                : Math.log(parallelRadius(ellipsoid, first) / parallelRadius(ellipsoid, second))
                        / (conformal.isometric(second) - conformal.isometric(first));
        equatorRadius = conversion.get(Parameter.SCALE)
                * parallelRadius(ellipsoid, first)
                / cone
                * Math.exp(cone * conformal.isometric(first));
        meridian = conversion.radians(Parameter.LONGITUDE)
                + (conversion.method() == ProjectionMethod.LAMBERT_BELGIUM ? BELGIAN_TURN / cone : 0);
        apexEast = conversion.get(Parameter.EASTING);
        boolean originAtPole = Math.abs(conversion.get(Parameter.LATITUDE)) == 90;
        apexNorth = conversion.get(Parameter.NORTHING)
                + (originAtPole ? 0 : radius(conversion.radians(Parameter.LATITUDE)));
    }

    @Override
    public Vec3 project(double longitude, double latitude) {
        double radius = radius(latitude);
        double turn = cone * Angles.signed(longitude - meridian);
        return new Vec3(apexEast + radius * Math.sin(turn), apexNorth - radius * Math.cos(turn), 0);
    }

    @Override
    public Vec3 unproject(double east, double north) {
        double across = (east - apexEast) / equatorRadius;
        double down = (apexNorth - north) / equatorRadius;
        double isometric = -Math.log(Math.hypot(across, down)) / cone;
        return new Vec3(meridian + Math.atan2(across, down) / cone, conformal.fromIsometric(isometric), 0);
    }

    private double radius(double latitude) {
        return equatorRadius * Math.exp(-cone * conformal.isometric(latitude));
    }

    static double parallelRadius(Ellipsoid ellipsoid, double latitude) {
        return ellipsoid.primeVerticalRadius(Math.sin(latitude)) * Math.cos(latitude);
    }
}
