package org.geoadjust.core.internal.start;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.geoadjust.core.internal.geodesy.Vec3;

/** Intersects slope distances in space. Three give two points, which are mirror images in the plane of their marks. */
final class Spheres {
    /** A further distance tells the two apart if they differ by this many of its sigmas in it. */
    private static final double TOLD = 8;

    record Sphere(Vec3 centre, double radius, double sigma) {
        double miss(Vec3 point) {
            return (point.minus(centre).length() - radius) / sigma;
        }
    }

    private Spheres() {}

    /** The point that fits, or both if nothing tells them apart; none if the widest three spheres do not meet. */
    static List<Vec3> intersect(List<Sphere> all) {
        Sphere a = all.get(0);
        Sphere b = largest(all, each -> each.centre().minus(a.centre()).length());
        Vec3 ab = b.centre().minus(a.centre());
        Sphere c =
                largest(all, each -> ab.cross(each.centre().minus(a.centre())).length());
        Vec3 ac = c.centre().minus(a.centre());
        Vec3 normal = ab.cross(ac);
        // Subtracting the spheres' equations gives p·ab and p·ac, for the foot p of both points in that plane.
        double alongB = (a.radius() * a.radius() - b.radius() * b.radius() + ab.dot(ab)) / 2;
        double alongC = (a.radius() * a.radius() - c.radius() * c.radius() + ac.dot(ac)) / 2;
        Vec3 foot = ac.cross(normal)
                .times(alongB)
                .plus(normal.cross(ab).times(alongC))
                .times(1 / normal.dot(normal));
        double offset = Math.sqrt(a.radius() * a.radius() - foot.dot(foot)) / normal.length();
        if (!Double.isFinite(offset)) {
            return List.of();
        }
        Vec3 one = a.centre().plus(foot).plus(normal.times(offset));
        Vec3 other = a.centre().plus(foot).minus(normal.times(offset));
        if (all.stream().allMatch(each -> Math.abs(each.miss(one) - each.miss(other)) < TOLD)) {
            return List.of(one, other);
        }
        double excess = all.stream()
                .mapToDouble(each -> Math.abs(each.miss(one)) - Math.abs(each.miss(other)))
                .sum();
        return List.of(excess < 0 ? one : other);
    }

    private static Sphere largest(List<Sphere> all, ToDoubleFunction<Sphere> size) {
        return all.stream().max(Comparator.comparingDouble(size)).orElseThrow();
    }
}
