package org.geoadjust.jobs.internal.crs;

import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * Krüger's series to the sixth order (Karney 2011). It holds to nanometres thousands of kilometres from the central
 * meridian.
 */
final class TransverseMercator implements MapProjection {
    /** Row j has the coefficients of n to the powers j + 1 and up. */
    private static final double[][] FORWARD = {
        {1 / 2., -2 / 3., 5 / 16., 41 / 180., -127 / 288., 7891 / 37800.},
        {13 / 48., -3 / 5., 557 / 1440., 281 / 630., -1983433 / 1935360.},
        {61 / 240., -103 / 140., 15061 / 26880., 167603 / 181440.},
        {49561 / 161280., -179 / 168., 6601661 / 7257600.},
        {34729 / 80640., -3418889 / 1995840.},
        {212378941 / 319334400.}
    };

    private static final double[][] INVERSE = {
        {-1 / 2., 2 / 3., -37 / 96., 1 / 360., 81 / 512., -96199 / 604800.},
        {-1 / 48., -1 / 15., 437 / 1440., -46 / 105., 1118711 / 3870720.},
        {-17 / 480., 37 / 840., 209 / 4480., -5569 / 90720.},
        {-4397 / 161280., 11 / 504., 830251 / 7257600.},
        {-4583 / 161280., 108847 / 3991680.},
        {-20648693 / 638668800.}
    };

    private final ConformalLatitude conformal;
    private final double[] forward;
    private final double[] inverse;
    private final double radius;
    private final double meridian;
    private final Vec3 origin;

    TransverseMercator(Ellipsoid ellipsoid, Conversion conversion) {
        double n = ellipsoid.f() / (2 - ellipsoid.f());
        double n2 = n * n;
        conformal = new ConformalLatitude(Math.sqrt(ellipsoid.eccentricitySquared()));
        forward = coefficients(FORWARD, n);
        inverse = coefficients(INVERSE, n);
        radius = conversion.get(Parameter.SCALE)
                * ellipsoid.a()
                / (1 + n)
                * (1 + n2 * (1 / 4. + n2 * (1 / 64. + n2 / 256)));
        meridian = conversion.radians(Parameter.LONGITUDE);
        origin = new Vec3(conversion.get(Parameter.EASTING), conversion.get(Parameter.NORTHING), 0)
                .minus(fromEquator(0, conversion.radians(Parameter.LATITUDE)));
    }

    @Override
    public Vec3 project(double longitude, double latitude) {
        return fromEquator(longitude - meridian, latitude).plus(origin);
    }

    @Override
    public Vec3 unproject(double east, double north) {
        Vec3 sphere = series(inverse, (east - origin.x()) / radius, (north - origin.y()) / radius);
        double sinh = Math.sinh(sphere.x());
        double cos = Math.cos(sphere.y());
        double tangent = conformal.inverse(Math.sin(sphere.y()) / Math.sqrt(sinh * sinh + cos * cos));
        return new Vec3(meridian + Math.atan2(sinh, cos), Math.atan(tangent), 0);
    }

    private Vec3 fromEquator(double longitude, double latitude) {
        double tangent = conformal.of(Math.tan(latitude));
        double cos = Math.cos(longitude);
        double eta = ConformalLatitude.asinh(Math.sin(longitude) / Math.sqrt(tangent * tangent + cos * cos));
        return series(forward, eta, Math.atan2(tangent, cos)).times(radius);
    }

    /** Adds the sine series to the complex number xi + i eta by Clenshaw's recurrence; eta comes back as x. */
    private static Vec3 series(double[] coefficients, double eta, double xi) {
        double sin = Math.sin(2 * xi);
        double cos = Math.cos(2 * xi);
        double grown = Math.exp(2 * eta);
        double sinh = (grown - 1 / grown) / 2;
        double cosh = (grown + 1 / grown) / 2;
        double real = 0;
        double imaginary = 0;
        double lastReal = 0;
        double lastImaginary = 0;
        for (int j = coefficients.length - 1; j >= 0; j--) {
            double nextReal = 2 * (cos * cosh * real + sin * sinh * imaginary) - lastReal + coefficients[j];
            double nextImaginary = 2 * (cos * cosh * imaginary - sin * sinh * real) - lastImaginary;
            lastReal = real;
            lastImaginary = imaginary;
            real = nextReal;
            imaginary = nextImaginary;
        }
        return new Vec3(
                eta + sin * cosh * imaginary + cos * sinh * real, xi + sin * cosh * real - cos * sinh * imaginary, 0);
    }

    private static double[] coefficients(double[][] polynomials, double n) {
        double[] coefficients = new double[polynomials.length];
        for (int j = 0; j < polynomials.length; j++) {
            for (int k = 0; k < polynomials[j].length; k++) {
                coefficients[j] += polynomials[j][k] * Math.pow(n, j + k + 1);
            }
        }
        return coefficients;
    }
}
