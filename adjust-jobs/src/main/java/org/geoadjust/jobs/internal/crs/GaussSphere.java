package org.geoadjust.jobs.internal.crs;

import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * Gauss's conformal sphere, which fits the ellipsoid best at the origin's latitude, and on which the oblique conformal
 * projections are drawn. The constants are those of EPSG's methods 9809, 9815 and 9819. A point is a unit vector in the
 * horizon of a chosen centre, so that no direction from that centre is a special case.
 */
final class GaussSphere {
    private final ConformalLatitude conformal;
    private final double meridian;
    private final double radius;
    private final double originLatitude;

    /** Longitudes and isometric latitudes on the sphere are those on the ellipsoid times this. */
    private final double stretch;

    private final double isometricOffset;

    GaussSphere(Ellipsoid ellipsoid, Conversion conversion) {
        double latitude = conversion.radians(Parameter.LATITUDE);
        double sin = Math.sin(latitude);
        double e2 = ellipsoid.eccentricitySquared();
        conformal = new ConformalLatitude(Math.sqrt(e2));
        meridian = conversion.radians(Parameter.LONGITUDE);
        radius = conversion.get(Parameter.SCALE)
                * Math.sqrt(ellipsoid.meridianRadius(sin) * ellipsoid.primeVerticalRadius(sin));
        stretch = Math.sqrt(1 + e2 * Math.pow(Math.cos(latitude), 4) / (1 - e2));
        originLatitude = Math.asin(sin / stretch);
        isometricOffset = ConformalLatitude.asinh(Math.tan(originLatitude)) - stretch * conformal.isometric(latitude);
    }

    /** In metres, times the projection's scale factor. */
    double radius() {
        return radius;
    }

    /** The origin's latitude on the sphere. */
    double originLatitude() {
        return originLatitude;
    }

    /** East, north and up in a horizon on the central meridian. */
    Vec3 toSphere(double longitude, double latitude, Horizon centre) {
        double isometric = stretch * conformal.isometric(latitude) + isometricOffset;
        double turn = stretch * Angles.signed(longitude - meridian);
        double cos = 1 / Math.cosh(isometric);
        return centre.toLocal(new Vec3(cos * Math.cos(turn), cos * Math.sin(turn), Math.tanh(isometric)));
    }

    /** The longitude and latitude of a direction of any length. */
    Vec3 toEllipsoid(Vec3 local, Horizon centre) {
        Vec3 point = centre.toCartesian(local);
        double isometric = ConformalLatitude.asinh(point.z() / Math.hypot(point.x(), point.y()));
        return new Vec3(
                meridian + Math.atan2(point.y(), point.x()) / stretch,
                conformal.fromIsometric((isometric - isometricOffset) / stretch),
                0);
    }
}
