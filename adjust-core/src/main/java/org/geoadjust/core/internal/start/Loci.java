package org.geoadjust.core.internal.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Medians;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.start.Intersections.Circle;
import org.geoadjust.core.internal.start.Intersections.Ray;
import org.jspecify.annotations.Nullable;

/**
 * The lines and circles on which a station must lie, in a plane with x east and y north, and the place where most of
 * them meet. Misfits are in metres and capped, so that a blunder cannot outvote the rest.
 */
final class Loci {
    /** Only so many loci of a kind are intersected; all of them vote. */
    private static final int INTERSECTED = 5;

    /** A misfit counts in full up to this share of the usual sight. */
    private static final double CAP = 0.05;

    /**
     * Loci that cross at under about 33° give a place only when nothing better is to be had. Each flat intersection
     * multiplies the errors of the stations behind it, so over a wide network they would grow exponentially.
     */
    private static final double FIRM = 0.15;

    /** The same holds for a place that beats a distant one by less than this share of the cap. */
    private static final double CLEAR = 0.5;

    /** Straight lines that meet at less than this, in radians, have no place in common that can be trusted. */
    private static final double PARALLEL = 1e-2;

    /** A polar place needs no rival if every locus passes it within this share of the cap. */
    private static final double AGREED = 0.1;

    private static final int SAMPLES = 48;

    /**
     * @param mirror another place that the observations like just as well, or null
     * @param rivalled whether a separate place fits so nearly as well that only standard deviations can decide
     */
    record Meeting(Vec3 place, @Nullable Vec3 mirror, boolean firm, boolean rivalled) {
        Meeting(Vec3 place, @Nullable Vec3 mirror, boolean firm) {
            this(place, mirror, firm, false);
        }
    }

    /** A line without ends, some way to the right of the one through a station. */
    private record Straight(Ray beside, double offset) {
        Vec3 right() {
            return new Ray(Vec3.ZERO, beside.azimuth() + Math.PI / 2).direction();
        }

        /** The same line as two rays, which start a metre behind each other so that no place is left out. */
        List<Ray> halves() {
            Vec3 foot = beside.origin().plus(right().times(offset));
            return List.of(
                    new Ray(foot.minus(beside.direction()), beside.azimuth()),
                    new Ray(foot, beside.azimuth() + Math.PI));
        }
    }

    /** Sights from the station itself, with an unknown orientation. */
    private record Fan(List<Vec3> targets, List<Double> readings) {}

    private final List<Ray> rays = new ArrayList<>();
    private final List<Circle> circles = new ArrayList<>();
    private final List<Straight> straights = new ArrayList<>();
    private final List<Fan> fans = new ArrayList<>();
    private final List<Vec3> anchors = new ArrayList<>();

    /** The anchors and other stations at whose own place the observations would lose their meaning. */
    private final List<Vec3> passed = new ArrayList<>();

    void ray(Vec3 origin, double azimuth) {
        rays.add(new Ray(origin, azimuth));
        anchor(origin);
    }

    void circle(Vec3 centre, double radius) {
        circles.add(new Circle(centre, radius));
        anchor(centre);
    }

    /** The line through a station, both ways. */
    void straight(Vec3 station, double azimuth) {
        straights.add(new Straight(new Ray(station, azimuth), 0));
        anchor(station);
    }

    /** At an offset to the right of a measurement line. The place may be that of an end of the line. */
    void beside(Vec3 start, Vec3 end, double offset) {
        straights.add(new Straight(new Ray(start, azimuth(end.minus(start))), offset));
        anchors.add(end);
    }

    /** Square to a measurement line, at a chainage. */
    void across(Vec3 start, Vec3 end, double chainage) {
        straights.add(new Straight(new Ray(start, azimuth(end.minus(start)) - Math.PI / 2), chainage));
        anchors.add(start);
    }

    private void anchor(Vec3 station) {
        anchors.add(station);
        passed.add(station);
    }

    /** From there the lines to two stations cross at an angle, whichever way each runs: a whole circle through both. */
    void corner(Vec3 first, Vec3 second, double angle) {
        if (Math.abs(Math.sin(angle)) < 1e-4) {
            straight(first, azimuth(second.minus(first)));
        } else {
            addInscribed(new Fan(List.of(first, second), List.of(0.0, angle)), 0, 1, circles);
            anchor(first);
        }
        passed.add(second);
    }

    void fan(List<Vec3> targets, List<Double> readings) {
        if (targets.size() > 1) {
            fans.add(new Fan(targets, readings));
            targets.forEach(this::anchor);
        }
    }

    Optional<Meeting> meeting() {
        Meeting polar = polar();
        return polar != null ? Optional.of(polar) : byVote();
    }

    /**
     * A direction and a distance from one station leave a single place. If all other loci agree with it, no crossing of
     * theirs can compete, and the work of trying them all is spared. That is the lot of nearly every station of a large network.
     */
    private @Nullable Meeting polar() {
        for (int i = 0; i < Math.min(rays.size(), INTERSECTED); i++) {
            Ray ray = rays.get(i);
            for (Circle circle : circles) {
                if (circle.centre().x() == ray.origin().x()
                        && circle.centre().y() == ray.origin().y()) {
                    return ifAgreed(ray.origin().plus(ray.direction().times(circle.radius())));
                }
            }
        }
        return null;
    }

    private @Nullable Meeting ifAgreed(Vec3 place) {
        double cap = CAP * usualSight(place);
        double[] misfits = misfits(place);
        if (!(Doubles.largest(misfits) < AGREED * cap) || isAtAnAnchor(place)) {
            return null;
        }
        Meeting meeting = refined(place, misfits, null, cap);
        return meeting.firm() ? meeting : null;
    }

    private Optional<Meeting> byVote() {
        List<Vec3> candidates = candidates();
        if (candidates.isEmpty()) {
            return Optional.empty();
        }
        // The nearest candidate sets the scale, lest a far one win by making every misfit look small.
        double usual = candidates.stream().mapToDouble(this::usualSight).min().orElseThrow();
        double cap = CAP * usual;
        List<double[]> misfits = candidates.stream().map(this::misfits).toList();
        double[] scores = misfits.stream()
                .mapToDouble(each -> Arrays.stream(each)
                        .map(misfit -> Math.min(Math.abs(misfit), cap))
                        .sum())
                .toArray();
        int best = IntStream.range(0, scores.length)
                .boxed()
                .min(Comparator.comparingDouble(k -> scores[k]))
                .orElseThrow();
        if (Arrays.stream(misfits.get(best))
                        .filter(misfit -> Math.abs(misfit) < cap)
                        .count()
                < 2 + fans.size()) {
            return Optional.empty();
        }
        Vec3 mirror = null;
        for (int k = 0; k < scores.length; k++) {
            double apart = candidates.get(k).minus(candidates.get(best)).length();
            double[] difference = misfits.get(k).clone();
            Doubles.add(difference, -1, misfits.get(best));
            if (apart > 1e-3 * usual && Doubles.largest(difference) < 1e-4 * apart) {
                mirror = candidates.get(k);
            }
        }
        Meeting meeting = refined(candidates.get(best), misfits.get(best), mirror, cap);
        boolean contested = IntStream.range(0, scores.length)
                .anyMatch(k -> candidates.get(k).minus(candidates.get(best)).length() > 2 * cap
                        && scores[k] < scores[best] + CLEAR * cap);
        if (meeting.firm() && !contested) {
            return Optional.of(meeting);
        }
        boolean rivalled = IntStream.range(0, scores.length)
                .anyMatch(k -> scores[k] < scores[best] + CLEAR * cap
                        && candidates.get(k).minus(candidates.get(best)).length() > 1e-3 * usual
                        && isRidge(candidates.get(k).plus(candidates.get(best)).times(0.5), scores[k], cap));
        return Optional.of(new Meeting(meeting.place(), mirror, false, rivalled));
    }

    /** Whether the place between two candidates fits worse than the worse of them, so that they are separate minima. */
    private boolean isRidge(Vec3 between, double worse, double cap) {
        return Arrays.stream(misfits(between))
                        .map(misfit -> Math.min(Math.abs(misfit), cap))
                        .sum()
                > worse;
    }

    /** How many conditions they put on the station. */
    int count() {
        return anchors.size() - fans.size();
    }

    /** Places all along the first locus, or all around the origin if there is none; some as far as ten times a size. */
    List<Vec3> samples(double size) {
        List<Circle> rounds = new ArrayList<>(circles);
        fans.forEach(fan -> addInscribed(fan, 0, 1, rounds));
        List<Vec3> places = new ArrayList<>();
        for (int k = 0; k < SAMPLES; k++) {
            double reach = 10 * size * Math.pow(0.88, k);
            Vec3 heading = new Ray(Vec3.ZERO, Angles.CIRCLE * (k + 0.5) / SAMPLES).direction();
            if (!rounds.isEmpty()) {
                places.add(
                        rounds.get(0).centre().plus(heading.times(rounds.get(0).radius())));
            } else if (!rays.isEmpty()) {
                places.add(rays.get(0).origin().plus(rays.get(0).direction().times(reach)));
            } else if (!straights.isEmpty()) {
                Ray half = straights.get(0).halves().get(k % 2);
                places.add(half.origin().plus(half.direction().times(reach)));
            } else {
                places.add(heading.times(size * (0.3 + 0.7 * (k % 3))));
            }
        }
        if (circles.isEmpty() && !fans.isEmpty()) {
            // Nearly in line with two targets the circle is huge, and the part that matters lies close to their line.
            Vec3 first = fans.get(0).targets().get(0);
            Vec3 chord = fans.get(0).targets().get(1).minus(first);
            for (int k = 0; rounds.get(0).radius() > 2 * chord.length() && k < SAMPLES; k++) {
                Vec3 arm = first.plus(chord.times((k + 0.5) / 8 - 2.5))
                        .minus(rounds.get(0).centre());
                places.add(rounds.get(0).centre().plus(arm.times(rounds.get(0).radius() / arm.length())));
            }
        }
        return places;
    }

    private double usualSight(Vec3 place) {
        double[] lengths = new double[anchors.size()];
        for (int k = 0; k < lengths.length; k++) {
            lengths[k] = anchors.get(k).minus(place).length();
        }
        return Medians.of(lengths);
    }

    /** Where any two of them cross. */
    List<Vec3> candidates() {
        List<Ray> lines = new ArrayList<>(rays.subList(0, Math.min(rays.size(), INTERSECTED)));
        int sighted = lines.size();
        straights.stream().limit(INTERSECTED).forEach(straight -> lines.addAll(straight.halves()));
        List<Circle> rounds = new ArrayList<>(circles.subList(0, Math.min(circles.size(), INTERSECTED)));
        for (Fan fan : fans) {
            int count = Math.min(fan.targets().size(), INTERSECTED);
            for (int k = 0; k < (count == 2 ? 1 : count); k++) {
                addInscribed(fan, k, (k + 1) % count, rounds);
            }
        }
        List<Vec3> candidates = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            for (Ray other : lines.subList(0, i)) {
                // Two rows may put a station on one and the same line, which rounding would make cross itself anywhere.
                if (i < sighted || Math.abs(Math.sin(lines.get(i).azimuth() - other.azimuth())) > PARALLEL) {
                    Intersections.add(lines.get(i), other, candidates);
                }
            }
            for (Circle circle : rounds) {
                Intersections.add(lines.get(i), circle, candidates);
            }
        }
        for (int i = 0; i < rounds.size(); i++) {
            for (Circle other : rounds.subList(0, i)) {
                Intersections.add(rounds.get(i), other, candidates);
            }
        }
        candidates.removeIf(place -> !Double.isFinite(place.length()) || isAtAnAnchor(place));
        return candidates;
    }

    /** Circles through a target cross at that target too, as do rays from one station. */
    private boolean isAtAnAnchor(Vec3 place) {
        double nearest = Double.POSITIVE_INFINITY;
        double furthest = 0;
        for (Vec3 anchor : passed) {
            nearest = Math.min(nearest, anchor.minus(place).length());
            furthest = Math.max(furthest, anchor.minus(place).length());
        }

        return nearest <= 1e-6 * Math.max(1, furthest);
    }

    /** The circle from which two targets are seen at their angle. In line with them it is a very large one. */
    private static void addInscribed(Fan fan, int first, int second, List<Circle> circles) {
        Vec3 chord = fan.targets().get(second).minus(fan.targets().get(first));
        double tangent = Math.tan(fan.readings().get(second) - fan.readings().get(first));
        double reach = 0.5 / Math.copySign(Math.max(Math.abs(tangent), 1e-4), tangent);
        Vec3 toCentre = chord.times(0.5).plus(new Vec3(chord.y(), -chord.x(), 0).times(reach));
        circles.add(new Circle(fan.targets().get(first).plus(toCentre), toCentre.length()));
    }

    private double[] misfits(Vec3 place) {
        double[] misfits = new double[anchors.size()];
        int k = 0;
        for (Ray ray : rays) {
            Vec3 line = place.minus(ray.origin());
            misfits[k++] = line.length() * Angles.signed(azimuth(line) - ray.azimuth());
        }
        for (Circle circle : circles) {
            misfits[k++] = place.minus(circle.centre()).length() - circle.radius();
        }
        for (Straight straight : straights) {
            misfits[k++] = place.minus(straight.beside().origin()).dot(straight.right()) - straight.offset();
        }
        for (Fan fan : fans) {
            double[] zeros = new double[fan.targets().size()];
            Arrays.setAll(
                    zeros,
                    i -> azimuth(fan.targets().get(i).minus(place))
                            - fan.readings().get(i));
            double zero = Angles.median(zeros);
            for (int i = 0; i < zeros.length; i++) {
                misfits[k++] = fan.targets().get(i).minus(place).length() * Angles.signed(zeros[i] - zero);
            }
        }
        return misfits;
    }

    static double azimuth(Vec3 line) {
        return Math.atan2(line.x(), line.y());
    }

    /** One least-squares step over the loci that agree, which keeps errors from piling up along a chain. */
    private Meeting refined(Vec3 place, double[] misfits, @Nullable Vec3 mirror, double cap) {
        double step = 1e-3 * cap;
        double[] east = misfits(place.plus(new Vec3(step, 0, 0)));
        double[] north = misfits(place.plus(new Vec3(0, step, 0)));
        double[] sizes = new double[misfits.length];
        Arrays.setAll(sizes, k -> Math.abs(misfits[k]));
        double agreeing = Math.min(cap, 0.02 * cap + 5 * Medians.of(sizes));

        for (int k = 0; k < misfits.length; k++) {
            double weight = Math.abs(misfits[k]) < agreeing ? 1 / step : 0;
            east[k] = weight * (east[k] - misfits[k]);
            north[k] = weight * (north[k] - misfits[k]);
        }
        double ee = Doubles.dot(east, east);
        double en = Doubles.dot(east, north);
        double nn = Doubles.dot(north, north);
        double determinant = ee * nn - en * en;
        if (!(determinant > FIRM * (ee + nn))) {
            return new Meeting(place, mirror, false);
        }
        double pullEast = Doubles.dot(east, misfits);
        double pullNorth = Doubles.dot(north, misfits);
        Vec3 move = new Vec3(nn * pullEast - en * pullNorth, ee * pullNorth - en * pullEast, 0).times(1 / determinant);
        return new Meeting(move.length() < cap ? place.minus(move) : place, mirror, true);
    }
}
