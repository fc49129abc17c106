package org.geoadjust.core.internal.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.junit.jupiter.api.Test;

/** Along the equator an ellipsoid is a circle of radius a, so every model has a closed form there. */
class ClosedFormsTest {
    private static final double A = 6378137;
    private static final double TURN = 0.002;
    private static final Surface SURFACE = new Surface.Curved(Ellipsoid.GRS80, null);

    private static double value(ObservationType type, Scene scene) {
        return type.evaluate(scene, 0).value();
    }

    private static Scene equator(double hi, double ht) {
        Site from = SURFACE.site(new Vec3(Math.PI - TURN / 2, 0, 100), new Plumb(20, 0, 0));
        Site to = SURFACE.site(new Vec3(-Math.PI + TURN / 2, 0, 700), new Plumb(40, 0, 0));
        return new Scene(SURFACE, from, to, from, hi, ht);
    }

    @Test
    void distancesAreArcsAtTheirLevelAcrossTheAntimeridian() {
        assertEquals(A * TURN, value(ObservationType.ARC, equator(0, 0)), 1e-7);
        assertEquals((A + 30) * TURN, value(ObservationType.MSL, equator(0, 0)), 1e-7);
        assertEquals((A + 430) * TURN, value(ObservationType.DISTANCE, equator(0, 0)), 1e-7);
        assertEquals(600, value(ObservationType.DH, equator(0, 0)), 0);
    }

    @Test
    void sightsRunFromInstrumentToTarget() {
        double near = A + 121.5;
        double far = A + 742;
        double level = far * Math.sin(TURN);
        double rise = far * Math.cos(TURN) - near;
        assertEquals(Math.hypot(level, rise), value(ObservationType.SLOPE, equator(1.5, 2)), 1e-7);
        assertEquals(Math.atan2(level, rise), value(ObservationType.ZENITH, equator(1.5, 2)), 1e-12);
        assertEquals(Math.atan2(rise, level), value(ObservationType.VERTICAL, equator(1.5, 2)), 1e-12);
        assertEquals(Math.PI / 2, value(ObservationType.AZIMUTH, equator(1.5, 2)), 1e-12);
    }

    /** The grid is true at 400 m, where the sphere's radius is A. Instrument and target are at 101.5 m and 902 m. */
    @Test
    void aLocalGridIsACircleAtItsLevel() {
        Surface local = new Surface.Plane(1 / A, 400);
        Site from = local.site(new Vec3(0, 0, 100), Plumb.NONE);
        Site to = local.site(new Vec3(0.6 * A * TURN, 0.8 * A * TURN, 900), Plumb.NONE);
        Scene scene = new Scene(local, from, to, from, 1.5, 2);
        double level = (A + 502) * Math.sin(TURN);
        double rise = (A + 502) * Math.cos(TURN) - (A - 298.5);
        assertEquals(Math.hypot(level, rise), value(ObservationType.SLOPE, scene), 1e-7);
        assertEquals(Math.atan2(level, rise), value(ObservationType.ZENITH, scene), 1e-12);
        assertEquals((A + 100) * TURN, value(ObservationType.DISTANCE, scene), 1e-7);
    }

    @Test
    void refractionWithTheEarthsCurvatureLiftsASightByHalfItsCentralAngle() {
        double bend = Effect.REFRACTION.slope(0, ObservationType.ZENITH, equator(0, 0), k -> null, 0);
        assertEquals(-TURN / 2, bend, 0.004 * TURN / 2, "the Gaussian radius is 0.3% less than a");
    }

    @Test
    void deflectionFollowsLaplacesEquation() {
        double xi = 8 * Angles.ARC_SECOND;
        double eta = -5 * Angles.ARC_SECOND;
        double latitude = 0.8;
        Site from = SURFACE.site(new Vec3(0.3, latitude, 0), new Plumb(0, xi, eta));
        Scene scene = new Scene(SURFACE, from, SURFACE.moved(from, new Vec3(600, 800, 300)), from, 0, 0);
        double laplace = eta * Math.tan(latitude) + (xi * 0.6 - eta * 0.8) * 0.3;
        assertEquals(Math.atan2(600, 800), value(ObservationType.GEOAZIMUTH, scene), 1e-11);
        assertEquals(Math.atan2(600, 800) + laplace, value(ObservationType.AZIMUTH, scene), 3e-9);
        assertEquals(Math.atan2(1000, 300) - xi * 0.8 - eta * 0.6, value(ObservationType.ZENITH, scene), 3e-9);
    }

    @Test
    void directionsEitherSideOfZeroAverageToZero() {
        double median = Angles.median(new double[] {Angles.CIRCLE - Angles.ARC_SECOND, Angles.ARC_SECOND});
        assertEquals(0, Angles.signed(median), 1e-15);
    }
}
