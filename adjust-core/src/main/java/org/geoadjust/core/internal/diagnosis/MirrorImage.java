package org.geoadjust.core.internal.diagnosis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.PointResult;

/**
 * With fewer than three held marks, a mirror image fits the control and passes every test. But where other stations
 * have approximate positions, it has left them.
 */
final class MirrorImage {
    private static final int SAMPLE = 1000;

    /** The reflected figure must miss the given positions by less than this share of what the figure itself does. */
    private static final double MUCH_BETTER = 0.1;

    /** A shift that approximate coordinates could have anyway, in metres and as a share of the network's size. */
    private static final double ROUGH_METRES = 1;

    private static final double ROUGH_SHARE = 0.1;

    private MirrorImage() {}

    static Optional<Problem> in(Adjustment adjustment) {
        List<PointResult> points = adjustment.points();
        Surface surface = adjustment.network().surface();
        List<Site[]> pairs = IntStream.iterate(0, k -> k < points.size(), k -> k + 1 + points.size() / SAMPLE)
                .mapToObj(points::get)
                .filter(point -> (point.observed() & Axes.known(point.station().position()) & Axes.XY) == Axes.XY)
                .map(point -> new Site[] {foot(surface, point.station().position()), foot(surface, point.position())})
                .toList();
        return pairs.size() > 2 && isReflected(centred(pairs, 0), centred(pairs, 1))
                ? Optional.of(Cause.SWAPPED_AXES.problem(
                        "The adjusted network is a mirror image of the given positions, which the control is too little"
                                + " to show: x and y of the stations are swapped, or the angles run anticlockwise. x must"
                                + " be east and y north; do not use these coordinates.",
                        List.of(),
                        List.of()))
                : Optional.empty();
    }

    private static Site foot(Surface surface, Vec3 position) {
        return surface.site(Axes.pick(Axes.XY, position, Vec3.ZERO), Plumb.NONE);
    }

    /** One of the two figures in the horizon of the first station, about its centroid. */
    private static List<Vec3> centred(List<Site[]> pairs, int which) {
        Site origin = pairs.get(0)[0];
        List<Vec3> local = pairs.stream()
                .map(pair -> origin.horizon().toLocal(pair[which].cartesian().minus(origin.cartesian())))
                .toList();
        Vec3 centroid = local.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / local.size());
        return local.stream().map(point -> point.minus(centroid)).toList();
    }

    private static boolean isReflected(List<Vec3> given, List<Vec3> adjusted) {
        double direct = misfit(given, adjusted, 1);
        double size = Math.sqrt(given.stream().mapToDouble(MirrorImage::squared).sum() / given.size());
        return direct > Math.max(ROUGH_METRES, ROUGH_SHARE * size)
                && misfit(given, adjusted, -1) < MUCH_BETTER * direct;
    }

    /**
     * The root mean square of what the best rotation leaves between two figures. With the points as complex numbers a
     * and b, its sum of squares is Σ|a|² + Σ|b|² − 2·|Σ a·conj(b)|.
     *
     * @param sense −1 to reflect the second figure first
     */
    private static double misfit(List<Vec3> first, List<Vec3> second, int sense) {
        double squares = 0;
        double real = 0;
        double imaginary = 0;
        for (int k = 0; k < first.size(); k++) {
            Vec3 a = first.get(k);
            Vec3 b = second.get(k);
            squares += squared(a) + squared(b);
            real += a.x() * b.x() + sense * a.y() * b.y();
            imaginary += a.y() * b.x() - sense * a.x() * b.y();
        }
        return Math.sqrt(Math.max(0, squares - 2 * Math.hypot(real, imaginary)) / first.size());
    }

    private static double squared(Vec3 point) {
        return point.x() * point.x() + point.y() * point.y();
    }
}
