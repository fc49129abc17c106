package org.geoadjust.core.internal.start;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Observation;

/** A station's place from slope distances alone, to three or more stations whose heights are known. */
final class Trilateration {
    private static final int INTERSECTED = 6;

    private record Sphere(Vec3 centre, double radius, double sigma) {}

    private Trilateration() {}

    /** East and north of the origin. Where the stations lie in a plane, the place has a mirror image in it. */
    static Optional<Loci.Meeting> of(Board board, Heights heights, int station, Site origin) {
        List<Sphere> spheres = new ArrayList<>();
        for (Observation row : board.ties.at(station)) {
            int other = Ties.other(row, station);
            if (board.ties.isBareSlope(row) && board.has(other) && !Double.isNaN(heights.of(other))) {
                double raised = row.from() == other ? row.hi() - row.ht() : row.ht() - row.hi();
                Vec3 centre = board.offset(origin, other).plus(new Vec3(0, 0, heights.of(other) + raised));
                spheres.add(new Sphere(centre, row.reading().value(0), Ties.sigma(row)));
            }
        }
        List<Vec3> candidates = new ArrayList<>();
        for (int a = 0; a < Math.min(spheres.size(), INTERSECTED); a++) {
            for (int b = 0; b < a; b++) {
                for (int c = 0; c < b; c++) {
                    intersect(spheres.get(a), spheres.get(b), spheres.get(c), candidates);
                }
            }
        }
        ToDoubleFunction<Vec3> misfit = place -> spheres.stream()
                .mapToDouble(sphere -> Math.abs(place.minus(sphere.centre()).length() - sphere.radius()))
                .sum();
        return candidates.stream().min(Comparator.comparingDouble(misfit)).map(best -> {
            Vec3 twin = candidates.get(candidates.indexOf(best) ^ 1);
            Vec3 apart = Axes.pick(Axes.XY, twin.minus(best), Vec3.ZERO);
            double noise = spheres.stream().mapToDouble(Sphere::sigma).sum();
            boolean told = misfit.applyAsDouble(twin) - misfit.applyAsDouble(best) > 1e-4 * apart.length() + 4 * noise
                    || apart.length() < 1e-3 * spheres.get(0).radius();
            return new Loci.Meeting(level(best), told ? null : level(twin), true);
        });
    }

    private static Vec3 level(Vec3 place) {
        return new Vec3(place.x(), place.y(), 0);
    }

    /** Adds both intersections, or none if the centres are nearly in line. */
    private static void intersect(Sphere a, Sphere b, Sphere c, List<Vec3> out) {
        Vec3 u = b.centre().minus(a.centre());
        Vec3 v = c.centre().minus(a.centre());
        Vec3 normal = u.cross(v);
        double area = normal.dot(normal);
        if (area > 1e-4 * u.dot(u) * v.dot(v)) {
            double alongU = (a.radius() * a.radius() - b.radius() * b.radius() + u.dot(u)) / 2;
            double alongV = (a.radius() * a.radius() - c.radius() * c.radius() + v.dot(v)) / 2;
            Vec3 foot = v.times(alongU).minus(u.times(alongV)).cross(normal).times(1 / area);
            Vec3 lift = normal.times(Math.sqrt(Math.max(0, a.radius() * a.radius() - foot.dot(foot)) / area));
            out.add(a.centre().plus(foot).plus(lift));
            out.add(a.centre().plus(foot).minus(lift));
        }
    }
}
