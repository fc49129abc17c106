package org.geoadjust.core.internal.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Runs a traverse. Each leg is the one that the start values give, turned by the misclosures of the angles before it and
 * stretched by that of its distance. The legs of the start values close exactly, so what is left is the traverse's gap.
 * That holds for blunders of any size; only the tolerances are linear.
 */
record TraverseClosure(Network network, Misclosures at, Judge judge, StationAngles angles, Legs legs) {
    /**
     * @param turns what is added to the bearing before each leg
     * @param closing what the bearing after the last leg is out by; null where nothing checks it
     * @param count the number of angles over which that is shared
     */
    private record Bearings(List<Derived> turns, @Nullable Derived closing, int count, boolean oriented) {}

    /** Nothing if an angle is missing, or if a link is oriented only at its end, and so must be run the other way. */
    Optional<Traverse> of(int[] route) {
        return Optional.ofNullable(carried(route))
                .or(() -> Optional.ofNullable(given(route)))
                .map(bearings -> run(route, bearings));
    }

    private @Nullable Bearings carried(int[] route) {
        int last = route.length - 1;
        boolean loop = route[0] == route[last];
        Derived first = loop ? Derived.ZERO : angles.bearing(route[0], route[1]);
        Derived end =
                loop ? angles.angle(route[0], route[last - 1], route[1]) : angles.bearing(route[last], route[last - 1]);
        List<Derived> turns = new ArrayList<>(List.of(first == null ? Derived.ZERO : first));
        for (int k = 1; k < last; k++) {
            Derived angle = angles.angle(route[k], route[k - 1], route[k + 1]);
            if (angle == null) {
                return null;
            }
            turns.add(angle);
        }
        if (end == null) {
            return new Bearings(turns, null, 0, first != null);
        }
        Derived closing = Derived.sum(turns, Doubles.filled(last, 1))
                .plus(loop ? 1 : -1, end)
                .wrapped();
        return first == null ? null : new Bearings(turns, closing, loop ? last : last + 1, true);
    }

    /** A traverse in which every leg has a bearing of its own. */
    private @Nullable Bearings given(int[] route) {
        List<Derived> turns = new ArrayList<>();
        Derived before = Derived.ZERO;
        for (int k = 1; k < route.length; k++) {
            Derived bearing = angles.bearing(route[k - 1], route[k]);
            if (bearing == null) {
                return null;
            }
            turns.add(bearing.plus(-1, before));
            before = bearing;
        }
        return new Bearings(turns, null, 0, true);
    }

    private Traverse run(int[] route, Bearings bearings) {
        int count = route.length - 1;
        Derived closing = Objects.requireNonNullElse(bearings.closing(), Derived.ZERO);
        double share = bearings.closing() == null ? 0 : 1.0 / bearings.count();
        Vec3 chord = line(route, 0, count);
        Vec3 reached = Vec3.ZERO;
        Vec3 byClosing = Vec3.ZERO;
        double turn = 0;
        double length = 0;
        List<Derived> terms = new ArrayList<>();
        List<Vec3> effects = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            Derived stretch = legs.stretch(route[k], route[k + 1]);
            turn += bearings.turns().get(k).value() - share * closing.value();
            Vec3 leg = line(route, k, k + 1);
            reached = reached.plus(leg.times(Math.cos(turn))
                    .plus(across(leg).times(Math.sin(turn)))
                    .times(1 + stretch.value()));
            length += leg.length() * (1 + stretch.value());
            // An angle swings all that follows it about its station.
            Vec3 swing = across(line(route, k, count));
            byClosing = byClosing.minus(swing.times(share));
            Collections.addAll(terms, stretch, bearings.turns().get(k));
            Collections.addAll(effects, leg, swing);
        }
        terms.add(closing);
        effects.add(byClosing);
        for (int axis = 0; axis < 2; axis++) {
            Collections.addAll(terms, Derived.ofControl(route[0], axis), Derived.ofControl(route[count], axis));
            Collections.addAll(effects, Vec3.unit(axis), Vec3.unit(axis).times(-1));
        }
        Function<Vec3, Derived> along =
                way -> Derived.sum(terms, effects.stream().mapToDouble(way::dot).toArray());
        // Without an orientation the traverse is turned onto its chord, and only its length is tested.
        Vec3 gap = bearings.oriented() ? reached.minus(chord) : chord.times(reached.length() / chord.length() - 1);
        return new Traverse(
                route,
                along.apply(Vec3.unit(0)).shares().keySet().stream()
                        .mapToInt(key -> key)
                        .filter(key -> key >= 0)
                        .sorted()
                        .toArray(),
                length,
                bearings.closing() == null ? Double.NaN : closing.value(),
                judge.allowed(1, closing.variance(network, judge)),
                gap,
                bearings.oriented()
                        ? allowed(gap, along)
                        : judge.allowed(
                                1, along.apply(chord.times(1 / chord.length())).variance(network, judge)));
    }

    /** The gap's own direction u may reach √(χ²/uᵀC⁻¹u), and 1/uᵀC⁻¹u is its variance given the part across it. */
    private double allowed(Vec3 gap, Function<Vec3, Derived> along) {
        Vec3 way = gap.length() > 0 ? gap.times(1 / gap.length()) : Vec3.unit(0);
        double lengthwise = along.apply(way).variance(network, judge);
        double crosswise = along.apply(across(way)).variance(network, judge);
        double covariance = (along.apply(way.plus(across(way))).variance(network, judge) - lengthwise - crosswise) / 2;
        return judge.allowed(2, crosswise > 0 ? lengthwise - covariance * covariance / crosswise : lengthwise);
    }

    /** Between two stations of the route, in the horizon of its first. */
    private Vec3 line(int[] route, int from, int to) {
        Vec3 line = at.site(route[0])
                .horizon()
                .toLocal(at.site(route[to])
                        .cartesian()
                        .minus(at.site(route[from]).cartesian()));
        return new Vec3(line.x(), line.y(), 0);
    }

    /** A quarter turn clockwise. */
    private static Vec3 across(Vec3 line) {
        return new Vec3(line.y(), -line.x(), 0);
    }
}
