package org.geoadjust.core.internal.quality;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.estimation.Criteria;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.geodesy.Site;
import org.geoadjust.core.internal.geodesy.Sym3;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.lsq.Cofactors;
import org.geoadjust.core.internal.model.Figure;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Scene;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.ConstantPlusPpm;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.result.RelativeResult;
import org.geoadjust.core.internal.system.SystemLayout;
import org.jspecify.annotations.Nullable;

/** The precision of stations relative to each other, from the full covariance of both, against a tolerance. */
final class RelativePrecision {
    private final Basis basis;
    private final SystemLayout layout;
    private final Cofactors cofactors;
    private final @Nullable ConstantPlusPpm tolerance;
    private final LengthUnit unit;
    private final PositionalRadius radius;
    private final double ellipseFactor;
    private final double intervalFactor;

    RelativePrecision(Basis basis, Cofactors cofactors) {
        this.basis = basis;
        this.cofactors = cofactors;
        tolerance = basis.settings().find(QualityOptions.RELATIVE).orElse(null);
        layout = basis.equations().layout();
        unit = basis.settings().get(Units.LENGTH_UNIT);
        double confidence = basis.settings().get(QualityOptions.CONFIDENCE);
        radius = new PositionalRadius(confidence);
        ellipseFactor = Ellipse.factor(confidence);
        intervalFactor = Criteria.twoSided(1 - confidence);
    }

    List<RelativeResult> results(Progress progress) {
        List<SystemLayout.Pair> pairs = pairs();
        RelativeResult[] results = new RelativeResult[pairs.size()];
        Parallel.ranges(results.length, progress, (from, to) -> {
            for (int index = from; index < to; index++) {
                results[index] = between(pairs.get(index));
            }
        });
        return IntStream.range(0, results.length)
                .filter(index -> !(results[index].distance() >= pairs.get(index).within()))
                .mapToObj(index -> results[index])
                .toList();
    }

    /** Each once, in the direction in which it is first named. */
    private List<SystemLayout.Pair> pairs() {
        List<SystemLayout.Pair> named = new ArrayList<>();
        for (Observation observation : layout.network().observations()) {
            for (Figure.Line line : observation.active() ? observation.figure().lines() : List.<Figure.Line>of()) {
                named.add(new SystemLayout.Pair(observation.station(line.start()), observation.station(line.finish())));
            }
        }
        named.addAll(layout.pairs());
        long stations = layout.network().stations().size();
        Set<Long> seen = new HashSet<>();
        named.removeIf(pair -> shared(pair) == Axes.NONE
                || !seen.add(Math.min(pair.from(), pair.to()) * stations + Math.max(pair.from(), pair.to())));
        return named;
    }

    /** The {@link Axes} in which both stations are adjusted or held. */
    private int shared(SystemLayout.Pair pair) {
        return determined(pair.from()) & determined(pair.to());
    }

    private int determined(int station) {
        if (basis.reasons().containsKey(station)) {
            return Axes.NONE;
        }
        int axes = layout.unknowns().touched(station)
                | layout.network().stations().get(station).fix();
        return (axes & Axes.XY) == Axes.XY ? axes : axes & Axes.Z;
    }

    private RelativeResult between(SystemLayout.Pair pair) {
        Site from = basis.solved().sites()[pair.from()];
        Site to = basis.solved().sites()[pair.to()];
        Sym3 covariance = basis.scatter()
                .ofPair(
                        pair.from(),
                        pair.to(),
                        cofactorsOfDifference(pair, from, to).times(basis.scale() * basis.scale()));
        boolean placed = (basis.known(pair.from()) & basis.known(pair.to()) & Axes.XY) == Axes.XY;
        double distance = placed
                ? ObservationType.DISTANCE
                        .evaluate(new Scene(layout.network().surface(), from, to, from, 0, 0), 0)
                        .value()
                : Double.NaN;
        double allowed = tolerance == null ? Double.NaN : tolerance.at(placed ? distance : 0, unit);
        double sdUp = Axes.has(shared(pair), 2) ? Math.sqrt(Math.max(0, covariance.zz())) : Double.NaN;
        int observed =
                layout.unknowns().touched(pair.from()) | layout.unknowns().touched(pair.to());
        if ((shared(pair) & observed & Axes.XY) == 0) {
            return new RelativeResult(
                    pair.from(),
                    pair.to(),
                    distance,
                    null,
                    Double.NaN,
                    sdUp,
                    allowed,
                    tolerance == null || intervalFactor * sdUp <= allowed);
        }
        Ellipse ellipse = Ellipse.of(covariance.times(ellipseFactor * ellipseFactor));
        return new RelativeResult(
                pair.from(),
                pair.to(),
                distance,
                ellipse,
                radius.of(Ellipse.of(covariance)),
                sdUp,
                allowed,
                tolerance == null || ellipse.a() <= allowed);
    }

    /** East and north in the horizon of the first station; up is the difference of the heights. */
    private Sym3 cofactorsOfDifference(SystemLayout.Pair pair, Site from, Site to) {
        List<Vec3> partials = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            if (Axes.has(layout.unknowns().free(pair.from()), axis)) {
                partials.add(Vec3.unit(axis).times(-1));
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            if (Axes.has(layout.unknowns().free(pair.to()), axis)) {
                Vec3 turned = from.horizon().toLocal(to.horizon().axis(axis));
                partials.add(axis == 2 ? Vec3.unit(2) : new Vec3(turned.x(), turned.y(), 0));
            }
        }
        int n = partials.size();
        double[] q = new double[n * n];
        cofactors.among(layout.blocksOf(pair), q);
        double[] sum = new double[9];
        for (int k = 0; k < n * n; k++) {
            for (int entry = 0; entry < 9; entry++) {
                sum[entry] += partials.get(k / n).get(entry / 3)
                        * q[k]
                        * partials.get(k % n).get(entry % 3);
            }
        }
        return new Sym3(Math.max(0, sum[0]), sum[1], sum[2], Math.max(0, sum[4]), sum[5], sum[8]);
    }
}
