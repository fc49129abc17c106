package org.geoadjust.jobs.internal.crs;

import org.geoadjust.core.internal.geodesy.Ellipsoid;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * Křovák's oblique conformal cone on the {@link GaussSphere} (EPSG method 9819), and its modified form (method 1042).
 * The formulas count southing X and westing Y from the cone's apex.
 */
final class Krovak implements MapProjection {
    /** EPSG's C1 to C8, in pairs: the modification is a complex polynomial in X + iY about this evaluation point. */
    private static final ComplexPolynomial MODIFICATION = new ComplexPolynomial(
            2.946529277e-2,
            2.515965696e-2,
            1.193845912e-7,
            -4.668270147e-7,
            9.233980362e-12,
            1.523735715e-12,
            1.696780024e-18,
            4.408314235e-18);

    /** C10 and C9, the term of the fourth degree, which alone is in the conjugate X − iY. */
    private static final ComplexPolynomial QUARTIC =
            new ComplexPolynomial(0, 0, 0, 0, 0, 0, 0, 0, -3.689471323e-24, -8.331083518e-24);

    private static final Vec3 EVALUATION_POINT = new Vec3(1_089_000, 654_000, 0);

    /** The modification changes by a few millionths of a move, so each step gains five digits. */
    private static final int STEPS = 3;

    private final GaussSphere sphere;
    private final Horizon apex;
    private final double cone;
    private final double equatorRadius;
    private final Vec3 origin;
    private final boolean modified;

    Krovak(Ellipsoid ellipsoid, Conversion conversion) {
        double parallel = conversion.radians(Parameter.PSEUDO_PARALLEL);
        sphere = new GaussSphere(ellipsoid, conversion);
        apex = Horizon.at(0, Math.PI / 2 - conversion.radians(Parameter.AZIMUTH));
        cone = Math.sin(parallel);
        equatorRadius =
                sphere.radius() / Math.tan(parallel) * Math.exp(cone * ConformalLatitude.asinh(Math.tan(parallel)));
        origin = conversion.falseOrigin();
        modified = conversion.method() == ProjectionMethod.KROVAK_MODIFIED;
    }

    @Override
    public Vec3 project(double longitude, double latitude) {
        Vec3 point = sphere.toSphere(longitude, latitude, apex);
        double radius =
                equatorRadius * Math.exp(-cone * ConformalLatitude.asinh(point.z() / Math.hypot(point.x(), point.y())));
        double turn = cone * Math.atan2(-point.x(), -point.y());
        Vec3 plain = new Vec3(radius * Math.cos(turn), radius * Math.sin(turn), 0);
        Vec3 southWest = modified ? plain.minus(modification(plain)) : plain;
        return new Vec3(-southWest.y() - origin.x(), -southWest.x() - origin.y(), 0);
    }

    @Override
    public Vec3 unproject(double east, double north) {
        Vec3 southWest = new Vec3(-north - origin.y(), -east - origin.x(), 0);
        Vec3 plain = southWest;
        for (int step = 0; modified && step < STEPS; step++) {
            plain = southWest.plus(modification(plain));
        }
        double turn = Math.atan2(plain.y(), plain.x()) / cone;
        double up = Math.sinh(-Math.log(plain.length() / equatorRadius) / cone);
        return sphere.toEllipsoid(new Vec3(-Math.sin(turn), -Math.cos(turn), up), apex);
    }

    private static Vec3 modification(Vec3 southWest) {
        Vec3 reduced = southWest.minus(EVALUATION_POINT);
        return MODIFICATION.at(reduced).plus(QUARTIC.at(new Vec3(reduced.x(), -reduced.y(), 0)));
    }
}
