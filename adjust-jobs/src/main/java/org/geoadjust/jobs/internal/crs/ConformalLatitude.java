package org.geoadjust.jobs.internal.crs;

/** Between the tangents of the geodetic and the conformal latitude (Karney 2011, equations 7 to 9 and 19 to 21). */
record ConformalLatitude(double eccentricity) {
    /** Newton's method starts within 1e-5 and converges quadratically. */
    private static final int STEPS = 3;

    double of(double tangent) {
        double secant = Math.sqrt(1 + tangent * tangent);
        double sigma = Math.sinh(eccentricity * atanh(eccentricity * tangent / secant));
        return tangent * Math.sqrt(1 + sigma * sigma) - sigma * secant;
    }

    double inverse(double conformal) {
        double complement = 1 - eccentricity * eccentricity;
        double tangent = conformal / complement;
        for (int step = 0; step < STEPS; step++) {
            double reached = of(tangent);
            tangent += (conformal - reached)
                    * (1 + complement * tangent * tangent)
                    / (complement * Math.sqrt((1 + reached * reached) * (1 + tangent * tangent)));
        }
        return tangent;
    }

    double isometric(double latitude) {
        return asinh(of(Math.tan(latitude)));
    }

    /** The geodetic latitude. An isometric latitude beyond 40 is the pole, to the last bit. */
    double fromIsometric(double isometric) {
        return Math.atan(inverse(Math.sinh(Math.max(-40, Math.min(40, isometric)))));
    }

    static double asinh(double x) {
        double size = Math.abs(x);
        return Math.copySign(Math.log1p(size + size * size / (1 + Math.sqrt(1 + size * size))), x);
    }

    static double atanh(double x) {
        return Math.log1p(2 * x / (1 - x)) / 2;
    }
}
