package org.geoadjust.process.internal.referencing;

import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.jobs.internal.crs.MapProjection;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;

/** A projection that GeoTools computes. Its inverses stop short, by up to millimetres, so they are refined here. */
final class GeoToolsProjection implements MapProjection {
    private static final int MAX_STEPS = 4;
    private static final double CLOSE_METRES = 1e-8;

    private final MathTransform forward;
    private final MathTransform inverse;

    GeoToolsProjection(MathTransform forward, MathTransform inverse) {
        this.forward = forward;
        this.inverse = inverse;
    }

    @Override
    public Vec3 project(double longitude, double latitude) {
        return apply(forward, Math.toDegrees(Angles.signed(longitude)), Math.toDegrees(latitude));
    }

    /** The inverse's own error hardly changes from place to place, so aiming off by the miss removes it. */
    @Override
    public Vec3 unproject(double east, double north) {
        Vec3 wanted = new Vec3(east, north, 0);
        Vec3 aim = wanted;
        Vec3 found = Vec3.UNKNOWN;
        for (int step = 0; step < MAX_STEPS; step++) {
            found = apply(inverse, aim.x(), aim.y()).times(Math.PI / 180);
            Vec3 miss = project(found.x(), found.y()).minus(wanted);
            if (!(miss.length() > CLOSE_METRES)) {
                break;
            }
            aim = aim.minus(miss);
        }
        return found;
    }

    private static Vec3 apply(MathTransform transform, double x, double y) {
        double[] point = {x, y};
        try {
            transform.transform(point, 0, point, 0, 1);
            return new Vec3(point[0], point[1], 0);
        } catch (TransformException e) {
            return Vec3.UNKNOWN;
        }
    }
}
