package org.geoadjust.core.internal.model;

import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;

/** The straight line from an instrument to a target, seen in a horizon at the instrument. */
final class LineOfSight {
    /** Keeps the turn of the horizon finite exactly at a pole, where azimuths have no meaning. */
    private static final double LEAST_COSINE = 1e-12;

    /** A sight this near the vertical leans no way in particular, so its zenith angle has no derivative. */
    private static final double PLUMB_METRES = 1e-7;

    private final Site from;
    private final Site to;
    private final double hi;
    private final double ht;
    private final Horizon horizon;
    private final Vec3 line;
    private final Vec3 local;

    LineOfSight(Site from, double hi, Site to, double ht, Horizon horizon) {
        this.from = from;
        this.to = to;
        this.hi = hi;
        this.ht = ht;
        this.horizon = horizon;
        Vec3 marks = to.cartesian().minus(from.cartesian());
        line = hi == 0 && ht == 0
                ? marks
                : marks.plus(to.plumbHorizon().up().times(ht))
                        .minus(from.plumbHorizon().up().times(hi));

        local = horizon.toLocal(line);
    }

    /** About the plumb line. */
    static LineOfSight of(Scene scene) {
        return new LineOfSight(
                scene.from(), scene.hi(), scene.to(), scene.ht(), scene.from().plumbHorizon());
    }

    Equation azimuth() {
        double level = local.x() * local.x() + local.y() * local.y();
        return inHorizon(Math.atan2(local.x(), local.y()), new Vec3(local.y() / level, -local.x() / level, 0));
    }

    Equation zenith() {
        double level = Math.sqrt(local.x() * local.x() + local.y() * local.y());
        double squared = local.dot(local);
        double across = level < PLUMB_METRES ? 0 : local.z() / (level * squared);
        return inHorizon(
                Math.atan2(level, local.z()), new Vec3(local.x() * across, local.y() * across, -level / squared));
    }

    /** The length of the line's projection on the horizon. */
    Equation levelLength() {
        double level = Math.sqrt(local.x() * local.x() + local.y() * local.y());
        return inHorizon(level, new Vec3(local.x() / level, local.y() / level, 0));
    }

    Equation length() {
        double length = line.length();
        return inSpace(length, line.times(1 / length));
    }

    /** The line's component along a Cartesian axis, which needs no horizon. */
    static Equation component(Scene scene, int axis) {
        Site from = scene.from();
        Site to = scene.to();
        double value = to.cartesian().get(axis)
                - from.cartesian().get(axis)
                + rise(to, scene.ht(), axis)
                - rise(from, scene.hi(), axis);

        return new Equation(value, byMove(from, scene.hi(), axis, -1), byMove(to, scene.ht(), axis, 1));
    }

    /** For a function of the line in fixed axes, whose gradient in those axes is given. */
    private Equation inSpace(double value, Vec3 gradient) {
        return new Equation(value, byMove(from, hi, gradient).times(-1), byMove(to, ht, gradient));
    }

    /** For a function of the line in the horizon, which turns as the instrument moves over a curved surface. */
    private Equation inHorizon(double value, Vec3 localGradient) {
        Vec3 gradient = horizon.toCartesian(localGradient);
        Equation fixed = inSpace(value, gradient);
        if (from.eastCurvature() == 0) {
            return fixed;
        }
        // A move east turns the horizon about the Earth's axis, and a move north about its own west axis.
        Vec3 torque = gradient.cross(line);
        double cosLatitude = Math.max(from.horizon().north().z(), LEAST_COSINE);
        // The plumb line's longitude is off by eta / cos(latitude), which grows towards the pole.
        double eta = horizon == from.horizon() ? 0 : from.plumb().eta();
        double longitudeByLatitude = eta * from.horizon().up().z() / (cosLatitude * cosLatitude);
        Vec3 turn = new Vec3(
                torque.z() / cosLatitude * from.eastCurvature(),
                (torque.z() * longitudeByLatitude - torque.dot(horizon.east())) * from.northCurvature(),
                0);
        return new Equation(value, fixed.byFrom().plus(turn), fixed.byTo());
    }

    /** A point above a mark moves a little further than the mark, because the vertical tilts. */
    private static Vec3 byMove(Site site, double height, Vec3 gradient) {
        Vec3 along = site.horizon().toLocal(gradient);
        return new Vec3(
                along.x() * (1 + height * site.eastCurvature()),
                along.y() * (1 + height * site.northCurvature()),
                along.z());
    }

    /** The same for a gradient along one axis. */
    private static Vec3 byMove(Site site, double height, int axis, double gradient) {
        Vec3 along = site.horizon().toLocal(axis);
        return new Vec3(
                gradient * along.x() * (1 + height * site.eastCurvature()),
                gradient * along.y() * (1 + height * site.northCurvature()),
                gradient * along.z());
    }

    /** How far a point above a mark is from it along a Cartesian axis. */
    private static double rise(Site site, double height, int axis) {
        return height == 0 ? 0 : site.plumbHorizon().up().get(axis) * height;
    }
}
