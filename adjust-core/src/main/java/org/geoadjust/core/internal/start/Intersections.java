package org.geoadjust.core.internal.start;

import java.util.List;
import org.geoadjust.core.internal.geodesy.Vec3;

/** Where rays and circles cross, in a plane with x east and y north. The places are added to a list. */
final class Intersections {
    record Ray(Vec3 origin, double azimuth) {
        Vec3 direction() {
            return new Vec3(Math.sin(azimuth), Math.cos(azimuth), 0);
        }
    }

    record Circle(Vec3 centre, double radius) {}

    private Intersections() {}

    /** Only the first ray must point to the place. Parallel rays give one that is not finite, or none. */
    static void add(Ray a, Ray b, List<Vec3> out) {
        double along = b.origin().minus(a.origin()).cross(b.direction()).z()
                / a.direction().cross(b.direction()).z();
        if (along > 0) {
            out.add(a.origin().plus(a.direction().times(along)));
        }
    }

    static void add(Ray ray, Circle circle, List<Vec3> out) {
        Vec3 toCentre = circle.centre().minus(ray.origin());
        double foot = toCentre.dot(ray.direction());
        double half = halfChord(circle.radius(), toCentre.cross(ray.direction()).z());
        for (double along : new double[] {foot + half, foot - half}) {
            if (along > 0) {
                out.add(ray.origin().plus(ray.direction().times(along)));
            }
        }
    }

    /** Circles with one centre give places that are not finite. */
    static void add(Circle a, Circle b, List<Vec3> out) {
        Vec3 line = b.centre().minus(a.centre());
        double apart = line.length();
        double foot = ((a.radius() - b.radius()) * (a.radius() + b.radius()) / apart + apart) / 2;
        Vec3 middle = a.centre().plus(line.times(foot / apart));
        Vec3 across = new Vec3(line.y(), -line.x(), 0).times(halfChord(a.radius(), foot) / apart);
        out.add(middle.plus(across));
        out.add(middle.minus(across));
    }

    /** Loci that just miss each other are taken to touch. */
    private static double halfChord(double radius, double offset) {
        return Math.sqrt(Math.max(0, (radius - offset) * (radius + offset)));
    }
}
