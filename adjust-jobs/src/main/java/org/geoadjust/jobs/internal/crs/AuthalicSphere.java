package org.geoadjust.jobs.internal.crs;

import org.geoadjust.core.internal.geodesy.Ellipsoid;

/** The sphere that has the ellipsoid's area, on which the equal-area projections are drawn. */
final class AuthalicSphere {
    /** The two latitudes differ by under 0.005 of any change in them, so each step gains two digits. */
    private static final int STEPS = 7;

    private final double e2;
    private final double radius;

    AuthalicSphere(Ellipsoid ellipsoid) {
        e2 = ellipsoid.eccentricitySquared();
        radius = ellipsoid.a() * Math.sqrt(cap(0) / 2);
    }

    double radius() {
        return radius;
    }

    /** The latitude on the sphere that has the same area between itself and the pole. */
    double toSphere(double latitude) {
        double share = cap(Math.abs(latitude)) / cap(0);
        return Math.copySign(Math.atan2(1 - share, Math.sqrt(share * (2 - share))), latitude);
    }

    double toEllipsoid(double authalic) {
        double latitude = authalic;
        for (int step = 0; step < STEPS; step++) {
            latitude = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, latitude + authalic - toSphere(latitude)));
        }
        return latitude;
    }

    /**
     * The area north of a latitude over πa², which is q(90°) − q in EPSG's method 9820. The difference is taken term by
     * term, so that it keeps its digits at the pole.
     */
    private double cap(double latitude) {
        double sin = Math.sin(latitude);
        double fall = Math.pow(Math.cos(latitude), 2) / (1 + sin);
        double ratio = fall / (1 - e2 * sin);
        double e = Math.sqrt(e2);
        return fall * (1 + e2 * sin) / (1 - e2 * sin * sin)
                + (1 - e2) * (e == 0 ? ratio : ConformalLatitude.atanh(e * ratio) / e);
    }
}
