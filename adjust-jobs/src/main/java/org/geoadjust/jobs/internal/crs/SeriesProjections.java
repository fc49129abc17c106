package org.geoadjust.jobs.internal.crs;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Projection;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * The projections that a series or a rule defines in the forward direction alone. Their published inverses are
 * approximations that miss by up to centimetres, so each is inverted by Newton's method instead.
 */
final class SeriesProjections {
    /** The New Zealand Map Grid's isometric latitude, in powers of the latitude difference in units of 10⁵ seconds. */
    private static final double[] NEW_ZEALAND_LATITUDE = {
        0.6399175073,
        -0.1358797613,
        0.063294409,
        -0.02526853,
        0.0117879,
        -0.0055161,
        0.0026906,
        -0.001333,
        0.00067,
        -0.00034
    };

    /** Its northing + i easting over the semi-major axis, in powers of isometric latitude + i longitude. */
    private static final ComplexPolynomial NEW_ZEALAND_GRID = new ComplexPolynomial(
            0,
            0,
            0.7557853228,
            0,
            0.249204646,
            0.003371507,
            -0.001541739,
            0.041058560,
            -0.10162907,
            0.01727609,
            -0.26623489,
            -0.36249218,
            -0.6870983,
            -1.1651967);

    private SeriesProjections() {}

    /** Cassini-Soldner (EPSG method 9806), whose grids are defined by this very series. */
    static MapProjection cassini(Ellipsoid ellipsoid, Conversion conversion) {
        DoubleUnaryOperator arc = meridianArc(ellipsoid, conversion);
        double second = ellipsoid.eccentricitySquared() / (1 - ellipsoid.eccentricitySquared());
        return new Inverted(conversion, (longitude, latitude) -> {
            double cos = Math.cos(latitude);
            double tan = Math.tan(latitude);
            double normal = ellipsoid.primeVerticalRadius(Math.sin(latitude));
            double a = longitude * cos;
            double a2 = a * a;
            double t = tan * tan;
            double c = second * cos * cos;
            return new Vec3(
                    normal * a * (1 - t * a2 * (1 / 6. + (8 - t + 8 * c) * a2 / 120)),
                    arc.applyAsDouble(latitude) + normal * tan * a2 * (1 / 2. + (5 - t + 6 * c) * a2 / 24),
                    0);
        });
    }

    /** The American polyconic (EPSG method 9818): each parallel is an arc of its own tangent cone, at true length. */
    static MapProjection polyconic(Ellipsoid ellipsoid, Conversion conversion) {
        DoubleUnaryOperator arc = meridianArc(ellipsoid, conversion);
        return new Inverted(conversion, (longitude, latitude) -> {
            double half = longitude * Math.sin(latitude) / 2;
            double length = longitude * ellipsoid.primeVerticalRadius(Math.sin(latitude)) * Math.cos(latitude);
            double chord = half == 0 ? length : length * Math.sin(half) / half;
            return new Vec3(chord * Math.cos(half), arc.applyAsDouble(latitude) + chord * Math.sin(half), 0);
        });
    }

    /** Colombia Urban (EPSG method 1052): a plane at the height of the city. */
    static MapProjection colombiaUrban(Ellipsoid ellipsoid, Conversion conversion) {
        double origin = conversion.radians(Parameter.LATITUDE);
        double height = conversion.get(Parameter.HEIGHT);
        double normal = ellipsoid.primeVerticalRadius(Math.sin(origin));
        double meridional = ellipsoid.meridianRadius(Math.sin(origin));
        double curvature = Math.tan(origin) / (2 * meridional * normal);
        return new Inverted(conversion, (longitude, latitude) -> {
            double along = longitude * ellipsoid.primeVerticalRadius(Math.sin(latitude)) * Math.cos(latitude);
            double raised = 1 + height / ellipsoid.meridianRadius(Math.sin((origin + latitude) / 2));
            return new Vec3(
                    (1 + height / normal) * along,
                    raised * meridional * (latitude - origin + curvature * along * along),
                    0);
        });
    }

    /** The New Zealand Map Grid (EPSG method 9811). */
    static MapProjection newZealand(Ellipsoid ellipsoid, Conversion conversion) {
        double origin = conversion.radians(Parameter.LATITUDE);
        return new Inverted(conversion, (longitude, latitude) -> {
            double difference = (latitude - origin) / Angles.ARC_SECOND / 1e5;
            double isometric = 0;
            for (int i = NEW_ZEALAND_LATITUDE.length - 1; i >= 0; i--) {
                isometric = (isometric + NEW_ZEALAND_LATITUDE[i]) * difference;
            }
            Vec3 northEast = NEW_ZEALAND_GRID.at(new Vec3(isometric, longitude, 0));
            return new Vec3(northEast.y(), northEast.x(), 0).times(ellipsoid.a());
        });
    }

    /** The length of the meridian from the origin to a latitude, which is the northing of a transverse Mercator. */
    private static DoubleUnaryOperator meridianArc(Ellipsoid ellipsoid, Conversion conversion) {
        Map<Parameter, Double> origin = Map.of(Parameter.LATITUDE, conversion.get(Parameter.LATITUDE));
        Projection central = new TransverseMercator(
                ellipsoid, Conversion.of(ProjectionMethod.TRANSVERSE_MERCATOR.wktName(), origin));
        return latitude -> central.project(0, latitude).y();
    }

    private static final class Inverted implements MapProjection {
        private static final int MOST_STEPS = 30;

        /** Radians, or 0.6 m: the derivatives over this step have seven good digits. */
        private static final double STEP = 1e-7;

        /** After a correction for a miss this small, in metres, only rounding is left. */
        private static final double CLOSE = 1e-4;

        private final Projection series;
        private final double meridian;
        private final double originLatitude;
        private final double scale;
        private final Vec3 origin;

        /** @param series takes the longitude from the central meridian, and knows no scale factor or false origin */
        Inverted(Conversion conversion, Projection series) {
            this.series = series;
            meridian = conversion.radians(Parameter.LONGITUDE);
            originLatitude = conversion.radians(Parameter.LATITUDE);
            scale = conversion.get(Parameter.SCALE);
            origin = conversion.falseOrigin();
        }

        @Override
        public Vec3 project(double longitude, double latitude) {
            return series.project(Angles.signed(longitude - meridian), latitude)
                    .times(scale)
                    .plus(origin);
        }

        @Override
        public Vec3 unproject(double east, double north) {
            Vec3 wanted = new Vec3(east, north, 0).minus(origin).times(1 / scale);
            double longitude = 0;
            double latitude = originLatitude;
            for (int step = 0; step < MOST_STEPS; step++) {
                Vec3 reached = series.project(longitude, latitude);
                Vec3 miss = wanted.minus(reached);
                Vec3 eastward = series.project(longitude + STEP, latitude).minus(reached);
                Vec3 northward = series.project(longitude, latitude + STEP).minus(reached);
                double area = eastward.x() * northward.y() - eastward.y() * northward.x();
                longitude += STEP * (miss.x() * northward.y() - miss.y() * northward.x()) / area;
                latitude += STEP * (eastward.x() * miss.y() - eastward.y() * miss.x()) / area;
                if (miss.length() < CLOSE) {
                    return new Vec3(meridian + longitude, latitude, 0);
                }
            }
            return Vec3.UNKNOWN;
        }
    }
}
